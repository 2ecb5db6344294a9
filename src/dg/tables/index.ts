import type { Constants } from '../../wgsl/kernel-source';
import { type Discretization, productOf, range } from './discretization';
import { faceTables } from './faces';
import { guardedTable } from './guarded-points';
import { volumeTables } from './volume';

const known = new Map<string, Constants>();

function tabulate(discretization: Discretization): Constants {
  const { shapes, dimensions, modes, faces, hanging, curved, straightVectors, mapVectors } = discretization;
  const guarded = guardedTable(discretization);
  const bounds = range(modes).map((mode) => Math.max(...guarded.flat().map((row) => Math.abs(row[mode]))));
  return {
    ...volumeTables(discretization),
    ...faceTables(discretization),
    SHAPES: shapes.length,
    DIMENSIONS: dimensions,
    SPACE: dimensions === 3,
    FACES: faces,
    MODES: modes,
    STRAIGHT_VECTORS: straightVectors,
    BEND_VECTORS: mapVectors - straightVectors,
    HANGING: hanging,
    CURVED: curved,
    GUARDED_POINTS: guarded[0].length,
    MODE_BOUNDS: productOf([bounds.with(0, 0)]),
  };
}

/** All that the kernels know of their elements' shapes and degree. See shaders/tables.wesl. */
export function elementConstants(discretization: Discretization): Constants {
  const key = JSON.stringify(discretization);
  if (!known.has(key)) known.set(key, tabulate(discretization));
  return known.get(key) as Constants;
}
