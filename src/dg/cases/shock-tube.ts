import { GAMMA, type GasState } from '../euler';

const soundSpeed = ({ density, pressure }: GasState): number => Math.sqrt((GAMMA * pressure) / density);

/**
 * The exact flow, as a function of x / t, when a membrane bursts between two gases at rest with the higher pressure on
 * the left. Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, chapter 4.
 */
export function solveShockTube(left: GasState, right: GasState): (speed: number) => GasState {
  const ratio = (GAMMA - 1) / (GAMMA + 1);
  const leftSound = soundSpeed(left);
  const speedAfterFan = (pressure: number): number =>
    ((2 * leftSound) / (GAMMA - 1)) * (1 - (pressure / left.pressure) ** ((GAMMA - 1) / (2 * GAMMA)));
  const speedAfterShock = (pressure: number): number =>
    (pressure - right.pressure) * Math.sqrt((1 - ratio) / (right.density * (pressure + ratio * right.pressure)));
  let [pressure, tooHigh] = [right.pressure, left.pressure];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (pressure + tooHigh) / 2;
    if (speedAfterFan(middle) > speedAfterShock(middle)) pressure = middle;
    else tooHigh = middle;
  }
  const contactSpeed = speedAfterFan(pressure);
  const shockedDensity = (right.density * (pressure + ratio * right.pressure)) / (ratio * pressure + right.pressure);
  const shockSpeed = (shockedDensity * contactSpeed) / (shockedDensity - right.density);
  return (speed) => {
    if (speed >= shockSpeed) return right;
    if (speed >= contactSpeed) return { density: shockedDensity, u: contactSpeed, v: 0, pressure };
    const u = Math.max(0, Math.min(contactSpeed, (1 - ratio) * (leftSound + speed)));
    const expansion = (1 - ((GAMMA - 1) * u) / (2 * leftSound)) ** (2 / (GAMMA - 1));
    return { density: left.density * expansion, u, v: 0, pressure: left.pressure * expansion ** GAMMA };
  };
}
