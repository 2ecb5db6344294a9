import type { Resolver } from './resolver';
import { createBitSets, type SideGraph } from './side-graph';
import type { Slots } from './slots';

/** A conflict left behind the front is far harder to remove than one on it, so each gets many attempts there. */
const ATTEMPTS = 64;
/** How many queued elements are fetched from memory at once. */
const BATCH = 64;
/** Up to here `held` stays in a core's own cache, and fetching it ahead costs more than it saves. */
const CACHED_ELEMENTS = 1 << 20;

/** Slots with no colors, whose rows list each element's neighbors. The zeros that pad a row lead back to its element. */
export function listNeighbors({ elements, left, right }: SideGraph, width: number): Slots {
  const slots = { width, across: new Int32Array(elements * width), held: createBitSets(elements, width + 2) };
  const { across, held: filled } = slots;
  for (let side = 0; side < left.length; side++) {
    const first = left[side] | 0;
    const second = right[side];
    if (second < 0 || second === first) continue;
    across[(Math.imul(first, width) + filled[first]++) | 0] = first ^ second;
    across[(Math.imul(second, width) + filled[second]++) | 0] = first ^ second;
  }
  return slots;
}

/**
 * Takes elements in breadth-first order, and colors the sides from each to those before it. Free colors are then
 * always near, so the chains that resolve a conflict are short. An element's row turns from its list of neighbors into
 * its slots as the front passes it. The two bits of `held` above the colors say "queued" and "passed".
 *
 * The work goes in batches, through short loops with no branch that depends on the mesh.
 */
export class Front {
  conflicts = 0;
  /** The conflicts that outlasted their attempts, as pairs of elements. */
  readonly unresolved: number[] = [];
  /** How many elements the front has passed. */
  passed = 0;
  private head = 0;
  private tail = 0;
  private root = 0;
  private batches = 0;
  private readonly queue: Int32Array;
  /** The sides of one batch that lead back to earlier elements, as pairs of elements. */
  private readonly sides: Int32Array;
  private readonly slots: Slots;
  private readonly resolver: Resolver;

  constructor(slots: Slots, resolver: Resolver) {
    this.slots = slots;
    this.resolver = resolver;
    slots.held.fill(0);
    this.queue = new Int32Array(slots.held.length + 1);
    this.sides = new Int32Array(2 * BATCH * slots.width + 2);
  }

  advance(): void {
    if (this.head === this.tail) this.enterComponent();
    // Moving the queue back to its start keeps it in cache, and most of its pages are then never touched.
    if (this.head > 4 * (this.tail - this.head) + BATCH) {
      this.queue.copyWithin(0, this.head, this.tail);
      this.tail -= this.head;
      this.head = 0;
    }
    const last = Math.min(this.head + BATCH, this.tail);
    this.passed += last - this.head;
    this.prefetchRows(last);
    if (this.slots.held.length > CACHED_ELEMENTS) this.prefetchNeighbors(last);
    this.colorSides(this.passElements(last));
  }

  private enterComponent(): void {
    const { width, held } = this.slots;
    while (held[this.root] !== 0) this.root++;
    held[this.root] = 1 << width;
    this.queue[this.tail++] = this.root;
  }

  /** Reads both ends of each row, so that their cache misses overlap. Storing the result keeps the reads alive. */
  private prefetchRows(last: number): void {
    const { queue } = this;
    const { width, across } = this.slots;
    let bits = 0;
    for (let head = this.head; head < last; head++) {
      const row = Math.imul(queue[head], width);
      bits |= across[row] | across[(row + width - 1) | 0];
    }
    this.sides[0] = bits;
  }

  /** The same for the states of three neighbors of each element. */
  private prefetchNeighbors(last: number): void {
    const { queue } = this;
    const { width, across, held } = this.slots;
    let bits = 0;
    for (let head = this.head; head < last; head++) {
      const element = queue[head];
      const row = Math.imul(element, width);
      bits |= held[element ^ across[row]] | held[element ^ across[(row + (width >> 1)) | 0]];
      bits |= held[element ^ across[(row + width - 1) | 0]];
    }
    this.sides[0] = bits;
  }

  /** Queues the new neighbors of each element, lists its sides to passed ones, and returns the end of that list. */
  private passElements(last: number): number {
    const { queue, sides } = this;
    const { width, across, held } = this.slots;
    const queued = 1 << width;
    let { tail } = this;
    let end = 0;
    for (let head = this.head; head < last; head++) {
      const element = queue[head];
      let at = Math.imul(element, width);
      const stop = (at + width) | 0;
      do {
        const neighbor = element ^ across[at];
        const state = held[neighbor];
        held[neighbor] = state | queued;
        queue[tail] = neighbor;
        tail = (tail + ((~state >> width) & 1)) | 0;
        sides[end] = element;
        sides[(end + 1) | 0] = neighbor;
        end = (end + ((state >> width) & 2)) | 0;
        at = (at + 1) | 0;
      } while (at < stop);
      held[element] = 3 << width;
    }
    this.head = last;
    this.tail = tail;
    return end;
  }

  private colorSides(end: number): void {
    const { sides } = this;
    const { width, across, held } = this.slots;
    const all = (1 << width) - 1;
    // Favoring each color in turn keeps them balanced.
    const favored = all << (this.batches++ % width);
    for (let at = 0; at < end; at += 2) {
      const element = sides[at];
      const neighbor = sides[at + 1];
      const here = held[element];
      const there = held[neighbor];
      const common = all & ~(here | there);
      if (common === 0) {
        this.conflicts++;
        this.resolver.resolve(element, neighbor, ATTEMPTS, this.unresolved);
        continue;
      }
      // Best is a color that this element's next side could not take anyway. That avoids most conflicts.
      const spare = common & held[sides[at + 3]] & (((sides[at + 2] ^ element) - 1) >> 31);
      const ranked = (spare & favored) | (spare << 8) | ((common & favored) << 16) | (common << 24);
      const color = (31 - Math.clz32(ranked & (~ranked + 1))) & 7;
      across[(Math.imul(element, width) + color) | 0] = element ^ neighbor;
      across[(Math.imul(neighbor, width) + color) | 0] = element ^ neighbor;
      held[element] = here | (1 << color);
      held[neighbor] = there | (1 << color);
    }
  }
}
