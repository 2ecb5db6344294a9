import { type ReactElement, useCallback } from 'react';
import { caseOf } from '../../../cases';
import type { WallFigures } from '../../../dg/analysis/boundaries';
import { wallTable } from '../../../dg/analysis/wall-table';
import { type Analyst, measureFigures } from '../../session/analysis';
import { Fold } from '../../ui/containers';
import { formatNumber } from '../../ui/format';
import { Plot } from '../plot/Plot';
import { useFlowQuery } from '../shared/flow-query';
import { DataTable } from '../shared/parts';
import { useSureScene } from '../shared/WithScene';
import { setIsOpen, useIsOpen } from './boundaries-store';

const MOST_DOTS = 3000;
const MOST_WALLS = 6;
const PLOT_HEIGHT = 170;
const LABELS = { pressure: 'Pressure', shear: 'Shear stress', heatFlux: 'Heat flux' };

const formatAll = (values: readonly number[]): string => values.map((value) => formatNumber(value, 4)).join(', ');

/** Against the axis along which the walls reach farthest. */
function WallPlot({ walls, part }: { walls: readonly WallFigures[]; part: keyof typeof LABELS }): ReactElement {
  const stride = Math.ceil(walls.length / MOST_DOTS);
  const shown = walls.filter((_, at) => at % stride === 0);
  const reachOf = (axis: 'x' | 'y' | 'z'): number => {
    const places = shown.map((point) => point[axis] ?? 0);
    return Math.max(...places) - Math.min(...places);
  };
  // A round body keeps x, whatever its points.
  const axis = (['y', 'z'] as const).find((other) => reachOf(other) > 2 * reachOf('x')) ?? 'x';
  const names = [...new Set(shown.map(({ boundary }) => boundary))];
  const nameOf = (name: string): string => (names.indexOf(name) < MOST_WALLS ? name : 'The other walls');
  return (
    <Plot
      title={`${LABELS[part]} along the walls`}
      x={{ label: axis }}
      y={{ label: LABELS[part] }}
      height={PLOT_HEIGHT}
      table={() => wallTable(walls)}
      series={[...new Set(names.map(nameOf))].map((name) => ({
        name,
        mark: 'dots',
        points: shown
          .filter(({ boundary }) => nameOf(boundary) === name)
          .map((point) => ({ x: point[axis] ?? 0, y: point[part] })),
      }))}
    />
  );
}

function Measured(): ReactElement {
  const { settings } = useSureScene();
  // Editing these keeps the flow, and with it the problem that the worker has.
  const figures = useFlowQuery(
    useCallback((analyst: Analyst) => measureFigures(analyst, caseOf(settings).integrals), [settings]),
  );
  if (!figures) return <p className="muted">Measuring the flow…</p>;
  const { walls } = figures;
  const [boundaries, integrals] = [Object.entries(figures.boundaries), Object.entries(figures.integrals)];
  return (
    <>
      {boundaries.length === 0 ? (
        <p className="muted">This flow has no boundary.</p>
      ) : (
        <DataTable
          caption="Flows out of the gas, and its forces"
          headings={['Boundary', 'Size', 'Mass', 'Heat', 'Force', 'Of that, friction']}
          rows={boundaries.map(([name, { kind, size, massFlow, heatFlow, force, frictionForce }]) => [
            { main: name, detail: kind },
            ...[[size], [massFlow], [heatFlow], force, frictionForce].map(formatAll),
          ])}
        />
      )}
      {integrals.length > 0 && (
        <DataTable
          caption="Integrals over the domain"
          headings={['Integral', 'Value']}
          rows={integrals.map(([name, value]) => [
            name,
            Number.isFinite(value) ? formatNumber(value, 6) : 'Not finite',
          ])}
        />
      )}
      {(['pressure', 'shear', 'heatFlux'] as const).map(
        (part) => walls.some((point) => point[part] !== 0) && <WallPlot key={part} walls={walls} part={part} />,
      )}
    </>
  );
}

/** It asks the solver for its fluxes, so it works only while it is open. */
export function Boundaries(): ReactElement {
  const isOpen = useIsOpen();
  return (
    <Fold
      title="Wall loads, flows and integrals"
      help="Mass flow, heat flow and force on each boundary, the loads along the walls, and the case's integrals."
      open={isOpen}
      onToggle={setIsOpen}
    >
      {isOpen && <Measured />}
    </Fold>
  );
}
