import type { ReportProgress } from '../mesh/mesh';
import { balanceColors } from './balance';
import { contractTriples } from './contraction';
import { completeColors } from './extra-colors';
import { Front, listNeighbors } from './front';
import { Resolver } from './resolver';
import type { Effort, SideGraph } from './side-graph';
import { takeColors } from './slots';

const BALANCE_TOLERANCE = 0.008;
const BATCHES_PER_REPORT = 1024;

interface Search extends Effort {
  readonly colors: Uint8Array;
  readonly isComplete: boolean;
}

function search(graph: SideGraph, width: number, seed: number, report?: ReportProgress): Search {
  const slots = listNeighbors(graph, width);
  const resolver = new Resolver(slots, seed);
  const front = new Front(slots, resolver);
  for (let batch = 0; front.passed < graph.elements; batch++) {
    if (batch % BATCHES_PER_REPORT === 0) report?.(front.passed / graph.elements);
    front.advance();
  }
  const isComplete = resolver.resolveAll(front.unresolved);
  const colors = takeColors(graph, slots, isComplete);
  return { colors, isComplete, conflicts: front.conflicts, swaps: resolver.swaps, loops: resolver.loops };
}

function searchContracted(graph: SideGraph, width: number, seed: number): Uint8Array | undefined {
  const contraction = width === 3 ? contractTriples(graph) : undefined;
  if (!contraction) return undefined;
  const { colors, isComplete } = search(contraction.graph, width, seed);
  return isComplete ? contraction.expand(colors) : undefined;
}

/** The fast way to `width` colors: a breadth-first front, with each conflict resolved on the spot. */
export function colorMinimal(
  graph: SideGraph,
  width: number,
  seed: number,
  report?: ReportProgress,
): Effort & { colors: Uint8Array } {
  if (width === 0) return { colors: new Uint8Array(0), conflicts: 0, swaps: 0, loops: 0 };
  const { colors, isComplete, ...effort } = search(graph, width, seed, report);
  const complete = isComplete
    ? colors
    : (searchContracted(graph, width, seed) ?? completeColors(graph, colors, width + 1, seed));
  return { ...effort, colors: balanceColors(graph, complete, width, BALANCE_TOLERANCE) };
}
