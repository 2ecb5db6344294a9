import { Resolver } from './resolver';
import { UNCOLORED, type SideGraph } from './side-graph';
import { slotsOfColors, takeColors } from './slots';

/**
 * Completes a partial coloring, adding a color only when the search with those it has runs out of work. One is enough
 * unless two elements share several sides (Vizing, 1964), and with 2 × width − 1 every side has a free color.
 */
export function completeColors(graph: SideGraph, colors: Uint8Array, width: number, seed: number): Uint8Array {
  for (; colors.includes(UNCOLORED); width++) {
    const [slots, conflicts] = slotsOfColors(graph, colors, width);
    colors = takeColors(graph, slots, new Resolver(slots, seed).resolveAll(conflicts));
  }
  return colors;
}
