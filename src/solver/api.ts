import type { Flow, Progress } from '../dg/flow';
import type { Scheme } from '../dg/scheme';
import type { Layout, Precision, Surface } from './options';

export type Clock = 'timestamp' | 'wall';

export interface StepTiming {
  readonly msPerStep: number;
  readonly clock: Clock;
}

export interface KernelTiming extends StepTiming {
  /** Such as "surface, color 2". */
  readonly kernel: string;
}

/** How a solver really runs, which `notes` explain where that is not as asked. */
export interface Execution {
  readonly surface: Surface;
  readonly layout: Layout;
  readonly precision: Precision;
  /** Of the CPU. A GPU has 0. */
  readonly threads: number;
  readonly workgroupSize?: number;
  /** Whether timings on this device chose the workgroup size, and the layout if that was left open. */
  readonly tuned?: boolean;
  /** What its buffers hold. */
  readonly bytes: number;
  readonly dispatchesPerStep: number;
  readonly notes: readonly string[];
}

/** The solver, on either back end. Calls may overlap: they run in the order in which they were made. */
export interface Solver {
  readonly backend: 'cpu' | 'gpu';
  readonly scheme: Scheme;
  /** As of the last call that finished. */
  readonly progress: Progress;
  readonly execution: Execution;
  /**
   * Takes `steps` steps, or fewer if time reaches `until` (which `progress.time` then equals) or the run fails.
   * How a run is cut into calls does not change its result.
   */
  advance(steps: number, until?: number): Promise<Progress>;
  /** `toResume` adds a steady run's trail, which is several times the flow's size. */
  save(toResume?: boolean): Promise<Flow>;
  /** The flow, with what the solver's own kernels make of its boundaries and its elements. */
  measure(toResume?: boolean): Promise<Flow>;
  /** Takes a flow of any degree on the same problem, and projects it if need be. */
  load(flow: Flow): Promise<void>;
  /** Keeps a copy of the flow on the device, for `rewind`. */
  mark(): Promise<void>;
  rewind(): Promise<void>;
  /** Advances as `advance` does, and times the steps taken. */
  timeSteps(steps: number, until?: number): Promise<StepTiming>;
  /** Times each kernel of a step alone, over `repeats` steps' worth of launches. The flow stays as it was. */
  timeKernels(repeats: number): Promise<KernelTiming[]>;
  /** The bytes that its kernels read and write per element and stage, in smooth flow and with no cache. */
  countBytes(): Promise<number>;
  destroy(): void;
}

/** A steady run measures its residual at each multiple of this many steps. */
export const RESIDUAL_INTERVAL = 50;

export function stepsToResidual({ scheme, progress }: Pick<Solver, 'scheme' | 'progress'>): number {
  return scheme.steady ? RESIDUAL_INTERVAL - (progress.steps % RESIDUAL_INTERVAL) : Infinity;
}
