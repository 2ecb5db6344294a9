/** Where a step's time and bytes go, and what the device itself allows. */
import type { Progress } from '../dg/flow';
import { rungeKutta } from '../dg/runge-kutta';
import type { KernelSource } from '../wgsl/kernel-source';
import type { KernelTiming } from './api';
import { type Backend, type Launch, REAL_BYTES } from './backend';
import { solverKernels } from './kernels';
import type { Workspace } from './workspace';

/** The workspace must be restarted afterward. */
export async function timeKernels(workspace: Workspace, progress: Progress, repeats: number): Promise<KernelTiming[]> {
  const step = workspace.plan.step(0);
  const timings: KernelTiming[] = [];
  for (const kernel of new Set(step.map(({ name }) => name))) {
    // With a step of length zero the kernels do their usual work, and `state` is only read.
    workspace.restart({ ...progress, stepScale: 0 });
    await workspace.backend.run({ untimed: workspace.launches(step), reads: [{ buffer: workspace.buffers.batch }] });
    const launches = workspace.launches(step.filter(({ name }) => name === kernel));
    const { milliseconds, clock } = await workspace.backend.run({
      timed: Array<Launch[]>(repeats).fill(launches).flat(),
    });
    timings.push({ kernel, msPerStep: milliseconds / repeats, clock });
  }
  return timings;
}

/** Runs one item of each launch of a step in the compiler, which counts its loads and stores. */
export async function countBytes({ method, plan, mesh }: Workspace): Promise<number> {
  const { countTraffic } = await import('../wgsl/traffic');
  const sources = solverKernels(method);
  const range = { endSide: 2 };
  const uniforms = {
    sizes: { elements: 2, sides: 2, firstGhost: 2 },
    batch: { until: 1, courant: 1 },
    color: range,
    otherColor: range,
  };
  let bytes = 0;
  for (const { kernel, stage = {}, items } of plan.step(0)) {
    bytes +=
      items(mesh) * countTraffic(sources[kernel] as KernelSource, REAL_BYTES[method.precision], { ...uniforms, stage });
  }
  return bytes / mesh.elements / rungeKutta(method.scheme.degree).stages.length;
}

export interface DeviceFigures {
  readonly launchMicroseconds: number;
  /** Read and written, together. */
  readonly copyBytesPerSecond: number;
}

/** Larger than any cache but the very largest. */
const COPY_BYTES = 2 ** 26;
/** Enough to be shared among the CPU's threads, and so pay for a barrier. */
const SMALL_LAUNCH = { cpu: 1024, gpu: 1 };
const TRIES = 4;

/** Times the plainest kernel on a few items and on very many. It leaves buffers in the back end. */
export async function measureBackend(backend: Backend): Promise<DeviceFigures> {
  const kernel = await backend.compile({
    label: 'copy',
    module: 'package::kernels::copy',
    constants: { MODES: 3 },
  });
  const buffers = await backend.allocate({ count: 16, source: COPY_BYTES, copy: COPY_BYTES });
  const [there, back] = [buffers, { ...buffers, source: buffers.copy, copy: buffers.source }].map((each) => ({
    kernel,
    buffers: each,
  }));
  async function millisecondsPerLaunch(count: number, items: number, launches: number): Promise<number> {
    backend.write(buffers.count, 0, Uint32Array.of(count));
    const timed = Array.from({ length: launches }, (_, at) => ({ bound: at % 2 ? back : there, items }));
    let least = Infinity;
    for (let attempt = 0; attempt < TRIES; attempt++)
      least = Math.min(least, (await backend.run({ timed })).milliseconds);
    return least / launches;
  }
  const vectors = COPY_BYTES / (4 * REAL_BYTES[backend.precision]);
  const copyMs = await millisecondsPerLaunch(vectors, vectors, 2);
  const launchMs = await millisecondsPerLaunch(SMALL_LAUNCH[backend.name], SMALL_LAUNCH[backend.name], 400);
  return { launchMicroseconds: 1000 * launchMs, copyBytesPerSecond: (2000 * COPY_BYTES) / copyMs };
}
