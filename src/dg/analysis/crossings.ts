/** What crosses a part of the boundary, by the solver's own flux, so that the parts balance to rounding. */
import type { Mesh } from '../../mesh/mesh';
import type { BoundaryFluxes } from '../flow';
import { countVariables } from '../shapes';
import { createFluxReader } from './friction';

/** For each unit of time, out of the gas. Each list has mass, the parts of momentum, which are a force, and energy. */
export interface Crossing {
  readonly whole: readonly number[];
  /** The part of that which friction and conduction carry. */
  readonly viscous: readonly number[];
  /** The whole with no regard to its sign at each point. */
  readonly gross: readonly number[];
}

/** The mesh's elements must be the flow's. */
export function createCrossingMeter(mesh: Mesh, fluxes: BoundaryFluxes): (sides: readonly number[]) => Crossing {
  const [wholeAt, viscousAt] = (['whole', 'viscous'] as const).map((part) => createFluxReader(mesh, fluxes, part));
  const sum = (points: readonly Float64Array[], term: (flux: number) => number = Number): number[] =>
    Array.from({ length: countVariables(mesh) }, (_, at) =>
      points.reduce((total, point) => total + term(point[at]), 0),
    );
  return (sides) => {
    const points = sides.flatMap(wholeAt);
    return { whole: sum(points), viscous: sum(sides.flatMap(viscousAt)), gross: sum(points, Math.abs) };
  };
}
