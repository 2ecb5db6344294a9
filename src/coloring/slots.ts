import { NO_ELEMENT } from '../mesh/mesh';
import { lowestBit, otherElement, UNCOLORED, type SideGraph } from './side-graph';

/** A slot that holds no side. */
export const EMPTY = -2;

/**
 * A partial coloring in which a side's color is its place. Each element has one slot per color, holding the element
 * across one of its sides. To color a side is to move it to the same slot in both of its elements and lock it there.
 * Boundary sides are never locked: any slot left over suits them. A step along a two-color chain is then one load.
 */
export interface Slots {
  readonly width: number;
  /** Slot c of element e is at e × width + c: an element, NO_ELEMENT or EMPTY. */
  readonly across: Int32Array;
  /** Per element: a bit for each locked slot. */
  readonly locked: Uint16Array;
}

/** Slots that hold every side, none of them locked. */
export function unlockedSlots({ elements, left, right }: SideGraph, width: number): Slots {
  const across = new Int32Array(elements * width).fill(EMPTY);
  const filled = new Uint16Array(elements);
  for (let side = 0; side < left.length; side++) {
    const first = left[side];
    const second = otherElement(first, right[side]);
    across[first * width + filled[first]++] = second;
    if (second >= 0) across[second * width + filled[second]++] = first;
  }
  return { width, across, locked: filled.fill(0) };
}

/** Slots that hold a partial coloring, and the two elements of each interior side that it leaves uncolored. */
export function slotsOfColors(graph: SideGraph, colors: Uint8Array, width: number): [Slots, number[]] {
  const { elements, left, right } = graph;
  const across = new Int32Array(elements * width).fill(EMPTY);
  const locked = new Uint16Array(elements);
  const uncolored: number[] = [];
  for (let side = 0; side < left.length; side++) {
    if (colors[side] === UNCOLORED) {
      uncolored.push(side);
      continue;
    }
    const first = left[side];
    const second = otherElement(first, right[side]);
    const slot = colors[side] - 1;
    across[first * width + slot] = second;
    if (second < 0) continue;
    across[second * width + slot] = first;
    locked[first] |= 1 << slot;
    locked[second] |= 1 << slot;
  }
  const conflicts: number[] = [];
  for (const side of uncolored) {
    const first = left[side];
    const second = otherElement(first, right[side]);
    across[across.indexOf(EMPTY, first * width)] = second;
    if (second < 0) continue;
    across[across.indexOf(EMPTY, second * width)] = first;
    conflicts.push(first, second);
  }
  return [{ width, across, locked }, conflicts];
}

/** Where in `across` an element holds an unlocked side to a neighbor. There must be one. */
function findUnlocked({ width, across, locked }: Slots, element: number, neighbor: number): number {
  let unlocked = ~locked[element];
  while (across[element * width + lowestBit(unlocked)] !== neighbor) unlocked &= unlocked - 1;
  return element * width + lowestBit(unlocked);
}

function lockEnd(slots: Slots, element: number, neighbor: number, slot: number): void {
  const target = element * slots.width + slot;
  slots.across[findUnlocked(slots, element, neighbor)] = slots.across[target];
  slots.across[target] = neighbor;
  slots.locked[element] |= 1 << slot;
}

/** Colors an uncolored side between two elements. The slot must be unlocked in both. */
export function lock(slots: Slots, first: number, second: number, slot: number): void {
  lockEnd(slots, first, second, slot);
  lockEnd(slots, second, first, slot);
}

/** Exchanges two colors along the chain that leaves `start` by slot `held`; `free` must be unlocked there. */
export function flipChain({ width, across, locked }: Slots, start: number, held: number, free: number): number {
  const both = (1 << held) | (1 << free);
  locked[start] ^= both;
  for (let element = start, out = held, length = 1; ; length++) {
    const row = element * width;
    const back = held + free - out;
    const next = across[row + out];
    across[row + out] = across[row + back];
    across[row + back] = next;
    if (length > 1 && (locked[element] & both) !== both) {
      locked[element] ^= both;
      return length;
    }
    element = next;
    out = back;
  }
}

/** The color of every side, with `conflicts` (pairs of elements) left uncolored. This empties the slots. */
export function takeColors({ left, right }: SideGraph, slots: Slots, conflicts: readonly number[]): Uint8Array {
  const { width, across } = slots;
  for (let end = 0; end < conflicts.length; end++) {
    across[findUnlocked(slots, conflicts[end], conflicts[end ^ 1])] = EMPTY;
  }
  const colors = new Uint8Array(left.length);
  for (let side = 0; side < left.length; side++) {
    const first = left[side];
    const second = right[side] === first ? NO_ELEMENT : right[side];
    const row = first * width;
    let slot = 0;
    while (slot < width && across[row + slot] !== second) slot++;
    if (slot === width) continue;
    colors[side] = slot + 1;
    // Another side may join the same two elements, either way round.
    across[row + slot] = EMPTY;
    if (second >= 0) across[second * width + slot] = EMPTY;
  }
  return colors;
}
