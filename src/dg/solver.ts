import type { Leaves } from '../coloring/leaves';

export const MAX_DEGREE = 5;
export const FLUXES = ['lax-friedrichs', 'hllc'] as const;
export type Flux = (typeof FLUXES)[number];

/** The numerical method. It is the same on the CPU and the GPU. */
export interface Scheme {
  readonly degree: number;
  readonly flux: Flux;
  /** Whether the shock limiter runs. Positivity is enforced either way. */
  readonly limiter: boolean;
  /** Whether each element takes its own time step, toward a steady state. Time then stands still. */
  readonly steady: boolean;
  /** A multiple of the stable time step; 1 by default. */
  readonly cfl: number;
  /** The most levels of refinement, or 0 for a fixed mesh. */
  readonly adapt: number;
  /** The most elements that refinement may make. */
  readonly budget: number;
}

/** Where and when a state stopped being physical. */
export interface Failure {
  readonly x: number;
  readonly y: number;
  readonly time: number;
  readonly step: number;
  /** One sentence for the user, with all of the above. */
  readonly message: string;
}

/** How far a run has come. With the modes, it is all that a resumed run needs to repeat an unbroken one. */
export interface Progress {
  readonly steps: number;
  /** Right-hand sides evaluated. */
  readonly stages: number;
  /** Elements summed over steps. */
  readonly elementSteps: number;
  readonly elements: number;
  readonly time: number;
  /** At most 1. A step that loses positivity is retried at half this scale, which then grows back. */
  readonly stepScale: number;
  /** Steady runs: the root mean square relative change of mean density in one step, as last measured. */
  readonly residual?: number;
  /** The residual that rounding alone leaves, in the arithmetic that measured it. */
  readonly residualFloor?: number;
  /** Adaptive runs: whether the element budget held back refinement, and the mesh is still near it. */
  readonly budgetReached?: boolean;
  /** Adaptive runs: whether it has done so at any adaptation. */
  readonly budgetEverReached?: boolean;
  /** Set when the run cannot go on. The solver then holds the last good state. */
  readonly failure?: Failure;
}

/** A saved solution. It does not depend on the coloring, the order or the backend. */
export interface Flow {
  readonly degree: number;
  /**
   * Conserved variable v of mode m of element e is at 4 (e · modeCount + m) + v. Mode 0 is the mean. Elements are in
   * the order of the problem's mesh, or of `leaves` where there are any.
   */
  readonly modes: Float64Array;
  readonly leaves?: Leaves;
  readonly progress: Progress;
}

/** The CPU and GPU solvers. Calls may overlap: they run in the order in which they were made. */
export interface Solver {
  readonly backend: 'cpu' | 'gpu';
  readonly scheme: Scheme;
  /** As of the last call that finished. */
  readonly progress: Progress;
  /**
   * Takes `steps` steps, or fewer if time reaches `until` (which `progress.time` then equals) or the run fails.
   * How a run is cut into calls does not change its result.
   */
  advance(steps: number, until?: number): Promise<Progress>;
  save(): Promise<Flow>;
  /** Takes a flow of any degree on the same problem, and projects it if need be. */
  load(flow: Flow): Promise<void>;
  destroy(): void;
}

/** A steady run measures its residual at each multiple of this many steps. */
export const RESIDUAL_INTERVAL = 50;

export function stepsToResidual({ scheme, progress }: Solver): number {
  return scheme.steady ? RESIDUAL_INTERVAL - (progress.steps % RESIDUAL_INTERVAL) : Infinity;
}

/** The progress of a run that has not begun. */
export const START: Progress = { steps: 0, stages: 0, elementSteps: 0, elements: 0, time: 0, stepScale: 1 };
