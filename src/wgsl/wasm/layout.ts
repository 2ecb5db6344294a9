/** How values lie in WebAssembly's memory: packed, each scalar aligned to its own size. */
import type { Graph, Node, Scalar } from '../specialize/graph';
import type { StoredPlace } from '../specialize/target';
import { partTypes, type Type } from '../specialize/values';

/** The bytes of what WGSL calls an f32. With 8, a kernel runs in f64. */
export type RealBytes = 4 | 8;

export interface Leaf {
  readonly offset: number;
  readonly scalar: Scalar;
}

export interface Layout {
  readonly size: number;
  readonly leaves: readonly Leaf[];
  /** Of a struct's fields. */
  readonly offsets: Readonly<Record<string, number>>;
}

const roundUp = (bytes: number, multiple: number): number => Math.ceil(bytes / multiple) * multiple;

export function layoutOf(type: Type, realBytes: RealBytes): Layout {
  const alignmentOf = (leaves: readonly Leaf[]): number =>
    leaves.some(({ scalar }) => scalar === 'real') ? realBytes : 4;
  if (type.kind === 'scalar') {
    const leaves = [{ offset: 0, scalar: type.scalar }];
    return { size: alignmentOf(leaves), leaves, offsets: {} };
  }
  const parts = Object.entries(partTypes(type));
  const leaves: Leaf[] = [];
  const offsets: Record<string, number> = {};
  let size = 0;
  for (const [name, partType] of parts) {
    const part = layoutOf(partType, realBytes);
    const start = (offsets[name] = roundUp(size, alignmentOf(part.leaves)));
    leaves.push(...part.leaves.map(({ offset, scalar }) => ({ offset: start + offset, scalar })));
    size = start + part.size;
  }
  return { size: roundUp(size, alignmentOf(leaves)), leaves, offsets };
}

/** A place's offset in bytes is the sum of these, each an index times a stride. */
export function listOffsetTerms(
  graph: Graph,
  { binding, path }: StoredPlace,
  realBytes: RealBytes,
): (readonly [index: Node, stride: number])[] {
  let { type } = binding;
  return path.map((step) => {
    const whole = type;
    type = whole.kind === 'list' ? whole.of : (partTypes(whole) as Record<string, Type>)[step as string];
    if (whole.kind === 'list') return [step as Node, layoutOf(type, realBytes).size];
    return [graph.constant('uint', layoutOf(whole, realBytes).offsets[step as string]), 1];
  });
}
