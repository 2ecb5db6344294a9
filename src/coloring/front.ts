import type { Resolver } from './resolver';
import { lowestBit } from './side-graph';
import { lock, type Slots } from './slots';

const ATTEMPTS = 64;

/** Colors sides in breadth-first order, so that a chain from a conflict soon ends among the uncolored sides. */
export function colorAlongFront(slots: Slots, resolver: Resolver): { conflicts: number; unresolved: number[] } {
  const { width, across, locked } = slots;
  const all = (1 << width) - 1;
  const queue = new Int32Array(locked.length);
  const seen = new Uint8Array(locked.length);
  const unresolved: number[] = [];
  const neighbors = new Int32Array(width);
  let conflicts = 0;
  for (let head = 0, tail = 0, root = 0; head < queue.length; head++) {
    if (head === tail) {
      while (seen[root]) root++;
      queue[tail++] = root;
    }
    const element = queue[head];
    seen[element] = 2;
    neighbors.set(across.subarray(element * width, (element + 1) * width));
    for (const neighbor of neighbors) {
      if (neighbor < 0) continue;
      if (seen[neighbor] === 0) {
        seen[neighbor] = 1;
        queue[tail++] = neighbor;
      }
      if (seen[neighbor] === 1) continue;
      const common = all & ~(locked[element] | locked[neighbor]);
      if (common !== 0) lock(slots, element, neighbor, lowestBit(common));
      else {
        conflicts++;
        resolver.resolve(element, neighbor, ATTEMPTS, unresolved);
      }
    }
  }
  return { conflicts, unresolved };
}
