import type { Gpu } from '../backends/gpu/gpu-api';

/**
 * Below this, launching kernels costs about as much as running them. A large GPU keeps some 100,000 threads in
 * flight, and one color has a side for every second element. A CPU's cache holds such a mesh whole.
 */
export const ELEMENTS_TO_LOAD = 100_000;

/** A generated mesh may fall a little short of the size asked for. */
export const isTooSmallToLoad = (elements: number): boolean => elements < 0.95 * ELEMENTS_TO_LOAD;

export const ATOMIC_CAVEAT =
  'WebGPU has no float atomics, so the atomic strategy is a compare-and-swap loop on the bits. A native float atomic, ' +
  'as CUDA and HIP have, is much cheaper: this row overstates what atomics would cost there.';

/** What a reader must know before drawing conclusions from timings. */
export function warnAboutTimings(gpu: Gpu | undefined, elements: number, isAdapted: boolean): string[] {
  const warnings: string[] = [];
  if (!gpu) warnings.push('These are timings of the CPU solver. They say nothing about a GPU.');
  if (gpu?.software) warnings.push('This is a software adapter. Its timings say nothing about a real GPU.');
  if (!gpu?.software && isTooSmallToLoad(elements)) {
    const cause = gpu
      ? 'load the GPU, so launching kernels takes much of the time'
      : "outgrow the CPU's cache, so its order matters little";
    warnings.push(
      `This mesh is too small to ${cause}. Try ${ELEMENTS_TO_LOAD.toLocaleString('en-US')} elements or more.`,
    );
  }
  if (isAdapted) warnings.push('Colors and lines per side are those of the mesh before refinement.');
  return warnings;
}
