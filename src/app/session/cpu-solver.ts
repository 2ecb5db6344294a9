import type { Remote } from 'comlink';
import type { ColoredMesh } from '../../coloring/colored-mesh';
import type { Problem } from '../../dg/problem';
import type { Flow, Progress, Scheme, Solver } from '../../dg/solver';
import type { SolverJobs, SolverPicture } from './solver-worker';
import { callWorker, connectWorker } from './workers';

export interface WorkerSolver extends Solver {
  picture(): Promise<SolverPicture>;
}

/** The CPU solver, in a worker of its own. */
export async function createWorkerSolver(
  problem: Problem,
  colored: ColoredMesh,
  scheme: Scheme,
  flow: Flow,
): Promise<WorkerSolver> {
  const worker = new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' });
  const connection = connectWorker<SolverJobs>(worker);
  const life = new AbortController();
  const call = <Result>(work: (jobs: Remote<SolverJobs>) => Promise<Result>): Promise<Result> =>
    callWorker(connection, work, life.signal);
  const destroy = (): void => {
    life.abort();
    worker.terminate();
  };

  let progress: Progress;
  try {
    progress = await call((jobs) => jobs.create(problem, colored, scheme, flow));
  } catch (error) {
    destroy();
    throw error;
  }
  return {
    backend: 'cpu',
    scheme,
    get progress() {
      return progress;
    },
    advance: async (steps, until) => (progress = await call((jobs) => jobs.advance(steps, until))),
    save: () => call((jobs) => jobs.save()),
    load: async (next) => void (progress = await call((jobs) => jobs.load(next))),
    picture: () => call((jobs) => jobs.picture()),
    destroy,
  };
}
