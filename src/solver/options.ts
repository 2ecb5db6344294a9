/** The ways to keep two sides from writing one element at once. */
export const SURFACES = ['colored', 'fused', 'buffer', 'atomic', 'element'] as const;
export type Surface = (typeof SURFACES)[number];

/** The storage buffers of shaders/kernels/fused.wesl. WebGPU promises only eight. */
export const FUSED_BINDINGS = 10;

/** `planar` keeps one array per mode. `blocked` keeps an element's modes together. */
export const LAYOUTS = ['blocked', 'planar'] as const;
export type Layout = (typeof LAYOUTS)[number];

export const PRECISIONS = ['f32', 'f64'] as const;
export type Precision = (typeof PRECISIONS)[number];

export const MAX_THREADS = 256;

/** How the user wants a scheme carried out. None of it changes the flow by more than rounding. */
export interface SolverOptions {
  readonly surface: Surface;
  /** `auto` is timed on a real GPU, and `blocked` elsewhere. */
  readonly layout: Layout | 'auto';
  readonly precision?: Precision | 'auto';
  readonly threads?: number;
  /** Whether a run in true time sums what crosses its boundary, for the audit of its budgets. */
  readonly keepsTally?: boolean;
}
