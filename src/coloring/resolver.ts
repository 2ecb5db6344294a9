import { createRandom } from '../mesh/random';
import { lowestBit, pickBit } from './side-graph';
import { flipChain, lock, type Slots } from './slots';

/** Work allowed, in chain steps: linear in the mesh, with a floor so that small meshes are searched well. */
const STEPS_PER_ELEMENT = 400;
const LEAST_STEPS = 400_000;
/** What an attempt costs beside its chain steps, so that the budget bounds the attempts too. */
const STEPS_PER_ATTEMPT = 8;

/**
 * Colors conflicts (sides whose two elements have no free color in common) by exchanging colors along two-color
 * chains, after Kempe (1879). No move uncolors more sides than it colors.
 */
export class Resolver {
  /** Sides recolored. */
  swaps = 0;
  /** Times that every chain from a conflict led back to it. */
  loops = 0;
  /** The elements of the conflict in hand, which moves as it is worked on. */
  private first = 0;
  private second = 0;
  private stepsLeft: number;
  private readonly slots: Slots;
  private readonly random: () => number;

  constructor(slots: Slots, seed: number) {
    this.slots = slots;
    this.random = createRandom(seed);
    this.stepsLeft = LEAST_STEPS + STEPS_PER_ELEMENT * slots.locked.length;
  }

  /** Colors the side between two elements. Failing that, it adds the conflict, wherever it now is, to `unresolved`. */
  resolve(first: number, second: number, attempts: number, unresolved: number[]): void {
    this.first = first;
    this.second = second;
    for (let attempt = 0; attempt < attempts && this.stepsLeft > 0; attempt++) {
      this.stepsLeft -= STEPS_PER_ATTEMPT;
      if (this.lockCommonColor() || this.flipShorterChain()) return;
      this.loops++;
      this.disturb();
    }
    if (!this.lockCommonColor()) unresolved.push(this.first, this.second);
  }

  /** Works on conflicts (pairs of elements) in turn, since they often cancel only in pairs. Returns those left. */
  resolveAll(conflicts: number[]): number[] {
    while (conflicts.length > 0 && this.stepsLeft > 0) {
      const unresolved: number[] = [];
      for (let end = 0; end < conflicts.length; end += 2) {
        this.resolve(conflicts[end], conflicts[end + 1], 4, unresolved);
      }
      conflicts = unresolved;
    }
    return conflicts;
  }

  private freeColors(element: number): number {
    return ~this.slots.locked[element] & ((1 << this.slots.width) - 1);
  }

  private lockCommonColor(): boolean {
    const common = this.freeColors(this.first) & this.freeColors(this.second);
    if (common !== 0) lock(this.slots, this.first, this.second, lowestBit(common));
    return common !== 0;
  }

  /** Walks the chains from both elements in lockstep, and flips the first to end. Fails if they are one chain. */
  private flipShorterChain(): boolean {
    const { slots, first, second } = this;
    const { width, across, locked } = slots;
    const freeAtFirst = pickBit(this.freeColors(first), this.random());
    const freeAtSecond = pickBit(this.freeColors(second), this.random());
    let fromFirst = first;
    let fromSecond = second;
    for (let out = freeAtSecond, back = freeAtFirst; ;) {
      this.stepsLeft -= 2;
      fromFirst = across[fromFirst * width + out];
      if (fromFirst === fromSecond) return false;
      fromSecond = across[fromSecond * width + back];
      if (fromFirst === fromSecond) return false;
      if ((locked[fromFirst] & (1 << back)) === 0) {
        this.flip(first, freeAtSecond, freeAtFirst);
        break;
      }
      if ((locked[fromSecond] & (1 << out)) === 0) {
        this.flip(second, freeAtFirst, freeAtSecond);
        break;
      }
      const swap = out;
      out = back;
      back = swap;
    }
    return this.lockCommonColor();
  }

  private flip(start: number, held: number, free: number): void {
    const length = flipChain(this.slots, start, held, free);
    this.stepsLeft -= length;
    this.swaps += length - 1;
  }

  /** A random move out of a loop: flip a chain of other colors, or slide the conflict to a neighboring side. */
  private disturb(): void {
    const { slots } = this;
    const [near, far] = this.random() < 0.5 ? [this.first, this.second] : [this.second, this.first];
    const free = pickBit(this.freeColors(near), this.random());
    const others = slots.locked[near] & slots.locked[far];
    if (others !== 0 && this.random() < 0.5) {
      this.flip(near, pickBit(others, this.random()), free);
      return;
    }
    const next = slots.across[far * slots.width + free];
    slots.locked[far] ^= 1 << free;
    slots.locked[next] ^= 1 << free;
    lock(slots, near, far, free);
    this.swaps++;
    this.first = far;
    this.second = next;
  }
}
