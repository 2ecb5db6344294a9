/** What a viscous gas does at walls, by the solver's own flux. That includes its penalty, so momentum balances. */
import type { Mesh } from '../../mesh/mesh';
import type { Vector } from '../element-map';
import type { BoundaryFluxes, Flow } from '../flow';
import { countVariables } from '../shapes';
import { createSideRule } from './points';

export interface WallPoint {
  readonly place: Vector;
  /** The length or area of wall that it stands for. */
  readonly size: number;
  /** The viscous force on the wall, per size. */
  readonly traction: Vector;
}

/** Gives the fluxes through each of a boundary side's points. The mesh's elements must be the flow's. */
export function createFluxReader(
  mesh: Mesh,
  fluxes: BoundaryFluxes,
  part: 'whole' | 'viscous',
): (side: number) => Float64Array[] {
  const [variables, { faces, points }] = [countVariables(mesh), fluxes];
  const rows = new Map(Array.from(faces, (face, row) => [face, row]));
  return (side) => {
    const first = (rows.get(4 * mesh.left[side] + mesh.leftFace[side]) as number) * points;
    return Array.from({ length: points }, (_, at) =>
      fluxes[part].subarray(variables * (first + at), variables * (first + at + 1)),
    );
  };
}

/** The solver's points of a boundary side. The flow must be one that a solver saved. */
export function createWallSampler(mesh: Mesh, { degree, boundaryFluxes }: Flow): (side: number) => WallPoint[] {
  if (!boundaryFluxes) throw new Error('Friction needs a flow that a solver has saved.');
  const [ruleOf, fluxesOf] = [createSideRule(mesh, degree), createFluxReader(mesh, boundaryFluxes, 'viscous')];
  return (side) => {
    const fluxes = fluxesOf(side);
    return ruleOf(side).map(({ place, size }, at) => ({
      place,
      size,
      traction: Array.from(fluxes[at].subarray(1, -1), (force) => force / size),
    }));
  };
}
