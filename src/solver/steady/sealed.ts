/**
 * A sealed space has a steady flow for every amount of gas, and the start decides which one it comes to. Steps of unequal
 * length do not conserve, nor does acceleration, so what the walls keep in is put back from time to time.
 */
import { flowProblem } from '../../dg/adapt/flow-mesh';
import { perShape, tabulate } from '../../dg/analysis/points';
import { elementMap, positionAt, sizeAt } from '../../dg/element-map';
import { heatOf } from '../../dg/euler';
import type { Flow } from '../../dg/flow';
import { initialFlow } from '../../dg/initial';
import { createStateField, isWall, kindOf, type Problem, stateAt } from '../../dg/problem';
import type { Scheme } from '../../dg/scheme';
import { countVariables, modesPerElement } from '../../dg/shapes';
import { groupBy } from '../../mesh/boundary';
import { elementCenter, listBoundarySides, sideCenter, sideNormal } from '../../mesh/geometry';
import { countElements, type Mesh, NO_ELEMENT } from '../../mesh/mesh';
import { hasPeriodicSides } from '../../mesh/reconnect';
import { cross, dot, mean, norm, subtract, type Vector } from '../../mesh/space';

/** The sine of the angle within which a motion counts as lying along a wall. */
const ALONG = 1e-3;
/** One correction takes at most this share of the heat away, which keeps every mean positive. */
const MOST_COOLING = 0.5;

/** The velocity field of a rigid motion. */
type Motion = (place: Vector) => Vector;

/** A connected part of the mesh that has only walls, and what it keeps beside its mass. */
interface Space {
  readonly elements: readonly number[];
  readonly keepsEnergy: boolean;
  /** No wall resists these, so the momentum of each is kept. */
  readonly motions: readonly Motion[];
}

/** Per element: the first element of its connected part. */
function labelParts(mesh: Mesh): Uint32Array {
  const firsts = Uint32Array.from({ length: countElements(mesh) }, (_, element) => element);
  function firstOf(element: number): number {
    while (firsts[element] !== element) element = firsts[element] = firsts[firsts[element]];
    return element;
  }
  mesh.right.forEach((right, side) => {
    if (right === NO_ELEMENT) return;
    const [one, other] = [firstOf(mesh.left[side]), firstOf(right)];
    firsts[Math.max(one, other)] = Math.min(one, other);
  });
  return firsts.map((_, element) => firstOf(element));
}

/** Drifts along a periodic channel, or the spin in a round tank. They are at right angles to each other. */
function listFreeMotions(mesh: Mesh, walls: readonly number[]): Motion[] {
  const faces = walls.map((side) => ({ center: sideCenter(mesh, side), normal: sideNormal(mesh, side) }));
  const slides = (motion: Motion): boolean =>
    faces.every(({ center, normal }) => {
      const velocity = motion(center);
      return Math.abs(dot(velocity, normal)) <= ALONG * norm(velocity) * norm(normal);
    });
  const drift =
    (direction: Vector): Motion =>
    () =>
      direction;
  if (faces.length === 0) return [drift([1, 0, 0]), drift([0, 1, 0]), ...(mesh.planar ? [] : [drift([0, 0, 1])])];
  const [{ normal: first }] = faces;
  if (hasPeriodicSides(mesh)) {
    const edges = faces.map(({ normal }) => cross(first, normal));
    const edge = edges.find((each, at) => norm(each) > ALONG * norm(first) * norm(faces[at].normal));
    const along = edge ?? cross(first, Math.abs(first[2]) < 0.9 * norm(first) ? [0, 0, 1] : [1, 0, 0]);
    return (mesh.planar ? [cross(first, [0, 0, 1])] : [along, cross(first, along)]).map(drift).filter(slides);
  }
  const hub = mean(faces.map(({ center }) => center));
  return [(place: Vector): Vector => cross([0, 0, 1], subtract(place, hub))].filter(slides);
}

function findSpaces(problem: Problem): Space[] {
  const { mesh, conditions, sideKinds } = problem;
  const parts = labelParts(mesh);
  const sidesOf = groupBy(listBoundarySides(mesh), (side) => parts[mesh.left[side]]);
  const fields = conditions.map(({ outside }) => createStateField(outside));
  const slips = (side: number): boolean => kindOf(problem, side) === 'wall';
  function isInert(side: number): boolean {
    if (slips(side)) return true;
    const { u, v, w = 0 } = stateAt(fields[sideKinds[side]], sideCenter(mesh, side));
    return !conditions[sideKinds[side]].isIsothermal && Math.hypot(u, v, w) === 0;
  }
  const sealed = new Set(
    [...new Set(parts)].filter((part) => (sidesOf.get(part) ?? []).every((side) => isWall(kindOf(problem, side)))),
  );
  if (sealed.size === 0) return [];
  const elementsOf = groupBy([...parts.keys()], (element) => parts[element]);
  return [...sealed].map((part) => {
    const walls = sidesOf.get(part) ?? [];
    const motions = walls.every(slips) ? listFreeMotions(mesh, walls) : [];
    return { elements: elementsOf.get(part) ?? [], keepsEnergy: walls.every(isInert), motions };
  });
}

/** Measures and sets the totals of one space, in modes of one degree. */
class Ledger {
  private readonly variables: number;
  private readonly modes: number;
  /** Per element of the space and mode: the mode's integral, and for each motion that of its product with each component. */
  private readonly integrals: Float64Array;
  private readonly moments: Float64Array[][];

  constructor(
    private readonly mesh: Mesh,
    private readonly space: Space,
    degree: number,
  ) {
    [this.variables, this.modes] = [countVariables(mesh), modesPerElement(mesh, degree)];
    const table = (): Float64Array => new Float64Array(space.elements.length * this.modes);
    this.integrals = table();
    this.moments = space.motions.map(() => Array.from({ length: this.variables - 2 }, table));
    const ruleOf = perShape(mesh, (shape) => tabulate(shape, degree, shape.rule(degree)));
    space.elements.forEach((element, at) => {
      const map = elementMap(mesh, element);
      for (const { weight, basis, jets } of ruleOf(map.shape)) {
        const add = (sums: Float64Array, factor: number): void =>
          basis.forEach((value, mode) => (sums[at * this.modes + mode] += factor * value));
        const [size, [x, y, z = 0]] = [weight * sizeAt(map, jets), positionAt(map, jets)];
        add(this.integrals, size);
        space.motions.forEach((motion, which) =>
          this.moments[which].forEach((sums, axis) => add(sums, size * motion([x, y, z])[axis])),
        );
      }
    });
  }

  /** Mass, energy, and the momentum of each free motion. */
  measure(modes: Float64Array): number[] {
    const [mass, energy] = [0, this.variables - 1].map((variable) => this.sum(modes, variable, this.integrals));
    return [mass, energy, ...this.moments.map((_, which) => this.momentumOf(modes, which))];
  }

  /** Thickens the gas, then pushes it, then heats it, each alike everywhere. No step undoes an earlier one. */
  restore(modes: Float64Array, [mass, energy, ...momenta]: readonly number[]): void {
    const { variables, integrals, space, mesh } = this;
    const last = variables - 1;
    const states = space.elements.map((element) =>
      modes.subarray(element * this.modes * variables, (element + 1) * this.modes * variables),
    );
    const sumOfMeans = (valueOf: (state: Float64Array, at: number) => number): number =>
      states.reduce((sum, state, at) => sum + integrals[at * this.modes] * valueOf(state, at), 0);

    const thickening = mass / this.sum(modes, 0, integrals);
    for (const state of states) for (let at = 0; at < state.length; at++) state[at] *= thickening;

    space.motions.forEach((motion, which) => {
      const velocities = space.elements.map((element) => motion(elementCenter(mesh, element)));
      const inertia = sumOfMeans((state, at) => state[0] * dot(velocities[at], velocities[at]));
      const push = (momenta[which] - this.momentumOf(modes, which)) / inertia;
      states.forEach((state, at) => {
        for (let mode = 0; mode < state.length; mode += variables) {
          for (let axis = 1; axis < last; axis++) {
            const gain = push * velocities[at][axis - 1];
            state[mode + last] += gain * (state[mode + axis] + 0.5 * gain * state[mode]);
            state[mode + axis] += gain * state[mode];
          }
        }
      });
    });

    if (!space.keepsEnergy) return;
    const heatIn = (state: Float64Array): number => heatOf(state.subarray(0, variables));
    const heating = Math.max((energy - this.sum(modes, last, integrals)) / sumOfMeans(heatIn), -MOST_COOLING);
    for (const state of states) state[last] += heating * heatIn(state);
  }

  private momentumOf(modes: Float64Array, which: number): number {
    return this.moments[which].reduce((total, weights, axis) => total + this.sum(modes, 1 + axis, weights), 0);
  }

  private sum(modes: Float64Array, variable: number, weights: Float64Array): number {
    let total = 0;
    this.space.elements.forEach((element, at) => {
      for (let mode = 0; mode < this.modes; mode++)
        total += weights[at * this.modes + mode] * modes[(element * this.modes + mode) * this.variables + variable];
    });
    return total;
  }
}

/** Changes a flow's modes in place, so that each sealed space holds what it held at the start. */
export type Restorer = (flow: Pick<Flow, 'modes' | 'leaves'>) => void;

/** None if gas can leave every part of the mesh. */
export function createRestorer(problem: Problem, scheme: Scheme): Restorer | undefined {
  const ledgersOn = (solved: Problem): Ledger[] =>
    findSpaces(solved).map((space) => new Ledger(solved.mesh, space, scheme.degree));
  const unrefined = ledgersOn(problem);
  if (unrefined.length === 0) return undefined;
  // Leaves are in the order of their roots, so the spaces of any refinement come in one order.
  const ledgersOf = (flow: Pick<Flow, 'leaves'>): Ledger[] =>
    flow.leaves ? ledgersOn(flowProblem(problem, flow)) : unrefined;
  const start = initialFlow(problem, scheme);
  const totals = ledgersOf(start).map((ledger) => ledger.measure(start.modes));
  return (flow) => ledgersOf(flow).forEach((ledger, at) => ledger.restore(flow.modes, totals[at]));
}
