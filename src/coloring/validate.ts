import { InputError } from '../mesh/errors';
import type { Mesh } from '../mesh/mesh';
import { highestOf, sortByKey } from './adjacency';
import { type Colors, otherElement, sideGraph, UNCOLORED, type SideGraph } from './side-graph';

/** Kernels and files have room for this many colors of a mesh. A graph may have any number. */
const MOST_MESH_COLORS = 16;
const MOST_VIOLATIONS = 10;

/** Per element: a bit for each of its colors, in as few bytes as will do. With too many for that, the last color seen. */
function createMarks(elements: number, colors: number): Uint8Array | Uint16Array | Uint32Array {
  return new (colors <= 8 ? Uint8Array : colors <= 16 ? Uint16Array : Uint32Array)(elements);
}

/** Why a coloring would let two threads write to one element: up to ten sentences, and none if it is safe. */
export function findViolations(
  mesh: Mesh | SideGraph,
  colors: Colors,
  { maxColors = 'elements' in mesh ? Math.max(255, colors.length) : MOST_MESH_COLORS }: { maxColors?: number } = {},
): string[] {
  const { elements, left, right } = 'elements' in mesh ? mesh : sideGraph(mesh);
  if (colors.length !== left.length) return [`There are ${colors.length} colors for ${left.length} sides.`];
  const count = highestOf(colors);
  const marks = createMarks(elements, count);
  const byColor = count > 31 ? sortByKey(colors, count + 1).sorted : undefined;
  const isMarked = (element: number, mark: number): boolean =>
    byColor ? marks[element] === mark : (marks[element] & mark) !== 0;
  const violations: string[] = [];
  for (let at = 0; at < left.length && violations.length < MOST_VIOLATIONS; at++) {
    const side = byColor ? byColor[at] : at;
    const color = colors[side];
    const first = left[side];
    const second = otherElement(first, right[side]);
    const last = second === -1 ? first : second;
    const mark = byColor ? color : 1 << (color - 1);
    if (color === UNCOLORED || color > maxColors) {
      violations.push(`Side ${side} has color ${color}, but colors run from 1 to ${maxColors}.`);
    } else if (first >= elements || last >= elements || last < 0) {
      violations.push(`Side ${side} joins elements ${first} and ${second}, but there are only ${elements}.`);
    } else {
      if (isMarked(first, mark) || isMarked(last, mark)) {
        violations.push(
          `Side ${side} is a second side of color ${color} on element ${isMarked(first, mark) ? first : last}.`,
        );
      }
      marks[first] = byColor ? mark : marks[first] | mark;
      marks[last] = byColor ? mark : marks[last] | mark;
    }
  }
  return violations;
}

export function assertValidColoring(mesh: Mesh | SideGraph, colors: Colors): void {
  const [violation] = findViolations(mesh, colors);
  if (violation) throw new InputError(`The coloring is not valid. ${violation}`);
}
