/** Where the curves of a domain touch. A mesh would have elements of no size there, or could not be made at all. */
import type { Curve } from '../mesh/generators/domain';
import { between, distance, type Point } from '../mesh/geometry';

const SAMPLES = 64;
/** Each keeps two thirds of a stretch. */
const NARROWINGS = 45;

interface Path {
  readonly curve: Curve;
  readonly points: readonly Point[];
  readonly middle: Point;
  readonly radius: number;
  /** Its longest step. */
  readonly step: number;
}

function pathOf(curve: Curve): Path {
  const count = curve.isStraight ? 1 : SAMPLES;
  const points = Array.from({ length: count + 1 }, (_, at) => curve.at(at / count));
  const middle = curve.at(0.5);
  const step = curve.isStraight ? 0 : Math.max(...points.slice(1).map((point, at) => distance(points[at], point)));
  return { curve, points, middle, step, radius: step + Math.max(...points.map((point) => distance(middle, point))) };
}

/** The share, within a step of a sample, at which a measure is least. */
function narrow({ points }: Path, sample: number, measure: (share: number) => number): number {
  const count = points.length - 1;
  let [low, high] = [Math.max(0, (sample - 1) / count), Math.min(1, (sample + 1) / count)];
  for (let round = 0; round < NARROWINGS; round++) {
    const third = (high - low) / 3;
    if (measure(low + third) < measure(high - third)) high -= third;
    else low += third;
  }
  return (low + high) / 2;
}

/** Gives up early, with a rough answer, on a point that is clearly farther than `within`. */
function distanceTo(path: Path, point: Point, within: number): number {
  const { curve, points, step } = path;
  if (curve.isStraight) {
    const [from, to] = points;
    const along = (point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1]);
    return distance(point, between(from, to, Math.max(0, Math.min(1, along / distance(from, to) ** 2))));
  }
  const distances = points.map((other) => distance(point, other));
  const least = Math.min(...distances);
  const from = (share: number): number => distance(point, curve.at(share));
  return least > within + step ? least : from(narrow(path, distances.indexOf(least), from));
}

/** A point of `own` that lies on `other`, apart from a corner where they are joined. */
function findTouch(own: Path, other: Path, corners: readonly Point[], gap: number): Point | undefined {
  const within = own.step + gap;
  const distances = own.points.map((point) => distanceTo(other, point, within));
  for (const [sample, apart] of distances.entries()) {
    const isNearest = own.curve.isStraight || !(distances[sample - 1] < apart || distances[sample + 1] < apart);
    if (apart > within || !isNearest || corners.some((corner) => distance(corner, own.points[sample]) <= gap)) continue;
    const from = (share: number): number => distanceTo(other, own.curve.at(share), within);
    const point = own.curve.isStraight ? own.points[sample] : own.curve.at(narrow(own, sample, from));
    if (distanceTo(other, point, gap) <= gap) return point;
  }
  return undefined;
}

export interface Touch {
  readonly place: Point;
  readonly curves: readonly [Curve, Curve];
}

/** Where a closed chain of curves comes within `gap` of another, or by default of itself. */
export function findTouching(loop: readonly Curve[], gap: number, rival: readonly Curve[] = loop): Touch | undefined {
  const paths = loop.map(pathOf);
  const others = rival === loop ? paths : rival.map(pathOf);
  for (const [at, own] of paths.entries()) {
    for (let otherAt = rival === loop ? at + 1 : 0; otherAt < others.length; otherAt++) {
      const other = others[otherAt];
      if (distance(own.middle, other.middle) > own.radius + other.radius + gap) continue;
      const joints = [otherAt === at + 1 && other.points[0], at === 0 && otherAt === loop.length - 1 && own.points[0]];
      const corners = rival === loop ? joints.filter((corner) => corner !== false) : [];
      const place = findTouch(own, other, corners, gap) ?? findTouch(other, own, corners, gap);
      if (!place) continue;
      // Curves that are tangent stay within the gap for a stretch, so the place is no sharper than this.
      const [x, y] = place.map((part) => (Math.abs(part) < 100 * gap ? 0 : part));
      return { place: [x, y], curves: [own.curve, other.curve] };
    }
  }
  return undefined;
}
