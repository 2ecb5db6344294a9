import { InputError } from '../../mesh/errors';
import type { Graph } from '../../mesh/graph';
import { accumulate, countUpTo, highestOf, sortByKey } from '../adjacency';
import { reverseCuthillMcKee } from '../cuthill-mckee';
import { sortAlongCurve } from '../hilbert';
import type { Order } from '../options';
import { type Plan, planAsRead, planRenumbering } from '../plans';
import type { Colors } from '../side-graph';
import { planSorted, turnSides } from '../sorted';
import { assertValidColoring } from '../validate';

/** As a `ColoredMesh`, with the graph's points in the place of elements. */
export interface ColoredGraph {
  /** Points and edges in memory order. The edges of one color are consecutive. */
  readonly mesh: Graph;
  /** Per edge: its color, from 1. */
  readonly colors: Colors;
  /** Color c owns the edges from colorStart[c − 1] up to, but not including, colorStart[c]. */
  readonly colorStart: Uint32Array;
  /** Per point: its index in the graph as given. */
  readonly sourcePoint: Uint32Array;
  /** The same, by the name that it has where the graph is one of elements. */
  readonly sourceElement: Uint32Array;
  /** Per edge: its index in that graph. An order may swap its left and right. */
  readonly sourceSide: Uint32Array;
}

function alongCurve({ elements, points }: Graph): Uint32Array {
  if (!points) throw new InputError('The order "hilbert" needs coordinates, and this graph has none. Use "rcm".');
  const cornerStart = countUpTo(elements + 1);
  const planar = points.every((value, at) => at % 3 !== 2 || value === points[2]);
  const order = countUpTo(elements);
  sortAlongCurve({ points, planar, cornerStart, corners: cornerStart }, order);
  return order;
}

function planOrder(graph: Graph, colors: Colors, colorStart: Uint32Array, order: Order): Plan {
  if (order === 'none' || colors.length === 0) return planAsRead(graph, colors, colorStart);
  if (order === 'renumber' || order === 'reorder') {
    const plan = planRenumbering(graph, colors, colorStart);
    if (order === 'renumber') return plan;
    const byLeft = sortByKey(
      graph.left.map((point) => plan.position[point]),
      graph.elements,
    ).sorted;
    return { ...plan, sourceSide: sortByKey(colors, colorStart.length, byLeft).sorted };
  }
  const byCurve = order === 'hilbert' || (order === 'locality' && graph.points);
  return planSorted(graph, colors, byCurve ? alongCurve(graph) : reverseCuthillMcKee(graph));
}

function movePoints(points: Float64Array, sourcePoint: Uint32Array): Float64Array {
  const moved = new Float64Array(points.length);
  for (let point = 0; point < sourcePoint.length; point++) {
    for (let axis = 0; axis < 3; axis++) moved[3 * point + axis] = points[3 * sourcePoint[point] + axis];
  }
  return moved;
}

/**
 * Validates a coloring, then lays a graph out in memory with the edges of each color together. A color reaches too few
 * of the points for its pairs to lead, so `locality` is `hilbert` here, or `rcm` where there are no coordinates.
 */
export function orderGraph(graph: Graph, colors: Colors, order: Order): ColoredGraph {
  assertValidColoring(graph, colors);
  const colorStart = new Uint32Array(highestOf(colors) + 1);
  for (let side = 0; side < colors.length; side++) colorStart[colors[side]]++;
  accumulate(colorStart);
  const { sourceElement, position, sourceSide, turnsSides } = planOrder(graph, colors, colorStart, order);
  const [left, right] = [new Uint32Array(colors.length), new Int32Array(colors.length)];
  for (let side = 0; side < left.length; side++) {
    left[side] = graph.left[sourceSide[side]];
    right[side] = graph.right[sourceSide[side]];
  }
  for (let side = 0; side < left.length; side++) {
    left[side] = position[left[side]];
    if (right[side] >= 0) right[side] = position[right[side]];
  }
  if (turnsSides) turnSides({ left, right });
  const ordered = colors.slice();
  for (let color = 1; color < colorStart.length; color++) ordered.fill(color, colorStart[color - 1], colorStart[color]);
  const points = graph.points && { points: movePoints(graph.points, sourceElement) };
  const mesh = { elements: graph.elements, left, right, ...points };
  return { mesh, colors: ordered, colorStart, sourcePoint: sourceElement, sourceElement, sourceSide };
}
