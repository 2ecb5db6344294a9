import { InputError } from '../mesh/errors';
import { countElements, NO_ELEMENT, pointsPerSide, type Mesh } from '../mesh/mesh';

/** All that coloring needs of a mesh: which elements each side joins. */
export interface SideGraph {
  readonly elements: number;
  readonly left: Uint32Array;
  /** NO_ELEMENT on the boundary. A side may join an element to itself, and several may join the same two. */
  readonly right: Int32Array;
}

/** A mesh's colors fit in a byte each. A graph may need more. */
export type Colors = Uint8Array | Uint32Array;

export const narrowColors = (colors: Uint32Array, count: number): Colors =>
  count < 256 ? new Uint8Array(colors) : colors;

/** The color of a side that has none yet. */
export const UNCOLORED = 0;

/** With this many sides on an element, greedy's 2 × 8 − 1 colors still fit a 16-bit set. graph/color.ts takes any number. */
export const MOST_SIDES = 8;

export const sideGraph = (mesh: Mesh): SideGraph => ({
  elements: countElements(mesh),
  left: mesh.left,
  right: mesh.right,
});

/** One thread writes both ends of a side that joins an element to itself, so such a side counts as a boundary. */
export function otherElement(left: number, right: number): number {
  return right === left ? NO_ELEMENT : right;
}

/** A set of bits per element, in as few bytes as will do: loops over sides wait mostly on these. */
export type BitSets = Uint8Array | Uint16Array;
export function createBitSets(elements: number, bits: number): BitSets {
  return bits <= 8 ? new Uint8Array(elements) : new Uint16Array(elements);
}

function countDegrees({ elements, left, right }: SideGraph): Uint8ClampedArray {
  const degrees = new Uint8ClampedArray(elements);
  for (let side = 0; side < left.length; side++) {
    const first = left[side];
    const second = right[side];
    if (first >= elements || second >= elements || second < NO_ELEMENT) {
      throw new InputError(`Side ${side} joins elements ${first} and ${second}, but there are only ${elements}.`);
    }
    degrees[first]++;
    if (second >= 0 && second !== first) degrees[second]++;
  }
  return degrees;
}

/** The lower bound on colors: the most sides that one element has. It also checks every index. */
export function fewestColors(graph: SideGraph): number {
  if (graph.left.length !== graph.right.length) {
    throw new InputError(`There are ${graph.left.length} left elements but ${graph.right.length} right elements.`);
  }
  const degrees = countDegrees(graph);
  let most = 0;
  for (let element = 0; element < degrees.length; element++) if (degrees[element] > most) most = degrees[element];
  if (most > MOST_SIDES) {
    throw new InputError(`Element ${degrees.indexOf(most)} has more than ${MOST_SIDES} sides, which is the limit.`);
  }
  return most;
}

/** As `fewestColors`, but quicker where each face of each element is one side, as in a conforming mesh of polygons or tetrahedra. */
export function fewestColorsOfMesh(mesh: Mesh): number {
  if (pointsPerSide(mesh) === 4) return fewestColors(sideGraph(mesh));
  const { left, right } = mesh;
  let faces = 2 * left.length;
  for (let side = 0; side < left.length; side++) {
    if (right[side] < 0) faces--;
    else if (right[side] === left[side]) return fewestColors(sideGraph(mesh));
  }
  if (faces === 0 || faces !== mesh.corners.length) return fewestColors(sideGraph(mesh));
  return faces === 3 * countElements(mesh) ? 3 : 4;
}

/** The position of the lowest set bit. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** The position of a set bit, chosen evenly by a number in [0, 1). */
export function pickBit(bits: number, fraction: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  for (let skip = Math.floor(fraction * count); skip > 0; skip--) bits &= bits - 1;
  return lowestBit(bits);
}

function tally(colors: Uint8Array): Int32Array {
  const counts = new Int32Array(256);
  for (let side = 0; side < colors.length; side++) counts[colors[side]]++;
  return counts;
}

/** How many sides have each color; color c is at c − 1. */
export function countSidesPerColor(colors: Uint8Array): number[] {
  const counts = tally(colors);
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
