/** Which walls are a body, and how large it is. */
import { groupByName, listHoleSides, traceBoundary, UNTAGGED } from '../../mesh/boundary';
import { listBoundarySides, sideCenter, sideNormal } from '../../mesh/geometry';
import { listSidePoints, type Mesh } from '../../mesh/mesh';
import { dot, norm, subtract, type Vector, vectorAt } from '../../mesh/space';
import { isWall, kindOf, type Problem } from '../problem';
import { speedOf } from './fields';

const MOST_SAMPLES = 200;
/** The sine of the angle by which the mesh must reach behind a face, for that to be more than roughness. */
const LEAST_REACH = 0.25;
/** The share of a body's size by which two of its points may differ and be equally far, as in a file of few digits. */
const TIE = 1e-6;

function thinned(sides: readonly number[]): number[] {
  const stride = Math.ceil(sides.length / MOST_SAMPLES);
  return sides.filter((_, at) => at % stride === 0);
}

/** The named walls that stand out into the gas, as a wing does from a plane of symmetry, rather than enclose it. */
function listJuttingSides(mesh: Mesh, walls: readonly number[]): number[] {
  if (walls.length === 0) return [];
  const marks = thinned(listBoundarySides(mesh)).map((side) => sideCenter(mesh, side));
  const hasGasBehind = (side: number): boolean => {
    const [center, normal] = [sideCenter(mesh, side), sideNormal(mesh, side)];
    const steps = marks.map((mark) => subtract(mark, center));
    return steps.some((step) => dot(step, normal) > LEAST_REACH * norm(step) * norm(normal));
  };
  return [...groupByName(mesh, walls).values()].flatMap((own) => {
    const tried = thinned(own);
    return tried.filter(hasGasBehind).length > tried.length / 2 ? own : [];
  });
}

/** The no-slip walls that a stream from outside passes, such as a plate or half of a cylinder. */
function listRubbedSides(problem: Problem): number[] {
  const sides = listBoundarySides(problem.mesh);
  const isOpen = sides.some((side) => !isWall(kindOf(problem, side)));
  return isOpen ? sides.filter((side) => kindOf(problem, side) === 'no-slip') : [];
}

/**
 * The walls that the case names. Else those around the holes of a mesh, and in space those that jut into it.
 * With none of those, the no-slip walls. Without a stream there is no body.
 */
export function listBodySides(problem: Problem): number[] {
  const { mesh, stream, referenceBodies } = problem;
  if (speedOf(stream) === 0) return [];
  const isOnWall = (side: number): boolean => isWall(kindOf(problem, side));
  if (referenceBodies) {
    const isNamed = (side: number): boolean =>
      referenceBodies.includes(mesh.boundaryNames[mesh.boundary[side]] ?? UNTAGGED);
    return listBoundarySides(mesh).filter((side) => isNamed(side) && isOnWall(side));
  }
  const aroundHoles = new Set(listHoleSides(mesh).filter(isOnWall));
  const others = mesh.planar ? [] : listBoundarySides(mesh).filter((side) => isOnWall(side) && !aroundHoles.has(side));
  const sides = [...aroundHoles, ...listJuttingSides(mesh, others)];
  return sides.length > 0 ? sides : listRubbedSides(problem);
}

const pointsOf = (mesh: Mesh, sides: readonly number[]): Vector[] =>
  sides.flatMap((side) => listSidePoints(mesh, side).map((point) => vectorAt(mesh.points, point)));

/** The distance between a body's two ends: the point farthest from any one, and the point farthest from that. */
function measureChord(points: readonly Vector[]): number {
  const distance = (a: Vector, b: Vector): number => Math.hypot(...subtract(a, b));
  const farthestFrom = (from: Vector): Vector =>
    points.reduce((best, point) => (distance(point, from) > distance(best, from) ? point : best));
  const end = farthestFrom(farthestFrom(points[0]));
  return distance(end, farthestFrom(end));
}

/** In the plane, the longest chord among the bodies. In space, their length along x. */
export function measureLength(mesh: Mesh, sides: readonly number[]): number {
  if (!mesh.planar) return measureChord(pointsOf(mesh, sides).map(([x]) => [x, 0, 0]));
  const walls = new Set(sides);
  return traceBoundary(mesh).reduce((longest, chain) => {
    const own = chain.sides.filter((side) => walls.has(side));
    return own.length > 0 ? Math.max(longest, measureChord(pointsOf(mesh, own))) : longest;
  }, 0);
}

/** The middle of the points that score highest. Several tie on a blunt end. */
function findEnd(points: readonly Vector[], scoreOf: (point: Vector) => number): Vector {
  const rangeOf = (values: readonly number[]): number[] => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const scores = points.map(scoreOf);
  const [low, high] = rangeOf(scores);
  const best = points.filter((_, at) => scores[at] >= high - TIE * (high - low));
  const [x, y, z] = [0, 1, 2].map((axis) => rangeOf(best.map((point) => point[axis]))).map(([a, b]) => (a + b) / 2);
  return [x, y, z];
}

/** Seen along the span, the tail is the bodies' last point along x, and the nose is the farthest from it. */
export function findQuarterChord({ mesh, stream, referenceSpan }: Problem, sides: readonly number[]): number[] {
  const points = pointsOf(mesh, sides).map(([x, y, z]): Vector =>
    !mesh.planar && referenceSpan?.[1] ? [x, 0, z] : [x, y, 0],
  );
  const tail = findEnd(points, ([x]) => (stream.u < 0 ? -x : x));
  const nose = findEnd(points, (point) => norm(subtract(point, tail)));
  return nose.map((part, axis) => part + (tail[axis] - part) / 4);
}

/** The area of the faces that look along a direction, or of those that look against it: a wing's planform. */
export function measureShadow(mesh: Mesh, sides: readonly number[], direction: Vector): number {
  const shadows = sides.map((side) => dot(sideNormal(mesh, side), direction) / norm(direction));
  return Math.max(...[1, -1].map((sign) => shadows.reduce((sum, shadow) => sum + Math.max(0, sign * shadow), 0)));
}
