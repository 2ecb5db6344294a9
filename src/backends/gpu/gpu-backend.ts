import { makeShaderDataDefinitions } from 'webgpu-utils';
import type { Backend, BoundKernel, Buffer, Launch, Work, WorkDone } from '../../solver/backend';
import { printStruct, USUAL_WORKGROUP_SIZE } from '../../wgsl/gpu';
import type { KernelSource, StructLayout } from '../../wgsl/kernel-source';
import { allocateOrThrow, BufferPool } from './buffer-pool';
import { bind, compileKernel, type Dispatch, type GpuKernel } from './kernel';
import { millisecondsBetween, PassTimer } from './pass-timer';

/** Any buffer up to this size may be bound as a uniform. */
const LARGEST_UNIFORM = 2 ** 16;

/** Runs kernels in f32 on a WebGPU device. */
export class GpuBackend implements Backend {
  readonly name = 'gpu';
  readonly precision = 'f32';
  readonly threads: number = 0;
  readonly notes: readonly string[] = [];
  readonly limits: Backend['limits'];
  readonly pool: BufferPool;
  private readonly timer: PassTimer | undefined;
  private readonly dispatches = new WeakMap<BoundKernel, Dispatch>();

  constructor(
    readonly device: GPUDevice,
    readonly workgroupSize: number = USUAL_WORKGROUP_SIZE,
  ) {
    const { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage: bindings } = device.limits;
    this.limits = { bufferBytes: Math.min(maxStorageBufferBindingSize, maxBufferSize), totalBytes: Infinity, bindings };
    this.pool = new BufferPool(device);
    this.timer = device.features.has('timestamp-query') ? new PassTimer(this.pool) : undefined;
  }

  get bytes(): number {
    return this.pool.bytes;
  }

  layoutsOf(source: KernelSource): (struct: string) => StructLayout {
    const known = new Map<string, StructLayout>();
    const layoutOf = (struct: string): StructLayout => {
      const { structs } = makeShaderDataDefinitions(printStruct(source, struct));
      const fields = Object.entries(structs[struct].fields).map(([name, { offset, type }]) => [
        name,
        { offset, isReal: 'type' in type && /f(32)?>?$/.test(String(type.type)) },
      ]);
      return { size: structs[struct].size, fields: Object.fromEntries(fields) };
    };
    return (struct) => known.get(struct) ?? (known.set(struct, layoutOf(struct)).get(struct) as StructLayout);
  }

  compile(source: KernelSource): Promise<GpuKernel> {
    return compileKernel(this.device, source, this.workgroupSize);
  }

  allocate<Name extends string>(sizes: Readonly<Record<Name, number>>): Promise<Record<Name, Buffer>> {
    const create = ([name, bytes]: [string, number]): [string, Buffer] => [
      name,
      this.pool.storage(name, bytes, bytes <= LARGEST_UNIFORM ? GPUBufferUsage.UNIFORM : 0),
    ];
    return allocateOrThrow(
      this.device,
      () => Object.fromEntries(Object.entries<number>(sizes).map(create)) as Record<Name, Buffer>,
    );
  }

  write(buffer: Buffer, offset: number, data: ArrayBufferView<ArrayBuffer>): void {
    // An empty write crashes Deno.
    if (data.byteLength === 0) return;
    this.device.queue.writeBuffer(buffer as GPUBuffer, offset, data.buffer, data.byteOffset, data.byteLength);
  }

  clear(buffer: Buffer): void {
    this.submit((encoder) => encoder.clearBuffer(buffer as GPUBuffer));
  }

  copy(from: Buffer, to: Buffer): void {
    this.submit((encoder) => encoder.copyBufferToBuffer(from as GPUBuffer, 0, to as GPUBuffer, 0, from.size));
  }

  async run({ timed = [], untimed = [], reads = [] }: Work): Promise<WorkDone> {
    const start = performance.now();
    const timer = timed.length > 0 ? this.timer : undefined;
    const encoder = this.device.createCommandEncoder();
    this.encode(encoder, timed, timer?.timestampWrites);
    this.encode(encoder, untimed);
    const regions = [...(reads as GPUBufferBinding[]), ...(timer ? [timer.resolve(encoder)] : [])];
    if (regions.length === 0) this.device.queue.submit([encoder.finish()]);
    if (regions.length === 0 && timed.length > 0) await this.device.queue.onSubmittedWorkDone();
    const contents = regions.length > 0 ? await this.pool.read(regions, encoder) : [];
    const stamped = timer ? millisecondsBetween(contents.pop() as ArrayBuffer) : NaN;
    return stamped > 0
      ? { contents, milliseconds: stamped, clock: 'timestamp' }
      : { contents, milliseconds: performance.now() - start, clock: 'wall' };
  }

  destroy(): void {
    this.timer?.destroy();
    this.pool.destroy();
  }

  private encode(
    encoder: GPUCommandEncoder,
    launches: readonly Launch[],
    timestampWrites?: GPUComputePassTimestampWrites,
  ): void {
    if (launches.length === 0) return;
    const pass = encoder.beginComputePass(timestampWrites && { timestampWrites });
    for (const { bound, items } of launches) {
      const dispatch = this.dispatches.get(bound) ?? bind(bound.kernel as GpuKernel, bound.buffers);
      this.dispatches.set(bound, dispatch);
      dispatch(pass, items);
    }
    pass.end();
  }

  private submit(record: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.device.createCommandEncoder();
    record(encoder);
    this.device.queue.submit([encoder.finish()]);
  }
}
