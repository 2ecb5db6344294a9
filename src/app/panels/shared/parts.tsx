import type { ReactElement, ReactNode } from 'react';
import { caseOf } from '../../../cases';
import { DEFAULT_SETTINGS, type Settings } from '../../../engine/settings';
import { applySettings } from '../../session/actions';
import { useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { Note } from '../../ui/containers';
import './panels.css';

/** A panel's content, under a sentence or two on what it shows. */
export function PanelBody({ lead, children }: { lead?: ReactNode; children: ReactNode }): ReactElement {
  return (
    <div className="panel-body">
      {lead && <p className="panel-lead">{lead}</p>}
      {children}
    </div>
  );
}

/** Headline figures. One without a value is left out. */
export function Figures({ values }: { values: Readonly<Record<string, string | undefined>> }): ReactElement {
  return (
    <dl className="panel-figures">
      {Object.entries(values).map(
        ([name, value]) =>
          value !== undefined && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** Text, or a value with a second, quieter line under it. */
export type Cell = string | { readonly main: string; readonly detail?: string; readonly tone?: 'good' | 'bad' };

function CellContent({ cell }: { cell: Cell }): ReactNode {
  if (typeof cell === 'string') return cell;
  return (
    <>
      {cell.main} <small className={cell.tone}>{cell.detail}</small>
    </>
  );
}

interface TableProps {
  readonly caption: string;
  readonly headings: readonly string[];
  /** The first cell of a row names it. */
  readonly rows: readonly (readonly Cell[])[];
  readonly markedRow?: number;
}

/** It scrolls sideways, by keyboard too, where the screen is narrow. */
export function DataTable({ caption, headings, rows, markedRow }: TableProps): ReactElement {
  return (
    <div className="panel-table" tabIndex={0}>
      <table className="table">
        <caption>{caption}</caption>
        <thead>
          <tr>
            {headings.map((heading, column) => (
              <th key={column} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...cells], row) => (
            <tr key={row} className={row === markedRow ? 'marked' : undefined}>
              <th scope="row">
                <CellContent cell={name} />
              </th>
              {cells.map((cell, column) => (
                <td key={column}>
                  <CellContent cell={cell} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export interface Remedy {
  readonly label: string;
  readonly help: string;
  readonly settings: Partial<Settings>;
}

export function RemedyButton({ label, help, settings }: Remedy): ReactElement {
  // A number of elements means triangles, which a case with a solid domain cannot give.
  const isSolidCase = useApp((state) => caseOf(state.settings).region?.sweep !== undefined);
  const patch =
    isSolidCase && typeof settings.mesh === 'number' ? { case: DEFAULT_SETTINGS.case, ...settings } : settings;
  return <Button label={label} help={help} onClick={() => void applySettings(patch, true)} />;
}

/** Says why a panel cannot do its work, and offers the way out if there is one. */
export function Obstacle({ reason, remedy }: { reason: string; remedy?: Remedy }): ReactElement {
  return (
    <>
      <Note warning>{reason}</Note>
      {remedy && (
        <div className="row">
          <RemedyButton {...remedy} />
        </div>
      )}
    </>
  );
}

export const SMALL_MESH: Remedy = {
  label: 'Use a small mesh',
  help: 'Replace the mesh with about 400 triangles in 3 colors, large enough on screen to follow.',
  settings: { mesh: 400, method: 'minimal', adapt: 0 },
};

export const formatPercent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;
