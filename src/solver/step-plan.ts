/** The launches of a step, for either back end. */
import type { MeshCounts } from '../dg/mesh-tables';
import { rungeKutta } from '../dg/runge-kutta';
import type { BoundKernel, Buffer, Kernel } from './backend';
import type { KernelName } from './kernels';
import { PARTIAL_SUMS, type MeshBufferName } from './memory';
import type { Method } from './method';

/** A batch starts from the resting ledger and returns to it. Its steps fill the odd and the even one by turns. */
export type SolverBuffers = Record<
  | MeshBufferName
  | 'sizes'
  | 'batch'
  | 'restingLedger'
  | 'oddLedger'
  | 'evenLedger'
  | 'guardedBasis'
  | 'partialSums'
  | `stage${number}`
  | `color${number}`,
  Buffer
>;

/** The mesh's present size, which adaptation changes. */
export interface MeshShape extends MeshCounts {
  readonly colorStart: Uint32Array;
}

/** A `Stage` of shaders/clock.wesl. */
export type StageFields = Readonly<Record<string, number>>;

export interface PlannedLaunch {
  /** For the user. */
  readonly name: string;
  readonly kernel: KernelName;
  readonly bound: BoundKernel;
  readonly stage?: StageFields;
  items(mesh: MeshShape): number;
}

/** Every launch that a solver makes, bound once, so that a step allocates nothing on the device. */
export interface StepPlan {
  /** Of the step that follows this many in its batch. */
  step(before: number): readonly PlannedLaunch[];
  /** Ends a batch of this many steps. Priming counts as one. */
  settle(steps: number): PlannedLaunch;
  /** Readies a loaded state: links its elements, makes it positive, and finds its time step and first terms. */
  readonly prime: readonly PlannedLaunch[];
  readonly sumChanges: readonly PlannedLaunch[];
}

/** The Runge–Kutta stages, and then the one that primes. */
export function listStages({ scheme }: Pick<Method, 'scheme'>): StageFields[] {
  const stages = rungeKutta(scheme.degree).stages.map((stage, index, all) => ({
    ...stage,
    index,
    keeps: Number(stage.keeps),
    endsStep: Number(index === all.length - 1),
    nextTimeFraction: all[index + 1]?.timeFraction ?? 1,
  }));
  return [...stages, { primes: 1, endsStep: 1 }];
}

const UPDATE_NAMES = {
  colored: 'update, limiter and volume',
  atomic: 'update, limiter and volume',
  fused: 'last color, update, limiter and volume',
  buffer: 'gather, volume, update and limiter',
  element: 'surface, volume, update and limiter',
};

const sidesOfColor = ({ colorStart }: MeshShape, color: number): number =>
  color + 1 < colorStart.length ? colorStart[color + 1] - colorStart[color] : 0;

export function planSteps(method: Method, kernels: Partial<Record<KernelName, Kernel>>, all: SolverBuffers): StepPlan {
  const { surface, colors } = method;
  const stages = listStages(method);
  const primingIndex = stages.length - 1;
  const { restingLedger, oddLedger, evenLedger } = all;
  type Items = PlannedLaunch['items'];
  const plan = (name: string, kernel: KernelName, items: Items, own: object = {}, index?: number): PlannedLaunch => {
    const buffers = { ...all, sums: all.rhs, stage: all[`stage${index ?? 0}`], ...own };
    const isRepeatable = index === undefined || index === primingIndex;
    const bound = { kernel: kernels[kernel] as Kernel, buffers, isRepeatable };
    return { name, kernel, items, bound, stage: index === undefined ? undefined : stages[index] };
  };

  function surfaceLaunches(buffers: object, index: number): PlannedLaunch[] {
    if (surface === 'element') return [];
    if (surface === 'atomic' || surface === 'buffer') {
      return [plan('surface, all sides', 'surface', (mesh) => mesh.sides, buffers, index)];
    }
    return Array.from({ length: surface === 'fused' ? colors - 2 : colors }, (_, color) => {
      const ofColor = { ...buffers, color: all[`color${color}`] };
      return plan(`surface, color ${color + 1}`, 'surface', (mesh) => sidesOfColor(mesh, color), ofColor, index);
    });
  }

  function updateLaunch(buffers: object, index: number): PlannedLaunch {
    if (surface !== 'fused') return plan(UPDATE_NAMES[surface], 'update', (mesh) => mesh.elements, buffers, index);
    const lastTwo = { ...buffers, color: all[`color${colors - 2}`], otherColor: all[`color${colors - 1}`] };
    const larger: Items = (mesh) => Math.max(sidesOfColor(mesh, colors - 2), sidesOfColor(mesh, colors - 1));
    return plan(UPDATE_NAMES[surface], 'update', larger, lastTwo, index);
  }

  /** A whole step, which reads `start` and leaves its `result`. The first stage's volume terms are already in `rhs`. */
  function planStep(start: Buffer, result: Buffer, lastLedger: Buffer, ledger: Buffer): PlannedLaunch[] {
    const launches: PlannedLaunch[] = [];
    for (let [index, state] = [0, start]; index < primingIndex; index++) {
      // Stages work in place, but the element strategy's cannot, and take turns with `rhs`.
      const next = surface === 'element' && (primingIndex - index) % 2 === 0 ? all.rhs : result;
      const buffers = { start, state, next, lastLedger, ledger };
      // The sides add their fluxes, one color after another.
      launches.push(...surfaceLaunches(buffers, index));
      // Each element takes the stage, is limited, and finds its next volume terms. At the last, it bids for the next step.
      launches.push(updateLaunch(buffers, index));
      state = next;
    }
    return launches;
  }

  const byStepsBefore =
    <Item>([none, odd, even]: readonly Item[]) =>
    (before: number): Item =>
      before === 0 ? none : before % 2 === 1 ? odd : even;
  return {
    step: byStepsBefore([
      planStep(all.state, all.next, restingLedger, oddLedger),
      planStep(all.next, all.state, oddLedger, evenLedger),
      planStep(all.state, all.next, evenLedger, oddLedger),
    ]),
    settle: byStepsBefore(
      [restingLedger, oddLedger, evenLedger].map((lastLedger) =>
        plan('settle', 'settle', (mesh) => (lastLedger === restingLedger ? 0 : mesh.elements), {
          lastLedger,
          restingClock: restingLedger,
        }),
      ),
    ),
    prime: [
      plan('link', 'link', (mesh) => mesh.sides),
      updateLaunch({ start: all.state, lastLedger: restingLedger, ledger: oddLedger }, primingIndex),
    ],
    sumChanges: kernels.residual ? [plan('residual', 'residual', () => PARTIAL_SUMS)] : [],
  };
}
