import type { Remote } from 'comlink';
import type { ColoredMesh } from '../../coloring/colored-mesh';
import type { Flow } from '../../dg/flow';
import type { Problem } from '../../dg/problem';
import type { Scheme } from '../../dg/scheme';
import type { Solver } from '../../solver/api';
import type { SolverOptions } from '../../solver/options';
import { Turns } from '../../solver/turns';
import { messageOf } from '../state/actions';
import type { Reply, SolverJobs, SolverPicture, WorkerJobs } from './solver-worker';
import { copyForWorker } from './transfer';
import { callWorker, type Connection, connectWorker } from './workers';

/** A worker, which ends with the last of its solvers. */
interface Host {
  readonly connection: Connection<WorkerJobs>;
  solvers: number;
}

let solversMade = 0;

export interface WorkerSolver extends Solver {
  readonly host: Host;
  picture(): Promise<SolverPicture>;
}

/** The worker has ended, or its solver has failed, and the owner of the solver has been told. */
export class SolverLostError extends Error {}

/**
 * The CPU solver, in a worker of its own, or in that of the solver that it `succeeds`, whose kernels are compiled and
 * warm. `onLost` hears once if it stops working.
 */
export async function createWorkerSolver(
  problem: Problem,
  colored: ColoredMesh,
  scheme: Scheme,
  flow: Flow,
  { surface, layout, precision, threads }: SolverOptions = { surface: 'colored', layout: 'blocked' },
  onLost?: (error: Error) => void,
  succeeds?: WorkerSolver,
): Promise<WorkerSolver> {
  const host: Host = succeeds?.host.solvers
    ? succeeds.host
    : {
        connection: connectWorker(new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' })),
        solvers: 0,
      };
  host.solvers++;
  const [{ connection }, id] = [host, solversMade++];
  const life = new AbortController();
  let isReady = false;
  let loss: SolverLostError | undefined;
  function lose(cause: unknown): unknown {
    if (!isReady || !onLost) return cause;
    if (!loss) onLost((loss = new SolverLostError(messageOf(cause))));
    return loss;
  }
  // Copying a flow takes a while, and no later call may reach the worker before it.
  const turns = new Turns();
  function callHost<Result>(work: (jobs: Remote<WorkerJobs>) => Promise<Result>): Promise<Result> {
    return turns
      .take(() => callWorker(connection, work, life.signal))
      .catch((error) => Promise.reject(life.signal.aborted ? error : lose(error)));
  }
  const call = <Result>(work: (jobs: Remote<SolverJobs>) => Promise<Result>): Promise<Result> =>
    callHost((jobs) => work(jobs.solvers[id]));
  let isDestroyed = false;
  const destroy = (): void => {
    if (isDestroyed) return;
    isDestroyed = true;
    life.abort();
    if (--host.solvers === 0) connection.worker.terminate();
    else connection.api.destroy(id).catch(() => undefined);
  };

  let latest: Reply<unknown>;
  async function ask<Result>(work: (jobs: Remote<SolverJobs>) => Promise<Reply<Result>>): Promise<Result> {
    const reply = await call(work);
    latest = reply;
    return reply.result;
  }
  try {
    const lock = await callHost((jobs) => jobs.holdLock());
    // A worker that is killed sends no event, but the browser frees its lock.
    const onEnd = (): void =>
      void (life.signal.aborted || life.abort(lose(new Error("The CPU solver's worker ended unexpectedly."))));
    if (lock) void navigator.locks.request(lock, onEnd);
    const options = { surface, layout, precision, threads };
    latest = await callHost(async (jobs) =>
      jobs.create(id, await copyForWorker({ problem, colored, scheme, options, flow })),
    );
  } catch (error) {
    destroy();
    throw error;
  }
  isReady = true;
  return {
    backend: 'cpu',
    host,
    scheme,
    get progress() {
      return latest.progress;
    },
    get execution() {
      return latest.execution;
    },
    advance: (steps, until) => ask((jobs) => jobs.advance(steps, until)),
    timeSteps: (steps, until) => ask((jobs) => jobs.timeSteps(steps, until)),
    timeKernels: (repeats) => call((jobs) => jobs.timeKernels(repeats)),
    countBytes: () => call((jobs) => jobs.countBytes()),
    mark: () => ask((jobs) => jobs.mark()),
    rewind: () => ask((jobs) => jobs.rewind()),
    save: () => call((jobs) => jobs.save()),
    measure: () => call((jobs) => jobs.measure()),
    load: (next) => ask(async (jobs) => jobs.load(await copyForWorker(next))),
    picture: () => call((jobs) => jobs.picture()),
    destroy,
  };
}
