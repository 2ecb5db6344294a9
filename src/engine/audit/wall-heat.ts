/** Follows the gas along slip walls, and finds the entropy that nothing on its way accounts for. */
import { soundSpeedOf, speedOf, velocityOf } from '../../dg/analysis/fields';
import { combine } from '../../dg/basis';
import { dot, unit } from '../../dg/element-map';
import type { Gas, GasState } from '../../dg/euler';
import { listSidePoints, type Mesh } from '../../mesh/mesh';
import { type BoundaryPoint, type Survey, worstOf } from './survey';

/** Its change is the share by which gas at a given pressure has grown hotter. */
export const entropyOf = ({ density, pressure }: GasState, { gamma }: Gas): number =>
  Math.log(pressure) / gamma - Math.log(density);

/** The most entropy that a compression by this ratio can add, which it does as one shock: Rankine and Hugoniot's. */
const shockEntropy = (ratio: number, { gamma }: Gas): number =>
  Math.log(ratio) / gamma - Math.log(((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1));

/** Where a captured shock meets a wall, it adds up to this many times what it should. */
const SHOCK_MARGIN = 2;
/** Entropy must last over this many sides, which is more than a captured shock is wide. */
const LASTING_SIDES = 4;
/** The cosine of the angle within which one side lies upstream of another. */
const UPSTREAM = 0.5;

/** The gas at a point of a wall, with what it has been through. */
export interface Passage {
  readonly point: BoundaryPoint;
  /** The pressure at which the present compression began. */
  readonly foot: number;
  readonly allowed: number;
  /** The entropy beyond that, here and at the last few sides, and the least of those. */
  readonly excesses: readonly number[];
  readonly excess: number;
  /** Where the excess grew most, and by how much. */
  readonly source: BoundaryPoint;
  readonly gain: number;
}

function linkUpstream(
  mesh: Mesh,
  points: readonly BoundaryPoint[],
): (point: BoundaryPoint) => BoundaryPoint | undefined {
  const around = new Map<number, BoundaryPoint[]>();
  for (const point of points) {
    for (const corner of listSidePoints(mesh, point.side))
      if (!around.get(corner)?.push(point)) around.set(corner, [point]);
  }
  return (point) => {
    function aimFrom(other: BoundaryPoint): number {
      const step = unit(combine(1, point.place, -1, other.place));
      const aimOf = ({ state }: BoundaryPoint): number => dot(step, velocityOf(state, step.length)) / speedOf(state);
      return Math.min(aimOf(point), aimOf(other)) || 0;
    }
    const best = worstOf(
      listSidePoints(mesh, point.side).flatMap((corner) => around.get(corner) ?? []),
      aimFrom,
    );
    return aimFrom(best) > UPSTREAM ? best : undefined;
  };
}

/**
 * A steady flow keeps its total enthalpy, even through a shock. So where that changes, a wave or a contact is passing,
 * and may bring as much entropy as the change would as heat.
 */
function passingEntropy(from: GasState, to: GasState, gas: Gas): number {
  const [before, after] = [from, to].map((state) => soundSpeedOf(state, gas) ** 2 / (gas.gamma - 1));
  return Math.abs(after - before + (speedOf(to) ** 2 - speedOf(from) ** 2) / 2) / Math.min(before, after);
}

/** Gas that meets a wall may bring any entropy up to `ceiling`. */
export function followWalls(
  { problem: { mesh, gas }, scheme, boundaries }: Survey,
  ceiling: number,
): Map<BoundaryPoint, Passage> {
  function begin(point: BoundaryPoint): Passage {
    const { state } = point;
    return {
      point,
      foot: state.pressure,
      allowed: Math.min(entropyOf(state, gas), ceiling),
      excesses: [0],
      excess: 0,
      source: point,
      gain: 0,
    };
  }
  function goOn(before: Passage, point: BoundaryPoint): Passage {
    const [from, to] = [before.point.state, point.state];
    const rises = to.pressure > from.pressure;
    const foot = rises ? before.foot : to.pressure;
    const shock = rises ? shockEntropy(to.pressure / foot, gas) - shockEntropy(from.pressure / foot, gas) : 0;
    const allowed = before.allowed + SHOCK_MARGIN * shock + (scheme.steady ? 0 : passingEntropy(from, to, gas));
    const own = entropyOf(to, gas) - allowed;
    const excesses = [own, ...before.excesses.slice(0, LASTING_SIDES - 1)];
    const gain = own - before.excesses[0];
    const origin = gain > before.gain ? { source: before.point, gain } : before;
    return { point, foot, allowed, excesses, excess: Math.min(...excesses), source: origin.source, gain: origin.gain };
  }

  const points = boundaries.flatMap((boundary) => (boundary.condition.kind === 'wall' ? boundary.points : []));
  const upstreamOf = linkUpstream(mesh, points);
  const passages = new Map<BoundaryPoint, Passage>();
  for (const last of points) {
    const path = new Set<BoundaryPoint>();
    let first: BoundaryPoint | undefined = last;
    for (; first && !passages.has(first) && !path.has(first); first = upstreamOf(first)) path.add(first);
    let passage = first && passages.get(first);
    for (const point of [...path].reverse()) {
      passage = passage ? goOn(passage, point) : begin(point);
      passages.set(point, passage);
    }
  }
  return passages;
}
