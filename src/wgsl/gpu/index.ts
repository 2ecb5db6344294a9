/** Prints a kernel as the WGSL that a GPU gets: one function, with literals for its tables and no arrays. */
import atomicAdd from '../../../shaders/gpu/atomic-add.wgsl?raw';
import shared from '../../../shaders/gpu/shared.wgsl?raw';
import thread from '../../../shaders/gpu/thread.wgsl?raw';
import type { KernelSource } from '../kernel-source';
import { Program } from '../link';
import { PER_LANE } from '../specialize/graph';
import { Lowering } from '../specialize/lower';
import { listDeeply, schedule } from '../specialize/schedule';
import type { Binding } from '../specialize/target';
import { keepBarriersUniform } from './barriers';
import { GpuTarget } from './gpu-target';
import { printBody } from './print-body';
import { printStructs, printType } from './print-types';

/** Two NVIDIA warps or one AMD wavefront: small enough that the highest degrees' registers still fit a workgroup. */
export const USUAL_WORKGROUP_SIZE = 64;

export interface PrintedKernel {
  readonly code: string;
  /** In group 0, by their numbers. */
  readonly bindings: readonly Pick<Binding, 'name' | 'access'>[];
  /** Fewer than its threads, where those share items. */
  readonly itemsPerWorkgroup: number;
}

const ADDRESS_SPACES = { uniform: 'uniform', read: 'storage, read', read_write: 'storage, read_write' };

export function printForGpu(source: KernelSource, workgroupSize: number = USUAL_WORKGROUP_SIZE): PrintedKernel {
  const [program, sharers] = [new Program(source), source.schedule?.sharers ?? 1];
  const target = new GpuTarget(sharers);
  new Lowering(program, target).runEntry(target.graph.pure('item', 'uint', [], 0, PER_LANE));
  const block = keepBarriersUniform(schedule(target.graph).block);
  const accesses = listDeeply(block).filter(({ operation }) => operation === 'text' || operation === 'store');
  const named = accesses.flatMap(({ detail }) => target.snippets[detail].binding ?? []);
  const bindings = [...new Map(named.map((binding) => [binding.name, binding])).values()];
  const types = bindings.map((binding) => target.storedType(binding));
  const declare = ({ name, access }: Binding, at: number): string =>
    `@group(0) @binding(${at}) var<${ADDRESS_SPACES[access]}> ${name}: ${printType(types[at])};\n`;
  const body = printBody(block, target);
  const code = `const WORKGROUP_SIZE = ${workgroupSize}u;
${printStructs(types)}${bindings.map(declare).join('')}${thread}
${sharers > 1 ? `const SHARERS = ${sharers}u;\n${shared}` : ''}${body.includes('addAtomically') ? atomicAdd : ''}
@compute @workgroup_size(WORKGROUP_SIZE)
fn ${program.entry.name}(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
let hiddenZero = hiddenZeroOf(workgroups);
let item = ${sharers > 1 ? 'takeSeat(flatIndex(id, workgroups))' : 'flatIndex(id, workgroups)'};
${body}}
`;
  return { code, bindings, itemsPerWorkgroup: Math.floor(workgroupSize / sharers) };
}

/** Declares a struct that a source's module has or imports, and those within it. */
export function printStruct(source: KernelSource, name: string): string {
  return printStructs([new Lowering(new Program(source), new GpuTarget(1)).typeNamed(source.module, name)]);
}
