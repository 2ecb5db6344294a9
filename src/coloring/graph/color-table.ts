import { NO_ELEMENT } from '../../mesh/mesh';
import { type SideGraph, UNCOLORED } from '../side-graph';

export const NO_SIDE = -1;

/** Odd, so that it permutes a row, and scatters a run of colors that would otherwise clog it. */
const SCATTER = 0x9e3779b1 | 0;

const roundUpToPowerOfTwo = (size: number): number => (size <= 1 ? 1 : 2 ** (32 - Math.clz32(size - 1)));

/**
 * A partial coloring that can say which side of an element has a color. Each element has a small hash table, sized by
 * its own degree, so that one hub does not multiply the memory of all. A row with room for every color never collides.
 * No side of the graph may join an element to itself.
 */
export class ColorTable {
  /** Per side. */
  readonly colors: Uint32Array;
  /** The colors in use are 1 up to this. It may grow. */
  count: number;
  /** Sides recolored by `flip`. */
  swaps = 0;
  readonly left: Uint32Array;
  readonly right: Int32Array;
  private readonly rowStart: Int32Array;
  /** A side plus 1, or 0. */
  private readonly slots: Int32Array;

  constructor({ left, right }: SideGraph, degrees: Int32Array, count: number) {
    this.left = left;
    this.right = right;
    this.count = count;
    this.colors = new Uint32Array(left.length);
    this.rowStart = new Int32Array(degrees.length + 1);
    for (let element = 0; element < degrees.length; element++) {
      const size = roundUpToPowerOfTwo(Math.min(2 * degrees[element], count + 1));
      this.rowStart[element + 1] = this.rowStart[element] + size;
    }
    this.slots = new Int32Array(this.rowStart[degrees.length]);
  }

  /** The side of an element that has a color, or NO_SIDE. The boundary has none. */
  find(element: number, color: number): number {
    return element === NO_ELEMENT ? NO_SIDE : this.slots[this.locate(element, color)] - 1;
  }

  isFree(element: number, color: number): boolean {
    return this.find(element, color) === NO_SIDE;
  }

  /** The other end of a side, which may be NO_ELEMENT. */
  across(side: number, element: number): number {
    return this.left[side] ^ this.right[side] ^ element;
  }

  paint(side: number, color: number): void {
    this.colors[side] = color;
    this.slots[this.locate(this.left[side], color)] = side + 1;
    if (this.right[side] >= 0) this.slots[this.locate(this.right[side], color)] = side + 1;
  }

  erase(side: number): void {
    this.remove(this.left[side], this.colors[side]);
    if (this.right[side] >= 0) this.remove(this.right[side], this.colors[side]);
    this.colors[side] = UNCOLORED;
  }

  /** The path that leaves `end` by `side`, and alternates between its color and `other`, which `end` must lack. */
  listChain(end: number, side: number, other: number): number[] {
    const chain: number[] = [];
    for (let element = end, next = other; side !== NO_SIDE;) {
      const color = this.colors[side];
      chain.push(side);
      element = this.across(side, element);
      side = this.find(element, next);
      next = color;
    }
    return chain;
  }

  /** Swaps the two colors of a chain, which keeps the coloring valid. */
  flip(chain: readonly number[], other: number): void {
    const first = this.colors[chain[0]];
    for (const side of chain) this.erase(side);
    for (let at = 0; at < chain.length; at++) this.paint(chain[at], at & 1 ? first : other);
    this.swaps += chain.length;
  }

  /** Makes an element that has one color, and lacks another, do the reverse. Gives the length of the chain. */
  trade(element: number, has: number, lacks: number): number {
    const chain = this.listChain(element, this.find(element, has), lacks);
    this.flip(chain, lacks);
    return chain.length;
  }

  /** The slot that holds a color, or else the empty one where it belongs. */
  private locate(element: number, color: number): number {
    const start = this.rowStart[element];
    const mask = this.rowStart[element + 1] - start - 1;
    let at = Math.imul(color, SCATTER) & mask;
    if (mask + 1 >= this.count) return start + at;
    while (this.slots[start + at] !== 0 && this.colors[this.slots[start + at] - 1] !== color) at = (at + 1) & mask;
    return start + at;
  }

  private remove(element: number, color: number): void {
    const { slots } = this;
    const start = this.rowStart[element];
    const mask = this.rowStart[element + 1] - start - 1;
    const hole = this.locate(element, color) - start;
    slots[start + hole] = 0;
    if (mask + 1 >= this.count) return;
    // Entries that were pushed past this slot must be put in again, or a search would stop short of them.
    for (let at = (hole + 1) & mask; slots[start + at] !== 0; at = (at + 1) & mask) {
      const entry = slots[start + at];
      slots[start + at] = 0;
      slots[this.locate(element, this.colors[entry - 1])] = entry;
    }
  }
}
