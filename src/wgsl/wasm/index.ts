/**
 * Compiles a kernel to WebAssembly that takes a SIMD vector of items at a time. A coloring makes that safe: no two
 * lanes write one element.
 */
import type { KernelSource, StructLayout } from '../kernel-source';
import { Program } from '../link';
import { Graph, PER_LANE } from '../specialize/graph';
import { Lowering } from '../specialize/lower';
import { schedule } from '../specialize/schedule';
import type { StructType } from '../specialize/values';
import { assemble } from './binary';
import { emit } from './emit';
import { LaneMemory } from './lane-memory';
import { layoutOf, type RealBytes } from './layout';

export { MOST_PAGES } from './binary';
export { IDLE_BYTES } from './lane-memory';
export type { RealBytes };

export interface CompiledKernel {
  /** A module as binary.ts and emit.ts describe it. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The names of its buffers, in the order in which it takes their addresses. One that it never reaches is ''. */
  readonly bindings: readonly string[];
}

function prepare(source: KernelSource, realBytes: RealBytes): { lowering: Lowering; graph: Graph; memory: LaneMemory } {
  const graph = new Graph();
  const memory = new LaneMemory(graph, realBytes);
  return { lowering: new Lowering(new Program(source), { graph, memory, hasLanes: true }), graph, memory };
}

export function compileToWasm(source: KernelSource, realBytes: RealBytes, isShared: boolean): CompiledKernel {
  const { lowering, graph, memory } = prepare(source, realBytes);
  lowering.runEntry(graph.pure('item', 'uint', [], 0, PER_LANE));
  const scheduled = schedule(graph);
  const used = new Set(scheduled.prelude.filter(({ operation }) => operation === 'buffer').map(({ detail }) => detail));
  return {
    bytes: assemble(emit(scheduled, realBytes), isShared),
    bindings: memory.bindings.map((name, at) => (used.has(at) ? name : '')),
  };
}

/** Gives the layout in WebAssembly's memory of any struct that a source's module has or imports. */
export function structLayouts(source: KernelSource, realBytes: RealBytes): (name: string) => StructLayout {
  const { lowering } = prepare(source, realBytes);
  return (name) => {
    const type = lowering.typeNamed(source.module, name) as StructType;
    const { size, offsets } = layoutOf(type, realBytes);
    const fields = Object.entries(type.fields).map(([field, fieldType]) => {
      const isReal = layoutOf(fieldType, realBytes).leaves[0].scalar === 'real';
      return [field, { offset: offsets[field], isReal }];
    });
    return { size, fields: Object.fromEntries(fields) };
  };
}
