/** Exact solutions of the Euler equations, from Toro's and Anderson's books. They share no code with the solver. */

export interface Tube {
  readonly density: number;
  readonly u: number;
  readonly pressure: number;
}

/** Where a function that changes sign once between `low` and `high` is zero. */
export function findRoot(valueAt: (x: number) => number, low: number, high: number): number {
  const isLowNegative = valueAt(low) < 0;
  for (let halving = 0; halving < 100; halving++) {
    const middle = (low + high) / 2;
    if (valueAt(middle) < 0 === isLowNegative) low = middle;
    else high = middle;
  }
  return low;
}

export const soundOf = (gamma: number, { density, pressure }: Tube): number => Math.sqrt((gamma * pressure) / density);

export const shockPressure = (gamma: number, mach: number): number => 1 + ((2 * gamma) / (gamma + 1)) * (mach ** 2 - 1);
export const shockDensity = (gamma: number, mach: number): number =>
  ((gamma + 1) * mach ** 2) / ((gamma - 1) * mach ** 2 + 2);

/** A wave that runs to the right into `ahead`: the gas behind it, and the speeds of its head and its tail. */
export function waveInto(gamma: number, ahead: Tube, pressure: number): Tube & { head: number; tail: number } {
  const [ratio, sound] = [pressure / ahead.pressure, soundOf(gamma, ahead)];
  if (ratio > 1) {
    const mach = Math.sqrt(1 + ((gamma + 1) / (2 * gamma)) * (ratio - 1));
    const [jump, head] = [shockDensity(gamma, mach), ahead.u + mach * sound];
    return { density: ahead.density * jump, u: head - (mach * sound) / jump, pressure, head, tail: head };
  }
  const cooled = sound * ratio ** ((gamma - 1) / (2 * gamma));
  const u = ahead.u + (2 * (cooled - sound)) / (gamma - 1);
  return { density: ahead.density * ratio ** (1 / gamma), u, pressure, head: ahead.u + sound, tail: u + cooled };
}

/** The gas at x / t = `speed`, ahead of, within or behind such a wave. */
export function sampleWave(gamma: number, ahead: Tube, pressure: number, speed: number): Tube {
  const behind = waveInto(gamma, ahead, pressure);
  if (speed >= behind.head) return ahead;
  if (speed <= behind.tail) return behind;
  const within = findRoot((tried) => waveInto(gamma, ahead, tried).tail - speed, pressure, ahead.pressure);
  return waveInto(gamma, ahead, within);
}

const mirrored = ({ density, u, pressure }: Tube): Tube => ({ density, u: -u, pressure });

/** The solution of a Riemann problem that opens no vacuum, and the speeds of its leftmost and rightmost waves. */
export function solveRiemann(
  gamma: number,
  left: Tube,
  right: Tube,
): { at: (speed: number) => Tube; slowest: number; fastest: number } {
  const wavesAt = (pressure: number): ReturnType<typeof waveInto>[] =>
    [mirrored(left), right].map((gas) => waveInto(gamma, gas, pressure));
  const gap = (power: number): number => wavesAt(Math.exp(power)).reduce((sum, { u }) => sum + u, 0);
  const pressure = Math.exp(findRoot(gap, -40, 40));
  const [toLeft, toRight] = wavesAt(pressure);
  return {
    at: (speed) =>
      speed > toRight.u
        ? sampleWave(gamma, right, pressure, speed)
        : mirrored(sampleWave(gamma, mirrored(left), pressure, -speed)),
    slowest: -toLeft.head,
    fastest: toRight.head,
  };
}

/** Temperature and pressure at rest, over those at a Mach number. */
export const restingHeat = (gamma: number, mach: number): number => 1 + ((gamma - 1) / 2) * mach ** 2;
export const restingPressure = (gamma: number, mach: number): number =>
  restingHeat(gamma, mach) ** (gamma / (gamma - 1));

/** A stream tube's area, over that where it is sonic. */
export const areaAt = (gamma: number, mach: number): number =>
  ((2 * restingHeat(gamma, mach)) / (gamma + 1)) ** ((gamma + 1) / (2 * (gamma - 1))) / mach;

export const machAt = (gamma: number, area: number, isSupersonic: boolean): number =>
  findRoot((mach) => areaAt(gamma, mach) - area, 1, isSupersonic ? 50 : 1e-6);

/** The pressure at rest behind a normal shock, over that ahead. */
export function shockRecovery(gamma: number, mach: number): number {
  const behind = Math.sqrt(restingHeat(gamma, mach) / (gamma * mach ** 2 - (gamma - 1) / 2));
  return (shockPressure(gamma, mach) * restingPressure(gamma, behind)) / restingPressure(gamma, mach);
}

/** How far a shock at this angle to a stream turns it. */
export const deflectionOf = (gamma: number, mach: number, angle: number): number =>
  angle - Math.atan(Math.tan(angle) / shockDensity(gamma, mach * Math.sin(angle)));

/** Prandtl and Meyer's angle. */
export function turnTo(gamma: number, mach: number): number {
  const [spread, slope] = [Math.sqrt((gamma + 1) / (gamma - 1)), Math.sqrt(mach ** 2 - 1)];
  return spread * Math.atan(slope / spread) - Math.atan(slope);
}
