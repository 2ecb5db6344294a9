import { type CaseChoice, caseOf } from '../cases';
import { CaseError } from '../cases/errors';
import { countModes } from '../dg/basis';
import { RESIDUAL_INTERVAL, type Solver, stepsToResidual } from '../solver/api';
import type { Progress } from '../dg/flow';
import type { Scheme } from '../dg/scheme';
import { BatchSizer } from './batch-sizer';
import { integerBetween, numberBetween, optional, parseByRule, SettingError } from './rules';
import type { Settings } from './settings';

/** A run stops at the first of these that it reaches. With none, it goes on for ever. */
export interface RunEnd {
  readonly until?: number;
  /** Counted from the start of the run. */
  readonly steps?: number;
  /** Of the residual of a steady run. */
  readonly tolerance?: number;
}

export type Outcome = 'failed' | 'time' | 'converged' | 'steps';

/** The default budget keeps one copy of the f32 solution within this, a quarter of WebGPU's default binding. */
const BUDGET_BYTES = 32 * 2 ** 20;
const BYTES_PER_MODE = 16;

function defaultBudget({ adapt, degree }: Settings, elements: number): number {
  const affordable = Math.floor(BUDGET_BYTES / (BYTES_PER_MODE * countModes(degree)));
  return Math.min(elements * 4 ** adapt, Math.max(affordable, 2 * elements));
}

/** `until` asks for true time, even of a steady case. */
export function schemeFor(settings: Settings, elements: number, until?: number): Scheme {
  const flowCase = caseOf(settings);
  return {
    degree: settings.degree,
    flux: settings.flux,
    limiter: settings.limiter === 'auto' ? flowCase.hasShocks : settings.limiter === 'on',
    steady: flowCase.steady !== undefined && until === undefined,
    accelerated: settings.accelerate === 'on',
    cfl: settings.cfl,
    adapt: settings.adapt,
    budget: Math.max(elements, settings.budget ?? defaultBudget(settings, elements)),
  };
}

export type AskedEnd = Pick<RunEnd, 'until' | 'steps'>;

export function parseEnd({ until, steps }: { readonly until?: unknown; readonly steps?: unknown }): AskedEnd {
  if (until !== undefined && steps !== undefined) throw new SettingError('Give either until or steps, not both.');
  return {
    until: parseByRule('until', optional(numberBetween(0)), until),
    steps: parseByRule('steps', optional(integerBetween(0)), steps),
  };
}

/** The end that the user asked for, or else the case's own. */
export function runEnd(choice: CaseChoice, { until, steps }: AskedEnd = {}): RunEnd {
  if (until !== undefined || steps !== undefined) return { until, steps };
  const { endTime, steady } = caseOf(choice);
  return steady ? { steps: steady.stepLimit, tolerance: steady.tolerance } : { until: endTime };
}

/** The same, for a run that nobody is there to stop. */
export function finiteRunEnd(choice: CaseChoice, asked: AskedEnd): RunEnd {
  const end = runEnd(choice, asked);
  if (end.until !== undefined || end.steps !== undefined) return end;
  throw new CaseError(
    choice.case,
    undefined,
    'the case never ends. Put until = TIME or steady = true above its first table.',
  );
}

/** Why the run is over, if it is. */
export function outcomeOf(
  { failure, time, steps, residual, residualFloor = 0, settling }: Progress,
  end: RunEnd,
): Outcome | undefined {
  if (failure) return 'failed';
  if (end.until !== undefined && time >= end.until) return 'time';
  const isFresh = residual !== undefined && steps > 0 && steps % RESIDUAL_INTERVAL === 0;
  const isSmall = end.tolerance !== undefined && isFresh && residual <= Math.max(end.tolerance, residualFloor);
  if (isSmall && settling?.isSettled) return 'converged';
  return end.steps !== undefined && steps >= end.steps ? 'steps' : undefined;
}

/** Whether a run in true time would need billions of steps to end, at its pace between two reports. */
export function isStalled(before: Progress, now: Progress, { until, steps }: RunEnd): boolean {
  if (until === undefined || steps !== undefined || now.failure) return false;
  return ((until - now.time) * (now.steps - before.steps)) / (now.time - before.time) > 1e9;
}

/** The longest batch that passes neither the end nor a measurement of the residual. */
export function mostSteps(solver: Solver, end: RunEnd): number {
  return Math.min(stepsToResidual(solver), (end.steps ?? Infinity) - solver.progress.steps);
}

interface RunOptions {
  /** Called after each batch of steps. The run waits for it. */
  readonly onProgress?: (progress: Progress) => void | Promise<void>;
  /** A time and a step that the next batch must not pass, for a record to be taken there. */
  readonly nextStop?: () => Required<AskedEnd>;
  readonly signal?: AbortSignal;
  /** Ends the run as its step limit would, where `signal` would throw. */
  readonly stopsHere?: () => boolean;
  /** About how long a batch lasts. */
  readonly batchMs?: number;
}

export async function runToEnd(
  solver: Solver,
  end: RunEnd,
  { onProgress, nextStop, signal, stopsHere, batchMs = 250 }: RunOptions = {},
): Promise<Outcome> {
  const sizer = new BatchSizer(batchMs);
  for (;;) {
    const outcome = outcomeOf(solver.progress, end);
    if (outcome) return outcome;
    signal?.throwIfAborted();
    const stop = nextStop?.() ?? { until: Infinity, steps: Infinity };
    const steps = Math.min(sizer.steps, mostSteps(solver, end), stop.steps - solver.progress.steps);
    const submitted = performance.now();
    const before = solver.progress.steps;
    const progress = await solver.advance(steps, Math.min(end.until ?? Infinity, stop.until));
    sizer.record(Math.max(1, progress.steps - before), submitted, performance.now());
    await onProgress?.(progress);
    if (stopsHere?.()) return outcomeOf(progress, end) ?? 'steps';
  }
}
