import { sortByKey } from '../adjacency';
import type { ColorTable } from './color-table';

const TOLERANCE = 0.01;

/** Flips up to `wanted` chains that begin and end with the color of `sides`. Each moves one side to `rare`. */
function shiftSides(table: ColorTable, sides: Uint32Array, rare: number, wanted: number): void {
  const { left, right, colors } = table;
  for (let at = 0; at < sides.length && wanted > 0; at++) {
    const side = sides[at];
    const end = table.isFree(left[side], rare) ? left[side] : right[side];
    if (colors[side] === rare || !table.isFree(end, rare)) continue;
    const chain = table.listChain(end, side, rare);
    if (chain.length % 2 === 0) continue;
    table.flip(chain, rare);
    wanted--;
  }
}

/**
 * Evens out colors until they differ by one side, or by 1%. Each round levels the largest with the smallest, the second
 * largest with the second smallest, and so on. Any two can be leveled (de Werra, 1971).
 */
export function evenOut(table: ColorTable): void {
  for (let isEven = false; !isEven;) {
    const { sorted, start } = sortByKey(table.colors, table.count + 1);
    const sizeOf = (color: number): number => start[color + 1] - start[color];
    const bySize = Array.from({ length: table.count }, (_, at) => at + 1).sort((a, b) => sizeOf(a) - sizeOf(b));
    isEven = true;
    for (let low = 0, high = table.count - 1; low < high; low++, high--) {
      const [rare, common] = [bySize[low], bySize[high]];
      const gap = sizeOf(common) - sizeOf(rare);
      if (gap <= Math.max(1, TOLERANCE * sizeOf(rare))) break;
      shiftSides(table, sorted.subarray(start[common], start[common + 1]), rare, gap >> 1);
      isEven = false;
    }
  }
}
