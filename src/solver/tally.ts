/** Sums what crosses the boundary over a run, on the device. See shaders/kernels/tally.wesl. */
import type { Tally } from '../dg/flow';
import { type Backend, type BoundKernel, type Buffer, type Launch, REAL_ARRAYS, REAL_BYTES } from './backend';
import { kernelSource } from './kernels';
import type { Method } from './method';
import type { MeshShape, SolverBuffers } from './step-plan';

/**
 * In this many steps a wave crosses an element or two at most, so none passes unseen. It is even, since only then is the
 * flow back in `state`.
 */
export const TALLY_STEPS = 8;

/** The numbers of the shader's Tally, and where its net and its doubt begin. */
const [NUMBERS, NET, DOUBT] = [6, 2, 4];

/** What it needs of the workspace that launches it. */
interface Workspace {
  readonly backend: Backend;
  readonly method: Method;
  readonly buffers: SolverBuffers;
  readonly mesh: MeshShape;
}

export class Tallier {
  /** The step from which it has summed. */
  private since: number = 0;
  private readonly inBatch: readonly BoundKernel[];

  private constructor(
    private readonly workspace: Workspace,
    private readonly atRest: readonly BoundKernel[],
    private readonly buffers: Record<'tallies' | 'tallyTimes', Buffer>,
  ) {
    const lastLedger = workspace.buffers.evenLedger;
    this.inBatch = atRest.map((bound) => ({ ...bound, buffers: { ...bound.buffers, lastLedger } }));
  }

  static async create(workspace: Workspace, bindMeasure: () => Promise<BoundKernel>): Promise<Tallier> {
    const { backend, method } = workspace;
    const { boundaries } = method.capacity;
    const bytes = REAL_BYTES[backend.precision] * Math.max(1, boundaries);
    const buffers = await backend.allocate({ tallies: NUMBERS * bytes, tallyTimes: bytes });
    if (boundaries === 0) return new Tallier(workspace, [], buffers);
    const source = kernelSource(method, 'kernels::tally');
    const [measure, kernel] = await Promise.all([bindMeasure(), backend.compile(source)]);
    const tally = { kernel, buffers: { ...measure.buffers, ...buffers }, isSerial: true };
    return new Tallier(workspace, [measure, tally], buffers);
  }

  /** For after each TALLY_STEPS of a batch, or after it has settled. */
  launches(when: 'inBatch' | 'atRest'): Launch[] {
    return (when === 'inBatch' ? this.inBatch : this.atRest).map((bound) => ({
      bound,
      items: this.workspace.mesh.boundaries,
    }));
  }

  /** For a flow that did not come from the last one by steps. */
  begin(steps: number): void {
    this.since = steps;
    this.workspace.backend.clear(this.buffers.tallies);
  }

  /** Adaptation renumbers the sides. Only the total of their sums is ever read, so those may stay where they are. */
  forgetLastFluxes(): void {
    this.workspace.backend.clear(this.buffers.tallyTimes);
  }

  async read(): Promise<Tally> {
    const { backend } = this.workspace;
    const { contents } = await backend.run({ reads: [{ buffer: this.buffers.tallies }] });
    const numbers = new REAL_ARRAYS[backend.precision](contents[0]);
    const sum = (first: number, term: (value: number) => number): number[] =>
      [first, first + 1].map((start) => {
        let total = 0;
        for (let at = start; at < numbers.length; at += NUMBERS) total += term(numbers[at]);
        return total;
      });
    return { since: this.since, net: sum(NET, Number), gross: sum(NET, Math.abs), doubt: sum(DOUBT, Number) };
  }
}
