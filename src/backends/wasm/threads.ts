/**
 * Shares a launch among threads. Each thread has a share of the items, cut into chunks, and takes from the others'
 * shares once its own is done. A launch ends when its chunks have, so no thread waits for one that is merely late.
 */

/** A kernel as the compiler exports it. */
export type Run = (buffers: number, first: number, end: number, thread: number) => void;

/** Where the numbers lie in a control block. Each thread has a cache line of its own. */
export const CONTROL = {
  launches: 0,
  kernel: 1,
  buffers: 2,
  items: 3,
  chunkItems: 4,
  shares: 5,
  closed: 6,
  done: 16,
  sleepers: 32,
  coordinatorSleeps: 33,
  firstThread: 48,
  perThread: 16,
  cursor: 0,
  limit: 1,
  busy: 2,
  chunksPerShare: 8,
};
type Control = typeof CONTROL;

/** Runs chunks until none is left. A share's cursor and limit only rise, so a late thread can claim nothing stale. */
export function takeChunks(at: Control, control: Int32Array, runs: readonly Run[], thread: number): void {
  const shares = Math.max(Atomics.load(control, at.shares), 1);
  const own = at.firstThread + thread * at.perThread;
  Atomics.store(control, own + at.busy, 1);
  for (let turn = 0; turn < shares; turn++) {
    const share = (thread + turn) % shares;
    const line = at.firstThread + share * at.perThread;
    for (;;) {
      const ticket = Atomics.load(control, line + at.cursor);
      if (ticket >= Atomics.load(control, line + at.limit)) break;
      if (Atomics.compareExchange(control, line + at.cursor, ticket, ticket + 1) !== ticket) continue;
      const first = (share * at.chunksPerShare + (ticket % at.chunksPerShare)) * control[at.chunkItems];
      runs[control[at.kernel]](
        control[at.buffers],
        first,
        Math.min(first + control[at.chunkItems], control[at.items]),
        thread,
      );
      Atomics.add(control, at.done, 1);
    }
  }
  Atomics.store(control, own + at.busy, 0);
  if (Atomics.load(control, at.coordinatorSleeps)) Atomics.notify(control, at.done);
}

export type WorkerMessage =
  | { readonly memory: WebAssembly.Memory; readonly modules: readonly WebAssembly.Module[]; readonly backend: number }
  | { readonly control: Int32Array; readonly thread: number; readonly spins: number; readonly backend: number };

/** A worker's whole program. It and `takeChunks` go there as text, so they may name nothing outside themselves. */
function serve(port: MessagePort, at: Control, take: typeof takeChunks): void {
  const runsByBackend = new Map<number, Run[]>();
  port.addEventListener('message', ({ data }: MessageEvent<WorkerMessage>) => {
    if ('memory' in data) {
      const imports = { env: { memory: data.memory }, Math: Math as unknown as WebAssembly.ModuleImports };
      const runs = data.modules.map((module) => new WebAssembly.Instance(module, imports).exports.run as Run);
      return void runsByBackend.set(data.backend, runs);
    }
    const { control, thread, spins, backend } = data;
    for (let seen = -1; !Atomics.load(control, at.closed);) {
      // The next launch is usually microseconds away, and waking takes tens of them.
      for (let spin = 0; spin < spins && Atomics.load(control, at.launches) === seen;) spin++;
      if (Atomics.load(control, at.launches) === seen) {
        Atomics.add(control, at.sleepers, 1);
        Atomics.wait(control, at.launches, seen);
        Atomics.sub(control, at.sleepers, 1);
      }
      seen = Atomics.load(control, at.launches);
      take(at, control, runsByBackend.get(backend) as Run[], thread);
    }
  });
  port.postMessage('ready');
}

export const workerProgram = (port: string): string =>
  `(${serve})(${port}, ${JSON.stringify(CONTROL)}, ${takeChunks});`;
