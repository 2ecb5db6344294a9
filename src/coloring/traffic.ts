import { countElements, type Mesh } from '../mesh/mesh';
import type { SideGraph } from './side-graph';

/** Threads that a GPU runs together, one to a side. */
export const WARP_SIZE = 32;
/** A 128-byte line of memory holds 8 elements of 16 bytes. */
export const ELEMENTS_PER_LINE = 8;

/** What one warp of the surface kernel reads and writes. */
export interface WarpAccess {
  readonly color: number;
  /** Thread t works on side firstSide + t. */
  readonly firstSide: number;
  /** Per thread: the memory position of its left element. */
  readonly left: number[];
  /** Per thread: that of its right element, or NO_ELEMENT. */
  readonly right: number[];
  /** The distinct lines that hold the left elements, ascending. */
  readonly leftLines: number[];
  readonly rightLines: number[];
}

interface Sides {
  readonly mesh: Mesh | SideGraph;
  readonly colorStart: Uint32Array;
}

function countLines(elements: Uint32Array | Int32Array, { mesh, colorStart }: Sides): number {
  const count = 'elements' in mesh ? mesh.elements : countElements(mesh);
  const lastWarp = new Uint32Array(Math.ceil(count / ELEMENTS_PER_LINE));
  let lines = 0;
  for (let color = 1, warp = 0; color < colorStart.length; color++) {
    for (let side = colorStart[color - 1]; side < colorStart[color]; side++) {
      if ((side - colorStart[color - 1]) % WARP_SIZE === 0) warp++;
      if (elements[side] < 0) continue;
      const line = (elements[side] / ELEMENTS_PER_LINE) | 0;
      if (lastWarp[line] !== warp) lines++;
      lastWarp[line] = warp;
    }
  }
  return lines;
}

/** The memory-traffic model: each warp's distinct lines of left elements, plus those of right elements, per side. */
export function linesPerSide(colored: Sides): number {
  const { left, right } = colored.mesh;
  return left.length === 0 ? 0 : (countLines(left, colored) + countLines(right, colored)) / left.length;
}

/** How many warps the sides of one color fill. */
export function countWarps({ colorStart }: Sides, color: number): number {
  return Math.ceil((colorStart[color] - colorStart[color - 1]) / WARP_SIZE);
}

function distinctLines(elements: number[]): number[] {
  const lines = elements.filter((element) => element >= 0).map((element) => Math.floor(element / ELEMENTS_PER_LINE));
  return [...new Set(lines)].sort((a, b) => a - b);
}

/** The addresses that one warp touches. Colors count from 1, and the warps of a color from 0. */
export function warpAccess({ mesh, colorStart }: Sides, color: number, warp: number): WarpAccess {
  const firstSide = colorStart[color - 1] + warp * WARP_SIZE;
  const endSide = Math.min(firstSide + WARP_SIZE, colorStart[color]);
  const left = Array.from(mesh.left.subarray(firstSide, endSide));
  const right = Array.from(mesh.right.subarray(firstSide, endSide));
  return { color, firstSide, left, right, leftLines: distinctLines(left), rightLines: distinctLines(right) };
}
