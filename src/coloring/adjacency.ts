import type { SideGraph } from './side-graph';

/** Each element's neighbors, once for each side that they share. A side that touches one element only is left out. */
export interface Adjacency {
  /** Element e owns `neighbors` from start[e] up to, but not including, start[e + 1]. */
  readonly start: Int32Array;
  readonly neighbors: Int32Array;
}

/** Turns counts, each one place to the right of its owner, into where each owner starts. */
export function accumulate(counts: Int32Array | Uint32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}

export function listAdjacency({ elements, left, right }: SideGraph): Adjacency {
  const start = new Int32Array(elements + 1);
  for (let side = 0; side < left.length; side++) {
    if (right[side] < 0 || right[side] === left[side]) continue;
    start[left[side] + 1]++;
    start[right[side] + 1]++;
  }
  accumulate(start);
  const next = start.slice();
  const neighbors = new Int32Array(start[elements]);
  for (let side = 0; side < left.length; side++) {
    if (right[side] < 0 || right[side] === left[side]) continue;
    neighbors[next[left[side]]++] = right[side];
    neighbors[next[right[side]]++] = left[side];
  }
  return { start, neighbors };
}

export function countUpTo(length: number): Uint32Array {
  const indices = new Uint32Array(length);
  for (let index = 0; index < length; index++) indices[index] = index;
  return indices;
}

export function invert(permutation: Uint32Array): Uint32Array {
  const inverse = new Uint32Array(permutation.length);
  for (let index = 0; index < permutation.length; index++) inverse[permutation[index]] = index;
  return inverse;
}

/**
 * A stable counting sort of the indices of `keys`, or of `items` by their keys. Each key is below `range`, and key k
 * owns `sorted` from start[k] up to start[k + 1].
 */
export function sortByKey(
  keys: ArrayLike<number>,
  range: number,
  items: Uint32Array = countUpTo(keys.length),
): { sorted: Uint32Array; start: Uint32Array } {
  const start = new Uint32Array(range + 1);
  for (let at = 0; at < items.length; at++) start[keys[items[at]] + 1]++;
  accumulate(start);
  const next = start.slice();
  const sorted = new Uint32Array(items.length);
  for (let at = 0; at < items.length; at++) sorted[next[keys[items[at]]]++] = items[at];
  return { sorted, start };
}

export function highestOf(values: ArrayLike<number>): number {
  let highest = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > highest) highest = values[at];
  return highest;
}

export const degreesOf = ({ start }: Adjacency): Int32Array => start.subarray(1).map((end, at) => end - start[at]);

export const UNREACHED = -1;

/**
 * Lists what `root` can reach, breadth first, in `order` from `from` on, and returns where that list ends. `depth` gets
 * the distance of each from the root, and must hold UNREACHED for them before.
 */
export function search(
  { start, neighbors }: Adjacency,
  root: number,
  depth: Int32Array,
  order: Uint32Array,
  from: number,
): number {
  let end = from;
  order[end++] = root;
  depth[root] = 0;
  for (let head = from; head < end; head++) {
    const element = order[head];
    for (let at = start[element]; at < start[element + 1]; at++) {
      if (depth[neighbors[at]] !== UNREACHED) continue;
      depth[neighbors[at]] = depth[element] + 1;
      order[end++] = neighbors[at];
    }
  }
  return end;
}

/** Searches each connected part in turn, from an element with the fewest neighbors. */
export function searchAll(adjacency: Adjacency): { order: Uint32Array; depth: Int32Array } {
  const degrees = degreesOf(adjacency);
  const depth = new Int32Array(degrees.length).fill(UNREACHED);
  const order = new Uint32Array(degrees.length);
  let end = 0;
  for (const root of sortByKey(degrees, highestOf(degrees) + 1).sorted) {
    if (depth[root] === UNREACHED) end = search(adjacency, root, depth, order, end);
  }
  return { order, depth };
}
