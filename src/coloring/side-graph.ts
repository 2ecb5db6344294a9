import { InputError } from '../mesh/errors';
import { countElements, NO_ELEMENT, type Mesh } from '../mesh/mesh';

/** All that coloring needs of a mesh: which elements each side joins. */
export interface SideGraph {
  readonly elements: number;
  readonly left: Uint32Array;
  /** NO_ELEMENT on the boundary. A side may join an element to itself, and several may join the same two. */
  readonly right: Int32Array;
}

/** The color of a side that has none yet. */
export const UNCOLORED = 0;

/** With this many sides on an element, greedy's 2 × 8 − 1 colors still fit a 16-bit set. */
const MOST_SIDES = 8;

export const sideGraph = (mesh: Mesh): SideGraph => ({
  elements: countElements(mesh),
  left: mesh.left,
  right: mesh.right,
});

/** One thread writes both ends of a side that joins an element to itself, so such a side counts as a boundary. */
export const otherElement = (left: number, right: number): number => (right === left ? NO_ELEMENT : right);

/** The lower bound on colors: the most sides that one element has. It also checks every index. */
export function fewestColors({ elements, left, right }: SideGraph): number {
  if (left.length !== right.length) {
    throw new InputError(`There are ${left.length} left elements but ${right.length} right elements.`);
  }
  const degrees = new Uint8Array(elements);
  let most = 0;
  for (let side = 0; side < left.length; side++) {
    const first = left[side];
    const second = otherElement(first, right[side]);
    if (first >= elements || second >= elements || second < NO_ELEMENT) {
      throw new InputError(`Side ${side} joins elements ${first} and ${second}, but there are only ${elements}.`);
    }
    most = Math.max(most, ++degrees[first], second < 0 ? 0 : ++degrees[second]);
    if (most > MOST_SIDES) {
      const element = degrees[first] > MOST_SIDES ? first : second;
      throw new InputError(`Element ${element} has more than ${MOST_SIDES} sides, which is the limit.`);
    }
  }
  return most;
}

/** The position of the lowest set bit. */
export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** The position of a set bit, chosen evenly by a number in [0, 1). */
export function pickBit(bits: number, fraction: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  for (let skip = Math.floor(fraction * count); skip > 0; skip--) bits &= bits - 1;
  return lowestBit(bits);
}

/** How many sides have each color; color c is at c − 1. */
export function countSidesPerColor(colors: Uint8Array): number[] {
  const counts = new Int32Array(256);
  for (let side = 0; side < colors.length; side++) counts[colors[side]]++;
  return Array.from(counts.subarray(1, counts.findLastIndex((count) => count > 0) + 1));
}

/** What a coloring cost. All are 0 for `greedy`. */
export interface Effort {
  /** Sides that had no free color when their turn came. */
  readonly conflicts: number;
  /** Sides recolored to resolve them. */
  readonly swaps: number;
  /** Times that a conflict's path led back to it. */
  readonly loops: number;
}
