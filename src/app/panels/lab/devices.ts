// Running the lab's work from the page: on WebGPU with the page's own device, and on the CPU in a worker.
import { proxy, type Remote } from 'comlink';
import type { Gpu } from '../../../backends/gpu/gpu-api';
import type { Protocol } from '../../../lab/compare';
import type { Comparison } from '../../../lab/comparison';
import { copyForWorker } from '../../session/transfer';
import { countInterruptions, whenVisible } from '../../session/visibility';
import { runInWorker } from '../../session/workers';
import { useApp } from '../../state/store';
import { type JobContext, whenSettled } from '../shared/job';
import { unlessAborted } from '../worker/client';
import { type Experiment, runExperiment } from './experiment';
import type { Callbacks, LabTasks } from './lab.worker';

/** Drawing the page takes a core from the samples, so it is done this seldom, and between them. */
const SHOW_INTERVAL_MS = 500;

let sceneChanges = 0;
useApp.subscribe((state, before) => {
  if (!state.job !== !before.job) sceneChanges++;
});

/** A hidden tab is throttled, and a change of settings competes for the device. Either voids a sample. */
export const countDisturbances = (): number => countInterruptions() + sceneChanges;

/** A quarter of the memory that the browser admits to. Firefox and Safari do not tell, so a touch screen stands for little. */
export function affordableBytes(): number {
  const { deviceMemory = matchMedia('(pointer: coarse)').matches ? 2 : 8 } = navigator as { deviceMemory?: number };
  return (Math.min(deviceMemory, 8) * 2 ** 30) / 4;
}

export function inLabWorker<Result>(
  signal: AbortSignal,
  work: (tasks: Remote<LabTasks>) => Promise<Result>,
): Promise<Result> {
  const worker = new Worker(new URL('./lab.worker.ts', import.meta.url), { type: 'module' });
  return runInWorker<LabTasks, Result>(worker, work, signal);
}

/** A hidden tab draws no frames, so a timer ends the wait too. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve, 20));
    setTimeout(resolve, 200);
  });
}

/** Runs on `gpu`, or on the CPU without one. `show` is told of the results so far. */
export function runOn(
  gpu: Gpu | undefined,
  experiment: Experiment,
  { signal, report: showProgress }: JobContext,
  show?: (soFar: Comparison) => void,
): Promise<Comparison[]> {
  let [done, shownAt] = [0, -Infinity];
  const report: Protocol['report'] = async (fraction, message, soFar) => {
    const isRoutine = soFar && fraction < 1 && performance.now() - shownAt < SHOW_INTERVAL_MS;
    if (isRoutine || signal.aborted) return;
    showProgress((done = fraction), `${gpu ? 'WebGPU' : 'CPU'}: ${message}`);
    if (soFar) show?.(soFar);
    await afterPaint();
    if (soFar) shownAt = performance.now();
  };
  async function ready(): Promise<void> {
    if (document.hidden) showProgress(done, 'Waiting until this tab is in view');
    while (document.hidden || useApp.getState().job) await Promise.all([whenVisible(), whenSettled()]);
  }
  return runWith(gpu, experiment, { report, ready, interruptions: countDisturbances }, signal);
}

export function runWith(
  gpu: Gpu | undefined,
  experiment: Experiment,
  callbacks: Callbacks,
  signal: AbortSignal,
): Promise<Comparison[]> {
  return inLabWorker(signal, async (tasks) => {
    if (!gpu) return tasks.runOnCpu(await copyForWorker(experiment), proxy(callbacks));
    const colorize: Protocol['colorize'] = async (mesh, settings) =>
      unlessAborted(signal, tasks.colorAndOrder(await copyForWorker(mesh), settings));
    return runExperiment(experiment, { ...callbacks, gpu, signal, colorize }, (settings, elements) =>
      unlessAborted(signal, tasks.generate(settings, elements)),
    );
  });
}
