import type { Leaves } from '../coloring/leaves';
import type { Gas } from './euler';

/** Where and when a state stopped being physical. */
export interface Failure {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
  readonly time: number;
  readonly step: number;
  /** One sentence for the user, with all of the above. */
  readonly message: string;
}

/** How long a steady run's answer has held still. See solver/steady/settling.ts. */
export interface Settling {
  /** The step since which these figures of the whole flow, and the lift, drag and error, have held still. */
  readonly since: number;
  readonly figures: readonly number[];
  readonly results?: readonly number[];
  /** Whether that is long enough. */
  readonly isSettled: boolean;
  /** The largest spread of density or momentum so far, against which gas counts as having come to rest. */
  readonly peak?: number;
}

/** How a steady run's residual has fallen. See solver/steady/fallback.ts. */
export interface Descent {
  /** How often it has stopped falling. Each time weakens the acceleration. */
  readonly setbacks: number;
  /** Its last clear low, and the step of that. */
  readonly least: number;
  readonly since: number;
}

/** A steady run's last few stretches of steps. See solver/steady/extrapolate.ts. */
export interface Trail {
  /** The step at which the present leg began, its modes then, and those that the leg before it ended with. */
  readonly steps: number;
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** For each earlier leg: the relative change of every mean, and the move to its end from the end before. */
  readonly legs: readonly { readonly change: Float32Array; readonly move: Float32Array }[];
}

/** How far a run has come. With the modes and any trail, it is all that a resumed run needs to repeat an unbroken one. */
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
  /** Steady runs: the flow's change in one step over its own variation across the mesh, as last measured. */
  readonly residual?: number;
  /** The residual that rounding alone leaves, in the arithmetic that measured it. */
  readonly residualFloor?: number;
  readonly settling?: Settling;
  readonly descent?: Descent;
  /** Adaptive runs: whether the element budget held back refinement, and the mesh is still near it. */
  readonly budgetReached?: boolean;
  /** Adaptive runs: whether it has done so at any adaptation. */
  readonly budgetEverReached?: boolean;
  /** Set when the run cannot go on. The solver then holds the last good state. */
  readonly failure?: Failure;
}

/** The solver's own flux out of the gas, through each point of each boundary side, times that point's share of its size. */
export interface BoundaryFluxes {
  /** Per side: four times its element, in the order of the modes, plus the number of that element's face. */
  readonly faces: Uint32Array;
  /** Of each side, in the order of its element's `faceRule`. */
  readonly points: number;
  /** Variable v at point p of side s is at V (s · points + p) + v. The whole includes the viscous part. */
  readonly whole: Float64Array;
  readonly viscous: Float64Array;
}

/** What has left the gas through all of its boundary in true time. Each list has mass and energy. */
export interface Tally {
  /** The step at which the solver was given its flow. */
  readonly since: number;
  readonly net: readonly number[];
  /** The same with no regard to each side's sign, and how far the sum over time may be off. */
  readonly gross: readonly number[];
  readonly doubt: readonly number[];
}

/** What the solver's kernels make of each element, in the order of the modes. */
export interface ElementMeasures {
  /** 1 over the longest step that it allows. */
  readonly stepRates: Float64Array;
}

/** A saved solution. It does not depend on the coloring, the order or the backend. */
export interface Flow {
  readonly degree: number;
  /** It turns energy into pressure and temperature. */
  readonly gas: Gas;
  /**
   * Conserved variable v of mode m of element e is at V (e · M + m) + v, where V is `countVariables` and M is
   * `modesPerElement`. Mode 0 is the mean over the reference shape. Elements are in the order of the problem's mesh, or
   * of `leaves` where there are any.
   */
  readonly modes: Float64Array;
  readonly leaves?: Leaves;
  readonly progress: Progress;
  /** Only in a flow that was saved to be resumed. */
  readonly trail?: Trail;
  /** A solver's `measure` gives both, and its `save` gives the first if the gas is viscous. Neither is stored. */
  readonly boundaryFluxes?: BoundaryFluxes;
  readonly elementMeasures?: ElementMeasures;
  /** From `measure`, if the solver was asked to keep one. */
  readonly tally?: Tally;
}

/** The progress of a run that has not begun. */
export const START: Progress = { steps: 0, stages: 0, elementSteps: 0, elements: 0, time: 0, stepScale: 1 };
