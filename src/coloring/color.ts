import type { Mesh, ReportProgress } from '../mesh/mesh';
import { invert } from './adjacency';
import { colorGreedy } from './greedy';
import { colorMinimal } from './minimal';
import { type Method, type Order, orderBeforeColoring } from './options';
import { colorAsPublished } from './paper';
import { fewestColors, fewestColorsOfMesh, sideGraph, type Effort, type SideGraph } from './side-graph';
import { sortElements, sortSides } from './sorted';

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

function color(graph: SideGraph, fewest: number, { method = 'minimal', seed = 1, report }: ColorOptions): Coloring {
  const result =
    method === 'greedy'
      ? { colors: colorGreedy(graph, fewest), conflicts: 0, swaps: 0, loops: 0 }
      : method === 'paper'
        ? colorAsPublished(graph, fewest, seed, { report })
        : colorMinimal(graph, fewest, seed, report);
  // No method skips a color.
  let count = fewest;
  while (result.colors.includes(count + 1)) count++;
  report?.(1);
  return { ...result, count, minimal: count === fewest };
}

/** Colors sides so that no element has two of one color. The same graph and options give the same colors. */
export function colorSides(graph: SideGraph, options: ColorOptions = {}): Coloring {
  return color(graph, fewestColors(graph), options);
}

/** As `colorSides`, for a connected mesh that is to be laid out in `order`. */
export function colorMesh(mesh: Mesh, options: ColorOptions & { readonly order?: Order } = {}): Coloring {
  const [graph, fewest, order] = [sideGraph(mesh), fewestColorsOfMesh(mesh), orderBeforeColoring(options)];
  if (!order) return color(graph, fewest, options);
  const sides = sortSides(graph, invert(sortElements(mesh, order)));
  const [left, right] = [
    graph.left.map((_, at) => graph.left[sides[at]]),
    graph.right.map((_, at) => graph.right[sides[at]]),
  ];
  const inOrder = color({ ...graph, left, right }, fewest, options);
  const colors = new Uint8Array(sides.length);
  for (let at = 0; at < sides.length; at++) colors[sides[at]] = inOrder.colors[at];
  return { ...inOrder, colors };
}
