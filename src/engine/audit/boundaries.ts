/** Whether each boundary holds what the case asked of it. They all hold it weakly, through the flux, and so may not. */
import { describePoint } from '../../cases/errors';
import { machOf, soundSpeedOf, speedOf, temperatureOf, velocityOf } from '../../dg/analysis/fields';
import { combine } from '../../dg/basis';
import { dot } from '../../dg/element-map';
import type { Gas, GasState } from '../../dg/euler';
import { type ConditionKind, isWall } from '../../dg/problem';
import { type Boundary, type BoundaryPoint, percent, rangeOf, sumOver, type Survey, worstOf } from './survey';

const FAIR_PART = 1 / 3;
/** How fast gas may slip over a no-slip wall, as a share of the flow's speed. */
const MOST_SLIP = 0.05;
/** The share of an outlet's flow that may run backward. */
const MOST_BACKFLOW = 0.01;
/** Gas that comes in more slowly than these shares of its speed and of the speed of sound only grazes, or rests. */
const GRAZING = 0.05;
const RESTING = 0.002;
/** Pressures are measured against this many times the range that drives the flow, where that is less than their size. */
const RANGES = 4;
/** Differences under this many roundings, and under this share of the temperature, are too small to be held to. */
const NOISE = 1000;
const LEAST_WARMING = 0.01;
/** Gas that is heated swells, and so may move at this share of the speed of sound for each share of warming. */
const STIRRING = 0.3;
/** The Mach number from which gas that leaves may be choked. */
const CHOKING = 0.85;

/** What the flow offers to measure a misfit against. */
interface Scales {
  readonly gas: Gas;
  readonly noise: number;
  readonly speed: number;
  readonly pressureRange: number;
  readonly temperatureRange: number;
}

interface Demand {
  readonly what: string;
  /** The misfit that is allowed, on all but a small part of the boundary. */
  readonly most: number;
  /** In true time, where waves that have yet to leave may add to it. */
  readonly mostInTime?: number;
  /** A signed share. It is 0 where nothing is asked. */
  misfit(point: BoundaryPoint, scales: Scales, boundary: Boundary): number;
  readonly cure: string;
}

const outward = (state: GasState, { normal }: BoundaryPoint): number => dot(normal, velocityOf(state, normal.length));

const pressureMisfit = (pressure: number, wanted: number, { pressureRange }: Scales): number =>
  (pressure - wanted) / Math.min(wanted, RANGES * pressureRange);

/** The speed that gas gains in the one wave that takes it to this pressure. Toro, Riemann Solvers, section 4.2. */
function speedGain(from: GasState, pressure: number, gas: Gas): number {
  const [{ gamma }, ratio, sound] = [gas, pressure / from.pressure, soundSpeedOf(from, gas)];
  if (ratio > 1) return sound * (ratio - 1) * Math.sqrt(2 / (gamma * ((gamma + 1) * ratio + gamma - 1)));
  return ((2 * sound) / (gamma - 1)) * (ratio ** ((gamma - 1) / (2 * gamma)) - 1);
}

const restingWarmth = (state: GasState, gas: Gas): number => 1 + ((gas.gamma - 1) / 2) * machOf(state, gas) ** 2;

const FINER = 'Refine the mesh along it';
const HOLDS_PART = 'Gas does not come in there above the speed of sound, so the flow inside sets part of the state';
const USE_RESERVOIR = `${HOLDS_PART}. To fix the pressure and temperature at rest, give it kind = "reservoir" in a case file.`;

/** Where gas is meant to come in. */
const entering =
  (misfit: (state: GasState, given: GasState, scales: Scales) => number): Demand['misfit'] =>
  (point, scales) =>
    outward(point.given, point) <= 0 ? misfit(point.state, point.given, scales) : 0;

const DEMANDS: Partial<Record<ConditionKind, readonly Demand[]>> = {
  wall: [
    {
      what: 'speed through the wall',
      most: 0.15,
      misfit: (point, { speed }) => Math.abs(outward(point.state, point)) / speed,
      cure: `${FINER}, or use a higher degree.`,
    },
  ],
  'no-slip': [
    {
      what: 'temperature',
      most: 0.1,
      misfit: ({ state, given }, { gas, temperatureRange }, { condition }) =>
        condition.isIsothermal ? (temperatureOf(state, gas) - temperatureOf(given, gas)) / temperatureRange : 0,
      cure: `${FINER}, or use a higher degree: its thermal layer is thinner than the elements.`,
    },
  ],
  inflow: [
    {
      what: 'pressure',
      most: 0.05,
      mostInTime: 0.1,
      // In a fast enough stream, the pressure is lost in the rounding of the kinetic energy, and does nothing.
      misfit: entering(
        (state, given, { noise }) =>
          (state.pressure - given.pressure) / (given.pressure + noise * given.density * speedOf(given) ** 2),
      ),
      cure: USE_RESERVOIR,
    },
    {
      what: 'density',
      most: 0.1,
      misfit: entering((state, given) => (speedOf(given) > 0 ? state.density / given.density - 1 : 0)),
      cure: USE_RESERVOIR,
    },
  ],
  reservoir: [
    {
      what: 'pressure at rest',
      most: 0.05,
      misfit(point, scales) {
        const [{ state, given }, { gamma }] = [point, scales.gas];
        // Gas that leaves into a reservoir loses its speed there.
        if (outward(state, point) > RESTING * soundSpeedOf(state, scales.gas)) return 0;
        return pressureMisfit(
          state.pressure * restingWarmth(state, scales.gas) ** (gamma / (gamma - 1)),
          given.pressure,
          scales,
        );
      },
      cure: `${FINER}, or move it to where the gas comes straight in.`,
    },
  ],
  outflow: [
    {
      what: 'pressure',
      most: 0.1,
      misfit(point, scales, { condition }) {
        const [{ state, given }, { gamma }] = [point, scales.gas];
        const mach = outward(state, point) / soundSpeedOf(state, scales.gas);
        if (mach < -RESTING || (condition.boundary === undefined && machOf(state, scales.gas) > 1)) return 0;
        // Gas that nears the speed of sound may be choked, and beyond it only a shock can bring news from outside.
        const behindShock = state.pressure * (1 + ((2 * gamma) / (gamma + 1)) * (mach * mach - 1));
        if (mach >= 1) return Math.min(0, behindShock / given.pressure - 1);
        const misfit = pressureMisfit(state.pressure, given.pressure, scales);
        return mach > CHOKING && misfit > 0 ? 0 : misfit;
      },
      cure: `${FINER}, or move it to where the flow is more even.`,
    },
  ],
  farfield: [
    {
      what: 'incoming wave',
      most: 0.1,
      // Only waves that leave may lie between the gas inside and the gas beyond.
      misfit(point, { gas }) {
        const { state, given } = point;
        const [speed, sound] = [outward(state, point), soundSpeedOf(state, gas)];
        if (speed > CHOKING * sound) return 0;
        return (
          (outward(given, point) + speedGain(given, state.pressure, gas) - speed) / Math.max(sound, speedOf(given))
        );
      },
      cure: 'Move it farther from what disturbs the gas, or if it should impose its whole state, make it an inflow.',
    },
  ],
};

function measureScales({ inside, supplied, boundaries, problem: { gas }, rounding }: Survey): Scales {
  const walls = boundaries.flatMap(({ condition, points }) => (condition.kind === 'no-slip' ? points : []));
  const held = boundaries.flatMap(({ condition, points }) => (condition.isIsothermal ? points : []));
  const states = [...inside.flatMap(({ state, given }) => [state, given]), ...supplied];
  const pressures = rangeOf(states, ({ pressure }) => pressure);
  const temperatures = rangeOf([...states, ...held.map(({ given }) => given)], (state) => temperatureOf(state, gas));
  const [, dynamic] = rangeOf(states, (state) => state.density * speedOf(state) ** 2);
  const noise = NOISE * rounding;
  const warmth = 1 - temperatures[0] / temperatures[1];
  return {
    gas,
    noise,
    speed:
      rangeOf([...states, ...walls.map(({ given }) => given)], speedOf)[1] +
      (noise + STIRRING * warmth) * soundSpeedOf(states[0], gas),
    pressureRange: pressures[1] - pressures[0] + dynamic + noise * pressures[1],
    temperatureRange: temperatures[1] - temperatures[0] + Math.max(noise, LEAST_WARMING) * temperatures[1],
  };
}

/** The misfit that a fair part of a boundary reaches, with one sign. A corner, or a shock that passes, is too small a part. */
function usualMisfit(points: readonly BoundaryPoint[], misfitAt: (point: BoundaryPoint) => number): number {
  const sorted = points
    .map((point) => ({ size: point.size, misfit: misfitAt(point) || 0 }))
    .sort((a, b) => a.misfit - b.misfit);
  const [low, high] = [sorted, sorted.toReversed()].map((order) => {
    let left = FAIR_PART * sumOver(points, () => 1);
    return order.find(({ size }) => (left -= size) < 0)?.misfit ?? 0;
  });
  return -low > high ? low : high;
}

/** A layer that is too thin for its elements leaves the gas slipping over its wall. */
function slip({ name, condition, points }: Boundary, { speed }: Scales): string[] {
  if (condition.kind !== 'no-slip') return [];
  function slipAt({ state, given, normal }: BoundaryPoint): number {
    const [own, wall] = [state, given].map((gas) => velocityOf(gas, normal.length));
    return Math.hypot(...combine(1, own, -1, combine(1, wall, -dot(wall, normal), normal))) / speed;
  }
  const share = usualMisfit(points, slipAt);
  if (!(share > MOST_SLIP)) return [];
  return [
    `The mesh cannot resolve the boundary layer on ${name}: gas slips over it at ${percent(share)} of the flow's speed, ` +
      `fastest at ${describePoint(worstOf(points, slipAt).place)}, so friction and separation are wrong. ` +
      'Use a finer mesh, a higher degree or more viscosity.',
  ];
}

function unmetDemand(boundary: Boundary, scales: Scales, isSteady: boolean): string[] {
  const { name, condition, points } = boundary;
  for (const { what, most, mostInTime = most, misfit, cure } of DEMANDS[condition.kind] ?? []) {
    const misfitAt = (point: BoundaryPoint): number => misfit(point, scales, boundary);
    const share = usualMisfit(points, misfitAt);
    if (!(Math.abs(share) > (isSteady ? most : mostInTime))) continue;
    const { place } = worstOf(points, (point) => Math.sign(share) * misfitAt(point));
    return [
      `The ${condition.kind} boundary ${name} holds only part of what it was given: its ${what} is ` +
        `${percent(Math.abs(share))} too ${share < 0 ? 'low' : 'high'}, and farthest off at ${describePoint(place)}. ${cure}`,
    ];
  }
  return [];
}

function backflow({ name, condition, points }: Boundary, gas: Gas): string[] {
  if (condition.kind !== 'outflow') return [];
  const crossing = (point: BoundaryPoint): number => point.state.density * Math.abs(outward(point.state, point));
  const comingIn = (point: BoundaryPoint): number =>
    -outward(point.state, point) > Math.max(GRAZING * speedOf(point.state), RESTING * soundSpeedOf(point.state, gas))
      ? crossing(point)
      : 0;
  const share = sumOver(points, comingIn) / sumOver(points, crossing);
  if (!(share > MOST_BACKFLOW)) return [];
  return [
    `Gas comes in through the outflow boundary ${name}: ${percent(share)} of what crosses it, most strongly at ` +
      `${describePoint(worstOf(points, comingIn).place)}. Move the outlet farther downstream, or make it a far field.`,
  ];
}

export function auditBoundaries(run: Survey): string[] {
  const { degree, progress } = run.flow;
  const scales = measureScales(run);
  return run.boundaries.flatMap((boundary) => {
    // At degree 0 the gas on a wall is that of a whole element.
    if (isWall(boundary.condition.kind) && (degree === 0 || progress.steps === 0)) return [];
    const plain = [...backflow(boundary, scales.gas), ...slip(boundary, scales)];
    return plain.length > 0 || !run.isJudged ? plain : unmetDemand(boundary, scales, run.scheme.steady);
  });
}
