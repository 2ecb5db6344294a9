import { GAMMA, type GasState } from '../euler';

export const speedOf = ({ u, v }: GasState): number => Math.sqrt(u * u + v * v);

export const machOf = (state: GasState): number => speedOf(state) / Math.sqrt((GAMMA * state.pressure) / state.density);
