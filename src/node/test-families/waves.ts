/** Families of waves, in true time. */
import {
  restingHeat,
  restingPressure,
  sampleWave,
  shockPressure,
  solveRiemann,
  soundOf,
  type Tube,
  waveInto,
} from './gas-dynamics';
import { type Dice, type Expectation, type Family, holds, type Point, pointsAlong, type Sketch, WALL } from './sketch';

/** A tube is one row of this many pairs of triangles. */
const CELLS = 96;
const AXIS = pointsAlong([0, 0.4 / CELLS], [1, 0.4 / CELLS], 100);
const RESTING: Tube = { density: 1, u: 0, pressure: 1 };

/** Each field along the tube, to within 3% of its range in the mean. Its fronts are a few cells wide. */
const followsTube = (exactAt: (x: number) => Tube, height: number): Expectation[] =>
  (['density', 'u', 'pressure'] as const).map((field) => {
    const exact = (x: number): number => exactAt(x)[field];
    const values = AXIS.map(([x]) => exact(x));
    // They cover the tube's height, across which a slow shock leaves some shear.
    const points = AXIS.map(([x], at): Point => [x, (height * ((at % 4) + 0.5)) / 4]);
    return { field, points, exact, tolerance: 0.03 * (Math.max(...values) - Math.min(...values)) };
  });

function tube(
  fineness: number,
  until: number,
  initial: Sketch['initial'],
  ends: Sketch['boundaries'],
  exactAt: (x: number) => Tube,
): Sketch {
  const boundaries = { top: WALL, bottom: WALL, ...ends };
  const cells = CELLS * fineness;
  return {
    until,
    domain: [1, 1 / cells],
    elements: 2 * cells,
    initial,
    boundaries,
    expectations: followsTube(exactAt, 1 / cells),
  };
}

function drawGas(dice: Dice, gamma: number): Tube {
  const gas = { density: dice.scale(0.1, 10), u: 0, pressure: dice.scale(0.01, 100) };
  return { ...gas, u: dice.pick(0, dice.between(-1.5, 1.5)) * soundOf(gamma, gas) };
}

export const shockTube: Family = (dice, gamma, fineness) => {
  const [left, right] = [drawGas(dice, gamma), drawGas(dice, gamma)];
  const { at, slowest, fastest } = solveRiemann(gamma, left, right);
  const [back, forth] = [Math.min(slowest, 0), Math.max(fastest, 0)];
  const until = 0.8 / (forth - back);
  const start = 0.1 - back * until;
  const split = (field: keyof Tube): string => `X < ${start} ? ${left[field]} : ${right[field]}`;
  const initial = { density: split('density'), u: split('u'), pressure: split('pressure') };
  const ends = { left: { kind: 'farfield' }, right: { kind: 'farfield' } };
  return tube(fineness, until, initial, ends, (x) => at((x - start) / until));
};

/** A shock that the gas beyond a boundary of any kind drives in. That gas may be of any density. */
export const enteringShock: Family = (dice, gamma, fineness) => {
  const kind = dice.pick('farfield', 'inflow', 'reservoir', 'outflow');
  const shocked = waveInto(gamma, RESTING, shockPressure(gamma, dice.scale(1.05, 10)));
  const { u, pressure, head } = shocked;
  const isFromRest = kind === 'reservoir' || kind === 'outflow';
  // Gas from rest comes in no faster than sound.
  const density = Math.min(
    shocked.density * dice.pick(1, dice.scale(0.3, 3)),
    isFromRest ? (gamma * pressure) / u ** 2 : Infinity,
  );
  const driver = { density, u, pressure };
  const mach = u / soundOf(gamma, driver);
  const atRest = {
    pressure: pressure * restingPressure(gamma, mach),
    temperature: (pressure / density) * restingHeat(gamma, mach),
  };
  const until = 0.8 / head;
  const ends = { left: { kind, ...(isFromRest ? atRest : driver) }, right: WALL };
  return tube(fineness, until, RESTING, ends, (x) => (x < u * until ? driver : x < head * until ? shocked : RESTING));
};

/** A stream of up to Mach 1,000 meets gas at rest, at once or after a while. */
export const jet: Family = (dice, gamma, fineness) => {
  const stream = { density: dice.scale(0.5, 10), u: dice.scale(5, 1000), pressure: 1 };
  const { at, fastest } = solveRiemann(gamma, stream, RESTING);
  const lasts = 0.8 / fastest;
  const delay = dice.pick(0, lasts / 2);
  const left = {
    kind: 'farfield',
    density: `T < ${delay} ? 1 : ${stream.density}`,
    u: `T < ${delay} ? 0 : ${stream.u}`,
  };
  const sketch = tube(fineness, delay + lasts, RESTING, { left, right: WALL }, (x) => at(x / lasts));
  // The shell between the two shocks is too thin for its density to be resolved.
  return { ...sketch, expectations: sketch.expectations.filter(({ field }) => field !== 'density') };
};

/** Gas at any speed meets a pressure at its outlet: a fan that may choke, or a shock that may run up a supersonic stream. */
export const backPressure: Family = (dice, gamma, fineness) => {
  const gas = { ...RESTING, u: -dice.pick(0, dice.between(0, 3)) * Math.sqrt(gamma) };
  const mach = -gas.u / Math.sqrt(gamma);
  // Between a shock that only just runs upstream and one that nearly stops the gas.
  const shockMach =
    Math.max(mach, 1) +
    dice.between(0.3, 0.9) * (Math.hypot(1, ((gamma + 1) * mach) / 4) + ((gamma + 1) * mach) / 4 - Math.max(mach, 1));
  const pressure = mach < 0.6 ? dice.scale(0.02, 0.9) : shockPressure(gamma, shockMach);
  const until = 0.7 / waveInto(gamma, gas, pressure).head;
  const ends = { left: { kind: dice.pick('outflow', 'reservoir'), pressure }, right: { kind: 'farfield' } };
  return tube(fineness, until, gas, ends, (x) => sampleWave(gamma, gas, pressure, x / until));
};

/** A shock of any strength goes out through a far field, and leaves the gas behind it as it was. */
export const leavingShock: Family = (dice, gamma, fineness) => {
  const { density, u, pressure, head } = waveInto(gamma, RESTING, shockPressure(gamma, dice.scale(1.05, 10)));
  const initial = {
    density: `X < 0.6 ? ${density} : 1`,
    u: `X < 0.6 ? ${u} : 0`,
    pressure: `X < 0.6 ? ${pressure} : 1`,
  };
  const ends = { left: { kind: 'farfield' }, right: { kind: 'farfield' } };
  const expectations = [holds('pressure', AXIS.slice(70), pressure, (0.03 * (pressure - 1)) / pressure)];
  return { ...tube(fineness, 0.8 / head, initial, ends, () => RESTING), expectations };
};

export const faintSound: Family = (dice, gamma, fineness) => {
  const [amplitude, waves, sound] = [dice.scale(1e-7, 1e-3), dice.between(1, 3), Math.sqrt(gamma)];
  const wave = `${amplitude} * sin(${2 * Math.PI * waves} * (${sound} * T - X))`;
  const left = {
    kind: 'farfield',
    density: `1 + ${wave}`,
    u: `${sound} * ${wave}`,
    pressure: `1 + ${gamma} * ${wave}`,
  };
  const exact = (x: number): number => sound * amplitude * Math.sin(2 * Math.PI * waves * (1.3 - x));
  const sketch = tube(fineness, 1.3 / sound, RESTING, { left, right: { kind: 'farfield' } }, () => RESTING);
  return { ...sketch, expectations: [{ field: 'u', points: AXIS, exact, tolerance: 0.05 * sound * amplitude }] };
};

/** Sedov's cylindrical blast in air, from a charge in a corner that may be far smaller than an element. */
export const smallCharge: Family = (dice, _, fineness) => {
  const [radius, reach] = [dice.scale(0.002, 0.08), 0.75];
  const pressure = `X^2 + Y^2 < ${radius ** 2} ? ${0.4 / (Math.PI * radius ** 2)} : 1e-4`;
  const until = (reach / 1.004) ** 2;
  const arc = (share: number): [number, number][] =>
    [0.2, 0.6, 1, 1.4].map((angle) => [share * reach * Math.cos(angle), share * reach * Math.sin(angle)]);
  // Near the center, pressure is 0.373 of that behind the shock, whose speed is R / 2t.
  const central = (0.373 * (reach / (2 * until)) ** 2) / 1.2;
  return {
    gamma: 1.4,
    until,
    domain: [1, 1],
    elements: 400 * fineness,
    initial: { density: 1, pressure },
    boundaries: { left: WALL, right: WALL, top: WALL, bottom: WALL },
    expectations: [holds('pressure', arc(0.3), central, 0.1), holds('density', arc(1.25), 1, 0.05)],
  };
};

const PERIODIC = { left: { kind: 'periodic', with: 'right' }, top: { kind: 'periodic', with: 'bottom' } };

/** A wave of shear, which drifts and decays, on a few elements. It is too slow to heat the gas. */
export const shearWave: Family = (dice, _, fineness) => {
  const [amplitude, drift, viscosity] = [dice.between(0.02, 0.2), dice.between(0, 1.5), dice.scale(1e-4, 1e-2)];
  const exact = (x: number): number =>
    amplitude * Math.exp(-4 * Math.PI ** 2 * viscosity) * Math.sin(2 * Math.PI * (x - drift));
  return {
    until: 1,
    viscosity,
    domain: [1, 0.25],
    elements: 80 * fineness,
    initial: { density: 1, u: drift, v: `${amplitude} * sin(2 * pi * X)`, pressure: 1 },
    boundaries: PERIODIC,
    expectations: [{ field: 'v', points: pointsAlong([0, 0.1], [1, 0.1], 20), exact, tolerance: 0.03 * amplitude }],
  };
};

/** Smooth layers of hot and cold gas, at rest or carried along, on a few elements. */
export const hotLayers: Family = (dice, _, fineness) => {
  const [amplitude, u, v] = [dice.between(0.05, 0.7), dice.pick(0, dice.scale(0.02, 2)), dice.between(-0.5, 0.5)];
  const exact = (x: number): number => 1 + amplitude * Math.sin(2 * Math.PI * (x - u));
  return {
    until: 1,
    domain: [1, 0.25],
    elements: 80 * fineness,
    initial: { density: `1 + ${amplitude} * sin(2 * pi * X)`, u, v, pressure: 1 },
    boundaries: PERIODIC,
    expectations: [
      { field: 'density', points: pointsAlong([0, 0.1], [1, 0.1], 20), exact, tolerance: 0.03 * amplitude },
    ],
  };
};
