// Coloring for a solver that has connectivity of its own, and no use for a Mesh.
import { nearestWord, quote } from '../cases/errors';
import { type Coloring, colorSides as colorGraph } from '../coloring/color';
import { colorElements as colorGraphElements, type ElementColoring } from '../coloring/elements';
import { METHODS } from '../coloring/options';
import { countSidesPerColor, type SideGraph } from '../coloring/side-graph';
import { findViolations } from '../coloring/validate';
import { InputError } from '../mesh/errors';
import { NO_ELEMENT } from '../mesh/mesh';
import { integerBetween, oneOf, optional, parseByRule, SettingError } from './rules';
import type { Settings } from './settings';

/** Side s joins elements left[s] and right[s]. Indices start at 0, and `right` is −1 on the boundary. A Mesh is one. */
export interface Sides {
  readonly left: ArrayLike<number>;
  readonly right: ArrayLike<number>;
}

export type ColorOptions = Partial<Pick<Settings, 'method' | 'seed'>>;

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

function toGraph({ left, right }: Sides): SideGraph {
  const last = Math.max(
    checkIntegers('left', left, 0, MOST_ELEMENTS),
    checkIntegers('right', right, NO_ELEMENT, MOST_ELEMENTS),
  );
  if (left.length !== right.length)
    throw new InputError(`left has ${left.length} sides, but right has ${right.length}.`);
  return { elements: last + 1, left: Uint32Array.from(left), right: Int32Array.from(right) };
}

function toColors(colors: ArrayLike<number>): Uint8Array {
  checkIntegers('colors', colors, 0, 255);
  return Uint8Array.from(colors);
}

/** Not by `parseSettings`, which would bring every case into a page that only colors. Other settings may come along. */
function parseOptions({ method, seed, ...others }: ColorOptions): ColorOptions {
  for (const name of Object.keys(others)) {
    const meant = name !== 'set' && nearestWord(name, ['method', 'seed']);
    if (meant) throw new SettingError(`There is no setting ${quote(name)}. Did you mean ${quote(meant)}?`);
  }
  return {
    method: parseByRule('method', optional(oneOf(METHODS)), method),
    seed: parseByRule('seed', optional(integerBetween(0, 2 ** 32 - 1)), seed),
  };
}

/** Colors sides, from 1, so that no element has two of one color. An element may have up to 8 sides. */
export function colorSides(sides: Sides, options: ColorOptions = {}): Coloring {
  return colorGraph(toGraph(sides), parseOptions(options));
}

/** Colors elements, from 1, so that no side joins two of one color. */
export function colorElements(sides: Sides): ElementColoring {
  return colorGraphElements(toGraph(sides));
}

/** Why `colors` would let two threads write to one element: up to ten sentences, and none if it is safe. */
export function validateColoring(sides: Sides, colors: ArrayLike<number>): string[] {
  return findViolations(toGraph(sides), toColors(colors));
}

/** The sides of each color, in rising order. Color c is at c − 1. */
export function groupByColor(colors: Uint8Array): Uint32Array[] {
  checkIntegers('colors', colors, 1, 255);
  const groups = countSidesPerColor(colors).map((count) => new Uint32Array(count));
  const filled = new Uint32Array(groups.length);
  colors.forEach((color, side) => (groups[color - 1][filled[color - 1]++] = side));
  return groups;
}
