/** Holds a projected start to the integrals of its expressions, and says what the mesh still lacks of them. */
import { type Cells, countElements } from '../mesh/mesh';
import { FlowReader } from './analysis/evaluate';
import { perShape, tabulate } from './analysis/points';
import { elementMap, positionAt, sizeAt, type Vector } from './element-map';
import { heatOf, toConserved } from './euler';
import { type Flow, START } from './flow';
import type { Formula } from './formula';
import { integrateStart, ROUNDING } from './initial-integrals';
import { createStateField, type Problem, stateAt } from './problem';
import { countVariables, modesPerElement } from './shapes';

/** The share of a variable's squared distance from the background that the mesh may lose. */
const MOST_LOST = 0.5;
/** Over this ratio of pressures, a charge drives a strong shock, which keeps only its energy in mind (Sedov, 1959). */
const BLAST_RATIO = 10;
/** A mean that was off by this share of its slopes was sampled too thinly for those to mean anything. */
const SLOPES_VOID = 0.25;
const MOST_TRIED = 100;
/** A point of every reference shape that is in no rule. */
const OFF_RULE = [0.23, 0.41, 0.17];

export interface StartLoss {
  /** A feature is `smeared` over a larger element, or is so thin that it may be `missed`. */
  readonly kind: 'smeared' | 'missed';
  readonly place: Vector;
}

/** A ripple too short for the mesh leaves the samples' fit far from the state at a point that it was not fitted at. */
function findRipple(cells: Cells, formula: Formula, flow: Flow): StartLoss | undefined {
  const [reader, field, elements] = [new FlowReader(cells, flow), createStateField(formula), countElements(cells)];
  const pointOf = perShape(
    cells,
    (shape) => tabulate(shape, flow.degree, [{ local: OFF_RULE.slice(0, shape.dimensions), weight: 1 }])[0],
  );
  const count = Math.min(elements, MOST_TRIED);
  const tried = Array.from({ length: count }, (_, at) => {
    const element = Math.floor((at * elements) / count);
    const map = elementMap(cells, element);
    const { basis, jets } = pointOf(map.shape);
    const place = positionAt(map, jets);
    return {
      place,
      exact: toConserved(stateAt(field, place), flow.gas, place.length),
      held: reader.conservedAt(element, basis),
    };
  });
  for (let at = 0; at < reader.variables; at++) {
    const mean = tried.reduce((sum, { exact }) => sum + exact[at], 0) / count;
    const variance = tried.reduce((sum, { exact }) => sum + (exact[at] - mean) ** 2, 0) / count;
    const off = tried.filter(
      ({ exact, held }) => (held[at] - exact[at]) ** 2 > MOST_LOST * variance + (ROUNDING * mean) ** 2,
    );
    if (off.length > count / 3) return { kind: 'smeared', place: off[0].place };
  }
  return undefined;
}

/** Changes the modes of each element whose sampled means the bounds refute. */
export function mendMeans(
  cells: Cells,
  { initial }: Pick<Problem, 'initial'>,
  flow: Pick<Flow, 'degree' | 'gas' | 'modes'>,
): StartLoss | undefined {
  const { degree, gas, modes } = flow;
  const found = integrateStart(cells, initial, gas);
  if (!found || found.byElement.size === 0) return findRipple(cells, initial, { ...flow, progress: START });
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
  if (Math.max(...lost) > MOST_LOST && !isBlast) return { kind: 'smeared', place: worst.place };
  return findRipple(cells, initial, { ...flow, progress: START });
}
