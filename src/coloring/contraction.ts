import { otherElement, type SideGraph } from './side-graph';

interface Contraction {
  readonly graph: SideGraph;
  /** Turns a 3-coloring of `graph` into one of the graph that it came from. */
  expand(colors: Uint8Array): Uint8Array;
}

/**
 * Merges three triangles round a point into one, again and again. Each inner side must take the color of the outer
 * side opposite, so nothing is lost. Meshes made by splitting triangles at their centers have one coloring in effect,
 * which a random search does not find, and they shrink to nothing this way. Undefined if there is nothing to merge.
 */
export function contractTriples(source: SideGraph): Contraction | undefined {
  const left = source.left.slice();
  const right = source.right.map((second, side) => otherElement(left[side], second));
  const sidesAt = new Int32Array(3 * source.elements);
  const degree = new Uint8Array(source.elements);
  left.forEach((first, side) => {
    sidesAt[3 * first + degree[first]++] = side;
    if (right[side] >= 0) sidesAt[3 * right[side] + degree[right[side]]++] = side;
  });
  const beyond = (side: number, element: number): number => (right[side] < 0 ? -1 : left[side] ^ right[side] ^ element);
  const sidesOf = (element: number): number[] =>
    degree[element] === 3 ? [0, 1, 2].map((k) => sidesAt[3 * element + k]) : [];
  /** An inner side and then the outer side opposite, in the order of merging. */
  const copies: number[] = [];
  const isMerged = new Uint8Array(left.length);

  const mergeAt = (kept: number, turn: number): boolean => {
    const [toFirst, toSecond, outer] = [0, 1, 2].map((k) => sidesAt[3 * kept + ((turn + k) % 3)]);
    const trio = [kept, beyond(toFirst, kept), beyond(toSecond, kept)];
    const [, first, second] = trio;
    const between = sidesOf(first).find((side) => second >= 0 && beyond(side, first) === second);
    if (between === undefined) return false;
    const [fromFirst, fromSecond] = [first, second].map((element) =>
      sidesOf(element).find((side) => !trio.includes(beyond(side, element))),
    );
    if (fromFirst === undefined || fromSecond === undefined) return false;
    copies.push(between, outer, toFirst, fromSecond, toSecond, fromFirst);
    isMerged[between] = isMerged[toFirst] = isMerged[toSecond] = 1;
    for (const side of [fromFirst, fromSecond]) {
      if (trio.includes(left[side])) left[side] = kept;
      else right[side] = kept;
    }
    sidesAt.set([outer, fromFirst, fromSecond], 3 * kept);
    degree[first] = degree[second] = 0;
    return true;
  };
  for (let element = 0; element < source.elements; element++) {
    for (let turn = 0; turn < 3 && degree[element] === 3;) turn = mergeAt(element, turn) ? 0 : turn + 1;
  }
  if (copies.length === 0) return undefined;

  const remains = (_: number, side: number): boolean => isMerged[side] === 0;
  return {
    graph: { elements: source.elements, left: left.filter(remains), right: right.filter(remains) },
    expand(colors): Uint8Array {
      let next = 0;
      const expanded = isMerged.map((merged) => (merged ? 0 : colors[next++]));
      for (let at = copies.length - 2; at >= 0; at -= 2) expanded[copies[at]] = expanded[copies[at + 1]];
      return expanded;
    },
  };
}
