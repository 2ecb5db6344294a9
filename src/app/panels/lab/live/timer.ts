// Live timings: a small Compare of one configuration against the baseline, whose rounds take turns with the user's run.
import type { Comparison } from '../../../../lab/comparison';
import { estimateBytes } from '../../../../lab/entries';
import { InputError } from '../../../../mesh/errors';
import { countElements, countSides } from '../../../../mesh/mesh';
import { currentGpu, readFlow } from '../../../session/actions';
import { sleep } from '../../../session/pacing';
import { isRunHeld, quietenDevice } from '../../../session/timing-actions';
import { messageOf } from '../../../state/actions';
import {
  BASELINE,
  type LiveConfiguration,
  nextDue,
  noteTiming,
  type Pairing,
  useLiveTimings,
} from '../../../state/live-timings';
import { currentScene } from '../../../state/scene';
import { useApp } from '../../../state/store';
import { affordableBytes, afterPaint, countDisturbances, runWith } from '../devices';
import type { Experiment } from '../experiment';
import { decideSpeedup, isTooScattered } from './verdict';

/** Toggles often come in twos, and the second should find the cores free. */
const QUIET_MS = 500;
/** Shorter than Compare's, so that a round stops the run for only a few frames. */
const SAMPLE_MS = 12;
const MOST_ROUNDS = 32;
const MOST_SECONDS = 20;
/** Between rounds, a run goes on for as long as the round stopped it, within these limits. */
const TURN_MS = { least: 80, most: 1000 };
const POLL_MS = 40;
/** The baseline, its control and the configuration. */
const SOLVERS = 3;

async function untilFree(signal: AbortSignal): Promise<void> {
  while (!signal.aborted && (document.hidden || isRunHeld() || useApp.getState().job)) await sleep(POLL_MS);
}

/** Holds the run for the samples of a round, and gives way to it and to any panel's work between rounds. */
class RunSharer {
  private release: (() => void) | undefined;
  private heldAt = 0;

  constructor(private readonly signal: AbortSignal) {}

  async hold(): Promise<void> {
    if (this.release && !document.hidden) return;
    this.letGo();
    await untilFree(this.signal);
    if (this.signal.aborted) return;
    this.release = await quietenDevice();
    this.heldAt = performance.now();
    if (this.signal.aborted) this.letGo();
  }

  async giveTurn(): Promise<void> {
    const heldMs = this.release ? performance.now() - this.heldAt : 0;
    this.letGo();
    if (heldMs > 0 && useApp.getState().running) await sleep(Math.min(TURN_MS.most, Math.max(TURN_MS.least, heldMs)));
    await afterPaint();
  }

  letGo(): void {
    this.release?.();
    this.release = undefined;
  }
}

async function planExperiment(configuration: LiveConfiguration): Promise<Experiment> {
  const flow = await readFlow();
  const { solvable, settings } = currentScene() ?? {};
  if (!solvable || !settings || !flow || flow.progress.failure) throw new InputError('There is no sound flow to time.');
  const { problem, scheme } = solvable;
  const { method, order, surface, layout, precision, threads } = configuration;
  const own = { method, order, surface, layout, degree: scheme.degree };
  const elements = scheme.adapt > 0 ? scheme.budget : countElements(problem.mesh);
  const sides = (elements * countSides(problem.mesh)) / countElements(problem.mesh);
  const residentBytes = affordableBytes();
  if (SOLVERS * estimateBytes({ gpu: undefined, precision }, elements, sides, own, problem) > residentBytes)
    throw new InputError('This mesh is too large for three more solvers beside the run. Compare can time it.');
  return {
    workload: { problem, scheme, flow, seed: settings.seed },
    settings,
    configurations: [{ ...own, ...BASELINE }, own],
    rounds: MOST_ROUNDS,
    seconds: MOST_SECONDS,
    sampleMs: SAMPLE_MS,
    timesOnly: true,
    precision,
    threads: threads || undefined,
    residentBytes,
  };
}

function toPairing(comparison: Comparison): Pairing {
  const { rows, rounds, elements, skipped } = comparison;
  // Another row would have stood in for a baseline that cannot run.
  if (skipped.length > 0) throw new InputError(skipped[0].reason);
  const [baseline, row] = rows;
  const speedup = decideSpeedup(comparison, row.samples);
  return {
    msPerStep: row.msPerStep.median,
    baselineMs: baseline.msPerStep.median,
    rounds,
    elements,
    speedup,
    isScattered: isTooScattered(comparison, row.samples),
  };
}

/** Ends when the pair is decided or its rounds are spent. Any change of the run ends it at once, and leaves it due. */
async function timePair(configuration: LiveConfiguration): Promise<void> {
  const controller = new AbortController();
  const { signal } = controller;
  const sharer = new RunSharer(signal);
  const stopListening = useApp.subscribe(({ job }) => job && controller.abort());
  signal.addEventListener('abort', () => sharer.letGo());

  function show(comparison: Comparison): void {
    const pairing = toPairing(comparison);
    const isDue = !comparison.ending && pairing.speedup === undefined;
    if (!signal.aborted) noteTiming({ configuration, isDue, pairing });
    if (!isDue) controller.abort();
  }
  async function report(_fraction: number, _message: string, soFar?: Comparison): Promise<void> {
    if (soFar?.rounds) show(soFar);
    await sharer.giveTurn();
  }

  try {
    await untilFree(signal);
    const experiment = await planExperiment(configuration);
    const gpu = configuration.backend === 'gpu' ? currentGpu() : undefined;
    if (configuration.backend === 'gpu' && !gpu) throw new InputError('The GPU device was lost.');
    const callbacks = { report, ready: () => sharer.hold(), interruptions: countDisturbances };
    show((await runWith(gpu, experiment, callbacks, signal))[0]);
  } catch (error) {
    if (!signal.aborted) noteTiming({ configuration, isDue: false, refusal: messageOf(error) });
  } finally {
    controller.abort();
    stopListening();
  }
}

let isTiming = false;

export async function timeWhatIsDue(): Promise<void> {
  if (isTiming) return;
  isTiming = true;
  while (nextDue(useLiveTimings.getState())) {
    const disturbances = countDisturbances();
    await sleep(QUIET_MS);
    const due = nextDue(useLiveTimings.getState());
    if (due && !useApp.getState().job && disturbances === countDisturbances()) await timePair(due);
  }
  isTiming = false;
}
