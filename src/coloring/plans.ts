import { NO_NAME, type Mesh } from '../mesh/mesh';
import { countUpTo } from './adjacency';
import { type Colors, otherElement, type SideGraph } from './side-graph';

/** Where an order puts things, before anything is moved. */
export interface Plan {
  /** Per new element: the old one. */
  readonly sourceElement: Uint32Array;
  /** Per old element: the new one. */
  readonly position: Uint32Array;
  /** Per new side: the old one. */
  readonly sourceSide: Uint32Array;
  /** Whether each side is to have its earlier element on its left. */
  readonly turnsSides?: boolean;
}

export type Sides = Pick<Mesh, 'left' | 'right' | 'leftFace' | 'rightFace' | 'boundary'>;

/** An order's result: the sides moved and renumbered, and where everything came from. */
export interface Layout extends Pick<Plan, 'sourceElement' | 'sourceSide'> {
  readonly sides: Sides;
}

export const createSides = (count: number): Sides => ({
  left: new Uint32Array(count),
  right: new Int32Array(count),
  leftFace: new Uint8Array(count),
  rightFace: new Uint8Array(count),
  boundary: new Int32Array(count).fill(NO_NAME),
});

/** Marks an element that has no place yet. */
const UNPLACED = 0x3fffffff;

/** The sides in order of color, and otherwise as they were. */
function groupByColor(colors: Colors, colorStart: Uint32Array): Uint32Array {
  const sourceSide = new Uint32Array(colors.length);
  const next = new Int32Array(colorStart);
  for (let side = 0; side < colors.length; side++) sourceSide[next[colors[side] - 1]++] = side;
  return sourceSide;
}

export function planAsRead(graph: SideGraph, colors: Colors, colorStart: Uint32Array): Plan {
  const same = countUpTo(graph.elements);
  return { sourceElement: same, position: same, sourceSide: groupByColor(colors, colorStart) };
}

/** Moves the boundary sides of a list to its end, and lists the elements of the rest. Returns how many those are. */
function listPairs({ left, right }: SideGraph, sides: Uint32Array, sourceElement: Uint32Array): number {
  const boundarySides: number[] = [];
  let interior = 0;
  for (let index = 0; index < sides.length; index++) {
    const side = sides[index];
    if (otherElement(left[side], right[side]) < 0) {
      boundarySides.push(side);
      continue;
    }
    sourceElement[interior] = left[side];
    sourceElement[sides.length + interior] = right[side];
    sides[interior++] = side;
  }
  sides.set(boundarySides, interior);
  sourceElement.set(
    boundarySides.map((side) => left[side]),
    interior,
  );
  return interior;
}

/** The inverse of the first `placed` entries of `sourceElement`. The elements that they leave out are appended. */
function completePlaces(sourceElement: Uint32Array, placed: number): Uint32Array {
  const position = new Uint32Array(sourceElement.length);
  if (placed < position.length) position.fill(UNPLACED);
  for (let index = 0; index < placed; index++) position[sourceElement[index]] = index;
  for (let element = 0; placed < position.length; element++) {
    if (position[element] !== UNPLACED) continue;
    position[element] = placed;
    sourceElement[placed++] = element;
  }
  return position;
}

/**
 * Sorts the sides of one color by `keyOf[elementOf[side]]`. No element has two of them, so each key has at most one.
 * `sideAt` is scratch with a zero for every key, and is left that way.
 */
function sortSides(sides: Uint32Array, keyOf: Uint32Array, elementOf: Uint32Array, sideAt: Int32Array): void {
  for (let index = 0; index < sides.length; index++) sideAt[keyOf[elementOf[sides[index]]]] = sides[index] + 1;
  for (let key = 0, index = 0; index < sides.length; key++) {
    const entry = sideAt[key];
    sideAt[key] = 0;
    sides[index] = (entry - 1) | 0;
    index = (index + ((0 - entry) >>> 31)) | 0;
  }
}

/**
 * Giuliani and Krivodonova, section 5: side k of color 1 joins elements k and N1 + k. That leaves no gaps only if its
 * boundary sides come last. Elements with no side of color 1 follow.
 */
export function planRenumbering(graph: SideGraph, colors: Colors, colorStart: Uint32Array): Plan {
  const sourceSide = groupByColor(colors, colorStart);
  const firstColor = sourceSide.subarray(0, colorStart[1]);
  const sourceElement = new Uint32Array(graph.elements);
  const position = completePlaces(sourceElement, firstColor.length + listPairs(graph, firstColor, sourceElement));
  return { sourceElement, position, sourceSide };
}

/** The same section's edge reordering: after renumbering, the other colors are sorted by left element. */
export function planReordering(graph: SideGraph, colors: Colors, colorStart: Uint32Array): Plan {
  const plan = planRenumbering(graph, colors, colorStart);
  const sideAt = new Int32Array(plan.position.length);
  for (let color = 2; color < colorStart.length; color++) {
    sortSides(plan.sourceSide.subarray(colorStart[color - 1], colorStart[color]), plan.position, graph.left, sideAt);
  }
  return plan;
}
