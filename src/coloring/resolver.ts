import { createRandom } from '../mesh/random';
import { lowestBit, pickBit } from './side-graph';
import { flipChain, join, type Slots } from './slots';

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
  /** Half the length of the loop that was last found. */
  private loopLength = 0;
  /** Attempts since the last one that succeeded. */
  private failures = 0;
  private stepsLeft: number;
  /** Steps kept for first attempts, so that a few hopeless conflicts cannot starve the easy ones after them. */
  private readonly reserve: number;
  /** Per pair of colors: where the walkers from `first` and `second` are, and the colors that they set out by. */
  private readonly walkers: Int32Array;
  private readonly slots: Slots;
  private readonly random: () => number;

  constructor(slots: Slots, seed: number) {
    this.slots = slots;
    this.walkers = new Int32Array(slots.width ** 2);
    this.random = createRandom(seed);
    this.stepsLeft = LEAST_STEPS + STEPS_PER_ELEMENT * slots.held.length;
    this.reserve = Math.floor(this.stepsLeft / 2);
  }

  /** Colors the side between two elements. Failing that, it adds the conflict, wherever it now is, to `unresolved`. */
  resolve(first: number, second: number, attempts: number, unresolved: number[]): void {
    this.first = first;
    this.second = second;
    for (let attempt = 0; attempt < attempts && this.stepsLeft > (attempt === 0 ? 0 : this.reserve); attempt++) {
      this.stepsLeft -= STEPS_PER_ATTEMPT;
      if (this.joinByCommonColor() || this.flipShortestChain()) {
        this.failures = 0;
        return;
      }
      this.failures++;
      this.loops++;
      this.disturb();
    }
    if (!this.joinByCommonColor()) unresolved.push(this.first, this.second);
  }

  /** Works on conflicts (pairs of elements) in turn, since they often cancel only in pairs. True if none is left. */
  resolveAll(conflicts: number[]): boolean {
    while (conflicts.length > 0 && this.stepsLeft > 0) {
      const unresolved: number[] = [];
      for (let end = 0; end < conflicts.length; end += 2) {
        this.resolve(conflicts[end], conflicts[end + 1], 4, unresolved);
      }
      conflicts = unresolved;
    }
    return conflicts.length === 0;
  }

  private freeColors(element: number): number {
    return ~this.slots.held[element] & ((1 << this.slots.width) - 1);
  }

  private commonColors(): number {
    return this.freeColors(this.first) & this.freeColors(this.second);
  }

  private joinByCommonColor(): boolean {
    const common = this.commonColors();
    if (common !== 0) join(this.slots, this.first, this.second, lowestBit(common));
    return common !== 0;
  }

  /**
   * Walks every chain that could free a color, from both elements in lockstep, and flips the first to end. The two
   * walkers of one pair of colors may meet instead, and then that pair is of no use.
   */
  private flipShortestChain(): boolean {
    const { first, second, walkers } = this;
    const { width, across, held } = this.slots;
    let end = 0;
    for (let atFirst = this.freeColors(first); atFirst !== 0; atFirst &= atFirst - 1) {
      for (let atSecond = this.freeColors(second); atSecond !== 0; atSecond &= atSecond - 1) {
        walkers[end++] = first;
        walkers[end++] = second;
        walkers[end++] = lowestBit(atSecond);
        walkers[end++] = lowestBit(atFirst);
      }
    }
    for (this.loopLength = 0; end > 0; this.loopLength++) {
      const parity = this.loopLength & 1;
      this.stepsLeft -= end >> 1;
      for (let pair = end - 4; pair >= 0; pair -= 4) {
        const out = walkers[pair + 2 + parity];
        const back = walkers[pair + 3 - parity];
        const fromFirst = walkers[pair] ^ across[walkers[pair] * width + out];
        const fromSecond = walkers[pair + 1] ^ across[walkers[pair + 1] * width + back];
        if (fromFirst === fromSecond) {
          end -= 4;
          walkers.copyWithin(pair, end, end + 4);
          continue;
        }
        const firstGoesOn = (held[fromFirst] >> back) & 1;
        if (firstGoesOn & (held[fromSecond] >> out)) {
          walkers[pair] = fromFirst;
          walkers[pair + 1] = fromSecond;
          continue;
        }
        if (firstGoesOn) this.flip(second, walkers[pair + 3], walkers[pair + 2]);
        else this.flip(first, walkers[pair + 2], walkers[pair + 3]);
        return this.joinByCommonColor();
      }
    }
    return false;
  }

  private flip(start: number, has: number, lacks: number): void {
    const length = flipChain(this.slots, start, has, lacks);
    this.stepsLeft -= length;
    this.swaps += length;
  }

  /** A random move out of a loop: flip a chain of other colors, or slide the conflict some way round the loop. */
  private disturb(): void {
    const { held, width } = this.slots;
    if (this.random() < 0.5) [this.first, this.second] = [this.second, this.first];
    const others = held[this.first] & held[this.second] & ((1 << width) - 1);
    if (others !== 0 && this.random() < 0.5) {
      this.flip(this.first, pickBit(others, this.random()), pickBit(this.freeColors(this.first), this.random()));
      return;
    }
    // Conflicts that cancel are usually close, so slides start short, and lengthen only while nothing succeeds.
    let steps = Math.min(this.loopLength, this.failures) ** this.random();
    do this.slide();
    while (--steps >= 1 && this.commonColors() === 0);
  }

  /** The conflict takes a color from another side of `second`, which becomes the conflict. */
  private slide(): void {
    const { slots, first, second } = this;
    const color = pickBit(this.freeColors(first), this.random());
    const next = second ^ slots.across[second * slots.width + color];
    slots.held[next] ^= 1 << color;
    join(slots, first, second, color);
    this.swaps++;
    this.stepsLeft--;
    this.first = second;
    this.second = next;
  }
}
