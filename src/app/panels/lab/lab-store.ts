import { useMemo } from 'react';
import { create } from 'zustand';
import type { Gpu } from '../../../backends/gpu/gpu-api';
import { DEFAULT_SETTINGS, type Settings } from '../../../engine/settings';
import type { Comparison } from '../../../lab/comparison';
import { type Configuration, experimentConfigurations } from '../../../lab/configurations';
import type { Workload } from '../../../lab/entries';
import { PAPER_DEGREE } from '../../../lab/paper-timings';
import { InputError } from '../../../mesh/errors';
import { PipelineError } from '../../../solver/errors';
import { currentGpu, readFlow } from '../../session/actions';
import type { Scene } from '../../state/scene';
import { useApp } from '../../state/store';
import { createJob } from '../shared/job';
import { problemKey } from '../shared/scene-key';
import { affordableBytes, countDisturbances, runOn } from './devices';
import type { Experiment } from './experiment';

/** A software adapter's timings say nothing about a GPU, so it gets this share of the time. */
const SOFTWARE_SHARE = 0.25;

export interface LabOptions {
  readonly mesh: 'paper' | 'own';
  readonly devices: 'both' | 'gpu' | 'cpu';
  /** For the rounds on each device. */
  readonly seconds: number;
}

export interface LabResult {
  /** One for each device, in the order in which they ran. The last may still be going on. */
  readonly comparisons: readonly Comparison[];
  /** Why a device could time nothing. */
  readonly failures: readonly { readonly reason: string; readonly details?: string }[];
  /** The user's problem, if it was that which was timed. */
  readonly problem?: string;
  readonly wasDisturbed: boolean;
}

/** It outlives the panel, so that closing it loses no result. */
interface LabState extends LabOptions {
  /** Absent until the user picks some: then they are those of the paper's experiment. */
  readonly chosen?: readonly Configuration[];
  /** Of the last measurement that came to its end. */
  readonly result?: LabResult;
  /** The latest measurement so far, unless it came to its end. */
  readonly unfinished?: LabResult;
  /** The `place` of a row. */
  readonly baseline: number;
  readonly swept: readonly Comparison[];
}

export const useLab = create<LabState>(() => ({ mesh: 'paper', devices: 'both', seconds: 40, baseline: 0, swept: [] }));
export const labJob = createJob('lab');

export const choose = (chosen: readonly Configuration[] | undefined): void => useLab.setState({ chosen });
export const setOptions = (options: Partial<LabOptions>): void => useLab.setState(options);
export const setBaseline = (baseline: number): void => useLab.setState({ baseline });

/** The user's settings on their own mesh. The paper's experiment takes from them only how the device is to run. */
export function settingsFor(mesh: LabOptions['mesh'], settings: Settings): Settings {
  const { layout, threads } = settings;
  return mesh === 'own'
    ? settings
    : { ...DEFAULT_SETTINGS, case: 'double-mach', degree: PAPER_DEGREE, layout, threads };
}

function experimentFor(gpu: Gpu | undefined, settings: Settings): Experiment {
  const { chosen, seconds } = useLab.getState();
  // The CPU matches WebGPU's f32, unless the user's own run is in f64.
  const isOwnRun = !gpu && settings.backend === 'cpu';
  return {
    settings,
    configurations: chosen ?? experimentConfigurations(settings),
    seconds: gpu?.software ? SOFTWARE_SHARE * seconds : seconds,
    precision: isOwnRun ? settings.precision : 'f32',
    threads: settings.threads,
    residentBytes: affordableBytes(),
  };
}

/** The CPU is `undefined`. It comes before a software adapter, and after a real GPU. */
function listDevices(): (Gpu | undefined)[] {
  const [gpu, { devices }] = [currentGpu(), useLab.getState()];
  if (!gpu || devices === 'cpu') return [undefined];
  if (devices === 'gpu') return [gpu];
  return gpu.software ? [undefined, gpu] : [gpu, undefined];
}

export async function readWorkload({ solvable, unsolvable, settings }: Scene): Promise<Workload> {
  const flow = await readFlow();
  if (!solvable || !flow) throw new InputError(unsolvable ?? 'There is no flow to time yet.');
  return { problem: solvable.problem, scheme: solvable.scheme, flow, seed: settings.seed };
}

/** What there is to show. A measurement that was stopped takes nothing from one that was finished. */
export function useLabResult(): { readonly result?: LabResult; readonly stopNote?: string } {
  const [{ result, unfinished }, isBusy] = [useLab(), labJob.useIsBusy()];
  return useMemo(() => {
    if (!unfinished || isBusy) return { result: unfinished ?? result };
    if (result) return { result, stopNote: 'The measurement was stopped. This is the result of the one before it.' };
    const comparisons = unfinished.comparisons.map((each) => ({ ...each, ending: each.ending ?? 'stopped' }));
    const stopNote = `The measurement was stopped ${comparisons.length > 0 ? 'early' : 'before it had timed anything'}.`;
    return { result: { ...unfinished, comparisons }, stopNote };
  }, [result, unfinished, isBusy]);
}

export function measure(): void {
  useLab.setState({ unfinished: { comparisons: [], failures: [], wasDisturbed: false }, baseline: 0 });
  labJob.start('Starting', async (context) => {
    const { scene, signal } = context;
    const { mesh } = useLab.getState();
    const workload = mesh === 'own' ? await readWorkload(scene) : undefined;
    const disturbances = countDisturbances();
    const comparisons: Comparison[] = [];
    const failures: LabResult['failures'][number][] = [];
    const show = (...unfinished: Comparison[]): void => {
      const wasDisturbed = countDisturbances() > disturbances;
      const result = { comparisons: [...comparisons, ...unfinished], failures: [...failures], wasDisturbed };
      if (!signal.aborted) useLab.setState({ unfinished: { ...result, problem: workload && problemKey(scene) } });
    };
    for (const gpu of listDevices()) {
      const experiment = {
        ...experimentFor(gpu, settingsFor(mesh, scene.settings)),
        workload,
        leadsWithPaper: true,
        kernels: mesh === 'own' || !gpu?.software,
      };
      try {
        comparisons.push(...(await runOn(gpu, experiment, context, show)));
      } catch (error) {
        if (signal.aborted || !(error instanceof Error)) throw error;
        const details = error instanceof PipelineError ? error.details : undefined;
        failures.push({ reason: `Nothing could be timed on ${gpu ? 'WebGPU' : 'the CPU'}. ${error.message}`, details });
      }
      show();
    }
    if (!signal.aborted) useLab.setState(({ unfinished }) => ({ result: unfinished, unfinished: undefined }));
  });
}

/** On the back end that the user's run is on. */
export function sweepSizes(sizes: readonly number[]): void {
  labJob.start('Meshing', async (context) => {
    const gpu = useApp.getState().backend === 'cpu' ? undefined : currentGpu();
    const settings = { ...settingsFor(useLab.getState().mesh, context.scene.settings), mesh: undefined, boundary: {} };
    // The last sweep stays until this one has something to show.
    let swept: Comparison[] = [];
    const show = (soFar: Comparison): void => {
      swept = [...swept.filter(({ elements }) => elements !== soFar.elements), soFar];
      useLab.setState({ swept });
    };
    useLab.setState({ swept: await runOn(gpu, { ...experimentFor(gpu, settings), sizes }, context, show) });
  });
}

let answeredRequests = 0;

/** Measures once for each press of the page's Compare button. */
export function answerRequest(request: number): void {
  if (request === answeredRequests) return;
  answeredRequests = request;
  measure();
}
