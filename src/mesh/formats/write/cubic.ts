import { pointOnBend } from '../../bends';
import { type Point, pointAt } from '../../geometry';
import { countElements, type Mesh } from '../../mesh';
import { NumberList } from '../draft/number-list';

/** A planar mesh as cubic Lagrange cells, which hold its curved sides exactly. Its own points keep their numbers. */
export interface CubicCells {
  readonly points: Float64Array;
  /** In Gmsh's order: the corners, two nodes on each side in turn, and then the inner ones, each nearest to one corner. */
  nodesOfElement(element: number): number[];
  /** The ends, and then the two nodes from the first end on. */
  nodesOfSide(ends: readonly number[]): number[];
}

/** The weight of each node of the outline in the inner node nearest to corner 0: corners first, then the sides' nodes. */
const INNER_WEIGHTS: Readonly<Record<number, readonly number[]>> = {
  // The one choice that is exact for every quadratic map (Ciarlet, "The finite element method for elliptic problems").
  3: [-2, -2, -2, 3, 3, 3, 3, 3, 3].map((weight) => weight / 12),
  // Coons's blend of the four sides, at a third of each direction.
  4: [-4, -2, -1, -2, 6, 0, 3, 0, 0, 3, 0, 6].map((weight) => weight / 9),
};

export function toCubicCells(mesh: Mesh, bends: Float64Array): CubicCells {
  const { cornerStart, corners } = mesh;
  const points = new NumberList(Float64Array);
  const add = ([x, y]: Point): number => {
    for (const value of [x, y, 0]) points.push(value);
    return points.length / 3 - 1;
  };
  const count = mesh.points.length / 3;
  for (let point = 0; point < count; point++) add(pointAt(mesh, point));

  /** By a side's ends: the node nearer the lower one. The other follows it. */
  const firstNodes = new Map<number, number>();
  const keyOf = (from: number, to: number): number => Math.min(from, to) * count + Math.max(from, to);
  const nodesBetween = (from: number, to: number): number[] => {
    const first = firstNodes.get(keyOf(from, to)) ?? NaN;
    return from < to ? [first, first + 1] : [first + 1, first];
  };
  const cornersOf = (element: number): number[] => [
    ...corners.subarray(cornerStart[element], cornerStart[element + 1]),
  ];
  const outline = (own: readonly number[]): number[] => [
    ...own,
    ...own.flatMap((from, face) => nodesBetween(from, own[(face + 1) % own.length])),
  ];
  const blend = (nodes: readonly number[], weights: readonly number[], axis: number): number =>
    nodes.reduce((sum, node, at) => sum + weights[at] * points.values[3 * node + axis], 0);

  const firstInner = new Uint32Array(countElements(mesh));
  for (let element = 0; element < firstInner.length; element++) {
    const own = cornersOf(element);
    own.forEach((from, face) => {
      const to = own[(face + 1) % own.length];
      if (firstNodes.has(keyOf(from, to))) return;
      firstNodes.set(keyOf(from, to), points.length / 3);
      const at = 2 * (cornerStart[element] + face);
      for (const share of from < to ? [1 / 3, 2 / 3] : [2 / 3, 1 / 3]) {
        add(pointOnBend(pointAt(mesh, from), pointAt(mesh, to), [bends[at], bends[at + 1]], share));
      }
    });
    firstInner[element] = points.length / 3;
    for (let turn = 0; turn < (own.length === 3 ? 1 : 4); turn++) {
      const nodes = outline([...own.slice(turn), ...own.slice(0, turn)]);
      add([blend(nodes, INNER_WEIGHTS[own.length], 0), blend(nodes, INNER_WEIGHTS[own.length], 1)]);
    }
  }
  return {
    points: points.trimmed(),
    nodesOfElement(element) {
      const own = cornersOf(element);
      return [...outline(own), ...(own.length === 3 ? [0] : [0, 1, 2, 3]).map((at) => firstInner[element] + at)];
    },
    nodesOfSide: ([from, to]) => [from, to, ...nodesBetween(from, to)],
  };
}
