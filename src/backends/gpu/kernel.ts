import type { Buffer } from '../../solver/backend';
import { PipelineError } from '../../solver/errors';
import { printForGpu, USUAL_WORKGROUP_SIZE } from '../../wgsl/gpu';
import type { KernelSource } from '../../wgsl/kernel-source';
import { keyOf } from '../../wgsl/link';

/** A compiled compute shader with one entry point, whose buffers are all in group 0. */
export interface GpuKernel {
  readonly label: string;
  readonly device: GPUDevice;
  readonly pipeline: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
  readonly bindings: readonly { readonly name: string; readonly binding: number }[];
  /** Fewer than its threads, where those share items. */
  readonly itemsPerWorkgroup: number;
}

/** A kernel with its buffers. Call it to add one dispatch to a pass. */
export type Dispatch = (pass: GPUComputePassEncoder, items: number) => void;

const kernelsByDevice = new WeakMap<GPUDevice, Map<string, Promise<GpuKernel>>>();
const BUFFER_TYPES = { uniform: 'uniform', read: 'read-only-storage', read_write: 'storage' } as const;

/** Beyond this much WGSL, a driver needs gigabytes and minutes to compile it. */
const LARGEST_CODE = 900_000;

export const isTooLarge = (source: KernelSource): boolean => printForGpu(source).code.length > LARGEST_CODE;

async function compile(device: GPUDevice, source: KernelSource, workgroupSize: number): Promise<GpuKernel> {
  const { label } = source;
  const { code, itemsPerWorkgroup, bindings: buffers } = printForGpu(source, workgroupSize);
  const bindings = buffers.map(({ name, access }, binding) => ({
    name,
    binding,
    visibility: GPUShaderStage.COMPUTE,
    buffer: { type: BUFFER_TYPES[access] },
  }));
  const layout = device.createBindGroupLayout({ label, entries: bindings });
  // A module that is refused raises its own error, which says more than the pipeline's. Deno raises only that one.
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ label, code });
  const pipelineLayout = device.createPipelineLayout({ bindGroupLayouts: [layout] });
  const creating = device.createComputePipelineAsync({ label, layout: pipelineLayout, compute: { module } });
  const [moduleError, pipeline] = await Promise.all([
    device.popErrorScope().catch(() => null),
    creating.catch((error: Error) => error),
  ]);
  if (moduleError) throw new PipelineError(label, moduleError.message);
  if (pipeline instanceof Error) throw new PipelineError(label, pipeline.message);
  return { label, device, pipeline, layout, bindings, itemsPerWorkgroup };
}

/** Compiles once per device and set of constants. */
export function compileKernel(
  device: GPUDevice,
  source: KernelSource,
  workgroupSize: number = USUAL_WORKGROUP_SIZE,
): Promise<GpuKernel> {
  const key = workgroupSize + keyOf(source);
  const kernels = kernelsByDevice.get(device) ?? new Map<string, Promise<GpuKernel>>();
  kernelsByDevice.set(device, kernels);
  const kernel = kernels.get(key) ?? compile(device, source, workgroupSize);
  kernels.set(key, kernel);
  kernel.catch(() => kernels.delete(key));
  return kernel;
}

/** Binds each of the kernel's buffers by its name in the shader. Other entries of `buffers` are ignored. */
export function bind(
  { label, device, pipeline, layout, bindings, itemsPerWorkgroup }: GpuKernel,
  buffers: Readonly<Record<string, Buffer>>,
): Dispatch {
  const entries = bindings.map(({ name, binding }) => {
    if (!buffers[name]) throw new Error(`The ${label} kernel was given no buffer named ${name}.`);
    return { binding, resource: { buffer: buffers[name] as GPUBuffer } };
  });
  const group = device.createBindGroup({ label, layout, entries });
  const longestRow = device.limits.maxComputeWorkgroupsPerDimension;
  return (pass: GPUComputePassEncoder, items: number): void => {
    if (items === 0) return;
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, group);
    const workgroups = Math.ceil(items / itemsPerWorkgroup);
    const rows = Math.ceil(workgroups / longestRow);
    pass.dispatchWorkgroups(Math.ceil(workgroups / rows), rows);
  };
}
