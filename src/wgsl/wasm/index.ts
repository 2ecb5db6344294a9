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
import { assemble, OP, unsigned, V128 } from './binary';
import { emit } from './emit';
import { LaneMemory } from './lane-memory';
import { layoutOf, type RealBytes } from './layout';
import { type Dialect, REAL } from './opcodes';
import { ResidentColumns } from './resident-columns';

export { MOST_PAGES } from './binary';
export { CONSTANTS, IDLE_BYTES, SCRATCH } from './lane-memory';
export type { RealBytes };

export interface CompiledKernel {
  /** A module as binary.ts and emit.ts describe it. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The names of its buffers, in the order in which it takes their addresses. One that it never reaches is ''. */
  readonly bindings: readonly string[];
  /** What its buffer CONSTANTS must hold, and the room that each thread needs in its buffer SCRATCH. */
  readonly constants: Uint8Array;
  readonly scratchBytes: number;
}

const LINE_BYTES = 64;

function prepare(
  source: KernelSource,
  dialect: Dialect,
): { lowering: Lowering; graph: Graph; memory: LaneMemory; residence?: ResidentColumns } {
  const graph = new Graph();
  const memory = new LaneMemory(graph, dialect.realBytes);
  const typeName = source.schedule?.resident;
  const residence = typeName === undefined ? undefined : new ResidentColumns(typeName, graph, memory, dialect);
  return {
    lowering: new Lowering(new Program(source), { graph, memory, residence, hasLanes: true }),
    graph,
    memory,
    residence,
  };
}

export function compileToWasm(source: KernelSource, dialect: Dialect, isShared: boolean): CompiledKernel {
  const { lowering, graph, memory, residence } = prepare(source, dialect);
  lowering.runEntry(graph.pure('item', 'uint', [], 0, PER_LANE));
  const scheduled = schedule(graph);
  const used = (kind: string): number[] =>
    scheduled.prelude.filter(({ operation }) => operation === kind).map(({ detail }) => detail);
  const offsets = new Map<number, number>();
  let laneBytes = 0;
  for (const room of used('scratch')) {
    offsets.set(room, laneBytes);
    laneBytes += LINE_BYTES * Math.ceil((residence?.scratchBytes[room] as number) / LINE_BYTES);
  }
  const [buffers, Reals] = [new Set([0, 1, ...used('buffer')]), dialect.realBytes === 8 ? Float64Array : Float32Array];
  return {
    bytes: assemble([emit(scheduled, dialect, { offsets, laneBytes }), ...(residence?.routines ?? [])], isShared),
    bindings: memory.bindings.map((name, at) => (buffers.has(at) ? name : '')),
    constants: new Uint8Array(Reals.from(residence?.constants ?? []).buffer),
    scratchBytes: (16 / dialect.realBytes) * laneBytes,
  };
}

/** Whether this engine has relaxed SIMD's multiply-add. */
export function hasRelaxedSimd(): boolean {
  const code = [OP.get, 0, OP.get, 0, OP.get, 0, OP.simd, ...unsigned(REAL.multiplyAdd[0]), OP.drop];
  return WebAssembly.validate(assemble([{ parameters: [V128], locals: [], code }], false));
}

/** Gives the layout in WebAssembly's memory of any struct that a source's module has or imports. */
export function structLayouts(source: KernelSource, realBytes: RealBytes): (name: string) => StructLayout {
  const { lowering } = prepare(source, { realBytes, isRelaxed: false });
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
