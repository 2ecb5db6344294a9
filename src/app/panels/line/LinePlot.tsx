import { type ReactElement, useState } from 'react';
import type { Case } from '../../../cases';
import { machOf, speedOf, temperatureOf } from '../../../dg/analysis/fields';
import type { Gas, GasState } from '../../../dg/euler';
import { Select } from '../../ui/fields';
import { Plot } from '../plot/Plot';
import type { Series } from '../plot/series';
import type { Station } from '../../session/analysis-worker';

const QUANTITIES = {
  density: { label: 'Density', of: (state) => state.density },
  pressure: { label: 'Pressure', of: (state) => state.pressure },
  temperature: { label: 'Temperature', of: temperatureOf },
  mach: { label: 'Mach number', of: machOf },
  speed: { label: 'Speed', of: speedOf },
  u: { label: 'Velocity along x', of: (state) => state.u },
  v: { label: 'Velocity along y', of: (state) => state.v },
} satisfies Record<string, { label: string; of: (state: GasState, gas: Gas) => number }>;
type Quantity = keyof typeof QUANTITIES;

const OPTIONS = Object.entries(QUANTITIES).map(([value, { label }]) => ({ value: value as Quantity, label }));

/** One quantity along a line, beside the exact solution where there is one. */
export function LinePlot({
  stations,
  first,
  gas,
}: {
  stations: readonly Station[] | undefined;
  first: Case['field'];
  gas: Gas;
}): ReactElement {
  const [picked, setPicked] = useState<Quantity>();
  const quantity = picked ?? (first === 'vorticity' ? 'u' : first === 'schlieren' ? 'density' : first);
  const { label, of } = QUANTITIES[quantity];
  const pointsOf = (source: 'computed' | 'exact'): Series['points'] =>
    (stations ?? []).map(({ distance, [source]: state }) => ({ x: distance, y: state ? of(state, gas) : NaN }));
  const series: Series[] = [{ name: 'Computed', points: pointsOf('computed') }];
  if (stations?.some(({ exact }) => exact)) series.push({ name: 'Exact', points: pointsOf('exact'), reference: true });
  return (
    <>
      <Plot
        title={`${label} along the line`}
        x={{ label: 'Distance from A', include: [0, stations?.at(-1)?.distance ?? 1] }}
        y={{ label }}
        series={series}
        empty={stations ? 'The line lies outside the mesh.' : 'Reading the flow…'}
      />
      <Select
        label="Quantity"
        help="What to plot along the line."
        value={quantity}
        options={OPTIONS}
        onChange={setPicked}
      />
    </>
  );
}
