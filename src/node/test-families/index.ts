/** Seeded random problems that have exact answers, in any units. Each must come out right, or be warned of. */
import type { LinePoint } from '../../engine/lines';
import { createRandom } from '../../mesh/random';
import { solveInNode } from '../solve';
import { Dice, drawUnits, type Expectation, type Family, type Units, writeCase } from './sketch';
import * as steady from './steady';
import * as waves from './waves';

export const FAMILIES: Readonly<Record<string, Family>> = { ...waves, ...steady };

export interface Trial {
  /** With the settings, enough to run it again. */
  readonly caseText: string;
  readonly settings: { readonly degree: number; readonly precision: 'f32' | 'f64' };
  /** The largest error, over its tolerance. */
  readonly error: number;
  readonly warnings: readonly string[];
  readonly steps: number;
  readonly verdict: 'right' | 'right, but warned of' | 'wrong, and warned of' | 'wrong';
}

function errorOf({ field, points, exact, tolerance }: Expectation, found: readonly LinePoint[], units: Units): number {
  const valueOf = (point: LinePoint): number =>
    field === 'temperature' ? (point.pressure ?? NaN) / (point.density ?? NaN) / units.constant : (point[field] ?? NaN);
  const errors = points.map(([x, y], at) => Math.abs(valueOf(found[at]) / units[field] - exact(x, y)));
  return errors.reduce((sum, error) => sum + error) / errors.length / tolerance;
}

/** Every setting is the default, but for the precision, and in one of three the degree. A run that fails is wrong. */
export async function runTrial(family: string, seed: number): Promise<Trial> {
  const dice = new Dice(
    createRandom([...family].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), seed)),
  );
  const settings = { degree: dice.pick(1, 1, 1, 1, 2, 3), precision: dice.pick('f32' as const, 'f64' as const) };
  const [units, gamma] = [drawUnits(dice), dice.pick(1.4, 1.4, 5 / 3, 1.2)];
  const sketch = FAMILIES[family](dice, gamma, 2 / (settings.degree + 1));
  const caseText = writeCase(sketch, sketch.gamma ?? gamma, units);
  const lines = sketch.expectations.flatMap(({ points }) =>
    points
      .map((point) => point.map((part) => part * units.length))
      .map(([x, y]) => ({ x0: x, y0: y, x1: x, y1: y, count: 1 })),
  );
  const { summary } = await solveInNode({
    case: `${family}.toml`,
    caseText,
    ...settings,
    backend: 'cpu',
    threads: 1,
    lines,
  });
  const found = summary.lines.flat();
  const errors = sketch.expectations.map((each) => errorOf(each, found.splice(0, each.points.length), units));
  const error = summary.outcome === 'failed' ? Infinity : Math.max(...errors);
  const { warnings, steps } = summary;
  const verdicts =
    warnings.length > 0 ? (['right, but warned of', 'wrong, and warned of'] as const) : (['right', 'wrong'] as const);
  return { caseText, settings, error, warnings, steps, verdict: verdicts[error <= 1 ? 0 : 1] };
}
