import type { Mesh, ReportProgress } from '../mesh/mesh';
import { colorGreedy } from './greedy';
import { colorMinimal } from './minimal';
import type { Method } from './options';
import { colorAsPublished } from './paper';
import { countSidesPerColor, fewestColors, sideGraph, type Effort, type SideGraph } from './side-graph';

export interface Coloring extends Effort {
  /** Per side: its color, from 1. */
  readonly colors: Uint8Array;
  readonly count: number;
  /** True when `count` equals the lower bound: the most sides that one element has. */
  readonly minimal: boolean;
}

export interface ColorOptions {
  readonly method?: Method;
  readonly seed?: number;
  readonly report?: ReportProgress;
}

/** Colors sides so that no element has two of one color. The same graph and options give the same colors. */
export function colorSides(graph: SideGraph, { method = 'minimal', seed = 1, report }: ColorOptions = {}): Coloring {
  const fewest = fewestColors(graph);
  const result =
    method === 'greedy'
      ? { colors: colorGreedy(graph), conflicts: 0, swaps: 0, loops: 0 }
      : method === 'paper'
        ? colorAsPublished(graph, fewest, seed, { report })
        : colorMinimal(graph, fewest, seed);
  const count = countSidesPerColor(result.colors).length;
  report?.(1);
  return { ...result, count, minimal: count === fewest };
}

export const colorMesh = (mesh: Mesh, options?: ColorOptions): Coloring => colorSides(sideGraph(mesh), options);
