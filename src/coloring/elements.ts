import { type Adjacency, degreesOf, highestOf, listAdjacency, searchAll } from './adjacency';
import { type Colors, narrowColors, type SideGraph } from './side-graph';

export interface ElementColoring {
  /** Per element: its color, from 1. */
  readonly colors: Colors;
  readonly count: number;
}

/** Where no side joins two elements of one depth, odd and even depths make a chessboard. */
function isChessboard({ left, right }: SideGraph, depth: Int32Array): boolean {
  return left.every(
    (element, side) => right[side] < 0 || right[side] === element || depth[element] !== depth[right[side]],
  );
}

/** Afterwards `seenBy[c]` is `element` for each color c of its neighbors. */
function markNeighbors(
  { start, neighbors }: Adjacency,
  colors: Uint32Array,
  element: number,
  seenBy: Int32Array,
): void {
  for (let at = start[element]; at < start[element + 1]; at++) seenBy[colors[neighbors[at]]] = element;
}

/**
 * First fit, from the far end of a search back to its root. Each element but the root still has an uncolored neighbor
 * at its turn, so it needs no more colors than it has neighbors (Lovász's proof of Brooks's theorem, 1975).
 */
function colorTowardRoots(adjacency: Adjacency, order: Uint32Array): Uint32Array {
  const colors = new Uint32Array(order.length);
  const seenBy = new Int32Array(highestOf(degreesOf(adjacency)) + 2).fill(-1);
  for (let at = order.length - 1; at >= 0; at--) {
    const element = order[at];
    markNeighbors(adjacency, colors, element, seenBy);
    do colors[element]++;
    while (seenBy[colors[element]] === element);
  }
  return colors;
}

/** First fit leaves the last colors nearly empty. One sweep moves elements from colors over the mean to those under it. */
function evenOut(adjacency: Adjacency, colors: Uint32Array, count: number): void {
  const sizes = new Uint32Array(count + 1);
  for (const color of colors) sizes[color]++;
  const mean = Math.ceil(colors.length / count);
  const seenBy = new Int32Array(count + 1).fill(-1);
  for (let element = 0, last = count; element < colors.length; element++) {
    if (sizes[colors[element]] <= mean) continue;
    markNeighbors(adjacency, colors, element, seenBy);
    while (last > 1 && sizes[last] >= mean) last--;
    let color = last;
    while (color > 0 && (seenBy[color] === element || sizes[color] >= mean)) color--;
    if (color === 0) continue;
    sizes[colors[element]]--;
    sizes[color]++;
    colors[element] = color;
  }
}

/**
 * Colors elements so that no side joins two of one color, in linear time. It takes two colors wherever two will do, and
 * else no more than an element has neighbors: 3 on triangles, and 4 on quads and tetrahedra. Only a part in which every
 * element has that many neighbors, as a closed surface does, may need one more.
 */
export function colorElements(graph: SideGraph): ElementColoring {
  const adjacency = listAdjacency(graph);
  const { order, depth } = searchAll(adjacency);
  const colors = isChessboard(graph, depth)
    ? Uint32Array.from(depth, (distance) => 1 + (distance & 1))
    : colorTowardRoots(adjacency, order);
  const count = highestOf(colors);
  evenOut(adjacency, colors, count);
  return { colors: narrowColors(colors, count), count };
}
