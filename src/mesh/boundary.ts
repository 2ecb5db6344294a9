import { boundingBox, listBoundarySides, pointAt, sideCenter, sideNormal, type Box, type Point } from './geometry';
import { isSolid, listSidePoints, sidePoint, type Mesh } from './mesh';
import { Partition } from './partition';
import { dot, mean, norm, subtract } from './space';

/** The name of the group of boundary sides that have none. */
export const UNTAGGED = 'untagged';

/** A run of a planar mesh's boundary sides, each starting where the last one ends, with the mesh on its left. */
export interface BoundaryChain {
  readonly sides: readonly number[];
  /** False where periodic sides cut it. */
  readonly isClosed: boolean;
  readonly isHole: boolean;
}

export const sideEnds = (mesh: Mesh, side: number): [from: Point, to: Point] => [
  pointAt(mesh, sidePoint(mesh, side, 0)),
  pointAt(mesh, sidePoint(mesh, side, 1)),
];

export function boxAround(mesh: Mesh, sides: readonly number[]): Box {
  return boundingBox(
    mesh,
    sides.flatMap((side) => listSidePoints(mesh, side)),
  );
}

export function groupBy(sides: readonly number[], keyOf: (side: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const side of sides) if (!groups.get(keyOf(side))?.push(side)) groups.set(keyOf(side), [side]);
  return groups;
}

/** The sides under each index into `boundaryNames`, or NO_NAME. */
export const groupByName = (mesh: Mesh, sides: readonly number[]): Map<number, number[]> =>
  groupBy(sides, (side) => mesh.boundary[side]);

function enclosedArea(mesh: Mesh, sides: readonly number[]): number {
  const [[originX, originY]] = sideEnds(mesh, sides[0]);
  return sides.reduce((area, side) => {
    const [from, to] = sideEnds(mesh, side);
    return area + ((from[0] - originX) * (to[1] - originY) - (from[1] - originY) * (to[0] - originX)) / 2;
  }, 0);
}

/** A slit encloses nothing, and rounding must not make it an outer boundary. */
function slitArea(mesh: Mesh, sides: readonly number[]): number {
  const { minX, minY, maxX, maxY } = boxAround(mesh, sides);
  return 1e-7 * Math.max(maxX - minX, maxY - minY) ** 2;
}

export function traceBoundary(mesh: Mesh): BoundaryChain[] {
  const all = listBoundarySides(mesh);
  // Where the mesh is pinched, several sides leave one point.
  const leaving = new Map<number, number[]>();
  for (const side of all) {
    const point = sidePoint(mesh, side, 0);
    if (!leaving.get(point)?.push(side)) leaving.set(point, [side]);
  }
  const ends = new Set(all.map((side) => sidePoint(mesh, side, 1)));
  const openStarts = [...leaving.keys()].filter((point) => !ends.has(point));
  const chains: BoundaryChain[] = [];
  for (const start of [...openStarts, ...all.map((side) => sidePoint(mesh, side, 0))]) {
    const sides: number[] = [];
    let point = start;
    for (let side = leaving.get(point)?.pop(); side !== undefined; side = leaving.get(point)?.pop()) {
      sides.push(side);
      point = sidePoint(mesh, side, 1);
    }
    if (sides.length === 0) continue;
    const isClosed = point === start;
    chains.push({ sides, isClosed, isHole: isClosed && enclosedArea(mesh, sides) <= slitArea(mesh, sides) });
  }
  return chains;
}

/** The connected pieces of a solid mesh's boundary that look inward, or enclose nothing, as a thin wall does. */
function listCavitySides(mesh: Mesh): number[] {
  const [sides, pieces] = [listBoundarySides(mesh), new Partition(mesh.points.length / 3)];
  for (const side of sides)
    for (const corner of [1, 2]) pieces.join(sidePoint(mesh, side, 0), sidePoint(mesh, side, corner));
  return [...groupBy(sides, (side) => pieces.find(sidePoint(mesh, side, 0))).values()].flatMap((own) => {
    const [origin, normals] = [sideCenter(mesh, own[0]), own.map((side) => sideNormal(mesh, side))];
    const area = normals.reduce((sum, normal) => sum + norm(normal), 0);
    const volume = own.reduce(
      (sum, side, at) => sum + dot(subtract(sideCenter(mesh, side), origin), normals[at]) / 3,
      0,
    );
    // Periodic sides can leave a piece open.
    const isClosed = norm(mean(normals)) * own.length < 1e-6 * area;
    return isClosed && volume < 1e-7 * area ** 1.5 ? own : [];
  });
}

export function listHoleSides(mesh: Mesh): number[] {
  return isSolid(mesh)
    ? listCavitySides(mesh)
    : traceBoundary(mesh).flatMap((chain) => (chain.isHole ? chain.sides : []));
}
