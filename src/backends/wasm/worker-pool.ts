/** The threads that all CPU solvers of one program share. They sleep between batches. */
import { countCores, nodeModule } from './host-limits';
import { type WorkerMessage, workerProgram } from './threads';

export { countCores };

/** Browsers let threads share memory only in a page that is cross-origin isolated. */
export const canShareMemory = (): boolean =>
  typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;

export const whyNoSharing = (): string =>
  globalThis.crossOriginIsolated === false
    ? 'threads can share memory only in a cross-origin isolated page'
    : 'this browser has turned off SharedArrayBuffer, by which threads share memory';

export class PoolWorker {
  /** Why it is no longer running. */
  death: string | undefined;
  /** Per back end: how many of its kernels this worker has. */
  readonly attached = new Map<number, number>();
  /** Settles when it listens, or is dead. */
  readonly ready: Promise<void>;
  private isRetired = false;
  private readonly worker: { postMessage(message: WorkerMessage): void; terminate(): unknown } | undefined;

  constructor() {
    let settle = (): void => undefined;
    this.ready = new Promise((resolve) => (settle = resolve));
    const die = (cause: unknown): void => {
      if (!this.isRetired) this.death ??= (cause as Error).message ?? 'it could not start';
      settle();
    };
    try {
      this.worker = nodeModule ? startInNode(nodeModule, settle, die) : startInBrowser(settle, die);
    } catch (error) {
      die(error);
    }
  }

  send(message: WorkerMessage): void {
    this.worker?.postMessage(message);
  }

  stop(): void {
    this.worker?.terminate();
  }

  /** Stops it on purpose. That is no death, so the solvers that it served keep their threads. */
  retire(): void {
    this.isRetired = true;
    this.stop();
  }
}

type Listener = (cause: unknown) => void;

function startInNode(
  load: NonNullable<typeof nodeModule>,
  onReady: () => void,
  onDeath: Listener,
): PoolWorker['worker'] {
  const program = workerProgram("process.getBuiltinModule('node:worker_threads').parentPort");
  const worker = new (load('node:worker_threads').Worker)(program, { eval: true, execArgv: [] });
  worker.once('message', () => {
    // From here on it does not keep the program from ending.
    worker.unref();
    onReady();
  });
  return worker.on('error', onDeath).on('exit', () => onDeath(new Error('it was stopped')));
}

function startInBrowser(onReady: () => void, onDeath: Listener): PoolWorker['worker'] {
  const url = URL.createObjectURL(new Blob([workerProgram('self')], { type: 'text/javascript' }));
  const worker = new Worker(url);
  worker.addEventListener('message', () => {
    URL.revokeObjectURL(url);
    onReady();
  });
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onDeath(event);
  });
  return worker;
}

let pool: PoolWorker[] = [];

/** That many workers, started if need be. One that died before is replaced. */
export async function borrowWorkers(count: number): Promise<PoolWorker[]> {
  pool = pool.filter(({ death }) => !death);
  while (pool.length < count) pool.push(new PoolWorker());
  const workers = pool.slice(0, count);
  await Promise.all(workers.map(({ ready }) => ready));
  return workers;
}

let batchesUnderWay = 0;
const spent = new Set<PoolWorker>();

function stopSpentWorkers(): void {
  if (batchesUnderWay > 0) return;
  for (const worker of spent) worker.retire();
  spent.clear();
}

/** Runs a batch, during which no worker is stopped. */
export async function withWorkers<Result>(batch: () => Promise<Result>): Promise<Result> {
  batchesUnderWay++;
  try {
    return await batch();
  } finally {
    batchesUnderWay--;
    stopSpentWorkers();
  }
}

/** Shared memory is freed only once every thread has let go, and an idle worker never collects its garbage. */
export function releaseMemoryOf(backend: number): void {
  for (const worker of pool) if (worker.attached.has(backend)) spent.add(worker);
  pool = pool.filter((worker) => !spent.has(worker));
  stopSpentWorkers();
}
