// The orders of a production code: it sorts its elements, and lists each side with the earlier of its two.
import { countElements, type Mesh } from '../mesh/mesh';
import { countUpTo, highestOf, invert, sortByKey } from './adjacency';
import { reverseCuthillMcKee } from './cuthill-mckee';
import { sortAlongCurve } from './hilbert';
import type { SortedOrder } from './options';
import type { Plan, Sides } from './plans';
import { type Colors, type SideGraph, sideGraph } from './side-graph';

export function sortElements(mesh: Mesh, order: SortedOrder): Uint32Array {
  if (order === 'rcm') return reverseCuthillMcKee(sideGraph(mesh));
  const elements = countUpTo(countElements(mesh));
  sortAlongCurve(mesh, elements);
  return elements;
}

/** The sides in the order of their earlier elements. `position` is each element's place. */
export function sortSides({ left, right }: SideGraph, position: Uint32Array): Uint32Array {
  const earlier = new Uint32Array(left.length);
  for (let side = 0; side < left.length; side++) {
    earlier[side] = right[side] < 0 ? position[left[side]] : Math.min(position[left[side]], position[right[side]]);
  }
  return sortByKey(earlier, position.length).sorted;
}

export function planSorted(graph: SideGraph, colors: Colors, sourceElement: Uint32Array): Plan {
  const position = invert(sourceElement);
  const sourceSide = sortByKey(colors, highestOf(colors) + 1, sortSides(graph, position)).sorted;
  return { sourceElement, position, sourceSide, turnsSides: true };
}

/** Puts each side's earlier element on its left. */
export function turnSides({ left, right, leftFace, rightFace }: Pick<Sides, 'left' | 'right'> & Partial<Sides>): void {
  for (let side = 0; side < left.length; side++) {
    const earlier = right[side];
    if (earlier < 0 || earlier >= left[side]) continue;
    right[side] = left[side];
    left[side] = earlier;
    if (leftFace && rightFace) [leftFace[side], rightFace[side]] = [rightFace[side], leftFace[side]];
  }
}
