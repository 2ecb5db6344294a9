import { expose, proxy, type ProxyMarked, transfer } from 'comlink';
import type { ColoredMesh } from '../../coloring/colored-mesh';
import { flowForest } from '../../dg/adapt/flow-mesh';
import { createCpuSolver } from '../../backends/wasm/cpu-solver';
import type { Flow, Progress } from '../../dg/flow';
import type { Problem } from '../../dg/problem';
import type { Scheme } from '../../dg/scheme';
import type { KernelTiming, Solver, StepTiming } from '../../solver/api';
import type { SolverOptions } from '../../solver/options';
import { buildFlowPicture, type FlowPicture } from '../../view/pictures/flow-picture';
import { buildMeshPicture } from '../../view/pictures/mesh-picture';
import type { MeshScene } from '../../view/view-api';
import { handOver } from './transfer';

export interface SolverPicture {
  readonly flow: FlowPicture;
  /** Adaptive runs: the mesh as it is now. */
  readonly refined?: MeshScene;
}

interface Start {
  readonly problem: Problem;
  readonly colored: ColoredMesh;
  readonly scheme: Scheme;
  readonly options: SolverOptions;
  readonly flow: Flow;
}

/** A call's result, and how it left the solver. */
export type Reply<Result> = Pick<Solver, 'progress' | 'execution'> & { readonly result: Result };

export class SolverJobs {
  constructor(
    private readonly problem: Problem,
    private readonly colored: ColoredMesh,
    private readonly solver: Solver,
  ) {}

  reply = <Result>(result: Result): Reply<Result> => ({
    result,
    progress: this.solver.progress,
    execution: this.solver.execution,
  });
  advance = (steps: number, until?: number): Promise<Reply<Progress>> =>
    this.solver.advance(steps, until).then(this.reply);
  timeSteps = (steps: number, until?: number): Promise<Reply<StepTiming>> =>
    this.solver.timeSteps(steps, until).then(this.reply);
  timeKernels = (repeats: number): Promise<KernelTiming[]> => this.solver.timeKernels(repeats);
  measure = (): Promise<Flow> => this.solver.measure();
  countBytes = (): Promise<number> => this.solver.countBytes();
  mark = (): Promise<Reply<void>> => this.solver.mark().then(this.reply);
  rewind = (): Promise<Reply<void>> => this.solver.rewind().then(this.reply);
  load = (flow: Flow): Promise<Reply<void>> => this.solver.load(flow).then(this.reply);
  destroy = (): void => this.solver.destroy();

  async save(): Promise<Flow> {
    const flow = await this.solver.save();
    // The modes are a copy, but the leaves may be the solver's own.
    return transfer(flow, [flow.modes.buffer as ArrayBuffer]);
  }

  async picture(): Promise<SolverPicture> {
    const flow = await this.solver.save();
    if (!flow.leaves) return handOver({ flow: buildFlowPicture(this.colored.mesh, flow, this.colored.sourceElement) });
    const { mesh, colors, levels } = flowForest(this.problem, flow, this.colored);
    const refined = { mesh, colors, levels, picture: buildMeshPicture(mesh, colors) };
    return { flow: buildFlowPicture(mesh, flow), refined };
  }
}

const workerJobs = {
  /** Takes a lock for as long as this worker lives, and gives its name. Insecure and sandboxed pages have no locks. */
  holdLock: (): Promise<string | undefined> =>
    new Promise((resolve) => {
      if (!('locks' in navigator)) return resolve(undefined);
      const name = `solver ${crypto.randomUUID()}`;
      navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(() => resolve(undefined));
    }),

  solvers: proxy<Record<number, SolverJobs & ProxyMarked>>({}),

  async create(id: number, { problem, colored, scheme, options, flow }: Start): Promise<Reply<void>> {
    const solver = await createCpuSolver(problem, colored, scheme, flow, options);
    workerJobs.solvers[id] = proxy(new SolverJobs(problem, colored, solver));
    return workerJobs.solvers[id].reply(undefined);
  },

  destroy(id: number): void {
    workerJobs.solvers[id]?.destroy();
    delete workerJobs.solvers[id];
  },
};

export type WorkerJobs = typeof workerJobs;
expose(workerJobs);
