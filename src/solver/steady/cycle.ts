/** The kernels of the multigrid, and the order in which one cycle launches them. */
import type { Flux } from '../../dg/scheme';
import type { KernelSource } from '../../wgsl/kernel-source';
import { addShaders } from '../../wgsl/link';
import type { Buffer, Kernel, Launch } from '../backend';
import { kernelSource } from '../kernels';
import type { Method } from '../method';
import { OPEN_FACE, WALL_FACE } from './agglomerate';

addShaders(
  import.meta.glob<string>('../../../shaders/kernels/multigrid/*.wesl', {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
);

/** Pairs of sweeps after a correction. At degree 0 they also carry entropy along the walls, which coarser meshes blur. */
const ELEMENT_PAIRS = 3;
const COARSEST_PAIRS = 2;

type SweepName = `${'first' | 'later'}${'OfElements' | 'OfCells'}`;
type KernelName = 'measure' | 'restrict' | SweepName | 'correct' | 'correctElements';
export type Kernels = Readonly<Record<KernelName, Kernel>>;

export function multigridKernels(method: Method): Record<KernelName, KernelSource> {
  const source = (module: string, entry?: string, flux?: Flux): KernelSource =>
    kernelSource(method, `kernels::multigrid::${module}`, { entry, flux, constants: { OPEN_FACE, WALL_FACE } });
  // Degree 0 has the run's own flux, since one that damps less would correct too much. Merged cells already damp far
  // more than the elements do, so they have the sharpest.
  return {
    measure: source('measure'),
    restrict: source('restrict'),
    firstOfElements: source('smooth', 'sweepFirst'),
    laterOfElements: source('smooth', 'sweepAgain'),
    firstOfCells: source('smooth', 'sweepFirst', 'hllc'),
    laterOfCells: source('smooth', 'sweepAgain', 'hllc'),
    correct: source('correct', 'correctCell'),
    correctElements: source('correct', 'correctElement'),
  };
}

/** Its buffers go by their names in kernels/multigrid. */
export interface Level {
  readonly cells: number;
  readonly buffers: Readonly<Record<string, Buffer>>;
}

/** Any launch may run twice, since all that it changes is a guess. */
export const launchOn = ({ cells, buffers }: Level, kernel: Kernel, own: Level['buffers'] = {}): Launch => ({
  bound: { kernel, buffers: { ...buffers, ...own }, isRepeatable: true },
  items: cells,
});

export const asCoarser = ({ buffers }: Level): Level['buffers'] => ({
  coarserBases: buffers.bases,
  coarserMeans: buffers.means,
});

/** A W-cycle, which leaves in `means` of the level at `depth` its answer to the defects of the level before it. */
export function planCycle(kernels: Kernels, levels: readonly Level[], depth: number = 1): Launch[] {
  const [{ buffers: finer }, level, coarser] = levels.slice(depth - 1);
  const { bases, means, smoothed } = level.buffers;
  const kind = depth === 1 ? 'OfElements' : 'OfCells';
  const start = [
    launchOn(level, kernels.restrict, { finerMeans: finer.means, finerDefects: finer.defects }),
    launchOn(level, kernels[`first${kind}`], { means: bases, smoothed: means }),
  ];
  const there = launchOn(level, kernels[`later${kind}`]);
  const back = launchOn(level, kernels[`later${kind}`], { means: smoothed, smoothed: means });
  const sweeps = (pairs: number): Launch[] => Array.from({ length: pairs }, () => [there, back]).flat();
  if (!coarser) return [...start, ...sweeps(COARSEST_PAIRS)];
  // The sweep here serves only to bring the defects up to date.
  const visit = [there, ...planCycle(kernels, levels, depth + 1), launchOn(level, kernels.correct, asCoarser(coarser))];
  if (depth === 1) return [...start, ...visit, ...sweeps(ELEMENT_PAIRS)];
  return [...start, ...visit, ...sweeps(1), ...visit, ...sweeps(1)];
}
