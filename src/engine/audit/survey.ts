/** One look at a run, which all of its audits share: the gas at points inside and on the boundary, and what was asked. */
import { quote } from '../../cases/errors';
import { FlowReader } from '../../dg/analysis/evaluate';
import { createSideRule, perShape, tabulate } from '../../dg/analysis/points';
import type { Totals } from '../../dg/analysis/totals';
import { elementMap, positionAt, sizeAt, type Vector } from '../../dg/element-map';
import type { GasState } from '../../dg/euler';
import type { Flow } from '../../dg/flow';
import { dependsOn } from '../../dg/formula';
import type { Start } from '../../dg/initial';
import { type Condition, createStateField, type Problem, stateAt } from '../../dg/problem';
import type { Scheme } from '../../dg/scheme';
import { groupByName, UNTAGGED } from '../../mesh/boundary';
import { listBoundarySides } from '../../mesh/geometry';
import { countElements } from '../../mesh/mesh';
import type { Precision } from '../../solver/options';
import type { Outcome, RunEnd } from '../run';

/** A run as it stands. */
export interface RunState {
  /** Its elements are the flow's. */
  readonly problem: Problem;
  readonly start: Start;
  /** At the case's start, where the run was resumed if it was, and now. */
  readonly totals: { readonly start: Totals; readonly resumed?: Totals; readonly now: Totals };
  readonly flow: Flow;
  readonly scheme: Scheme;
  readonly precision: Precision;
  readonly end: RunEnd;
  readonly outcome?: Outcome;
}

export interface GasPoint {
  readonly place: Vector;
  /** The length, area or volume that it stands for. */
  readonly size: number;
  readonly state: GasState;
  /** Inside, the case's start. On the boundary, the state that the case gives it now. */
  readonly given: GasState;
}

/** The middle of a boundary side. */
export interface BoundaryPoint extends GasPoint {
  readonly side: number;
  /** Of length 1, out of the gas. */
  readonly normal: Vector;
}

/** The sides of one name and one condition. */
export interface Boundary {
  /** In quotes. */
  readonly name: string;
  readonly condition: Condition;
  readonly points: readonly BoundaryPoint[];
}

export interface Survey extends RunState {
  readonly inside: readonly GasPoint[];
  readonly boundaries: readonly Boundary[];
  /** What the open boundaries have been given, at some of their sides and some times of the run. */
  readonly supplied: readonly GasState[];
  /** Whether the flow is meant as an answer. One that was stopped after a few steps has not yet met its boundaries. */
  readonly isJudged: boolean;
  /** The gap between 1 and the next number. */
  readonly rounding: number;
}

/** These keep an audit's cost from growing with the mesh. */
const MOST_POINTS = 1000;
const MOST_SUPPLIED = 20;
const TIMES = 16;

const LEAST_STEPS = 500;
/** The golden ratio's multiples fall in step with no period. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The solver's points, or on a large mesh an even choice among them. */
function sampleInside({ mesh, initial }: Problem, flow: Flow): GasPoint[] {
  const [reader, field, elements] = [new FlowReader(mesh, flow), createStateField(initial), countElements(mesh)];
  const ruleOf = perShape(mesh, (shape) => tabulate(shape, flow.degree, shape.rule(flow.degree)));
  const stride = Math.ceil(elements / MOST_POINTS);
  const points: GasPoint[] = [];
  for (let element = 0; element < elements; element += stride) {
    const map = elementMap(mesh, element);
    const rule = ruleOf(map.shape);
    const count = Math.min(rule.length, Math.ceil(MOST_POINTS / elements));
    for (let at = 0; at < count; at++) {
      const { basis, jets, weight } = rule[Math.floor(rule.length * ((at / count + element * GOLDEN) % 1))];
      const place = positionAt(map, jets);
      const size = (weight * sizeAt(map, jets) * stride * rule.length) / count;
      points.push({ place, size, state: reader.stateAt(element, basis), given: stateAt(field, place) });
    }
  }
  return points;
}

export const nameOfSide = ({ mesh }: Problem, side: number): string =>
  quote(mesh.boundaryNames[mesh.boundary[side]] ?? UNTAGGED);

function sampleBoundaries(problem: Problem, flow: Flow): Boundary[] {
  const { mesh, conditions, sideKinds } = problem;
  const [reader, middleOf] = [new FlowReader(mesh, flow), createSideRule(mesh, flow.degree, 0)];
  return [...groupByName(mesh, listBoundarySides(mesh)).values()].flatMap((sides) =>
    [...new Set(sides.map((side) => sideKinds[side]))].map((index) => {
      const field = createStateField(conditions[index].outside);
      const own = sides.filter((side) => sideKinds[side] === index);
      const points = own.map((side): BoundaryPoint => {
        const [{ element, basis, place, normal, size }] = middleOf(side);
        const given = stateAt(field, place, flow.progress.time);
        return { side, place, normal, size, state: reader.stateAt(element, basis), given };
      });
      return { name: nameOfSide(problem, own[0]), condition: conditions[index], points };
    }),
  );
}

function listSupplied({ condition: { kind, outside }, points }: Boundary, until: number): GasState[] {
  if (kind === 'wall' || kind === 'no-slip') return [];
  const field = createStateField(outside);
  const stride = dependsOn(outside, 'x', 'y', 'z') ? Math.ceil(points.length / MOST_SUPPLIED) : points.length;
  const times = Array.from({ length: dependsOn(outside, 't') ? TIMES : 1 }, (_, at) => until * ((at * GOLDEN) % 1));
  return points
    .filter((_, at) => at % stride === 0)
    .flatMap(({ place, given }) => [given, ...times.map((time) => stateAt(field, place, time))]);
}

export function survey(run: RunState): Survey {
  const { problem, flow, outcome } = run;
  const { steps, time } = flow.progress;
  const boundaries = sampleBoundaries(problem, flow);
  return {
    ...run,
    inside: sampleInside(problem, flow),
    boundaries,
    supplied: boundaries.flatMap((boundary) => listSupplied(boundary, time)),
    isJudged: steps >= (outcome === 'time' || outcome === 'converged' ? 1 : LEAST_STEPS),
    rounding: run.precision === 'f32' ? 2 ** -23 : Number.EPSILON,
  };
}

/** The integral of a measure over some points. */
export const sumOver = <Point extends GasPoint>(points: readonly Point[], measure: (point: Point) => number): number =>
  points.reduce((sum, point) => sum + point.size * measure(point), 0);

export const meanOver = <Point extends GasPoint>(points: readonly Point[], measure: (point: Point) => number): number =>
  sumOver(points, measure) / sumOver(points, () => 1);

/** The item where a measure is largest. */
export function worstOf<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
  const values = items.map(measure);
  return items[values.reduce((worst, value, at) => (value > values[worst] ? at : worst), 0)];
}

export function rangeOf<Item>(items: readonly Item[], measure: (item: Item) => number): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const item of items) {
    const value = measure(item);
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

export const percent = (share: number): string => `${Math.round(100 * share)}%`;
export const roughly = (value: number): number => Number(value.toPrecision(2));
