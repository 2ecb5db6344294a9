import { countElements, type Mesh } from '../mesh';

/**
 * Per point, element and side: its number in the input, from 0, or −1 if it is new. A file's points count in the order of
 * their labels, and its elements as it lists them. Those that reading leaves out count too.
 */
export interface Sources {
  readonly point?: Int32Array;
  readonly element?: Int32Array;
  readonly side?: Int32Array;
}

/** The input's numbers of these items of a list. With no `sources`, the list is the input's. */
export function traceBack(items: ArrayLike<number>, sources?: Int32Array): Int32Array {
  const traced = new Int32Array(items);
  if (sources) for (let at = 0; at < traced.length; at++) traced[at] = sources[traced[at]];
  return traced;
}

export const unmoved = (count: number): Int32Array => new Int32Array(count).map((_, at) => at);

/** The sources of an ordered mesh. `origin` has those of the mesh before, and leaves out what is as in the input. */
export function sourcesOf(
  { mesh, sourceElement }: { readonly mesh: Mesh; readonly sourceElement?: Uint32Array },
  origin: Sources = {},
): Sources {
  return {
    point: origin.point ?? unmoved(mesh.points.length / 3),
    element: traceBack(sourceElement ?? unmoved(countElements(mesh)), origin.element),
  };
}
