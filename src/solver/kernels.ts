/** Which entry point in shaders/ each of the solver's kernels is. The shaders themselves import what they need. */
import { boundariesModule } from '../dg/outside';
import type { Flux } from '../dg/scheme';
import type { KernelSource } from '../wgsl/kernel-source';
import { solverConstants } from './constants';
import type { Method } from './method';
import type { Surface } from './options';
import { scheduleOf, type Workload } from './schedule';

/** A stage's kernels: one over sides, and then one that updates the elements. */
const STRATEGIES: Record<Surface, { readonly surface?: string; readonly update: string }> = {
  colored: { surface: 'kernels::colored', update: 'kernels::update' },
  fused: { surface: 'kernels::colored', update: 'kernels::fused' },
  atomic: { surface: 'gpu::atomic', update: 'kernels::update' },
  buffer: { surface: 'kernels::store_fluxes', update: 'kernels::by_element' },
  element: { update: 'kernels::by_element' },
};

export type KernelName = 'surface' | 'update' | 'settle' | 'link' | 'residual';

export interface KernelChoice {
  readonly label?: string;
  readonly entry?: string;
  /** What it holds in registers, if that is much. */
  readonly workload?: Workload;
  /** In place of the run's. */
  readonly flux?: Flux;
  /** Besides the solver's, or in their place. */
  readonly constants?: KernelSource['constants'];
}

/** `path` leads to a module from shaders/, as in `kernels::colored`. */
export function kernelSource(method: Method, path: string, choice: KernelChoice = {}): KernelSource {
  const { entry, label = entry ?? path, workload, flux = method.scheme.flux, constants } = choice;
  return {
    label,
    module: `package::${path}`,
    entry,
    hostModules: {
      'host::flux': `import package::physics::flux::${flux.replaceAll('-', '_')}::numericalFlux;`,
      'host::boundaries': boundariesModule(method.problem, method.discretization.dimensions, method.usedConditions),
    },
    constants: { ...solverConstants(method), ...constants },
    schedule: scheduleOf(method, workload),
  };
}

export function solverKernels(method: Method): Partial<Record<KernelName, KernelSource>> {
  const { surface, update } = STRATEGIES[method.surface];
  return {
    ...(surface && { surface: kernelSource(method, surface, { label: 'surface', workload: 'sides' }) }),
    update: kernelSource(method, update, { label: 'update', workload: method.surface }),
    settle: kernelSource(method, 'kernels::settle', { label: 'settle' }),
    link: kernelSource(method, 'kernels::link', { label: 'link' }),
    ...(method.scheme.steady && { residual: kernelSource(method, 'kernels::residual', { label: 'residual' }) }),
  };
}
