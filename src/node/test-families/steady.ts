/** Families of steady flows. */
import {
  areaAt,
  deflectionOf,
  findRoot,
  machAt,
  restingPressure,
  shockDensity,
  shockPressure,
  shockRecovery,
  turnTo,
} from './gas-dynamics';
import {
  type Dice,
  type Family,
  holds,
  type Point,
  pointsAlong,
  PRANDTL,
  type Sketch,
  type State,
  WALL,
} from './sketch';

/** Gas at any speed, either way, and at any pressure. */
const drawGuess = (dice: Dice): State => ({
  u: dice.pick(0, dice.between(-1, 3)),
  pressure: dice.scale(0.05, 1.5),
  temperature: dice.scale(0.5, 2),
});

/** So slender that the theory of stream tubes holds: subsonic, with a shock, or supersonic to its exit. */
export const nozzle: Family = (dice, gamma, fineness) => {
  const [widening, throat] = [dice.between(0.5, 2), 0.03];
  const areaOf = (x: number): number => 1 + widening * x ** 2;
  const regime = dice.pick('subsonic', 'shock', 'shock', 'supersonic');
  const shock = regime === 'subsonic' ? -1 : regime === 'shock' ? dice.between(0.4, 0.75) : 1;
  const sonicArea = regime === 'subsonic' ? 1 / areaAt(gamma, dice.between(0.3, 0.75)) : 1;
  const recovery = regime === 'subsonic' ? 1 : shockRecovery(gamma, machAt(gamma, areaOf(shock), true));
  const behindShock = (x: number): number =>
    recovery / restingPressure(gamma, machAt(gamma, (areaOf(x) * recovery) / sonicArea, false));
  const exact = (x: number): number =>
    x > shock ? behindShock(x) : 1 / restingPressure(gamma, machAt(gamma, areaOf(x), x > 0));
  const back = behindShock(1) * (regime === 'supersonic' ? dice.between(0.05, 0.85) : 1);
  const [wide, height] = [throat * areaOf(1), `${throat} * (1 + ${widening} * X^2)`];
  const points = pointsAlong([-1, throat / 2], [1, throat / 2], 40);
  return {
    domain: [
      { name: 'axis', from: [-1, 0] },
      { name: 'exit', from: [1, 0] },
      { name: 'contour', from: [1, wide], y: height },
      { name: 'inlet', from: [-1, wide] },
    ],
    elements: 250 * fineness,
    initial: drawGuess(dice),
    boundaries: {
      inlet: { kind: 'reservoir', pressure: 1, temperature: 1 },
      exit: { kind: 'outflow', pressure: back, temperature: 1, u: 0 },
      axis: WALL,
      contour: WALL,
    },
    expectations: [points, points.slice(-2)].map((some) => ({
      field: 'pressure',
      points: some,
      exact,
      tolerance: 0.02,
    })),
  };
};

/** A straight duct between two vessels, which the gas may cross either way. */
export const duct: Family = (dice, gamma, fineness) => {
  const [mach, sign] = [dice.scale(0.05, 0.95), dice.pick(1, -1)];
  const pressure = 1 / restingPressure(gamma, mach);
  const [left, right] = sign > 0 ? [1, pressure] : [pressure, 1];
  const speed = mach * Math.sqrt(gamma * pressure ** (1 - 1 / gamma));
  const points = pointsAlong([0, 0.1], [1, 0.1], 5);
  return {
    domain: [1, 0.25],
    elements: 24 * fineness,
    initial: drawGuess(dice),
    boundaries: {
      left: { kind: 'reservoir', pressure: left, temperature: 1 },
      right: { kind: 'outflow', pressure: right, temperature: 1, u: 0 },
      top: WALL,
      bottom: WALL,
    },
    expectations: [holds('u', points, sign * speed, 0.01), holds('pressure', points, pressure, 0.01)],
  };
};

/** A stream along a floor that turns by this angle at the origin, up or down. */
function turningFloor(
  fineness: number,
  gamma: number,
  mach: number,
  turn: number,
  pressure: number,
  density: number,
): Sketch {
  const end: Point = [1, Math.tan(turn)];
  const top = Math.max(end[1], 0) + 0.4;
  const points = pointsAlong([0.5, 0.5 * end[1] + 0.005], [0.95, 0.95 * end[1] + 0.005], 8);
  return {
    domain: [
      { name: 'floor', from: [-0.15, 0] },
      { name: 'floor', from: [0, 0] },
      { name: 'outlet', from: end },
      { name: 'top', from: [1, top] },
      { name: 'inlet', from: [-0.15, top] },
    ],
    elements: 400 * fineness,
    initial: { density: 1, u: mach * Math.sqrt(gamma), pressure: 1 },
    boundaries: { floor: WALL, outlet: { kind: 'outflow' }, top: { kind: 'farfield' }, inlet: { kind: 'inflow' } },
    expectations: [holds('pressure', points, pressure, 0.05), holds('density', points, density, 0.1)],
  };
}

export const wedge: Family = (dice, gamma, fineness) => {
  const mach = dice.scale(1.8, 6);
  const angle = Math.asin(1 / mach) + dice.between(0.03, 0.25);
  const across = mach * Math.sin(angle);
  return turningFloor(
    fineness,
    gamma,
    mach,
    deflectionOf(gamma, mach, angle),
    shockPressure(gamma, across),
    shockDensity(gamma, across),
  );
};

export const corner: Family = (dice, gamma, fineness) => {
  const [mach, turn] = [dice.scale(1.3, 4), dice.scale(0.03, 0.5)];
  const after = findRoot((tried) => turnTo(gamma, tried) - turnTo(gamma, mach) - turn, mach, 100);
  const pressure = restingPressure(gamma, mach) / restingPressure(gamma, after);
  return turningFloor(fineness, gamma, mach, -turn, pressure, pressure ** (1 / gamma));
};

/** A supersonic stream whose upper edge is open to a lower pressure, which a fan brings it to. */
export const freeEdge: Family = (dice, gamma, fineness) => {
  const [mach, pressure] = [dice.scale(1.5, 4), dice.between(0.4, 0.95)];
  const points = pointsAlong([0.5, 0.795], [1, 0.795], 8);
  return {
    domain: [1, 0.8],
    elements: 300 * fineness,
    initial: { density: 1, u: mach * Math.sqrt(gamma), pressure: 1 },
    boundaries: {
      left: { kind: 'inflow' },
      right: { kind: 'outflow' },
      bottom: WALL,
      top: { kind: 'outflow', pressure },
    },
    expectations: [holds('pressure', points, pressure, 0.03), holds('density', points, pressure ** (1 / gamma), 0.05)],
  };
};

/** Between a lid that slides or rests, and a floor that is insulated or at another temperature. */
export const couette: Family = (dice, gamma, fineness) => {
  const speed = dice.pick(0, dice.scale(0.01, 2), dice.scale(0.3, 2));
  const floor = speed > 0 ? dice.pick(undefined, dice.scale(0.5, 2)) : dice.scale(0.3, 3);
  const heating = (PRANDTL * speed ** 2 * (gamma - 1)) / (2 * gamma);
  const temperatureAt = (_: number, y: number): number =>
    floor === undefined ? 1 + heating * (1 - y ** 2) : floor + (1 - floor) * y + heating * y * (1 - y);
  const points = pointsAlong([0.2, 0], [0.2, 1], 20);
  // The mass is what it was at the start.
  const pressure = points.length / points.reduce((sum, [x, y]) => sum + 1 / temperatureAt(x, y), 0);
  return {
    viscosity: dice.scale(0.005, 0.2),
    domain: [0.5, 1],
    elements: dice.pick(24, 48) * fineness,
    initial: { density: 1, pressure: 1 },
    boundaries: {
      left: { kind: 'periodic', with: 'right' },
      top: { kind: 'no-slip', u: speed, temperature: 1 },
      bottom: { kind: 'no-slip', ...(floor !== undefined && { temperature: floor }) },
    },
    expectations: [
      { field: 'u', points, exact: (_, y) => speed * y, tolerance: 0.02 * (speed || 0.1) },
      { field: 'temperature', points, exact: temperatureAt, tolerance: 0.02 },
      holds('pressure', points, pressure, 0.02),
    ],
  };
};

/** Two gases mix between insulated walls. With periodic ends and no friction, they keep their momentum too. */
export const sealedBox: Family = (dice, gamma, fineness) => {
  const kind = dice.pick('wall', 'no-slip', 'periodic');
  const gases = [0, 1].map(() => ({
    density: dice.scale(0.2, 3),
    u: dice.between(-0.5, 1),
    pressure: dice.scale(0.2, 3),
  }));
  const meanOf = (valueOf: (gas: (typeof gases)[number]) => number): number =>
    (valueOf(gases[0]) + valueOf(gases[1])) / 2;
  const density = meanOf((gas) => gas.density);
  const drift = kind === 'periodic' ? meanOf((gas) => gas.density * gas.u) / density : 0;
  const pressure = meanOf((gas) => gas.pressure + ((gamma - 1) / 2) * gas.density * (gas.u - drift) ** 2);
  const split = (field: 'density' | 'u' | 'pressure'): string => `X < 0.5 ? ${gases[0][field]} : ${gases[1][field]}`;
  const points = pointsAlong([0, 0.1], [1, 0.1], 6);
  const ends: Sketch['boundaries'] =
    kind === 'periodic' ? { left: { kind, with: 'right' } } : { left: { kind }, right: { kind } };
  return {
    viscosity: dice.scale(0.005, 0.05),
    domain: [1, 0.25],
    elements: 24 * fineness,
    initial: { density: split('density'), u: split('u'), pressure: split('pressure') },
    boundaries: { ...ends, top: WALL, bottom: WALL },
    expectations: [
      holds('density', points, density, 0.01),
      holds('pressure', points, pressure, 0.01),
      { field: 'u', points, exact: () => drift, tolerance: 0.005 },
    ],
  };
};
