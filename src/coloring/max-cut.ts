import type { SideGraph } from './side-graph';

/** Sweeps after the first guess. Ten times as many save only another 0.01 lines a side. */
const SWEEPS = 5;

/**
 * Per pair, `width` seats to keep apart from its even seat: the neighbors of that seat, and the partners of the
 * neighbors of the odd one. Seat 0 pads the row, so every entry is 2 too high.
 */
function listRivals({ left, right }: SideGraph, seat: Uint32Array, pairs: number, width: number): Int32Array {
  const rivals = new Int32Array(pairs * width);
  const filled = new Uint8Array(pairs);
  for (let side = 0; side < left.length; side++) {
    if (right[side] < 0) continue;
    const first = seat[left[side]];
    const second = seat[right[side]];
    if (first >> 1 === second >> 1) continue;
    rivals[(first >> 1) * width + filled[first >> 1]++] = (second ^ (first & 1)) + 2;
    rivals[(second >> 1) * width + filled[second >> 1]++] = (first ^ (second & 1)) + 2;
  }
  return rivals;
}

/** Turns a pair away from most of its rivals. On a tie it turns over, which lets the seams between regions move. */
function settle(rivals: Int32Array, width: number, sign: Int8Array, pair: number): void {
  let pull = sign[2 * pair + 2];
  for (let at = pair * width, end = at + width; at < end; at++) pull += 2 * sign[rivals[at]];
  const chosen = (-pull >> 31) | 1;
  sign[2 * pair + 2] = chosen;
  sign[2 * pair + 3] = -chosen;
}

/** A breadth-first guess is exact where the graph has two sides, and keeps the seams short where it nearly has. */
function guess(rivals: Int32Array, width: number, sign: Int8Array, pairs: number): void {
  const queue = new Int32Array(pairs + 1);
  const queued = new Uint8Array(pairs + 1);
  queued[0] = 1;
  for (let head = 0, tail = 0, root = 0; head < pairs; head++) {
    if (head === tail) {
      while (queued[root + 1]) root++;
      queued[root + 1] = 1;
      queue[tail++] = root;
    }
    const pair = queue[head];
    settle(rivals, width, sign, pair);
    for (let at = pair * width, end = at + width; at < end; at++) {
      const next = rivals[at] >> 1;
      queue[tail] = next - 1;
      tail += 1 - queued[next];
      queued[next] = 1;
    }
  }
}

function sweep(rivals: Int32Array, width: number, sign: Int8Array, pairs: number): void {
  for (let pair = 0; pair < pairs; pair++) settle(rivals, width, sign, pair);
}

/**
 * Gives each seat a sign, opposite for seats 2p and 2p + 1 of pair p, so that as many sides as a local search can
 * manage join opposite signs: a maximum cut. `seat` is per element; a pair has at most `width` sides to other pairs.
 */
export function cutPairs(graph: SideGraph, seat: Uint32Array, pairs: number, width: number): Int8Array {
  const rivals = listRivals(graph, seat, pairs, width);
  const sign = new Int8Array(2 * pairs + 2);
  guess(rivals, width, sign, pairs);
  for (let round = 0; round < SWEEPS; round++) sweep(rivals, width, sign, pairs);
  return sign.subarray(2);
}
