import { type ReactElement, useState } from 'react';
import { listPolarWarnings, type PolarPoint, polarTable } from '../../../engine/polar-table';
import { changeRange, polarKey, startPolar, stopPolar, usePolar } from '../../session/polar';
import { Button } from '../../ui/Button';
import { Fold, Note, ProgressBar } from '../../ui/containers';
import { NumberField } from '../../ui/fields';
import { Plot } from '../plot/Plot';
import type { Series } from '../plot/series';
import { useSureScene } from '../shared/WithScene';

import './polar.css';

const FIELDS = [
  { name: 'from', label: 'From', help: 'The first angle, in degrees.' },
  { name: 'to', label: 'To', help: 'The last angle, in degrees.' },
  { name: 'step', label: 'Every', help: 'The degrees from one angle to the next.' },
] as const;

/** Points that did not converge stand apart from the curve. */
function liftAgainst(across: 'angle' | 'drag', points: readonly PolarPoint[]): Series[] {
  const place = (outcome: PolarPoint['outcome']): Series['points'] =>
    points
      .filter((point) => point.outcome === outcome)
      .map((point) => ({ x: point[across] ?? NaN, y: point.lift ?? NaN }));
  const unsettled: Series = { name: 'Not converged', mark: 'points', points: place('steps') };
  return [
    { name: 'Converged', mark: 'both', points: place('converged') },
    ...(unsettled.points.length > 0 ? [unsettled] : []),
  ];
}

export function Polar(): ReactElement {
  const scene = useSureScene();
  const { range, key, points, status } = usePolar();
  const isBusy = status !== undefined;
  const [startsOpen] = useState(isBusy || points.length > 0);
  const table = (): ReturnType<typeof polarTable> => polarTable(points);
  const lift = { label: 'Lift coefficient' };
  return (
    <Fold title="Polar" help="Plot lift and drag over a range of angles." open={startsOpen}>
      <div className="row polar-range">
        {FIELDS.map(({ name, ...words }) => (
          <NumberField
            key={name}
            {...words}
            value={range[name]}
            disabled={isBusy}
            onChange={(value) => changeRange({ [name]: value })}
          />
        ))}
        <Button
          label="Sweep angles"
          help="Converge the flow at each angle, starting from the one before. The flow in the picture stays as it is."
          disabled={isBusy}
          onClick={() => void startPolar()}
        />
      </div>
      {status && <ProgressBar {...status} onCancel={stopPolar} />}
      {points.length > 0 && (
        <>
          {key !== polarKey(scene) && (
            <Note warning>Out of date: the case, the mesh or the solver has changed since this sweep began.</Note>
          )}
          <Plot
            title="Lift curve"
            x={{ label: 'Angle in degrees' }}
            y={lift}
            series={liftAgainst('angle', points)}
            table={table}
          />
          <Plot
            title="Drag polar"
            x={{ label: 'Drag coefficient', include: [0] }}
            y={lift}
            series={liftAgainst('drag', points)}
            table={table}
          />
          {listPolarWarnings(points).map((warning) => (
            <Note key={warning} warning>
              {warning}
            </Note>
          ))}
          {key === polarKey(scene) && scene.solvable?.problem.gas.viscosity === 0 && (
            <p className="muted">The gas has no viscosity, so there is no friction drag and no true stall.</p>
          )}
        </>
      )}
    </Fold>
  );
}
