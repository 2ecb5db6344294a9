import type { ReactElement, ReactNode } from 'react';
import type { Settings } from '../../../engine/settings';
import { session } from '../../session/session';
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

interface TableProps {
  readonly caption: string;
  readonly headings: readonly ReactNode[];
  /** The first cell of a row names it. */
  readonly rows: readonly (readonly ReactNode[])[];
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
              <th scope="row">{name}</th>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A value with a second, quieter line under it. */
export function Pair({
  main,
  detail,
  tone,
}: {
  main: ReactNode;
  detail?: ReactNode;
  tone?: 'good' | 'bad';
}): ReactElement {
  return (
    <>
      {main} <small className={tone}>{detail}</small>
    </>
  );
}

export interface Remedy {
  readonly label: string;
  readonly help: string;
  readonly settings: Partial<Settings>;
}

export function RemedyButton({ label, help, settings }: Remedy): ReactElement {
  return <Button label={label} help={help} onClick={() => void session.apply(settings)} />;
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
