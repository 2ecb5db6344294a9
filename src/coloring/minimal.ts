import { balanceColors } from './balance';
import { completeColors } from './extra-colors';
import { colorAlongFront } from './front';
import { Resolver } from './resolver';
import type { Effort, SideGraph } from './side-graph';
import { takeColors, unlockedSlots } from './slots';

const BALANCE_TOLERANCE = 0.005;

/** The fast way to `width` colors: a breadth-first front, with each conflict resolved on the spot. */
export function colorMinimal(graph: SideGraph, width: number, seed: number): Effort & { colors: Uint8Array } {
  const slots = unlockedSlots(graph, width);
  const resolver = new Resolver(slots, seed);
  const { conflicts, unresolved } = colorAlongFront(slots, resolver);
  const partial = takeColors(graph, slots, resolver.resolveAll(unresolved));
  const colors = balanceColors(graph, completeColors(graph, partial, width + 1, seed), width, BALANCE_TOLERANCE);
  return { colors, conflicts, swaps: resolver.swaps, loops: resolver.loops };
}
