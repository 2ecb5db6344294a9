import type { KernelSource, StructLayout } from '../wgsl/kernel-source';
import type { Clock } from './api';
import type { Precision } from './options';

export interface Buffer {
  readonly size: number;
}

export interface Kernel {
  readonly label: string;
}

/** A kernel, with its buffers by their names in the shader. Names that it does not have are ignored. */
export interface BoundKernel {
  readonly kernel: Kernel;
  readonly buffers: Readonly<Record<string, Buffer>>;
  /** Whether running it again, after it stopped partway, does no harm. */
  readonly isRepeatable?: boolean;
  /** Whether the CPU must run it on the calling thread alone, because nothing could make up for a worker that died. */
  readonly isSerial?: boolean;
}

export interface Launch {
  readonly bound: BoundKernel;
  readonly items: number;
}

export interface Region {
  readonly buffer: Buffer;
  readonly offset?: number;
  readonly size?: number;
}

export interface Work {
  /** Each sees all that those before it wrote. */
  readonly timed?: readonly Launch[];
  /** These follow, outside the timing. */
  readonly untimed?: readonly Launch[];
  readonly reads?: readonly Region[];
}

export interface WorkDone {
  readonly contents: readonly ArrayBuffer[];
  readonly milliseconds: number;
  readonly clock: Clock;
}

/** A place to run kernels, which holds the buffers of one solver. Calls take effect in the order in which they are made. */
export interface Backend {
  readonly name: 'cpu' | 'gpu';
  readonly precision: Precision;
  readonly threads: number;
  readonly workgroupSize?: number;
  /** What the user should know of how it runs. */
  readonly notes: readonly string[];
  /** What its buffers hold together. */
  readonly bytes: number;
  readonly limits: {
    /** Of one buffer, and of all together. */
    readonly bufferBytes: number;
    readonly totalBytes: number;
    /** Storage buffers in one kernel. */
    readonly bindings: number;
  };
  layoutsOf(source: KernelSource): (struct: string) => StructLayout;
  compile(source: KernelSource): Promise<Kernel>;
  /** Zeroed buffers of these sizes in bytes. Throws an InputError if memory runs out. */
  allocate<Name extends string>(sizes: Readonly<Record<Name, number>>): Promise<Record<Name, Buffer>>;
  /** The caller must not change `data` afterward. */
  write(buffer: Buffer, offset: number, data: ArrayBufferView<ArrayBuffer>): void;
  clear(buffer: Buffer): void;
  copy(from: Buffer, to: Buffer): void;
  /** Starts the work before it returns, so that more can queue behind it. */
  run(work: Work): Promise<WorkDone>;
  destroy(): void;
}

export const REAL_ARRAYS = { f32: Float32Array, f64: Float64Array } as const;
export const REAL_BYTES = { f32: 4, f64: 8 } as const;
