import { boxAround, groupByName, sideEnds, UNTAGGED } from '../../mesh/boundary';
import type { CsvCell } from '../../mesh/formats/csv';
import { between, distance, listBoundarySides, type Point } from '../../mesh/geometry';
import { cross, dot, unit, type Vector } from '../element-map';
import type { Flow } from '../flow';
import { isWall, kindOf, type Problem } from '../problem';
import { findQuarterChord, listBodySides, measureLength, measureShadow } from './bodies';
import { FlowReader } from './evaluate';
import { dynamicPressureOf, machOf, velocityOf } from './fields';
import { createWallSampler } from './friction';
import { createSideRule, type SidePoint } from './points';

export interface SurfacePoint {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
  /** The pressure coefficient. */
  readonly cp: number;
}

export const hasBody = (problem: Problem): boolean => listBodySides(problem).length > 0;

function listLoads({ mesh, stream }: Problem, flow: Flow, sides: readonly number[]): (SidePoint & { cp: number })[] {
  const reader = new FlowReader(mesh, flow);
  // One point cannot follow a curve.
  const ruleOf = createSideRule(mesh, flow.degree, Math.max(flow.degree, mesh.bends ? 1 : 0));
  return sides.flatMap(ruleOf).map((point) => {
    const { pressure } = reader.stateAt(point.element, point.basis);
    return { ...point, cp: (pressure - stream.pressure) / dynamicPressureOf(stream) };
  });
}

/** The pressure coefficient on the body: in the plane, clockwise. The problem's elements must be the flow's. */
export function surfacePressure(problem: Problem, flow: Flow): SurfacePoint[] {
  const loads = listLoads(problem, flow, listBodySides(problem));
  return loads.map(({ place: [x, y, z], cp }) => ({ x, y, ...(z !== undefined && { z }), cp }));
}

/** The same as a table, with each point's boundary. */
export function surfaceTable(problem: Problem, flow: Flow): CsvCell[][] {
  const { mesh } = problem;
  const axes = mesh.planar ? ['x', 'y'] : ['x', 'y', 'z'];
  const rows = [...groupByName(mesh, listBodySides(problem))].flatMap(([name, sides]) =>
    listLoads(problem, flow, sides).map(({ place, cp }) => [...place, cp, mesh.boundaryNames[name] ?? UNTAGGED]),
  );
  return [[...axes, 'cp', 'boundary'], ...rows];
}

/**
 * Of pressure and friction: across and along the stream, over its dynamic pressure and the reference length, or in
 * space the reference area. The side force is along drag × lift.
 */
export interface Coefficients {
  readonly lift: number;
  readonly drag: number;
  readonly sideForce?: number;
  /** The two parts of the drag. */
  readonly pressureDrag: number;
  readonly frictionDrag: number;
  /** Nose up, about the span, and over the reference length once more. */
  readonly moment: number;
}

/** The sum over the bodies, and each one by the name of its boundary. */
export interface Forces extends Coefficients {
  readonly referenceLength: number;
  readonly referenceArea?: number;
  /** What the moment is about. */
  readonly referenceCenter: readonly number[];
  readonly bodies: readonly (Coefficients & { readonly name: string })[];
}

/** The directions of drag, lift and side force. Lift is at right angles to the stream and to the span. */
function windAxes({ mesh, stream, referenceSpan }: Problem): Vector[] {
  const drag = unit(velocityOf(stream, 3));
  const across = cross((!mesh.planar && referenceSpan) || [0, 0, 1], drag);
  // A stream along the span leaves the choice free.
  const lift = unit(Math.hypot(...across) > 0 ? across : cross([drag[1], drag[2], -drag[0]], drag));
  return [drag, lift, cross(drag, lift)];
}

/** What divides the forces on these sides, and what their moment is about. */
export function measureReference(
  problem: Problem,
  sides: readonly number[],
): Pick<Forces, 'referenceLength' | 'referenceArea' | 'referenceCenter'> {
  const { mesh, referenceLength = measureLength(mesh, sides), referenceSpan = [0, 0, 1] } = problem;
  const [x, y, z = 0] = problem.referenceCenter ?? findQuarterChord(problem, sides);
  if (mesh.planar) return { referenceLength, referenceCenter: [x, y] };
  const [upX, upY, upZ] = cross(referenceSpan, [1, 0, 0]);
  return {
    referenceLength,
    referenceArea: problem.referenceArea ?? measureShadow(mesh, sides, [upX, upY, upZ]),
    referenceCenter: [x, y, z],
  };
}

/** Where there is a body. The problem's elements must be the flow's. */
export function forces(problem: Problem, flow: Flow): Forces | undefined {
  const sides = listBodySides(problem);
  if (sides.length === 0) return undefined;
  const { mesh, stream } = problem;
  const reference = measureReference(problem, sides);
  const { referenceLength, referenceArea = referenceLength, referenceCenter } = reference;
  const span = (!mesh.planar && problem.referenceSpan) || [0, 0, 1];
  const axes = windAxes(problem);
  const sumOver = (own: readonly number[]): Coefficients => {
    const force = [0, 0, 0];
    let moment = 0;
    const add = (place: Vector, size: number, direction: Vector): void => {
      const load = force.map((_, axis) => (size * (direction[axis] ?? 0)) / referenceArea);
      const arm = force.map((_, axis) => (place[axis] ?? 0) - (referenceCenter[axis] ?? 0));
      load.forEach((part, axis) => (force[axis] += part));
      moment += dot(span, cross(load, arm)) / referenceLength;
    };
    for (const { place, cp, size, normal } of listLoads(problem, flow, own)) add(place, cp * size, normal);
    const pressureDrag = dot(axes[0], force);
    const noSlip = own.filter((side) => kindOf(problem, side) === 'no-slip');
    for (const { place, size, traction } of noSlip.length > 0 ? noSlip.flatMap(createWallSampler(mesh, flow)) : [])
      add(place, size / dynamicPressureOf(stream), traction);
    const [drag, lift, sideForce] = axes.map((axis) => dot(axis, force));
    return { lift, drag, ...(!mesh.planar && { sideForce }), pressureDrag, frictionDrag: drag - pressureDrag, moment };
  };
  const bodies = [...groupByName(mesh, sides)]
    .sort(([a], [b]) => a - b)
    .map(([name, own]) => ({ name: mesh.boundaryNames[name] ?? UNTAGGED, ...sumOver(own) }));
  const { name: _, ...total } = bodies.length === 1 ? bodies[0] : { name: '', ...sumOver(sides) };
  return { ...total, ...reference, bodies };
}

/** A lift coefficient under this is no more than a mesh's want of symmetry. */
const LEAST_LIFT = 0.05;

/**
 * The share of the lift that a subsonic far field takes, and where it is nearest. A lifting body is a vortex from afar,
 * whose velocity the boundary leaves out. That turns the stream at the body by about cl c / (8 π r), and thin-airfoil
 * theory gives the lift that goes with it.
 */
export function estimateFarFieldError(
  problem: Problem,
  flow: Flow,
): { error: number; chords: number; place: Point } | undefined {
  const { mesh, stream, gas } = problem;
  // A wing's disturbance dies away much faster than an airfoil's.
  if (!mesh.planar) return undefined;
  const mach = machOf(stream, gas);
  const body = listBodySides(problem);
  const open = listBoundarySides(mesh).filter((side) => !isWall(kindOf(problem, side)));
  // Between walls, the lift is that in a tunnel, which is what was asked for.
  if (mach >= 1 || body.length === 0 || !open.some((side) => kindOf(problem, side) === 'farfield')) return undefined;
  const chord = measureLength(mesh, body);
  if (Math.abs(forces({ ...problem, referenceLength: chord }, flow)?.lift ?? 0) < LEAST_LIFT) return undefined;
  const { minX, minY, maxX, maxY } = boxAround(mesh, body);
  const center = between([minX, minY], [maxX, maxY], 0.5);
  const place = open
    .map((side) => between(...sideEnds(mesh, side), 0.5))
    .reduce((best, point) => (distance(point, center) < distance(best, center) ? point : best));
  const chords = distance(place, center) / chord;
  const loss = 1 / (4 * chords * Math.sqrt(1 - Math.min(mach, 0.8) ** 2));
  return { error: loss / (1 + loss), chords, place };
}
