/** Triangles and tetrahedra within elements, each with the bounds that a state's formula has over it. */
import type { Cells } from '../mesh/mesh';
import { combine } from './basis';
import { cross, dot, elementMap, isAffine, mapJets, positionAt, type Vector } from './element-map';
import type { Gas } from './euler';
import { createEvaluator, type Formula } from './formula';
import { createBounder, type Interval } from './interval';
import { QUAD, shapeOf } from './shapes';

/** Boxes shrink by this share, so that a jump along a side is not taken to cross both of its elements. */
const INSET = 1e-9;

/** Bounds are loose, but those this much wider than the values seen may hide a feature. */
const LOOSENESS = 4;
const TINY = 1e-6;

// prettier-ignore
const QUAD_HALVES = [[0, 1, 2], [0, 2, 3]];

export interface Piece {
  readonly element: number;
  /** Its corners, in the reference shape and in place. */
  readonly locals: readonly Vector[];
  readonly places: readonly Vector[];
  readonly center: Vector;
  readonly size: number;
  /** The conserved variables at each corner, and their means by the corners and the center. */
  readonly cornerValues: readonly (readonly number[])[];
  readonly values: readonly number[];
  /** Per variable: how far that mean may be off. */
  readonly errors: readonly number[];
}

/** The conserved variables, from density, u, v, perhaps w, and pressure. */
function toConservedFormula({ steps: given, results }: Formula, { gamma }: Gas, dimensions: number): Formula {
  const steps = [...given];
  const add = (step: Formula['steps'][number]): number => steps.push(step) - 1;
  const [density, pressure] = [results[0], results[results.length - 1]];
  const velocity = [...results.slice(1, -1), add(0)].slice(0, dimensions);
  const square = velocity.map((part) => add(['*', part, part])).reduce((sum, part) => add(['+', sum, part]));
  const kinetic = add(['*', add(['*', add(0.5), density]), square]);
  const energy = add(['+', add(['/', pressure, add(gamma - 1)]), kinetic]);
  return { steps, results: [density, ...velocity.map((part) => add(['*', density, part])), energy] };
}

function sizeOf([first, ...others]: readonly Vector[]): number {
  const [a, b, c] = others.map((place) => combine(1, place, -1, first));
  return Math.abs(c ? dot(cross(a, b), c) / 6 : (a[0] * b[1] - a[1] * b[0]) / 2);
}

const middleOf = (a: Vector, b: Vector): Vector => combine(0.5, a, 0.5, b);

function longestEdge(places: readonly Vector[]): [number, number] {
  let [longest, ends]: [number, [number, number]] = [0, [0, 1]];
  for (let from = 0; from < places.length; from++) {
    for (let to = 0; to < from; to++) {
      const step = combine(1, places[to], -1, places[from]);
      if (dot(step, step) > longest) [longest, ends] = [dot(step, step), [from, to]];
    }
  }
  return ends;
}

export class PieceCutter {
  private readonly bound: ReturnType<typeof createBounder>;
  private readonly evaluate: ReturnType<typeof createEvaluator>;
  private readonly box: Interval[] = Array.from({ length: 4 }, () => [0, 0]);

  /** `formula` is taken at t = 0. */
  constructor(
    private readonly cells: Cells,
    formula: Formula,
    gas: Gas,
  ) {
    const conserved = toConservedFormula(formula, gas, cells.planar ? 2 : 3);
    this.bound = createBounder(conserved);
    this.evaluate = createEvaluator(conserved);
  }

  /** The element, or the two halves of a quad. Their sides are straight, and follow a bend only as they are halved. */
  whole(element: number): Piece[] {
    const { points, corners, cornerStart, planar } = this.cells;
    const shape = shapeOf(this.cells, element);
    const places = shape.corners.map((_, corner) => {
      const at = 3 * corners[cornerStart[element] + corner];
      return planar ? [points[at], points[at + 1]] : [points[at], points[at + 1], points[at + 2]];
    });
    const values = places.map((place) => this.valuesAt(place));
    if (shape !== QUAD) return [this.create(element, shape.corners, places, values)];
    const pick = (from: readonly Vector[], half: number[]): Vector[] => half.map((corner) => from[corner]);
    return QUAD_HALVES.map((half) =>
      this.create(element, pick(shape.corners, half), pick(places, half), pick(values, half)),
    );
  }

  halve({ element, locals, places, cornerValues }: Piece): Piece[] {
    const map = elementMap(this.cells, element);
    const [from, to] = longestEdge(places);
    const local = middleOf(locals[from], locals[to]);
    const place = isAffine(map) ? middleOf(places[from], places[to]) : positionAt(map, mapJets(map.shape, local));
    const values = this.valuesAt(place);
    return [from, to].map((end) =>
      this.create(element, locals.with(end, local), places.with(end, place), cornerValues.with(end, values)),
    );
  }

  /** How far apart each variable's bounds are over a box of x, y and z. */
  widthsOver(box: readonly Interval[]): number[] {
    return this.bound([...box, [0, 0]]).map(([low, high]) => high - low);
  }

  private valuesAt(place: Vector): number[] {
    const found = this.evaluate(place[0], place[1], 0, place[2]);
    const values: number[] = [];
    for (let at = 0; at < found.length; at++) values.push(found[at]);
    return values;
  }

  /**
   * An expression that uses a variable many times has bounds far wider than its values, in proportion to the box. A tiny
   * box shows by how much.
   */
  private measureSlack(center: Vector): number[] {
    const tiny = this.box.map(([low, high], axis): Interval => {
      const reach = (TINY * (high - low)) / 2;
      return [(center[axis] ?? 0) - reach, (center[axis] ?? 0) + reach];
    });
    // A jump through the center is no slack.
    return this.bound(tiny).map(([low, high]) =>
      high - low < Math.sqrt(TINY) * Math.abs(high) ? (high - low) / TINY : 0,
    );
  }

  private create(
    element: number,
    locals: readonly Vector[],
    places: readonly Vector[],
    cornerValues: Piece['cornerValues'],
  ): Piece {
    const center = places[0].map((first, axis) => {
      let [low, high, sum] = [first, first, 0];
      for (const place of places) {
        low = Math.min(low, place[axis]);
        high = Math.max(high, place[axis]);
        sum += place[axis];
      }
      this.box[axis] = [low + INSET * (high - low), high - INSET * (high - low)];
      return sum / places.length;
    });
    const values = this.valuesAt(center);
    let slack: number[] | undefined;
    const errors = this.bound(this.box).map((bounds, at) => {
      let [low, high, sum] = [values[at], values[at], 0];
      for (const corner of cornerValues) {
        low = Math.min(low, corner[at]);
        high = Math.max(high, corner[at]);
        sum += corner[at];
      }
      // An expression may be singular at a corner.
      const bend = Number.isFinite(sum) ? sum / places.length - values[at] : 0;
      // This weight is exact for quadratics.
      values[at] += bend / (places.length + 1);
      const width = bounds[1] - bounds[0];
      const isSeen =
        width <= LOOSENESS * (high - low) || width <= LOOSENESS * (slack ??= this.measureSlack(center))[at];
      // Where the samples see all that there is, their second difference tells the error.
      return isSeen ? Math.abs(bend) : width;
    });
    return { element, locals, places, center, size: sizeOf(places), cornerValues, values, errors };
  }
}
