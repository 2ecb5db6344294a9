/** Whether anything sets the lift of a planar body in a subsonic, inviscid stream. The problem's elements must be the flow's. */
import { sideEnds, traceBoundary } from '../../mesh/boundary';
import { distance, type Point, turnAt } from '../../mesh/geometry';
import type { Flow } from '../flow';
import type { Problem } from '../problem';
import { listBodySides, measureLength } from './bodies';
import { machOf, speedOf } from './fields';
import { forces } from './forces';

/** Gas leaves a body where its wall turns by more than this, or around a radius under this share of the chord. */
const SHARP_TURN = (50 * Math.PI) / 180;
const SHARP_RADIUS = 0.01;
/** But not within this share of its length from the front. */
const NOSE = 0.2;

export interface SubsonicBody {
  /** One of its sides, and the end of it that lies farthest downstream. */
  readonly side: number;
  readonly tail: Point;
  readonly hasSharpEdge: boolean;
  /** The largest of any one body, over the chord. */
  readonly lift: number;
  /** How many chords the stream has come. */
  readonly travel: number;
}

export function measureSubsonicBody(problem: Problem, flow: Flow): SubsonicBody | undefined {
  const { mesh, stream, gas } = problem;
  if (!mesh.planar || gas.viscosity > 0 || machOf(stream, gas) >= 1) return undefined;
  const sides = listBodySides(problem);
  if (sides.length === 0) return undefined;
  const [body, chord] = [new Set(sides), measureLength(mesh, sides)];
  const depthOf = ([x, y]: Point): number => x * stream.u + y * stream.v;
  const backs = traceBoundary(mesh).flatMap((chain) => {
    const ends = chain.sides.map((side) => sideEnds(mesh, side));
    const corners = chain.sides.flatMap((side, at) => {
      const [[before], [place, after]] = [ends.at(at - 1) as [Point, Point], ends[at]];
      const turn = Math.abs(turnAt(before, place, after));
      const isSharp = turn > SHARP_TURN || distance(before, after) / 2 < turn * SHARP_RADIUS * chord;
      return body.has(side) ? [{ side, place, isSharp, depth: depthOf(place) }] : [];
    });
    corners.sort((a, b) => b.depth - a.depth);
    return corners.filter(
      ({ depth }) => depth >= NOSE * corners[0].depth + (1 - NOSE) * corners[corners.length - 1].depth,
    );
  });
  const { bodies = [] } = forces({ ...problem, referenceLength: chord }, flow) ?? {};
  return {
    side: backs[0].side,
    tail: backs[0].place,
    hasSharpEdge: backs.some(({ isSharp }) => isSharp),
    lift: bodies.reduce((most, { lift }) => (Math.abs(lift) > Math.abs(most) ? lift : most), 0),
    travel: (flow.progress.time * speedOf(stream)) / chord,
  };
}
