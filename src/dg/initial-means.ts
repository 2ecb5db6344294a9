/** Holds a projected start to the integrals of its expressions, and says what the mesh still lacks of them. */
import { type Cells, countElements } from '../mesh/mesh';
import { FlowReader } from './analysis/evaluate';
import { perShape, tabulate } from './analysis/points';
import { elementMap, positionAt, sizeAt, type Vector } from './element-map';
import { heatOf } from './euler';
import { type Flow, START } from './flow';
import { integrateStart } from './initial-integrals';
import type { Problem } from './problem';
import { countVariables, modesPerElement } from './shapes';

/** The share of a variable's squared distance from the background that the mesh may lose. */
const MOST_LOST = 0.5;
/** Over this ratio of pressures, a charge drives a strong shock, which keeps only its energy in mind (Sedov, 1959). */
const BLAST_RATIO = 10;
/** A mean that was off by this share of its slopes was sampled too thinly for those to mean anything. */
const SLOPES_VOID = 0.25;

export interface StartLoss {
  /** A feature is `smeared` over a larger element, or is so thin that it may be `missed`. */
  readonly kind: 'smeared' | 'missed';
  readonly place: Vector;
}

/** Changes the modes of each element whose sampled means the bounds refute. */
export function mendMeans(
  cells: Cells,
  { initial }: Pick<Problem, 'initial'>,
  flow: Pick<Flow, 'degree' | 'gas' | 'modes'>,
): StartLoss | undefined {
  const { degree, gas, modes } = flow;
  const found = integrateStart(cells, initial, gas);
  if (!found || found.byElement.size === 0) return undefined;
  const { byElement, background, squares, unsettled } = found;
  const [reader, variables] = [new FlowReader(cells, { ...flow, progress: START }), countVariables(cells)];
  const stride = modes.length / countElements(cells);
  const ruleOf = perShape(cells, (shape) => tabulate(shape, degree, shape.rule(degree)));

  /** The element's size, and the means and variances that its modes give. */
  function measure(element: number): { size: number; place: Vector; means: number[]; variances: number[] } {
    const map = elementMap(cells, element);
    const rule = ruleOf(map.shape);
    const sizes = rule.map(({ weight, jets }) => weight * sizeAt(map, jets));
    const size = sizes.reduce((sum, each) => sum + each);
    const values = rule.map(({ basis }) => reader.conservedAt(element, basis));
    const average = (term: (at: number[]) => number): number =>
      values.reduce((sum, at, point) => sum + sizes[point] * term(at), 0) / size;
    const means = background.map((_, variable) => average((at) => at[variable]));
    const variances = means.map((mean, variable) => average((at) => (at[variable] - mean) ** 2));
    return { size, place: positionAt(map, rule[0].jets), means, variances };
  }

  const lost = background.map(() => 0);
  let worst = { share: 0, place: [] as Vector, heat: 0 };
  for (const [element, { means, doubts, variances }] of byElement) {
    const first = stride * element;
    let held = measure(element);
    const refuted = means.flatMap((mean, at) => {
      const error = Math.abs(mean - held.means[at]);
      return error > doubts[at] ? [error / Math.sqrt(held.variances[at])] : [];
    });
    if (refuted.length > 0) {
      const kept = Math.max(0, 1 - Math.max(...refuted) / SLOPES_VOID);
      for (let at = variables; at < variables * modesPerElement(cells, degree); at++) modes[first + at] *= kept;
      held = measure(element);
      means.forEach((mean, at) => (modes[first + at] += mean - held.means[at]));
    }
    variances.forEach((variance, at) => {
      const share = (held.size * (variance - held.variances[at])) / squares[at] || 0;
      lost[at] += share;
      if (share > worst.share) worst = { share, place: held.place, heat: heatOf(means) };
    });
  }
  if (unsettled) return { kind: 'missed', place: unsettled };
  const isBlast = worst.heat > BLAST_RATIO * heatOf(background);
  return Math.max(...lost) > MOST_LOST && !isBlast ? { kind: 'smeared', place: worst.place } : undefined;
}
