// Coloring for a solver that has connectivity of its own, and no use for a Mesh.
import { nearestWord, quote } from '../cases/errors';
import { highestOf, sortByKey } from '../coloring/adjacency';
import { type Coloring, colorSides as colorMeshSides } from '../coloring/color';
import { colorElements as colorGraphElements, type ElementColoring } from '../coloring/elements';
import { colorGraph, type GraphColoring } from '../coloring/graph/color';
import { METHODS, type Owner, OWNERS } from '../coloring/options';
import { type Colors, narrowColors } from '../coloring/side-graph';
import { findViolations } from '../coloring/validate';
import { InputError } from '../mesh/errors';
import { type Graph, pointGraph } from '../mesh/graph';
import { type Mesh, NO_ELEMENT } from '../mesh/mesh';
import { refuse, SettingError } from './setting-error';
import type { Settings } from './settings';

/** Side s joins elements left[s] and right[s]. Indices start at 0, and `right` is −1 on the boundary. A Mesh is one. */
export interface Sides {
  readonly left: ArrayLike<number>;
  readonly right: ArrayLike<number>;
}

/** Sides or edges, with a place for each thing that they join if that is known: x, y, z in turn, or lists [x, y] or [x, y, z]. */
export interface PlainGraph extends Sides {
  readonly points?: ArrayLike<number> | readonly (readonly number[])[];
}

export type ColorOptions = Partial<Pick<Settings, 'method' | 'seed'>> & { readonly for?: Owner };

export const isMesh = (sides: Sides): sides is Mesh => 'cornerStart' in Object(sides);

const MOST_ELEMENTS = 100_000_000;

/** Typed arrays would quietly wrap or round a wrong value into one that looks right. Gives the highest. */
function checkIntegers(name: string, values: ArrayLike<number>, low: number, high: number): number {
  if (typeof values?.length !== 'number') throw new InputError(`${name} must be an array.`);
  let highest = low;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (!Number.isInteger(value) || value < low || value > high) {
      throw new InputError(`${name}[${at}] must be a whole number from ${low} to ${high}, not ${value}.`);
    }
    highest = Math.max(highest, value);
  }
  return highest;
}

function toGraph(sides: Sides): Graph {
  const { left, right }: Sides = Object(sides);
  const last = Math.max(
    checkIntegers('left', left, 0, MOST_ELEMENTS),
    checkIntegers('right', right, NO_ELEMENT, MOST_ELEMENTS),
  );
  if (left.length !== right.length)
    throw new InputError(`left has ${left.length} sides, but right has ${right.length}.`);
  return { elements: last + 1, left: Uint32Array.from(left), right: Int32Array.from(right) };
}

/** The same with the coordinates, if it has any. There may be more points than its edges reach. */
export function toPlacedGraph(given: PlainGraph): Graph {
  const graph = toGraph(given);
  const stated =
    'elements' in given && Number.isInteger(given.elements) ? Math.min(Number(given.elements), MOST_ELEMENTS) : 0;
  const elements = Math.max(graph.elements, stated);
  if (given.points === undefined) return { ...graph, elements };
  const points = ArrayBuffer.isView(given.points)
    ? Float64Array.from(given.points as Float64Array)
    : Float64Array.from(
        Array.from<number | readonly number[]>(given.points ?? []).flatMap((point) =>
          typeof point === 'number' ? point : [point?.[0], point?.[1], point?.[2] ?? 0],
        ),
      );
  if (points.length % 3 !== 0 || points.length < 3 * elements || !points.every(Number.isFinite)) {
    throw new InputError(
      `points must hold x, y and z in turn, or a list [x, y] or [x, y, z], for each of ${elements} points.`,
    );
  }
  return { ...graph, elements: points.length / 3, points };
}

/** No coloring needs more colors than it has sides. */
export function toColors(colors: ArrayLike<number>, lowest: number = 0): Colors {
  const count = checkIntegers('colors', colors, lowest, Math.max(255, colors?.length));
  return narrowColors(new Uint32Array(colors), count);
}

export function checkChoice<Choice extends string | undefined>(
  name: string,
  choices: readonly Choice[],
  value: Choice,
): Choice {
  return value === undefined || choices.includes(value) ? value : refuse(name, `one of ${choices.join(', ')}`, value);
}

/** As in any setting, a number may come as text. */
function checkSeed(given: unknown): number | undefined {
  const seed = typeof given === 'string' && given.trim() !== '' ? Number(given) : given;
  if (seed === undefined || (typeof seed === 'number' && seed === seed >>> 0)) return seed;
  return refuse('seed', `a whole number from 0 to ${2 ** 32 - 1}`, given);
}

/** Not by `parseSettings`, which would bring every case and the schemas' library into a page that only colors. Other settings may come along. */
function parseOptions({ method, seed, for: owner, ...others }: ColorOptions): ColorOptions {
  for (const name of Object.keys(others)) {
    const meant = name !== 'set' && nearestWord(name, ['method', 'seed']);
    if (meant) throw new SettingError(`There is no setting ${quote(name)}. Did you mean ${quote(meant)}?`);
  }
  return {
    method: checkChoice('method', METHODS, method),
    seed: checkSeed(seed),
    for: checkChoice('for', OWNERS, owner),
  };
}

/**
 * Colors sides, from 1, so that no element has two of one color. Plain arrays may be any graph's, such as edges between points.
 * For the points of a mesh, the result has its edges too, and so is a graph for the other calls.
 */
export function colorSides(mesh: Mesh, options: ColorOptions & { readonly for: 'points' }): GraphColoring & Graph;
export function colorSides(mesh: Mesh, options?: ColorOptions & { readonly for?: 'elements' }): Coloring;
export function colorSides(sides: Sides, options?: ColorOptions): GraphColoring;
export function colorSides(sides: Sides, given: ColorOptions = {}): Coloring | GraphColoring {
  const options = parseOptions(given);
  if (!isMesh(sides)) return colorGraph(toGraph(sides), options);
  if (options.for !== 'points') return colorMeshSides(toGraph(sides), options);
  const graph = pointGraph(sides);
  return { ...colorGraph(graph, options), ...graph };
}

/** Colors elements, from 1, so that no side joins two of one color. */
export function colorElements(sides: Sides): ElementColoring {
  return colorGraphElements(toGraph(sides));
}

/** Why `colors` would let two threads write to one element: up to ten sentences, and none if it is safe. */
export function validateColoring(sides: Sides, colors: ArrayLike<number>): string[] {
  return findViolations(toGraph(sides), toColors(colors));
}

/** The sides or elements of each color, in rising order. Color c is at c − 1. */
export function groupByColor(colors: ArrayLike<number>): Uint32Array[] {
  const checked = toColors(colors, 1);
  const count = highestOf(checked);
  const { sorted, start } = sortByKey(checked, count + 1);
  return Array.from({ length: count }, (_, at) => sorted.slice(start[at + 1], start[at + 2]));
}
