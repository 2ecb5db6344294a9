/** How each back end carries a kernel out: above all, when a GPU's threads share an element or a side. */
import type { Schedule } from '../wgsl/kernel-source';
import type { Method } from './method';
import type { Surface } from './options';

export type Workload = 'sides' | Surface;

/**
 * The most values of an element for which a kernel keeps within a thread's 256 registers, by AMD's compiler: for a
 * kernel over sides, and for each strategy's update.
 */
const MOST_VALUES: Record<Workload, { readonly inviscid: number; readonly viscous: number }> = {
  sides: { inviscid: 144, viscous: 40 },
  colored: { inviscid: 100, viscous: 84 },
  atomic: { inviscid: 100, viscous: 84 },
  buffer: { inviscid: 84, viscous: 48 },
  element: { inviscid: 40, viscous: 24 },
  fused: { inviscid: 40, viscous: 24 },
};

/** An update holds more where the Jacobian varies within an element. */
const WARPED_FACTOR = 1.45;

function countSharers({ problem, discretization, backend }: Method, kernel: Workload): number {
  const { variables, modes, mapVectors, dimensions } = discretization;
  const values = variables * modes * (kernel !== 'sides' && mapVectors > dimensions ? WARPED_FACTOR : 1);
  const most = MOST_VALUES[kernel][problem.gas.viscosity > 0 ? 'viscous' : 'inviscid'];
  return backend === 'gpu' && values > most ? variables : 1;
}

/** With fewer, the CPU is quicker with everything written out. */
const FEWEST_RESIDENT_MODES = 9;

export function scheduleOf(method: Method, workload?: Workload): Schedule {
  const { problem, discretization, backend, layout } = method;
  const isPlanar = layout === 'planar';
  if (!workload) return { isPlanar };
  const resident = backend === 'cpu' && discretization.modes >= FEWEST_RESIDENT_MODES ? 'Modes' : undefined;
  const sharers = countSharers(method, workload);
  const sparesRegisters = backend === 'gpu' && discretization.degree > 1;
  // Written out, an element's faces would share its derivatives, and no GPU has the registers to keep them.
  const keepsFaces = discretization.hanging || sharers > 1 || (sparesRegisters && problem.gas.viscosity > 0);
  return {
    isPlanar,
    sharers,
    sparesRegisters,
    resident,
    keepsLongLoops: keepsFaces && ['element', 'buffer'].includes(workload),
  };
}
