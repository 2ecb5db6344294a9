import { NO_ELEMENT } from '../mesh/mesh';
import { countSidesPerColor, type SideGraph } from './side-graph';
import { EMPTY, flipChain, slotsOfColors, takeColors, type Slots } from './slots';

/** A slot's share of its side, in halves: an interior side has two slots, and a boundary side has one. */
const halves = (held: number): number => (held === EMPTY ? 0 : held === NO_ELEMENT ? 2 : 1);

/** How many more sides of color `common` than of `rare` lie on the chain of those two that ends at `start`. */
function surplus({ width, across, locked }: Slots, start: number, common: number, rare: number): number {
  const excess = (element: number): number =>
    halves(across[element * width + common]) - halves(across[element * width + rare]);
  let end = start;
  let out = locked[start] & (1 << common) ? common : rare;
  for (; locked[end] & (1 << out); out = common + rare - out) end = across[end * width + out];
  return (excess(start) + (end === start ? 0 : excess(end))) / 2;
}

/** Flips up to `wanted` chains that each turn one side from `common` to `rare`, and returns how many. */
function shiftSides(slots: Slots, common: number, rare: number, wanted: number): number {
  const { width, across, locked } = slots;
  const both = (1 << common) | (1 << rare);
  let shifted = 0;
  for (let element = 0; element < locked.length && shifted < wanted; element++) {
    const held = locked[element] & both;
    if (held === both || surplus(slots, element, common, rare) <= 0) continue;
    const row = element * width;
    if (held === 0) [across[row + common], across[row + rare]] = [across[row + rare], across[row + common]];
    else if (held === 1 << common) flipChain(slots, element, common, rare);
    else flipChain(slots, element, rare, common);
    shifted++;
  }
  return shifted;
}

/**
 * Evens out the first `width` colors until the largest and smallest differ by one side, or by `tolerance` of the
 * smallest. Two colors that differ by more always have a chain that evens them (de Werra, 1971).
 */
export function balanceColors(graph: SideGraph, colors: Uint8Array, width: number, tolerance: number): Uint8Array {
  const everyCount = countSidesPerColor(colors);
  const counts = everyCount.slice(0, width);
  const isEven = (): boolean =>
    Math.max(...counts) - Math.min(...counts) <= Math.max(1, tolerance * Math.min(...counts));
  if (width === 0 || isEven()) return colors;
  const [slots] = slotsOfColors(graph, colors, everyCount.length);
  while (!isEven()) {
    const common = counts.indexOf(Math.max(...counts));
    const rare = counts.indexOf(Math.min(...counts));
    const shifted = shiftSides(slots, common, rare, (counts[common] - counts[rare]) >> 1);
    counts[common] -= shifted;
    counts[rare] += shifted;
  }
  return takeColors(graph, slots, []);
}
