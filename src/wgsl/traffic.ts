import type { KernelSource } from './kernel-source';
import { Program } from './link';
import { Graph, type Node } from './specialize/graph';
import { Lowering } from './specialize/lower';
import type { Memory, StoredPlace } from './specialize/target';
import { build, isStateType, mapParts, partTypes, type Type, type Value } from './specialize/values';
import { layoutOf, type RealBytes } from './wasm/layout';

const ITEM = 1;

/**
 * The bytes of storage that a kernel's second item reads and writes, as if there were no cache. It runs the kernel with
 * the given fields in its uniforms, and zeros everywhere else: an interior side, in smooth flow.
 */
export function countTraffic(
  source: KernelSource,
  realBytes: RealBytes,
  uniforms: Readonly<Record<string, Readonly<Record<string, number>>>>,
): number {
  const graph = new Graph();
  let bytes = 0;
  const ownRecords = new Set<string>();
  const count = ({ binding, type }: StoredPlace): void => {
    if (binding.type.kind === 'list' && binding.access !== 'uniform') bytes += layoutOf(type, realBytes).size;
  };
  const memory: Memory = {
    load(place): Value {
      const given = uniforms[place.binding.name] ?? {};
      const fill = (type: Type, field: unknown): Value =>
        build(type, (scalar) => graph.constant(scalar, given[String(field)] ?? 0));
      // A compiler reads the item's own record once, however often the shader names it.
      const isOwn = place.binding.access === 'read' && !isStateType(place.type) && (place.path[0] as Node).is(ITEM);
      const key = [place.binding.name, ...place.path.slice(1)].join();
      if (!isOwn || !ownRecords.has(key)) count(place);
      if (isOwn) ownRecords.add(key);
      return place.path.length > 0 ? fill(place.type, place.path[0]) : mapParts<Type>(partTypes(place.type), fill);
    },
    store: count,
    // With no contention, an atomic sum is one load and one store.
    atomic: (operation, place) => operation === 'atomicAdd' && [place, place].forEach(count),
  };
  new Lowering(new Program({ ...source, schedule: {} }), { graph, memory, hasLanes: false }).runEntry(
    graph.constant('uint', ITEM),
  );
  return bytes;
}
