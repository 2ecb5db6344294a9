/** Each of Tait's boundary conditions as the lines of SU2's that mean the same. */
import { quote } from '../../cases/errors';
import { machOf, soundSpeedOf, speedOf, temperatureOf, velocityOf } from '../../dg/analysis/fields';
import type { Gas, GasState } from '../../dg/euler';
import { type ConditionKind, createStateField, type Problem, stateAt } from '../../dg/problem';
import { InputError } from '../../mesh/errors';
import { sideCenter, sideNormal } from '../../mesh/geometry';
import { cross, dot, mean, norm, subtract, type Vector, vectorAt } from '../../mesh/space';
import { asVector, scaled, type Turn, unit } from './frame';
import type { CaseMarker } from './markers';

export type Value = string | number;
/** Lists of one name are joined. */
export type ListOption = readonly [name: string, ...values: Value[]];

/** A point of a marker, and the gas beyond it. */
interface Sample {
  readonly place: Vector;
  /** Next to it, on a side of the marker. */
  readonly within: Vector;
  readonly state: GasState;
  readonly inward: Vector;
}

export interface Translation {
  readonly options: readonly ListOption[];
  /** Of an inlet, per point: its place, then temperature and pressure, then what SU2's profile has for that kind. */
  readonly profile?: readonly (readonly number[])[];
  readonly needsProfile?: boolean;
  readonly note?: string;
}

interface Context {
  readonly problem: Problem;
  readonly marker: CaseMarker;
  readonly samples: readonly Sample[];
  readonly turn: Turn;
}

/** States that differ by less than this share are the same. */
const TOLERANCE = 1e-6;
const NUDGE = 1e-9;
const TIMES_TRIED = 500;
const MOST_POINTS_TRIED = 500;

const velocityAt = (state: GasState): Vector => asVector(velocityOf(state, 3));
const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= TOLERANCE * Math.abs(b);

export function isSameState(a: GasState, b: GasState, gas: Gas): boolean {
  const slip = norm(subtract(velocityAt(a), velocityAt(b)));
  const scale = speedOf(b) + 1e-3 * soundSpeedOf(b, gas);
  return isClose(a.density, b.density) && isClose(a.pressure, b.pressure) && slip <= TOLERANCE * scale;
}

function refuse({ boundary, condition }: CaseMarker, reason: string): never {
  throw new InputError(`SU2 cannot express the ${condition.kind} boundary ${quote(boundary)}: ${reason}.`);
}

const ownPart = ({ problem }: Context, vector: Vector): number[] => vector.slice(0, problem.mesh.planar ? 2 : 3);

/** Like Tait's inflow, SU2's supersonic inlet puts the whole state into an upwind flux, whatever its speed. */
function inflow(context: Context): Translation {
  const { problem, marker, samples, turn } = context;
  const [first] = samples;
  const heatAndPressure = (state: GasState): number[] => [temperatureOf(state, problem.gas), state.pressure];
  return {
    options: [
      ['MARKER_SUPERSONIC_INLET', marker.name, ...heatAndPressure(first.state), ...turn(velocityAt(first.state))],
    ],
    profile: samples.map(({ place, state }) => [
      ...ownPart(context, turn(place)),
      ...heatAndPressure(state),
      ...ownPart(context, turn(velocityAt(state))),
    ]),
    needsProfile: !samples.every(({ state }) => isSameState(state, first.state, problem.gas)),
  };
}

function farfield(context: Context): Translation {
  const { problem, marker, samples } = context;
  if (samples.every(({ state }) => isSameState(state, problem.stream, problem.gas))) {
    return { options: [['MARKER_FAR', marker.name]] };
  }
  const note = `SU2 has one far-field state, so ${quote(marker.boundary)} became an inlet, which also lets waves leave.`;
  return { ...inflow(context), note };
}

function outflow({ problem, marker, samples }: Context): Translation {
  const { pressure } = samples[0].state;
  if (samples.every(({ state }) => isClose(state.pressure, pressure))) {
    return { options: [['MARKER_OUTLET', marker.name, pressure]] };
  }
  if (samples.some(({ state }) => machOf(state, problem.gas) < 1)) {
    refuse(marker, 'its pressure varies along it. Give it one pressure');
  }
  const note = `The pressure beyond ${quote(marker.boundary)} varies, so it became an outlet for supersonic flow only.`;
  return { options: [['MARKER_SUPERSONIC_OUTLET', marker.name]], note };
}

function reservoir(context: Context): Translation {
  const { problem, marker, samples, turn } = context;
  const [first] = samples;
  const totals = ({ state }: Sample): number[] => [temperatureOf(state, problem.gas), state.pressure];
  return {
    options: [['MARKER_INLET', marker.name, ...totals(first), ...turn(first.inward)]],
    profile: samples.map((sample) => [
      ...ownPart(context, turn(sample.place)),
      ...totals(sample),
      ...ownPart(context, turn(sample.inward)),
    ]),
    needsProfile: !samples.every(
      ({ state, inward }) =>
        isSameState(state, first.state, problem.gas) && norm(subtract(inward, first.inward)) < TOLERANCE,
    ),
  };
}

/** SU2's walls slide or spin as rigid bodies. */
function wallMotion({ marker, samples, turn }: Context): ListOption[] {
  const top = samples.reduce((most, { state }) => Math.max(most, speedOf(state)), 0);
  if (top === 0) return [];
  const center = mean(samples.map(({ place }) => place));
  const slide = mean(samples.map(({ state }) => velocityAt(state)));
  const rests = samples.map(({ state }) => subtract(velocityAt(state), slide));
  const sweeps = (spin: Vector): Vector[] => samples.map(({ place }) => cross(spin, subtract(place, center)));
  const sum = (a: Vector[], b: Vector[]): number => a.reduce((total, vector, at) => total + dot(vector, b[at]), 0);
  const spins = [0, 1, 2].map((at) => {
    const axis = asVector([0, 0, 0].with(at, 1));
    return scaled(axis, sum(sweeps(axis), rests) / sum(sweeps(axis), sweeps(axis)));
  });
  const spin = [asVector([0, 0]), ...spins].find((tried) =>
    sweeps(tried).every((sweep, at) => norm(subtract(sweep, rests[at])) <= 100 * TOLERANCE * top),
  );
  // The normals of a faceted cylinder are a little off.
  const mostAcross = top * (spin && norm(spin) > 0 ? 0.25 : 1e-3);
  if (!spin || samples.some(({ state, inward }) => Math.abs(dot(velocityAt(state), inward)) > mostAcross)) {
    refuse(marker, 'it neither slides along itself at one velocity, nor spins about an axis');
  }
  return [
    ['SURFACE_MOVEMENT', 'MOVING_WALL'],
    ['MARKER_MOVING', marker.name],
    ['SURFACE_TRANSLATION_RATE', ...turn(slide)],
    ['SURFACE_ROTATION_RATE', ...turn(spin)],
    ['SURFACE_MOTION_ORIGIN', ...turn(center)],
  ];
}

function noSlip(context: Context): Translation {
  const { problem, marker, samples } = context;
  const [first, ...others] = samples.map(({ state }) => temperatureOf(state, problem.gas));
  const { isIsothermal } = marker.condition;
  if (isIsothermal && !others.every((other) => isClose(other, first)))
    refuse(marker, 'its temperature varies along it');
  const heat: ListOption = isIsothermal
    ? ['MARKER_ISOTHERMAL', marker.name, first]
    : ['MARKER_HEATFLUX', marker.name, 0];
  return { options: [heat, ...wallMotion(context)] };
}

const TRANSLATORS: Partial<Record<ConditionKind, (context: Context) => Translation>> = {
  farfield,
  inflow,
  outflow,
  reservoir,
  'no-slip': noSlip,
};

export function sampleMarker({ mesh, gas }: Problem, { faces, condition }: CaseMarker): Sample[] {
  const found = new Map<number, { side: number; inward: Vector }>();
  for (const { side, points } of faces) {
    for (const point of points) {
      found.set(point, { side, inward: subtract(found.get(point)?.inward ?? [0, 0, 0], sideNormal(mesh, side)) });
    }
  }
  const field = createStateField(condition.outside);
  return Array.from(found, ([point, { side, inward }]) => {
    const place = vectorAt(mesh.points, point);
    // A state that jumps where the boundary ends is taken from the boundary's own side.
    const within = subtract(place, scaled(subtract(place, sideCenter(mesh, side)), NUDGE));
    const [state, near] = [stateAt(field, place), stateAt(field, within)];
    return { place, within, state: isSameState(state, near, gas) ? state : near, inward: unit(inward) };
  });
}

/** A formula with t in it may still be constant on this boundary, so its values decide. */
function changesInTime({ problem, marker, samples }: Context, until: number): boolean {
  const { kind, outside } = marker.condition;
  if (until === 0 || !outside.steps.includes('t')) return false;
  const field = createStateField(outside);
  const stride = Math.ceil(samples.length / MOST_POINTS_TRIED);
  for (let at = 0; at < samples.length; at += stride) {
    const { within, state } = samples[at];
    for (let tried = 1; tried <= TIMES_TRIED; tried++) {
      const later = stateAt(field, within, (until * tried) / TIMES_TRIED);
      const isSame =
        kind === 'outflow' ? isClose(later.pressure, state.pressure) : isSameState(later, state, problem.gas);
      if (!isSame) return true;
    }
  }
  return false;
}

/** Throws an InputError that names the boundary, if SU2 has nothing like it. A steady run has 0 for `until`. */
export function translate(problem: Problem, marker: CaseMarker, turn: Turn, until: number): Translation {
  const { kind } = marker.condition;
  if (kind === 'wall') return { options: [['MARKER_EULER', marker.name]] };
  const context = { problem, marker, turn, samples: sampleMarker(problem, marker) };
  if (!context.samples.every(({ state }) => isSameState(state, state, problem.gas) && state.pressure > 0)) {
    refuse(marker, 'its state is not physical at a point of the mesh');
  }
  if (changesInTime(context, until)) refuse(marker, 'its state changes in time');
  return TRANSLATORS[kind]?.(context) ?? refuse(marker, `it has nothing like the kind ${kind}`);
}
