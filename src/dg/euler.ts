/** The ratio of specific heats of the ideal gas. */
export const GAMMA = 1.4;

/** A gas state in primitive variables. */
export interface GasState {
  readonly density: number;
  readonly u: number;
  readonly v: number;
  readonly pressure: number;
}

/** Density, x momentum, y momentum and total energy, per unit volume. */
export type Conserved = [density: number, momentumX: number, momentumY: number, energy: number];

export function pressureOf(density: number, momentumX: number, momentumY: number, energy: number): number {
  return (GAMMA - 1) * (energy - (0.5 * (momentumX * momentumX + momentumY * momentumY)) / density);
}

export function toConserved({ density, u, v, pressure }: GasState): Conserved {
  return [density, density * u, density * v, pressure / (GAMMA - 1) + 0.5 * density * (u * u + v * v)];
}

export function toGasState(density: number, momentumX: number, momentumY: number, energy: number): GasState {
  const pressure = pressureOf(density, momentumX, momentumY, energy);
  return { density, u: momentumX / density, v: momentumY / density, pressure };
}

/** The free stream has density 1.4 and pressure 1, so its sound speed is 1. `angle` is in degrees. */
export function freeStreamState(mach: number, angle: number): GasState {
  const radians = (angle * Math.PI) / 180;
  return { density: GAMMA, u: mach * Math.cos(radians), v: mach * Math.sin(radians), pressure: 1 };
}
