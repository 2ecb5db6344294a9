import { REFINED_COLORS } from '../../coloring/refinement/forest';
import { KEEP_JUMP, REFINE_JUMP } from '../../dg/adapt/policy';
import { CHILD_FLOOR, childMatrices } from '../../dg/adapt/transfer';
import { range } from '../../dg/tables/discretization';
import { FIRST_HALF, SECOND_HALF } from '../../mesh/mesh';
import type { Constants, KernelSource } from '../../wgsl/kernel-source';
import { addShaders } from '../../wgsl/link';
import { kernelSource } from '../kernels';
import type { Method } from '../method';
import { KIND_SHIFT, ON_BOUNDARY } from './base-tables';

addShaders(
  import.meta.glob<string>('../../../shaders/adapt/*.wesl', { query: '?raw', import: 'default', eager: true }),
);

// See shaders/tables.wesl.
export const WISH_BITS = 4;
export const NO_LEVEL = 255;
export const SIDE_PLANES = 2 * REFINED_COLORS;
export const CHUNK_WORDS = 64;

/** Each entry point's module in shaders/adapt/. */
const MODULES = {
  askForLevel: 'indicate',
  widenByOneRing: 'widen',
  spreadRefinement: 'balance',
  proposeChange: 'propose',
  trimToBudget: 'budget',
  grantChange: 'grant',
  countChunk: 'rank',
  sumChunks: 'rank',
  rankChunk: 'rank',
  listLeaves: 'list_leaves',
  colorElement: 'color',
  countSides: 'count_sides',
  transferElement: 'transfer',
  placeElement: 'place',
  groupSides: 'group_sides',
};
export type AdaptKernel = keyof typeof MODULES;

function childTables({ degree, modes }: Method['discretization']): Constants {
  const entries = childMatrices(degree);
  const children = range(4).map((child) =>
    range(modes).map((row) => range(modes).map((column) => entries[(child * modes + row) * modes + column])),
  );
  return {
    CHILD: children.map((matrix) => ({ factors: [matrix] })),
    CHILD_OFFSETS: { factors: [children.map(([means]) => means.with(0, 0))] },
  };
}

export function adaptKernels(method: Method, bulges: boolean): Record<AdaptKernel, KernelSource> {
  const layout = { ON_BOUNDARY, KIND_SHIFT, WISH_BITS, NO_LEVEL, SIDE_PLANES, CHUNK_WORDS, FIRST_HALF, SECOND_HALF };
  const policy = { REFINE_JUMP, KEEP_JUMP, CHILD_FLOOR };
  const constants = { ...layout, ...policy, ...childTables(method.discretization), BULGES: bulges };
  const sources = Object.entries(MODULES).map(([entry, module]) => [
    entry,
    kernelSource(method, `adapt::${module}`, { entry, constants }),
  ]);
  return Object.fromEntries(sources);
}
