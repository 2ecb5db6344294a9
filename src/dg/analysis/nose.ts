/** A blunt nose in a supersonic stream has a pressure that theory knows, which makes it a check on the bow shock. */
import { listBoundarySides, sideCenter, sideNormal } from '../../mesh/geometry';
import { dot, norm, type Vector } from '../../mesh/space';
import type { Flow } from '../flow';
import { kindOf, type Problem } from '../problem';
import { FlowReader } from './evaluate';
import { machOf, speedOf } from './fields';
import { createSideRule } from './points';

export interface Finding {
  readonly side: number;
  readonly place: readonly number[];
  readonly share: number;
}

/** Cosines between the stream and a wall's normal: a wall that turns the stream at all, and one that stops it. */
const TURNS = 0.02;
const STOPS = 0.97;

/** Rayleigh's pitot formula: the pressure of gas at rest behind a normal shock, over that ahead of it. */
function pitotRatio(mach: number, gamma: number): number {
  const shock = (2 * gamma * mach ** 2 - (gamma - 1)) / (gamma + 1);
  return (((gamma + 1) * mach ** 2) / 2) ** (gamma / (gamma - 1)) / shock ** (1 / (gamma - 1));
}

/**
 * How far the pressure is from Rayleigh's, if the first wall that a supersonic stream meets is blunt. The flow must be
 * steady, and the problem's elements must be the flow's.
 */
export function measureNoseError(problem: Problem, flow: Flow): Finding | undefined {
  const { mesh, stream, gas } = problem;
  const mach = machOf(stream, gas);
  if (!(mach > 1)) return undefined;
  const speed = speedOf(stream);
  const along: Vector = [stream.u / speed, stream.v / speed, (stream.w ?? 0) / speed];
  const walls = listBoundarySides(mesh)
    .filter((side) => kindOf(problem, side) === 'wall')
    .map((side) => {
      const [center, normal] = [sideCenter(mesh, side), sideNormal(mesh, side)];
      return { side, facing: dot(along, normal) / norm(normal), depth: dot(along, center), size: norm(normal) };
    })
    .filter(({ facing }) => facing > TURNS)
    .sort((a, b) => a.depth - b.depth);
  const [first] = walls;
  if (!first || first.facing < STOPS) return undefined;
  const reach = first.depth + (mesh.planar ? first.size : Math.sqrt(first.size));
  const [reader, pointsOf] = [new FlowReader(mesh, flow), createSideRule(mesh, flow.degree, 1)];
  const highest = walls
    .filter(({ depth }) => depth <= reach)
    .flatMap(({ side }) => pointsOf(side))
    .reduce((most, { element, basis }) => Math.max(most, reader.stateAt(element, basis).pressure), 0);
  const share = highest / (stream.pressure * pitotRatio(mach, gas.gamma)) - 1;
  return { side: first.side, place: sideCenter(mesh, first.side).slice(0, mesh.planar ? 2 : 3), share };
}
