import { InputError } from '../mesh/errors';
import { PipelineError } from '../solver/errors';
import type { Mesh } from '../mesh/mesh';
import type { Clock, KernelTiming, Solver } from '../solver/api';
import type { Layout, Precision } from '../solver/options';
import type { DeviceFigures } from '../solver/profile';
import type { Configuration } from './configurations';
import { type Decision, decide, isSame, pairedSpeedup, type Speedup, type Spread } from './statistics';

export interface Row extends Configuration {
  /** Its place in the list that was asked for, which is the same on every device. */
  readonly place: number;
  /** Of the mesh. */
  readonly kind: Mesh['kind'];
  readonly colors: number;
  /** The one in use, where the device was left to choose. */
  readonly layout: Layout;
  /** Steps in each sample. */
  readonly steps: number;
  /** Until the first round ends, this is from warming up. */
  readonly msPerStep: Spread;
  /** Milliseconds per step, one for each round. */
  readonly samples: readonly number[];
  readonly linesPerSide: number;
  /** Allocated, on either back end. */
  readonly bytes: number;
  readonly dispatchesPerStep: number;
  readonly stagesPerStep: number;
  /** Loaded and stored per element and stage: counted from the kernels, as if there were no cache. */
  readonly bytesPerElementStage: number;
  /** Empty unless asked for. */
  readonly kernels: readonly KernelTiming[];
}

export interface Skipped {
  readonly configuration: Configuration;
  readonly reason: string;
  /** A driver's own words. */
  readonly details?: string;
}

/** What one configuration cannot do costs only its row. Any other error is thrown on. */
export function toSkipped(configuration: Configuration, error: unknown): Skipped {
  if (!(error instanceof InputError)) throw error;
  return { configuration, reason: error.message, ...(error instanceof PipelineError && { details: error.details }) };
}

export interface Comparison extends DeviceFigures {
  readonly adapter: string;
  /** The CPU's model, where that is known. */
  readonly processor?: string;
  readonly software: boolean;
  readonly backend: Solver['backend'];
  readonly precision: Precision;
  /** Of the CPU. A GPU has 0. */
  readonly threads: number;
  readonly caseName: string;
  readonly elements: number;
  readonly sides: number;
  /** `wall` if any sample had to use it. */
  readonly clock: Clock;
  readonly rounds: number;
  /** Why sampling ended. Absent while it goes on. */
  readonly ending?: 'decided' | 'budget' | 'rounds' | 'stopped';
  /** Until sampling ends: the paper's row against the baseline, from rounds of their own that came first. */
  readonly lead?: Comparison;
  /** The chance of a miss that each interval may spend at this look. */
  readonly risk: number;
  readonly warnings: readonly string[];
  /** In the order asked for. */
  readonly rows: readonly Row[];
  /** An index into `rows`. */
  readonly baseline: number;
  /** The baseline, and a second solver of it that was timed like any other row. */
  readonly control: { readonly baseline: readonly number[]; readonly samples: readonly number[] };
  readonly skipped: readonly Skipped[];
}

export interface Judgement extends Speedup {
  readonly decision: Decision;
}

/** `--rounds` allows five, whose extremes hold the truth 94% of the time. Fewer decide nothing. */
export const ROUNDS_TO_JUDGE = 5;

function judgeSamples(baseline: readonly number[], samples: readonly number[], risk: number): Judgement {
  const interval = pairedSpeedup(baseline, samples, risk);
  return { ...interval, decision: samples.length < ROUNDS_TO_JUDGE ? 'undecided' : decide(interval) };
}

/** A row against the baseline, or against another row. It needs at least one round. */
export function judge(comparison: Comparison, row: Row, against = comparison.rows[comparison.baseline]): Judgement {
  return judgeSamples(against.samples, row.samples, comparison.risk);
}

/** The baseline against itself. If that finds a difference of more than 2%, so may any other row. */
export function judgeControl({ control, risk }: Comparison): Judgement & { readonly tooNoisy: boolean } {
  const judgement = judgeSamples(control.baseline, control.samples, risk);
  return { ...judgement, tooNoisy: judgement.decision !== 'undecided' && !isSame(judgement) };
}

export function fastestRow(rows: readonly Row[]): Row {
  return rows.reduce((best, row) => (row.msPerStep.median < best.msPerStep.median ? row : best));
}

/** The cost of one step of one element. */
export const nsPerElement = (row: Row, { elements }: Comparison): number => (1e6 * row.msPerStep.median) / elements;

/** What the device's own costs explain of a row's time. */
export interface Causes {
  /** The share of a step that as many empty launches would take. */
  readonly launchShare: number;
  readonly bytesPerSecond: number;
  /** Over 1 where caches serve much of what the kernels ask for. */
  readonly bandwidthShare: number;
}

export function explain(comparison: Comparison, row: Row): Causes {
  const { launchMicroseconds, copyBytesPerSecond, elements } = comparison;
  const seconds = row.msPerStep.median / 1000;
  const bytesPerSecond = (row.bytesPerElementStage * row.stagesPerStep * elements) / seconds;
  return {
    launchShare: Math.min(1, (1e-6 * launchMicroseconds * row.dispatchesPerStep) / seconds),
    bytesPerSecond,
    bandwidthShare: bytesPerSecond / copyBytesPerSecond,
  };
}
