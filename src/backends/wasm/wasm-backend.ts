import {
  type Backend,
  type BoundKernel,
  type Buffer,
  type Kernel,
  type Launch,
  REAL_BYTES,
  type Work,
  type WorkDone,
} from '../../solver/backend';
import { Interruption } from '../../solver/errors';
import type { Precision, SolverOptions } from '../../solver/options';
import { Turns } from '../../solver/turns';
import type { KernelSource, StructLayout } from '../../wgsl/kernel-source';
import { keyOf } from '../../wgsl/link';
import { hasRelaxedSimd, type CompiledKernel, compileToWasm, CONSTANTS, SCRATCH, structLayouts } from '../../wgsl/wasm';
import { Heap, HEAP_BYTES, type HeapBuffer } from './heap';
import { Team } from './team';
import type { Run } from './threads';
import {
  borrowWorkers,
  canShareMemory,
  countCores,
  type PoolWorker,
  releaseMemoryOf,
  whyNoSharing,
  withWorkers,
} from './worker-pool';

interface WasmKernel extends Kernel, Omit<CompiledKernel, 'bytes'> {
  readonly module: WebAssembly.Module;
  /** The fewest items for which another thread saves more than its barrier costs. */
  readonly grain: number;
}

/** A bound kernel, as threads call it. */
interface Call {
  readonly kernel: number;
  readonly buffers: number;
  readonly grain: number;
}

const GRAIN_MODES = 1500;
/** More than all of a solver's kernels need for one thread. */
const MOST_SCRATCH_BYTES = 2 ** 19;
const KEPT_KERNELS = 64;
const compiled = new Map<string, Promise<WasmKernel>>();
let backends = 0;

/** Runs kernels as WebAssembly SIMD: a parallel loop for each launch, and a barrier after it. */
export class WasmBackend implements Backend {
  readonly name = 'cpu';
  readonly limits = { bufferBytes: HEAP_BYTES, totalBytes: HEAP_BYTES, bindings: Infinity };
  readonly precision: Precision;
  readonly notes: string[] = [];
  threads: number;
  /** Whether its kernels use relaxed SIMD's multiply-add. Their last bits may then differ from another machine's. */
  isRelaxed: boolean = hasRelaxedSimd();
  private readonly id = backends++;
  private readonly isShared = canShareMemory();
  private readonly heap: Heap;
  private readonly turns = new Turns();
  private readonly modules: WebAssembly.Module[] = [];
  private readonly runs: Run[] = [];
  /** Each module's own buffers. */
  private readonly ownBuffers: Record<string, HeapBuffer>[] = [];
  private workers: readonly PoolWorker[] = [];
  private readonly calls = new WeakMap<BoundKernel, Call>();

  /** See Heap for `growth`. */
  constructor(
    { precision = 'auto', threads = countCores() }: Pick<SolverOptions, 'precision' | 'threads'>,
    growth?: number,
  ) {
    this.heap = new Heap(this.isShared, growth, threads * MOST_SCRATCH_BYTES);
    this.precision = precision === 'auto' ? 'f64' : precision;
    this.threads = this.isShared ? threads : 1;
    if (this.threads < threads) {
      this.notes.push(`The CPU runs on one thread: ${whyNoSharing()}.`);
    }
  }

  get bytes(): number {
    return this.heap.bytes;
  }

  layoutsOf(source: KernelSource): (struct: string) => StructLayout {
    return structLayouts(source, REAL_BYTES[this.precision]);
  }

  compile(source: KernelSource): Promise<Kernel> {
    const dialect = { realBytes: REAL_BYTES[this.precision], isRelaxed: this.isRelaxed };
    const compileNow = async (): Promise<WasmKernel> => {
      const { bytes, ...needs } = compileToWasm(source, dialect, this.isShared);
      const grain = GRAIN_MODES / Number(source.constants.MODES ?? 1);
      return { label: source.label, module: await WebAssembly.compile(bytes), ...needs, grain };
    };
    const key = this.precision + this.isShared + this.isRelaxed + keyOf(source);
    const kernel = compiled.get(key) ?? compileNow();
    // The least recently used goes first.
    compiled.delete(key);
    compiled.set(key, kernel);
    if (compiled.size > KEPT_KERNELS) compiled.delete([...compiled.keys()][0]);
    return kernel;
  }

  allocate<Name extends string>(sizes: Readonly<Record<Name, number>>): Promise<Record<Name, Buffer>> {
    return this.turns.take(async () => {
      const buffers = this.heap.take(Object.values(sizes));
      return Object.fromEntries(Object.keys(sizes).map((name, at) => [name, buffers[at]])) as Record<string, Buffer>;
    });
  }

  write(buffer: Buffer, offset: number, data: ArrayBufferView<ArrayBuffer>): void {
    this.change(buffer, (bytes) => bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), offset));
  }

  clear(buffer: Buffer): void {
    this.change(buffer, (bytes) => bytes.fill(0));
  }

  copy(from: Buffer, to: Buffer): void {
    this.change(to, (bytes) => bytes.set(this.heap.view(from as HeapBuffer)));
  }

  run({ timed = [], untimed = [], reads = [] }: Work): Promise<WorkDone> {
    return this.turns.take(() =>
      withWorkers(async () => {
        const launches = [...timed, ...untimed];
        const workers = await this.recruit(launches);
        const team = workers.length > 0 ? new Team(workers, this.id, this.runs) : undefined;
        try {
          const start = performance.now();
          await this.launchAll(timed, team);
          const milliseconds = performance.now() - start;
          await this.launchAll(untimed, team);
          const contents = reads.map(
            ({ buffer, offset, size }) => this.heap.view(buffer as HeapBuffer, offset, size).slice().buffer,
          );
          return { contents, milliseconds, clock: 'wall' as const };
        } finally {
          team?.dismiss();
          this.mourn();
        }
      }),
    );
  }

  destroy(): void {
    void this.turns.take(async () => {
      this.runs.length = 0;
      this.heap.release();
      releaseMemoryOf(this.id);
    });
  }

  private change(buffer: Buffer, change: (bytes: Uint8Array) => unknown): void {
    // This fails only once the memory is gone, which the next run reports.
    this.turns.take(async () => change(this.heap.view(buffer as HeapBuffer))).catch(() => undefined);
  }

  private callOf(bound: BoundKernel): Call {
    const known = this.calls.get(bound);
    if (known) return known;
    const { module, bindings, grain, constants, scratchBytes } = bound.kernel as WasmKernel;
    if (!this.modules.includes(module)) {
      const imports = { env: { memory: this.heap.memory }, Math: Math as unknown as WebAssembly.ModuleImports };
      this.runs.push(new WebAssembly.Instance(module, imports).exports.run as Run);
      this.modules.push(module);
      const [table, scratch] = this.heap.take([constants.byteLength, scratchBytes * this.threads]);
      this.heap.view(table).set(constants);
      this.ownBuffers.push({ [CONSTANTS]: table, [SCRATCH]: scratch });
    }
    const buffers = { ...bound.buffers, ...this.ownBuffers[this.modules.indexOf(module)] };
    const addresses = Uint32Array.from(bindings, (name) => (name ? (buffers[name] as HeapBuffer).address : 0));
    const [list] = this.heap.take([addresses.byteLength]);
    this.heap.view(list).set(new Uint8Array(addresses.buffer));
    const call = { kernel: this.modules.indexOf(module), buffers: list.address, grain };
    this.calls.set(bound, call);
    return call;
  }

  /** As many workers as the largest launch can use, each with every kernel. */
  private async recruit(launches: readonly Launch[]): Promise<PoolWorker[]> {
    this.mourn();
    const shares = launches.reduce((most, { bound, items }) => Math.max(most, items / this.callOf(bound).grain), 1);
    const workers = await borrowWorkers(Math.min(Math.floor(shares), this.threads) - 1);
    for (const worker of workers.filter(({ attached }) => attached.get(this.id) !== this.modules.length)) {
      worker.send({ backend: this.id, memory: this.heap.memory, modules: this.modules });
      worker.attached.set(this.id, this.modules.length);
    }
    if (workers.length > 0) this.workers = workers;
    return workers;
  }

  private async launchAll(launches: readonly Launch[], team: Team | undefined): Promise<void> {
    for (let index = 0; index < launches.length; index++) {
      const { bound, items } = launches[index];
      const { kernel, buffers, grain } = this.callOf(bound);
      const shares = Math.floor(items / grain);
      if (team && shares > 1 && !bound.isSerial) {
        if (team.launch(kernel, buffers, items, shares) || (await team.finish())) continue;
        if (!bound.isRepeatable) throw new Interruption(index);
      }
      this.runs[kernel](buffers, 0, items, 0);
    }
  }

  private mourn(): void {
    const cause = this.workers.find(({ death }) => death)?.death;
    if (cause === undefined) return;
    [this.threads, this.workers] = [1, []];
    this.notes.push(`A worker thread died (${cause}). The run goes on from its last whole step, on one thread.`);
  }
}
