import { InputError } from '../errors';
import { between, distance, type Point } from '../geometry';
import type { Mesh } from '../mesh';
import { AIRFOIL, airfoilDomain } from './airfoil-domain';
import type { Curve } from './domain';
import type { GenerateOptions } from './fit-count';
import { CrossedOutline } from './outline';
import { generateDomain } from './triangles';

/** An outline that turns by more than this at its leading edge is sharp there. */
const SHARP_NOSE = (140 * Math.PI) / 180;
/** Coordinates that run across a blunt trailing edge move mostly across the chord. */
const ACROSS_CHORD = 0.3;

const direction = (from: Point, to: Point): Point => {
  const length = distance(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
};
const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];

/** Distinct points, clockwise from the trailing edge and back to it. */
function clockwisePoints(outline: Float64Array): Point[] {
  const given = Array.from({ length: outline.length >> 1 }, (_, at): Point => [outline[2 * at], outline[2 * at + 1]]);
  const points = given.filter((point, at) => at === 0 || distance(point, given[at - 1]) > 0);
  if (points.length < 4) throw new InputError('An airfoil needs at least four distinct points.');
  const [originX, originY] = points[0];
  const area = points
    .slice(1)
    .reduce(
      (sum, [x, y], at) => sum + (points[at][0] - originX) * (y - originY) - (points[at][1] - originY) * (x - originX),
      0,
    );
  if (!(Math.abs(area) > 0)) throw new InputError('The airfoil has no thickness.');
  return area < 0 ? points : points.reverse();
}

/** Piecewise cubics with the tangents of local parabolas: smooth, but without the ripples of a global spline. */
function smoothCurve(points: readonly Point[], first: number, last: number, fewestSides: number): Curve {
  const tangents = points.map((point, at): Point => {
    if (at === 0) return direction(point, points[1]);
    if (at === points.length - 1) return direction(points[at - 1], point);
    const [behind, ahead] = [distance(points[at - 1], point), distance(point, points[at + 1])];
    return between(direction(points[at - 1], point), direction(point, points[at + 1]), behind / (behind + ahead));
  });
  const lengths = [0];
  for (let at = first; at < last; at++) lengths.push(lengths[at - first] + distance(points[at], points[at + 1]));
  return {
    name: AIRFOIL,
    fewestSides,
    at(share: number): Point {
      const wanted = share * lengths[last - first];
      let [low, high] = [0, last - first];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (lengths[middle] <= wanted) low = middle;
        else high = middle;
      }
      const length = lengths[high] - lengths[low];
      const t = (wanted - lengths[low]) / length;
      const [x, y] = between(points[first + low], points[first + high], t * t * (3 - 2 * t));
      const [start, end] = [tangents[first + low], tangents[first + high]];
      const bend = length * t * (1 - t);
      return [x + bend * ((1 - t) * start[0] - t * end[0]), y + bend * ((1 - t) * start[1] - t * end[1])];
    },
  };
}

/** Drops points on the base of a blunt trailing edge, which gets a straight line of its own. */
function withoutBase(points: Point[], chordwise: Point): Point[] {
  const isAlongChord = (_: Point, at: number): boolean =>
    at > 0 && Math.abs(dot(direction(points[at - 1], points[at]), chordwise)) > ACROSS_CHORD;
  const surface = points.slice(points.findIndex(isAlongChord) - 1, points.findLastIndex(isAlongChord) + 1);
  return surface.length >= 3 ? surface : points;
}

function farthestFrom(points: readonly Point[], from: Point): number {
  return points.reduce((best, point, at) => (distance(point, from) > distance(points[best], from) ? at : best), 0);
}

/**
 * Meshes the space between an airfoil and a far field 50 chords away. `outline` holds x, y pairs from the trailing
 * edge around the leading edge and back, in either direction.
 */
export function meshAirfoil(outline: Float64Array, elements: number, options: GenerateOptions = {}): Mesh {
  const given = clockwisePoints(outline);
  const points = withoutBase(given, direction(given[0], given[farthestFrom(given, given[0])]));
  const last = points.length - 1;
  const nose = farthestFrom(points, between(points[0], points[last], 0.5));
  if (nose === 0 || nose === last) throw new InputError("An airfoil's points must start and end at its trailing edge.");
  const isSharp =
    dot(direction(points[nose - 1], points[nose]), direction(points[nose], points[nose + 1])) < Math.cos(SHARP_NOSE);
  // Long sides on a thin, cambered section would cut through its other surface.
  for (let fewestSides = 3; fewestSides < 500; fewestSides *= 2) {
    const lower = smoothCurve(isSharp ? points.slice(0, nose + 1) : points, 0, nose, fewestSides);
    const upper = isSharp
      ? smoothCurve(points.slice(nose), 0, last - nose, fewestSides)
      : smoothCurve(points, nose, last, fewestSides);
    try {
      return generateDomain(airfoilDomain(lower, upper), elements, options);
    } catch (error) {
      if (!(error instanceof CrossedOutline)) throw error;
    }
  }
  throw new InputError("The airfoil's outline crosses itself.");
}
