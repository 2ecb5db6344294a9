import { createBitSets, type SideGraph } from './side-graph';

/**
 * Gives each side in turn its first free color. That takes at most 2 × fewest − 1 colors: 5 on triangles, and 7 on
 * quads and tetrahedra.
 */
export function colorGreedy({ elements, left, right }: SideGraph, fewest: number): Uint8Array {
  const colors = new Uint8Array(left.length);
  const used = createBitSets(elements, 2 * fewest - 1);
  for (let side = 0; side < left.length; side++) {
    const first = left[side] | 0;
    const second = right[side] < 0 ? first : right[side];
    const atFirst = used[first];
    const atSecond = used[second];
    const taken = atFirst | atSecond;
    const bit = ~taken & (taken + 1);
    used[first] = atFirst | bit;
    used[second] = atSecond | bit;
    colors[side] = 32 - Math.clz32(bit);
  }
  return colors;
}
