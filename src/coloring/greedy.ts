import type { SideGraph } from './side-graph';

/** Gives each side in turn its first free color: at most 5 on triangles, and 7 on quads and tetrahedra. */
export function colorGreedy({ elements, left, right }: SideGraph): Uint8Array {
  const colors = new Uint8Array(left.length);
  const used = new Uint16Array(elements);
  for (let side = 0; side < left.length; side++) {
    const first = left[side];
    const second = right[side] < 0 ? first : right[side];
    const taken = used[first] | used[second];
    const bit = ~taken & (taken + 1);
    used[first] |= bit;
    used[second] |= bit;
    colors[side] = 32 - Math.clz32(bit);
  }
  return colors;
}
