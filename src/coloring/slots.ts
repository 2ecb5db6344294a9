import { createBitSets, lowestBit, otherElement, UNCOLORED, type BitSets, type SideGraph } from './side-graph';

/**
 * A partial coloring of the interior sides, held by element so that a step along a two-color chain is one load.
 * Colors count from 0 here. Boundary sides stay out until the end, when any color left over suits them.
 */
export interface Slots {
  /** The number of colors. */
  readonly width: number;
  /** At e × width + c, if element e holds color c: e XOR the element across that side. */
  readonly across: Int32Array;
  /** Per element: bit c is set if it holds color c. Bits from `width` up belong to the caller. */
  readonly held: BitSets;
}

/** Colors a side between two elements that both lack the color. */
export function join({ width, across, held }: Slots, first: number, second: number, color: number): void {
  across[first * width + color] = first ^ second;
  across[second * width + color] = first ^ second;
  held[first] |= 1 << color;
  held[second] |= 1 << color;
}

/** Exchanges two colors along the chain from `start`, which holds `has` and not `lacks`. Returns its length. */
export function flipChain({ width, across, held }: Slots, start: number, has: number, lacks: number): number {
  const both = (1 << has) | (1 << lacks);
  held[start] ^= both;
  across[start * width + lacks] = across[start * width + has];
  let element = start ^ across[start * width + has];
  for (let out = lacks, length = 1; ; length++) {
    const row = element * width;
    const back = has + lacks - out;
    const next = across[row + out];
    across[row + out] = across[row + back];
    across[row + back] = next;
    if ((held[element] & both) !== both) {
      held[element] ^= both;
      return length;
    }
    element ^= next;
    out = back;
  }
}

/** The slots of a partial coloring, and the two elements of each interior side that it leaves uncolored. */
export function slotsOfColors(graph: SideGraph, colors: Uint8Array, width: number): [Slots, number[]] {
  const { elements, left, right } = graph;
  const slots = { width, across: new Int32Array(elements * width), held: createBitSets(elements, width) };
  const conflicts: number[] = [];
  for (let side = 0; side < left.length; side++) {
    if (otherElement(left[side], right[side]) < 0) continue;
    if (colors[side] === UNCOLORED) conflicts.push(left[side], right[side]);
    else join(slots, left[side], right[side], colors[side] - 1);
  }
  return [slots, conflicts];
}

/** 1 if two numbers that are not negative are equal, else 0, with no branch to mispredict. */
function equalBit(a: number, b: number): number {
  return ((a ^ b) - 1) >>> 31;
}

/** A bit for each slot of a row that equals `link`. The usual widths are unrolled. */
function findSlots(across: Int32Array, row: number, width: number, link: number): number {
  let found = 0;
  if (width === 3 || width === 4) {
    found = equalBit(across[row], link) | (equalBit(across[row + 1], link) << 1);
    found |= equalBit(across[row + 2], link) << 2;
    return width === 3 ? found : found | (equalBit(across[row + 3], link) << 3);
  }
  for (let slot = 0; slot < width; slot++) found |= equalBit(across[row + slot], link) << slot;
  return found;
}

/** The color of every side, from 1; unless `isComplete`, conflicts stay UNCOLORED. This uses the slots up. */
export function takeColors({ left, right }: SideGraph, slots: Slots, isComplete: boolean): Uint8Array {
  const { width, across, held } = slots;
  const colors = new Uint8Array(left.length);
  for (let side = 0; side < left.length; side++) {
    const first = left[side] | 0;
    const second = right[side];
    const owner = second >= 0 && second < first ? second : first;
    const row = Math.imul(owner, width);
    if (second < 0 || second === first) {
      const color = lowestBit(~held[owner]);
      held[owner] |= 1 << color;
      across[row + color] = 0;
      colors[side] = color + 1;
      continue;
    }
    const found = findSlots(across, row, width, first ^ second) & held[owner];
    colors[side] = 32 - Math.clz32(found);
    // Where several sides may join the same two elements, each takes its slot away from the next.
    if (isComplete ? found & (found - 1) : found) across[row + colors[side] - 1] = 0;
  }
  return colors;
}
