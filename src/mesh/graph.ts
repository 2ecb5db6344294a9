import { type Cells, countElements, isSolid, SOLID_FACES } from './mesh';

/** Points and the edges between them, under the names of a mesh's elements and sides, whose part they play in coloring. */
export interface Graph {
  /** The number of points. */
  readonly elements: number;
  /** Per edge: one of its points. */
  readonly left: Uint32Array;
  /** Per edge: the other, or NO_ELEMENT if it has only one. */
  readonly right: Int32Array;
  /** Point p is x, y, z at 3p, 3p + 1, 3p + 2. A bare graph has none. */
  readonly points?: Float64Array;
}

/** Calls `visit` with the two points of each edge. It may give an edge many times, and must do the same each time. */
type ForEachEdge = (visit: (first: number, second: number) => void) => void;

/** Each distinct edge once, from its lower point, and in the order of those. One from a point to itself is left out. */
export function listDistinctEdges(points: number, forEachEdge: ForEachEdge): Graph {
  const next = new Uint32Array(points + 1);
  forEachEdge((first, second) => next[(first < second ? first : second) + 1]++);
  for (let point = 0; point < points; point++) next[point + 1] += next[point];
  const higher = new Int32Array(next[points]);
  forEachEdge((first, second) => {
    if (first < second) higher[next[first]++] = second;
    else higher[next[second]++] = first;
  });
  const seenBy = new Int32Array(points).fill(-1);
  let edges = 0;
  for (let point = 0, at = 0; point < points; point++) {
    for (seenBy[point] = point; at < next[point]; at++) {
      if (seenBy[higher[at]] === point) continue;
      seenBy[higher[at]] = point;
      higher[edges++] = higher[at];
    }
    next[point] = edges;
  }
  const left = new Uint32Array(edges);
  for (let point = 1; point < points; point++) left.fill(point, next[point - 1], next[point]);
  return { elements: points, left, right: higher.slice(0, edges) };
}

const around = (corners: readonly number[]): number[][] =>
  corners.map((corner, at) => [corner, corners[(at + 1) % corners.length]]);

/** By number of corners: the two corners of each edge in turn. A solid's faces run along each edge once in each direction. */
function tabulateEdges(cells: Cells): number[][] {
  return Array.from({ length: 9 }, (_, count) =>
    isSolid(cells)
      ? (SOLID_FACES[count] ?? []).flatMap(around).flatMap(([from, to]) => (from < to ? [from, to] : []))
      : around(Array.from({ length: count }, (_, corner) => corner)).flat(),
  );
}

/** The edges of a mesh's elements, over which a vertex-centered solver loops. */
export function pointGraph(cells: Cells): Graph {
  const { points, corners, cornerStart } = cells;
  const edgesOf = tabulateEdges(cells);
  const elements = countElements(cells);
  const graph = listDistinctEdges(points.length / 3, (visit) => {
    for (let element = 0; element < elements; element++) {
      const start = cornerStart[element];
      const ends = edgesOf[cornerStart[element + 1] - start];
      for (let at = 0; at < ends.length; at += 2) visit(corners[start + ends[at]], corners[start + ends[at + 1]]);
    }
  });
  return { ...graph, points };
}
