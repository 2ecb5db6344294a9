import { createRandom } from '../../mesh/random';
import { type ColorTable, NO_SIDE } from './color-table';

/** Of the colors that an end of a conflict lacks, this many start chains. The shortest of several is short. */
const MOST_FREE = 4;
/** An element, the color by which it goes on, and the other color of its chain. */
const WALKER = 3;
const PAIR = 2 * WALKER;

/** Colors sides one by one, with the moves of `Resolver`, at any degree. */
export class Painter {
  conflicts = 0;
  loops = 0;
  /** The work that conflicts have taken. */
  steps = 0;
  /** Colors are offered in turn, which keeps them even. */
  private offered = 0;
  private readonly walkers = new Int32Array(PAIR * MOST_FREE ** 2);
  private readonly table: ColorTable;
  private readonly random: () => number;

  constructor(table: ColorTable, seed: number) {
    this.table = table;
    this.random = createRandom(seed);
  }

  paintByCommonColor(side: number): boolean {
    const { table } = this;
    const { count } = table;
    const first = table.left[side];
    const second = table.right[side];
    for (let tried = 0, color = this.offered; tried < count; tried++) {
      color = color === count ? 1 : color + 1;
      if (!table.isFree(first, color) || !table.isFree(second, color)) continue;
      table.paint(side, (this.offered = color));
      return true;
    }
    return false;
  }

  /**
   * For a side with no common color: walks chains from both ends in lockstep, and flips the first to end. A chain that
   * ends at the side's other end is of no use.
   */
  paintByChain(side: number): boolean {
    const { table, walkers } = this;
    const first = table.left[side];
    const second = table.right[side];
    let end = 0;
    const freeAtSecond = this.listFree(second);
    for (const atFirst of this.listFree(first)) {
      for (const atSecond of freeAtSecond) {
        walkers[end++] = first;
        walkers[end++] = atSecond;
        walkers[end++] = atFirst;
        walkers[end++] = second;
        walkers[end++] = atFirst;
        walkers[end++] = atSecond;
      }
    }
    for (let parity = 0; end > 0; parity ^= 1) {
      for (let at = end - WALKER; at >= 0; at -= WALKER) {
        this.steps++;
        const element = walkers[at];
        const next = table.find(element, walkers[at + 1 + parity]);
        if (next !== NO_SIDE) {
          walkers[at] = table.across(next, element);
        } else if (element === first || element === second) {
          at -= at % PAIR;
          end -= PAIR;
          walkers.copyWithin(at, end, end + PAIR);
        } else {
          table.trade(at % PAIR === 0 ? first : second, walkers[at + 1], walkers[at + 2]);
          table.paint(side, walkers[at + 1]);
          return true;
        }
      }
    }
    this.loops++;
    return false;
  }

  /** Tries chains and random moves in turn. Gives the side that is left with no color, which may be another, or NO_SIDE. */
  resolve(side: number, attempts: number): number {
    for (let attempt = 0; attempt < attempts; attempt++) {
      if (this.paintByCommonColor(side) || this.paintByChain(side)) return NO_SIDE;
      side = this.disturb(side);
    }
    return side;
  }

  private listFree(element: number): number[] {
    const { table } = this;
    const { count } = table;
    const free: number[] = [];
    for (let tried = 0, color = this.pick(count); tried < count && free.length < MOST_FREE; tried++) {
      color = color === count ? 1 : color + 1;
      if (table.isFree(element, color)) free.push(color);
    }
    return free;
  }

  private pick(count: number): number {
    return Math.floor(this.random() * count);
  }

  /** A random move out of a loop: one end trades the color that it lacks, or the side takes that color from a neighbor. */
  private disturb(side: number): number {
    const { table } = this;
    const end = this.pick(2) ? table.left[side] : table.right[side];
    const [lacked] = this.listFree(end);
    const other = 1 + this.pick(table.count);
    this.steps += table.count;
    if (this.pick(2) && !table.isFree(end, other)) {
      this.steps += table.trade(end, other, lacked);
      return side;
    }
    const robbed = table.find(table.across(side, end), lacked);
    table.erase(robbed);
    table.paint(side, lacked);
    return robbed;
  }
}
