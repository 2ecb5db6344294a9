import { countModes } from '../dg/basis';
import { CASES } from '../dg/cases';
import type { CaseName } from '../dg/problem';
import { type Progress, RESIDUAL_INTERVAL, type Scheme, type Solver } from '../dg/solver';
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
  const flowCase = CASES[settings.case];
  return {
    degree: settings.degree,
    flux: settings.flux,
    limiter: settings.limiter === 'auto' ? flowCase.hasShocks : settings.limiter === 'on',
    steady: flowCase.steady !== undefined && until === undefined,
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
export function runEnd(caseName: CaseName, { until, steps }: AskedEnd = {}): RunEnd {
  if (until !== undefined || steps !== undefined) return { until, steps };
  const { endTime, steady } = CASES[caseName];
  return steady ? { steps: steady.stepLimit, tolerance: steady.tolerance } : { until: endTime };
}

/** Why the run is over, if it is. */
export function outcomeOf(
  { failure, time, steps, residual, residualFloor = 0 }: Progress,
  end: RunEnd,
): Outcome | undefined {
  if (failure) return 'failed';
  if (end.until !== undefined && time >= end.until) return 'time';
  const isFresh = residual !== undefined && steps > 0 && steps % RESIDUAL_INTERVAL === 0;
  if (end.tolerance !== undefined && isFresh && residual <= Math.max(end.tolerance, residualFloor)) return 'converged';
  return end.steps !== undefined && steps >= end.steps ? 'steps' : undefined;
}

interface Batcher {
  /** Wall time, smoothed over the last few batches. It is 0 before the first. */
  readonly msPerStep: number;
  /** Takes one batch of steps. It passes neither the end nor a measurement of the residual. */
  advance(solver: Solver, end: RunEnd): Promise<Progress>;
}

/** One batch that ran oddly fast must not make the next long enough for the system to reset the GPU. */
const MOST_GROWTH = 4;

/** Cuts a run into batches of about `targetMs`. A new solver starts again from a single step. */
export function createBatcher(targetMs: number): Batcher {
  let measured: Solver | undefined;
  let size = 1;
  let msPerStep = 0;
  return {
    get msPerStep() {
      return msPerStep;
    },
    async advance(solver, end) {
      const isNew = solver !== measured;
      if (isNew) [measured, size] = [solver, 1];
      const done = solver.progress.steps;
      const toResidual = solver.scheme.steady ? RESIDUAL_INTERVAL - (done % RESIDUAL_INTERVAL) : Infinity;
      const steps = Math.min(size, toResidual, (end.steps ?? Infinity) - done);
      if (steps <= 0) return solver.progress;
      const start = performance.now();
      const progress = await solver.advance(steps, end.until);
      if (progress.steps > done) {
        const latest = (performance.now() - start) / (progress.steps - done);
        // A solver's first step pays for compiling, so the second batch replaces its figure.
        msPerStep = size === 1 ? latest : (msPerStep + latest) / 2;
        size = Math.max(1, Math.min(Math.floor(targetMs / latest), MOST_GROWTH * size));
      }
      return progress;
    },
  };
}

interface RunOptions {
  /** Called after each batch of steps. The run waits for it. */
  readonly onProgress?: (progress: Progress) => void | Promise<void>;
  readonly signal?: AbortSignal;
}

const UNWATCHED_BATCH_MS = 250;

export async function runToEnd(solver: Solver, end: RunEnd, { onProgress, signal }: RunOptions = {}): Promise<Outcome> {
  const batcher = createBatcher(UNWATCHED_BATCH_MS);
  for (;;) {
    const outcome = outcomeOf(solver.progress, end);
    if (outcome) return outcome;
    signal?.throwIfAborted();
    const progress = await batcher.advance(solver, end);
    await onProgress?.(progress);
  }
}
