import type { Cells } from '../mesh';
import { firstEqualRows } from './first-equal';

export type Elements = Pick<Cells, 'cornerStart' | 'corners'>;

/** A quick test that errs only toward true: whether two cells have the same two sums over their corners. */
function mayRepeat({ cornerStart, corners }: Elements): boolean {
  const shift = Math.clz32(2 * cornerStart.length);
  const sums = new Int32Array(2 ** (32 - shift));
  for (let cell = 0; cell + 1 < cornerStart.length; cell++) {
    let place = 0;
    let sum = 0;
    for (let at = cornerStart[cell]; at < cornerStart[cell + 1]; at++) {
      const mixed = Math.imul(corners[at] + 1, 0x9e3779b1);
      place = (place + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
      sum = (sum + Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)) | 0;
    }
    sum |= 1;
    let slot = place >>> shift;
    for (; sums[slot] !== 0; slot = (slot + 1) & (sums.length - 1)) if (sums[slot] === sum) return true;
    sums[slot] = sum;
  }
  return false;
}

/** The cells that are the first with their corners, in any order. */
function listDistinct({ cornerStart, corners }: Elements): Uint32Array {
  const keys = new Uint32Array(4 * (cornerStart.length - 1));
  for (let cell = 0; cell + 1 < cornerStart.length; cell++) {
    for (let at = cornerStart[cell], next = 4 * cell; at < cornerStart[cell + 1]; at++, next++) {
      let slot = next;
      for (; slot > 4 * cell && keys[slot - 1] > corners[at] + 1; slot--) keys[slot] = keys[slot - 1];
      keys[slot] = corners[at] + 1;
    }
  }
  return firstEqualRows(keys, 4).filter((first, cell) => first === cell);
}

function select(all: Elements, kept: Uint32Array): Elements {
  const [cornerStart, corners] = [new Uint32Array(kept.length + 1), new Uint32Array(all.corners.length)];
  let to = 0;
  kept.forEach((cell, element) => {
    for (let at = all.cornerStart[cell]; at < all.cornerStart[cell + 1]; at++) corners[to++] = all.corners[at];
    cornerStart[element + 1] = to;
  });
  return { cornerStart, corners: corners.slice(0, to) };
}

/** Lists each element once. If that leaves any out, `kept` gives the old index of each that stays. */
export function withoutRepeats(all: Elements): Elements & { kept?: Uint32Array } {
  if (!mayRepeat(all)) return all;
  const kept = listDistinct(all);
  return { ...select(all, kept), kept };
}
