import { DEFAULT_GAS, type Gas } from '../dg/euler';
import type { MeshCounts } from '../dg/mesh-tables';
import { needsKeptState } from '../dg/runge-kutta';
import { countSlots, type Discretization, discretize } from '../dg/tables/discretization';
import { countInflows } from '../dg/viscous';
import { InputError } from '../mesh/errors';
import type { Mesh } from '../mesh/mesh';
import { type Backend, REAL_BYTES } from './backend';
import type { Precision, Surface } from './options';

/** Threads that share out the sum of a residual. */
export const PARTIAL_SUMS = 512;
/** The numbers that each of them writes. */
export const SUMS_PER_THREAD = 10;

/** What decides the size of a solver's buffers. */
export interface Demand {
  readonly capacity: MeshCounts;
  readonly problem: { readonly gas: Gas };
  readonly discretization: Discretization;
  readonly surface: Surface;
  readonly precision: Precision;
}

export type MeshBufferName =
  | ('state' | 'next' | 'kept' | 'rhs' | 'jumps' | 'sideFluxes' | 'sideJumps')
  | ('maps' | 'origins' | 'sides' | 'boundaries' | 'neighbors');

/** Slots for elements and their ghosts. Each mode's array then starts on a 128-byte line. */
export const strideOf = ({ elements, boundaries }: MeshCounts): number => 8 * Math.ceil((elements + boundaries) / 8);

/** The bytes of each buffer that grows with the mesh. One that the method does not need gets 0. */
export function planBuffers({
  problem,
  capacity,
  discretization,
  surface,
  precision,
}: Demand): Record<MeshBufferName, number> {
  const { elements, sides, boundaries } = capacity;
  const { degree, dimensions, variables, modes, sidePoints, mapVectors, hanging, curved } = discretization;
  const real = REAL_BYTES[precision];
  const state = strideOf(capacity) * modes * variables * real;
  // A GPU gives a vector of three the room of four.
  const vector = (dimensions === 3 ? 4 : 2) * real;
  const buffered = surface === 'buffer';
  // The element strategy's stages cannot work in place, and take turns with `rhs`. Adaptation uses it as scratch.
  const needsRhs = surface === 'element' ? degree > 0 || hanging : !buffered;
  return {
    state,
    next: state,
    kept: needsKeptState(degree) ? state : 0,
    rhs: needsRhs ? state : 0,
    jumps: buffered || surface === 'element' ? 0 : real * strideOf(capacity),
    sideFluxes: buffered ? countInflows(problem.gas, dimensions) * sidePoints * variables * real * sides : 0,
    sideJumps: buffered ? real * sides : 0,
    maps: mapVectors * vector * elements,
    origins: vector * elements,
    sides: (4 * 2 ** (dimensions - 1) + vector + (curved ? 2 * real : 0)) * sides,
    boundaries: (8 + 6 * real + 3 * vector) * boundaries,
    neighbors: (buffered ? 8 : 4) * countSlots(discretization) * elements,
  };
}

const sum = (sizes: readonly number[]): number => sizes.reduce((total, bytes) => total + bytes);

/** What a problem's size in memory depends on, apart from its counts. */
export type Likeness = Demand['problem'] & { readonly mesh: Pick<Mesh, 'kind' | 'bends'> };
const INVISCID_TRIANGLES: Likeness = { mesh: { kind: 'triangle' }, gas: DEFAULT_GAS };

/** The bytes that a solver with no refinement allocates, but for a few kilobytes of constants. */
export function planBytes(
  elements: number,
  sides: number,
  degree: number,
  surface: Surface,
  precision: Precision = 'f32',
  problem: Likeness = INVISCID_TRIANGLES,
): number {
  const discretization = discretize(problem.mesh, { degree, adapt: 0 });
  const capacity = { elements, sides, boundaries: Math.max(2 * sides - discretization.faces * elements, 0) };
  return sum(Object.values(planBuffers({ problem, capacity, discretization, surface, precision })));
}

const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20).toLocaleString('en-US')} MiB`;

/** Throws, before anything is allocated, if the buffers would pass a back end's limits. */
export function refuseWhatCannotFit({ limits }: Pick<Backend, 'limits'>, demand: Demand): void {
  const sizes = Object.values(planBuffers(demand));
  const isTotal = limits.totalBytes < Infinity;
  const [needed, limit] = isTotal ? [sum(sizes), limits.totalBytes] : [Math.max(...sizes), limits.bufferBytes];
  if (needed <= limit) return;
  const { capacity, discretization, surface, precision } = demand;
  // A smaller mesh has a larger share of ghosts, so the figure is rounded well down.
  const exact = (0.98 * capacity.elements * limit) / needed;
  const unit = 10 ** Math.floor(Math.log10(exact) - 1);
  const fitting = Math.floor(exact / unit) * unit;
  const need = isTotal
    ? `${mebibytes(needed)} in ${precision}, and WebAssembly allows`
    : `a buffer of ${mebibytes(needed)}, and this GPU allows`;
  throw new InputError(
    `${capacity.elements.toLocaleString('en-US')} elements at degree ${discretization.degree} with the ${surface} strategy ` +
      `need ${need} ${mebibytes(limit)}. About ${fitting.toLocaleString('en-US')} elements would fit.`,
  );
}
