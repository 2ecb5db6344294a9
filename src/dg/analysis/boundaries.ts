/** What an engineer asks of each boundary, and of each point of a wall. The flow must be one that a solver measured. */
import { traceBoundary, UNTAGGED } from '../../mesh/boundary';
import { listBoundarySides } from '../../mesh/geometry';
import type { Mesh } from '../../mesh/mesh';
import { dot, type Vector } from '../element-map';
import type { BoundaryFluxes, Flow } from '../flow';
import { type ConditionKind, createStateField, isWall, kindOf, type Problem, stateAt } from '../problem';
import { createCrossingMeter } from './crossings';
import { FlowReader } from './evaluate';
import { dynamicPressureOf, speedOf, temperatureOf, velocityOf } from './fields';
import { createFluxReader } from './friction';
import { createSideRule } from './points';

/** For each unit of time, out of the gas; in a plane, for a unit of depth. */
export interface BoundaryFigures {
  readonly kind: ConditionKind | 'mixed';
  /** Its length or area. */
  readonly size: number;
  readonly massFlow: number;
  /** By conduction. */
  readonly heatFlow: number;
  /** That, and work, and what the gas carries with it. */
  readonly energyFlow: number;
  /** Of the gas on the boundary: the sum of the next two. */
  readonly force: readonly number[];
  /** Where gas crosses, this includes the momentum that it carries. */
  readonly pressureForce: readonly number[];
  readonly frictionForce: readonly number[];
}

export interface WallFigures {
  readonly boundary: string;
  readonly x: number;
  readonly y: number;
  readonly z?: number;
  readonly pressure: number;
  /** The stress along the wall. It is negative where it points against the stream, or with no stream against x. */
  readonly shear: number;
  /** Out of the gas. */
  readonly heatFlux: number;
  readonly temperature: number;
  /** Where there is a stream. */
  readonly cp?: number;
  readonly cf?: number;
  readonly shearX: number;
  readonly shearY: number;
  readonly shearZ?: number;
  /** The length or area that the point stands for. */
  readonly size: number;
}

/** Enough for the length of a cubic side to reach rounding, unless it bends sharply. */
const CURVE_RULE_DEGREE = 5;

const sum = (terms: readonly number[]): number => terms.reduce((total, term) => total + term, 0);

function fluxesOf({ boundaryFluxes }: Flow): BoundaryFluxes {
  if (!boundaryFluxes) throw new Error('Figures on boundaries need a flow that a solver has measured.');
  return boundaryFluxes;
}

/** In the mesh's order of names, which refinement keeps. */
function groupSides(mesh: Mesh, sides: readonly number[]): [name: string, sides: number[]][] {
  const groups = new Map([...mesh.boundaryNames, UNTAGGED].map((name): [string, number[]] => [name, []]));
  for (const side of sides) groups.get(mesh.boundaryNames[mesh.boundary[side]] ?? UNTAGGED)?.push(side);
  return [...groups].filter(([, own]) => own.length > 0);
}

/** Gives the heat through each of a side's points: the viscous flux of energy, less the work of friction. */
function createHeatMeter({ mesh, conditions, sideKinds }: Problem, flow: Flow): (side: number) => number[] {
  const [ruleOf, viscousAt] = [createSideRule(mesh, flow.degree), createFluxReader(mesh, fluxesOf(flow), 'viscous')];
  const fields = conditions.map(({ outside }) => createStateField(outside));
  return (side) => {
    const { kind, isIsothermal } = conditions[sideKinds[side]];
    const fluxes = viscousAt(side);
    // Only a boundary that holds a temperature conducts, and it holds the outside's velocity too.
    if (flow.gas.viscosity === 0 || !(kind === 'inflow' || (kind === 'no-slip' && isIsothermal)))
      return fluxes.map(() => 0);
    return ruleOf(side).map(({ place }, at) => {
      const velocity = velocityOf(stateAt(fields[sideKinds[side]], place, flow.progress.time), place.length);
      return fluxes[at][place.length + 1] - dot(velocity, [...fluxes[at].subarray(1, -1)]);
    });
  };
}

/** By name. Sides that were joined as periodic are no boundary. The problem's elements must be the flow's. */
export function measureBoundaries(problem: Problem, flow: Flow): Record<string, BoundaryFigures> {
  const { mesh } = problem;
  const [measure, heatAt] = [createCrossingMeter(mesh, fluxesOf(flow)), createHeatMeter(problem, flow)];
  const ruleOf = createSideRule(mesh, 0, mesh.bends ? CURVE_RULE_DEGREE : 0);
  const figuresOf = (sides: readonly number[]): BoundaryFigures => {
    const { whole, viscous } = measure(sides);
    const [force, frictionForce] = [whole.slice(1, -1), viscous.slice(1, -1)];
    const kind = kindOf(problem, sides[0]);
    return {
      kind: sides.every((side) => kindOf(problem, side) === kind) ? kind : 'mixed',
      size: sum(sides.flatMap((side) => ruleOf(side).map(({ size }) => size))),
      massFlow: whole[0],
      heatFlow: sum(sides.flatMap(heatAt)),
      energyFlow: whole[whole.length - 1],
      force,
      pressureForce: force.map((part, axis) => part - frictionForce[axis]),
      frictionForce,
    };
  };
  return Object.fromEntries(groupSides(mesh, listBoundarySides(mesh)).map(([name, sides]) => [name, figuresOf(sides)]));
}

/** In a plane, in order along each wall, with the gas on the left. */
export function listWallSides(problem: Problem): number[] {
  const { mesh } = problem;
  const sides = mesh.planar ? traceBoundary(mesh).flatMap((chain) => chain.sides) : listBoundarySides(mesh);
  return sides.filter((side) => isWall(kindOf(problem, side)));
}

function withAxes<Key extends string>(keys: readonly Key[], vector: Vector): Record<Key, number> {
  return Object.fromEntries(vector.map((part, axis) => [keys[axis], part])) as Record<Key, number>;
}

/** At the solver's own points. The problem's elements must be the flow's. */
export function measureWalls(problem: Problem, flow: Flow): WallFigures[] {
  const { mesh, stream } = problem;
  const [ruleOf, viscousAt] = [createSideRule(mesh, flow.degree), createFluxReader(mesh, fluxesOf(flow), 'viscous')];
  const [reader, heatAt] = [new FlowReader(mesh, flow), createHeatMeter(problem, flow)];
  const [hasStream, dynamicPressure] = [speedOf(stream) > 0, dynamicPressureOf(stream)];
  const downstream = hasStream ? velocityOf(stream, 3) : [1, 0, 0];
  const pointsOf = (boundary: string, side: number): WallFigures[] => {
    const [fluxes, heats] = [viscousAt(side), heatAt(side)];
    return ruleOf(side).map(({ element, basis, place, normal, size }, at) => {
      const state = reader.stateAt(element, basis);
      const grips = kindOf(problem, side) === 'no-slip';
      const stress = Array.from(fluxes[at].subarray(1, -1), (force) => (grips ? force / size : 0));
      const along = stress.map((part, axis) => part - dot(stress, normal) * normal[axis]);
      const shear = (dot(along, downstream) < 0 ? -1 : 1) * Math.hypot(...along);
      return {
        boundary,
        ...withAxes(['x', 'y', 'z'], place),
        pressure: state.pressure,
        shear,
        heatFlux: heats[at] / size,
        temperature: temperatureOf(state, flow.gas),
        ...(hasStream && { cp: (state.pressure - stream.pressure) / dynamicPressure, cf: shear / dynamicPressure }),
        ...withAxes(['shearX', 'shearY', 'shearZ'], along),
        size,
      };
    });
  };
  return groupSides(mesh, listWallSides(problem)).flatMap(([name, sides]) =>
    sides.flatMap((side) => pointsOf(name, side)),
  );
}
