import { ORDER_LABELS } from '../coloring/options';
import type { Settings } from '../engine/settings';
import { type Surface, SURFACES } from '../solver/options';
import { PAPER_TIMINGS } from './paper-timings';

export const CONFIGURATION_KEYS = ['method', 'order', 'surface', 'layout', 'degree'] as const;
type ConfigurationKey = (typeof CONFIGURATION_KEYS)[number];

/** The settings that a comparison may vary. */
export type Configuration = Pick<Settings, ConfigurationKey>;
export type Choices = { readonly [Key in ConfigurationKey]: readonly Settings[Key][] };

export function toConfiguration({ method, order, surface, layout, degree }: Configuration): Configuration {
  return { method, order, surface, layout, degree };
}

export const sameConfiguration = (a: Configuration, b: Configuration): boolean =>
  CONFIGURATION_KEYS.every((key) => a[key] === b[key]);

export const needsColoring = (surface: Surface): boolean => surface === 'colored' || surface === 'fused';

/** What an engineer's own code would have without Tait. Of the two sorts, this is the harder to beat on the paper's mesh. */
const SORTED_BASELINE = { method: 'greedy', order: 'rcm' } as const;

/** The paper's six rows, 5 and 3 colors in the locality order, and a sorted mesh, at the layout and degree of `base`. */
export function experimentConfigurations(base: Configuration): Configuration[] {
  const byLocality = (['greedy', 'minimal'] as const).map((method) => ({ method, order: 'locality' as const }));
  return [...PAPER_TIMINGS, ...byLocality, SORTED_BASELINE].map(({ method, order }) =>
    toConfiguration({ ...base, method, order, surface: 'colored' }),
  );
}

/** The same and each other strategy, on the best order, so that none is handicapped. Rows keep their released numbers. */
export function defaultConfigurations(base: Configuration): Configuration[] {
  const experiment = experimentConfigurations(base);
  const [greedy, minimal, sorted] = experiment.splice(PAPER_TIMINGS.length);
  const surfaces: Surface[] = [...SURFACES.filter((surface) => surface !== 'fused'), 'fused'];
  return [...experiment, ...surfaces.map((surface) => ({ ...minimal, surface })), greedy, sorted];
}

/** Every combination of the choices, once each. */
export function crossConfigurations(choices: Choices): Configuration[] {
  let combinations: Partial<Configuration>[] = [{}];
  for (const key of CONFIGURATION_KEYS) {
    const values = [...new Set<unknown>(choices[key])];
    combinations = combinations.flatMap((partial) => values.map((value) => ({ ...partial, [key]: value })));
  }
  return combinations as Configuration[];
}

/** Colors and order, and whatever else tells this row from the others. */
export function labelRow(row: Configuration & { readonly colors: number }, rows: readonly Configuration[]): string {
  const { surface, order } = row;
  const varies = (key: ConfigurationKey): boolean => rows.some((other) => other[key] !== row[key]);
  const parts = [`${row.colors} colors${row.method === 'paper' ? " (paper's method)" : ''}`, ORDER_LABELS[order]];
  if (varies('surface')) parts.push(surface);
  if (varies('layout')) parts.push(row.layout);
  if (varies('degree')) parts.push(`degree ${row.degree}`);
  return parts.join(', ');
}
