import { listBoundarySides } from '../../mesh/geometry';
import { listSidePoints, type Mesh } from '../../mesh/mesh';
import { reconnect } from '../../mesh/reconnect';
import { boundsAmong, boundsOf, norm, subtract, type Vector, vectorAt } from '../../mesh/space';
import { describePoint, quote } from '../errors';

/** How far apart two points may lie and still match, as a share of the mesh's size. */
const TOLERANCE = 1e-6;

export interface PeriodicPair {
  readonly names: readonly string[];
  /** Of each of the two boundaries. */
  readonly sides: readonly (readonly number[])[];
  fail(reason: string): never;
}

/** Each point of one boundary, followed by its image on the other, which must be the same but for a shift. */
function matchPoints(mesh: Mesh, { names, sides, fail }: PeriodicPair, tolerance: number): number[] {
  const both = `periodic boundaries ${names.map(quote).join(' and ')}`;
  const [near, far] = sides.map((own) => [...new Set(own.flatMap((side) => listSidePoints(mesh, side)))]);
  if (near.length !== far.length) fail(`the ${both} have ${near.length} and ${far.length} points, and need as many.`);
  const [[low, high], [farLow]] = [near, far].map((points) => boundsAmong(mesh.points, points));
  const extents = high.map((end, axis) => end - low[axis]);
  const axis = extents.indexOf(Math.max(...extents));
  far.sort((a, b) => mesh.points[3 * a + axis] - mesh.points[3 * b + axis]);
  near.sort((a, b) => mesh.points[3 * a + axis] - mesh.points[3 * b + axis]);
  let first = 0;
  return near.flatMap((point) => {
    const place = vectorAt(mesh.points, point);
    const target: Vector = [
      place[0] + farLow[0] - low[0],
      place[1] + farLow[1] - low[1],
      place[2] + farLow[2] - low[2],
    ];
    while (first < far.length && mesh.points[3 * far[first] + axis] < target[axis] - tolerance) first++;
    for (let at = first; at < far.length && mesh.points[3 * far[at] + axis] <= target[axis] + tolerance; at++) {
      if (norm(subtract(vectorAt(mesh.points, far[at]), target)) <= tolerance) return [point, far[at]];
    }
    return fail(
      `the points of the ${both} do not face each other: ${describePoint(place.slice(0, mesh.planar ? 2 : 3))} has no image.`,
    );
  });
}

/** Whether an element lies on both boundaries of a pair. Its two faces would be one side, which no coloring allows. */
export const hasSelfNeighbors = ({ left }: Mesh, pairs: readonly PeriodicPair[]): boolean =>
  pairs.some(({ sides: [near, far] }) => {
    const elements = new Set(near.map((side) => left[side]));
    return far.some((side) => elements.has(left[side]));
  });

export function joinPeriodicPairs(mesh: Mesh, pairs: readonly PeriodicPair[]): Mesh {
  const [low, high] = boundsOf(mesh.points);
  const tolerance = TOLERANCE * Math.max(...high.map((end, axis) => end - low[axis]));
  const joined = reconnect(
    mesh,
    mesh,
    pairs.flatMap((pair) => matchPoints(mesh, pair, tolerance)),
  );
  const wanted = pairs.flatMap(({ sides }) => sides.flat()).length;
  const open = wanted - listBoundarySides(mesh).length + listBoundarySides(joined).length;
  if (open > 0) pairs[0].fail(`${open} periodic sides have no side that faces them.`);
  return joined;
}
