import type { Gas, GasState } from '../euler';

export const speedOf = ({ u, v, w = 0 }: GasState): number => Math.sqrt(u * u + v * v + w * w);

export const dynamicPressureOf = (state: GasState): number => (state.density * speedOf(state) ** 2) / 2;

export const velocityOf = ({ u, v, w = 0 }: GasState, dimensions: number): number[] => [u, v, w].slice(0, dimensions);

export const soundSpeedOf = ({ density, pressure }: GasState, { gamma }: Gas): number =>
  Math.sqrt((gamma * pressure) / density);

export const machOf = (state: GasState, gas: Gas): number => speedOf(state) / soundSpeedOf(state, gas);

export const temperatureOf = ({ density, pressure }: GasState, { constant }: Gas): number =>
  pressure / (density * constant);
