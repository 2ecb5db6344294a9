/** Refuses, with its line, what a case asks for and a run on this mesh would drop. */
import { speedOf } from '../dg/analysis/fields';
import { createEvaluator, dependsOn } from '../dg/formula';
import { type Condition, createStateField, isWall, kindOf, type Problem, stateAt } from '../dg/problem';
import { UNTAGGED } from '../mesh/boundary';
import { listBoundarySides, sideCenter, sideNormal } from '../mesh/geometry';
import { listSidePoints, type Mesh } from '../mesh/mesh';
import { dot, norm, type Vector, vectorAt } from '../mesh/space';
import type { Case, CaseState } from './case';
import { CaseError, describePoint, type Place, quote, rounded, suggest } from './errors';

const MOST_SIDES = 200;
/** A steady run has no scale of time, so a state is tried at every scale. */
const ANY_TIMES = Array.from({ length: 60 }, (_, at) => 2.3 ** (at - 35));
const TIMES = 16;
/** The share of a wall's speed that may cross it, as where a corner is given to a few digits. */
const MOST_ACROSS = 1e-4;

type Fault = readonly [place: Place | undefined, reason: string] | undefined;

const describe = ({ planar }: Mesh, place: Vector): string => describePoint(place.slice(0, planar ? 2 : 3));

function changesInTime(mesh: Mesh, { state, places }: CaseState, sides: readonly number[], name: string): Fault {
  if (!dependsOn(state, 't')) return undefined;
  const evaluate = createEvaluator(state);
  for (const [x, y, z] of sides.map((side) => sideCenter(mesh, side))) {
    const first = [...evaluate(x, y, 0, z)];
    for (const time of ANY_TIMES) {
      // From the last, since a density may only follow from the pressure.
      const part = evaluate(x, y, time, z).findLastIndex(
        (value, at) => Math.abs(value - first[at]) > 1e-12 * Math.abs(value),
      );
      if (part < 0) continue;
      return [
        places[part],
        `this makes boundary ${name} change in time, but a steady run has no time. Give the boundary the state that it ` +
          'should end with, or put until = TIME in place of steady.',
      ];
    }
  }
  return undefined;
}

function crossesWall(
  mesh: Mesh,
  { state, places }: CaseState,
  sides: readonly number[],
  name: string,
  until: number,
): Fault {
  const field = createStateField(state);
  for (let tried = 0; tried <= (dependsOn(state, 't') ? TIMES : 0); tried++) {
    // Uneven times fall in step with no period.
    const at = (place: Vector): ReturnType<typeof field> => stateAt(field, place, until * Math.sqrt(tried / TIMES));
    const fastest = Math.max(...sides.map((side) => speedOf(at(sideCenter(mesh, side)))));
    for (const side of sides) {
      const [center, normal] = [sideCenter(mesh, side), sideNormal(mesh, side)];
      const corners = listSidePoints(mesh, side).map((point) => vectorAt(mesh.points, point));
      const across = [center, ...corners].map(at).map(({ u, v, w = 0 }) => dot([u, v, w], normal) / norm(normal));
      // Motion along a curve crosses its chord too, but no more than it turns.
      const [low, high] = [Math.min(...across), Math.max(...across)];
      const [least, turn] = [Math.max(low, -high), high - low];
      if (!(least > MOST_ACROSS * fastest + turn)) continue;
      const { u, v, w = 0 } = at(center);
      const shares = [u, v, w].map((part, axis) => Math.abs(part * normal[axis]));
      return [
        places[1 + shares.indexOf(Math.max(...shares))],
        `the no-slip wall ${name} can move only along itself, but at ${describe(mesh, center)} this crosses it at a speed of ` +
          `${rounded(Math.abs(across[0]))}. To blow or suck gas through it, give it kind = "inflow".`,
      ];
    }
  }
  return undefined;
}

function boundaryFault(
  flowCase: Case,
  { mesh, sideKinds }: Problem,
  condition: Condition,
  index: number,
  isSteady: boolean,
): Fault {
  const all = listBoundarySides(mesh).filter((side) => sideKinds[side] === index);
  const sides = all.filter((_, at) => at % Math.ceil(all.length / MOST_SIDES) === 0);
  const own = flowCase.boundaries.find(({ name }) => name === condition.boundary)?.outside;
  if (sides.length === 0 || condition.kind === 'wall' || (condition.kind === 'no-slip' && !own)) return undefined;
  const source = own ?? flowCase.exact ?? flowCase.initial;
  const name = quote(condition.boundary ?? mesh.boundaryNames[mesh.boundary[sides[0]]] ?? condition.kind);
  const changing = isSteady ? changesInTime(mesh, source, sides, name) : undefined;
  return (
    changing ??
    (condition.kind === 'no-slip' ? crossesWall(mesh, source, sides, name, flowCase.endTime ?? 1) : undefined)
  );
}

function dimensionFault({ solidKeys: [key] }: Case, { planar }: Mesh): Fault {
  if (planar && key?.name === 'center') return [key.place, 'in a plane, center must be [x, y].'];
  return planar && key
    ? [key.place, `${key.name} in [reference] is only for tetrahedra. In a plane, length divides the forces.`]
    : undefined;
}

function bodyFault({ reference: { bodies, places } }: Case, problem: Problem): Fault {
  if (!bodies) return undefined;
  const { mesh, stream } = problem;
  const sides = listBoundarySides(mesh).filter((side) => isWall(kindOf(problem, side)));
  const walls = [...new Set(sides.map((side) => mesh.boundaryNames[mesh.boundary[side]] ?? UNTAGGED))];
  const stray = bodies.find((name) => !walls.includes(name));
  if (stray !== undefined)
    return [
      places?.bodies,
      `the mesh has no wall ${quote(stray)}. ${walls.length > 0 ? suggest(stray, walls) : 'It has none.'}`,
    ];
  return speedOf(stream) > 0
    ? undefined
    : [places?.bodies, 'bodies need a stream. Give [reference] its u, density and pressure.'];
}

export function refuseWhatWouldBeDropped(flowCase: Case, problem: Problem, isSteady: boolean): void {
  const faults = problem.conditions.map((condition, index) =>
    boundaryFault(flowCase, problem, condition, index, isSteady),
  );
  const fault = [dimensionFault(flowCase, problem.mesh), bodyFault(flowCase, problem), ...faults].find(
    (each) => each !== undefined,
  );
  if (fault) throw new CaseError(flowCase.name, ...fault);
}
