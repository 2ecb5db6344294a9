/** A case's domain as plain data, and the curves that it stands for. */
import { airfoilDomain, nacaSurfaces } from '../mesh/generators/airfoil-domain';
import { arc, type Curve, type Domain, enclosedArea, line, reversed, sampleLoop } from '../mesh/generators/domain';
import { distanceToPath } from '../mesh/generators/nearest';
import type { Sweep } from '../mesh/generators/sweep';
import { type Size, sizeAlongWall, sizeInWake } from '../mesh/generators/viscous-sizes';
import { between, distance, type Point, turnAt } from '../mesh/geometry';
import { createEvaluator, type Formula } from './formula';

/** A piece of the outline, which runs to the start of the next. It is straight unless it has `center` or `height`. */
export interface Edge {
  readonly name: string;
  readonly from: Point;
  /** Of the shorter arc between its ends. */
  readonly center?: Point;
  /** y as a function of x. */
  readonly height?: Formula;
}

export type BodyShape =
  | { readonly circle: readonly [x: number, y: number, radius: number] }
  | { readonly polygon: readonly Point[] }
  /** The four digits of a NACA section, with its nose at the origin and a chord of 1. */
  | { readonly naca: string };

/** Its shape is scaled, turned clockwise about the origin by `angle` degrees, and then moved by `at`. */
export interface Body {
  readonly name: string;
  readonly shape: BodyShape;
  readonly scale: number;
  readonly angle: number;
  readonly at: Point;
}

/** What a viscous flow asks of the mesh. */
export interface Friction {
  /** The names of the no-slip walls. */
  readonly walls: readonly string[];
  readonly reynoldsPerLength: number;
  /** The stream's direction, if there is a stream. */
  readonly downstream?: Point;
}

export interface Region {
  /** In either direction. With none, the bodies lie in open air, within a circle named `farfield`. */
  readonly outline: readonly Edge[];
  readonly bodies: readonly Body[];
  /** Pairs of names of edges that are joined. */
  readonly periodic: Domain['periodic'];
  readonly friction?: Friction;
  /** What makes a solid of it. */
  readonly sweep?: Sweep;
}

/** In sizes of the bodies. */
const FAR_FIELD = 50;
/** At scale 1: the sides on a body in its own size, their growth with distance, and the longest in the outline's size. */
const WALL_SIZE = 0.06;
const GROWTH = 0.22;
const LARGEST_SIZE = 0.08;
/** The outline's no-slip walls are meshed as a body of their own size would be, or at most of this share of the outline's. */
const OUTER_WALL = 0.5;
/** An outline that turns into the gas by more than this has a corner, where sides are this share of the longest. */
const SHARP_TURN = Math.PI / 3;
const CORNER_SHARE = 0.25;
/** They grow by the longest's length over this share of the outline's size. */
const CORNER_REACH = 0.19;

function edgeCurve({ name, from, center, height }: Edge, to: Point): Curve {
  if (center) {
    const [start, end] = [from, to].map(([x, y]) => Math.atan2(y - center[1], x - center[0]));
    const turns = Math.abs(end - start) > Math.PI ? Math.sign(end - start) : 0;
    return arc(name, center, distance(center, from), start, end - 2 * Math.PI * turns);
  }
  if (!height) return line(name, from, to);
  const heightAt = createEvaluator(height);
  const at = (share: number): Point => {
    const [x] = between(from, to, share);
    return [x, heightAt(x, 0, 0)[0]];
  };
  return { name, fewestSides: 4, at };
}

const turnAround = (loop: readonly Curve[]): Curve[] => loop.map(reversed).reverse();
const joinCorners = (edges: readonly Edge[]): Curve[] =>
  edges.map((edge, at) => edgeCurve(edge, edges[(at + 1) % edges.length].from));

export function outlineCurves(outline: readonly Edge[]): Curve[] {
  const loop = joinCorners(outline);
  return enclosedArea(sampleLoop(loop)) < 0 ? turnAround(loop) : loop;
}

function shapeCurves({ name, shape }: Body): readonly Curve[] {
  if ('naca' in shape) return nacaSurfaces(shape.naca);
  if ('polygon' in shape) return turnAround(outlineCurves(shape.polygon.map((from) => ({ name, from }))));
  const [x, y, radius] = shape.circle;
  return [arc(name, [x, y], radius, 0, -Math.PI), arc(name, [x, y], radius, Math.PI, 0)];
}

/** Clockwise. */
export function bodyCurves(body: Body): Curve[] {
  const { name, scale, angle, at } = body;
  const [cos, sin] = [Math.cos, Math.sin].map((part) => scale * part((angle * Math.PI) / 180));
  const place = ([x, y]: Point): Point => [at[0] + cos * x + sin * y, at[1] + cos * y - sin * x];
  return shapeCurves(body).map((curve) => ({ ...curve, name, at: (share) => place(curve.at(share)) }));
}

/** The middle and the longer side of the box around some points. */
export function measureExtent(points: readonly Point[]): { middle: Point; extent: number } {
  const [low, high] = [Math.min, Math.max].map((pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]));
  return { middle: between(low, high, 0.5), extent: Math.max(high[0] - low[0], high[1] - low[1]) };
}

function sizeNear(body: Body, loop: readonly Curve[]): NonNullable<Domain['size']> {
  const airfoilSize = 'naca' in body.shape && airfoilDomain(loop[0], loop[1]).size;
  if (airfoilSize) return airfoilSize;
  const points = sampleLoop(loop, 8);
  const path = [...points, points[0]];
  const wallSize = WALL_SIZE * measureExtent(points).extent;
  return (x, y, scale) => scale * (wallSize + GROWTH * distanceToPath(path, x, y));
}

function openAir(bodies: readonly Body[], holes: readonly Curve[][]): readonly Curve[] {
  if (bodies.length === 1 && 'naca' in bodies[0].shape) return airfoilDomain(holes[0][0], holes[0][1]).loops[0];
  const { middle, extent } = measureExtent(holes.flatMap((hole) => sampleLoop(hole)));
  return [arc('farfield', middle, FAR_FIELD * extent, 0, 2 * Math.PI)];
}

function viscousSizes(
  { walls, reynoldsPerLength, downstream }: Friction,
  outer: readonly Curve[],
  holes: Curve[][],
): Size[] {
  const isWall = ({ name }: Curve): boolean => walls.includes(name);
  const along = (curves: readonly Curve[], extent: number): Size => {
    const path = [...sampleLoop(curves, 16), (curves.at(-1) as Curve).at(1)];
    return sizeAlongWall(path, extent, reynoldsPerLength * extent, GROWTH);
  };
  const bodies = holes.filter((hole) => hole.some(isWall));
  const outerWalls = outer.filter(isWall);
  const extentOf = (walls: readonly Curve[]): number =>
    Math.min(
      OUTER_WALL * Math.sqrt(enclosedArea(sampleLoop(outer))),
      measureExtent(walls.flatMap((wall) => [...sampleLoop([wall], 16), wall.at(1)])).extent,
    );
  const outerExtent = outerWalls.length > 0 ? extentOf(outerWalls) : 0;
  return [
    ...outerWalls.map((curve) => along([curve], outerExtent)),
    ...bodies.map((hole) => along(hole, measureExtent(sampleLoop(hole)).extent)),
    ...(downstream ? bodies.map((hole) => sizeInWake(sampleLoop(hole), downstream, GROWTH)) : []),
  ];
}

/**
 * Gas that rounds a sharp corner gains false entropy, in a layer as thick as the elements there. On the forward step,
 * that layer would grow a Mach stem which the true flow lacks.
 */
function cornerSizes(outer: readonly Curve[]): Size[] {
  const points = sampleLoop(outer);
  const extent = Math.sqrt(enclosedArea(points));
  const corners = points.filter(
    (point, at) => turnAt(points.at(at - 1) as Point, point, points[(at + 1) % points.length]) < -SHARP_TURN,
  );
  return corners.map(
    (corner) => (x, y) => LARGEST_SIZE * (CORNER_SHARE * extent + distance(corner, [x, y]) / CORNER_REACH),
  );
}

/** Triangles are of one size, or grow away from the bodies, the sharp corners, the no-slip walls and the wakes. */
export function domainOf({ outline, bodies, periodic, friction }: Region): Domain {
  const holes = bodies.map(bodyCurves);
  const outer = outline.length > 0 ? outlineCurves(outline) : openAir(bodies, holes);
  const sizes = bodies.map((body, at) => sizeNear(body, holes[at]));
  for (const size of [...cornerSizes(outer), ...(friction ? viscousSizes(friction, outer, holes) : [])])
    sizes.push((x, y, scale) => scale * size(x, y));
  if (sizes.length === 0) return { loops: [outer], periodic };
  const largest = outline.length > 0 ? LARGEST_SIZE * Math.sqrt(enclosedArea(sampleLoop(outer))) : Infinity;
  return {
    loops: [outer, ...holes],
    periodic,
    size: (x, y, scale) => sizes.reduce((least, size) => Math.min(least, size(x, y, scale)), scale * largest),
  };
}

export const curvesOf = (region: Region | undefined): Curve[] => (region ? domainOf(region).loops.flat() : []);
