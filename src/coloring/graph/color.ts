// Edge coloring at any degree. A graph's vertices go by the name of elements here, and its edges by that of sides.
import { InputError } from '../../mesh/errors';
import { NO_ELEMENT, type ReportProgress } from '../../mesh/mesh';
import { highestOf, invert, listAdjacency, searchAll, sortByKey } from '../adjacency';
import { type Coloring, type ColorOptions, colorSides } from '../color';
import { type Colors, MOST_SIDES, narrowColors, otherElement, type SideGraph } from '../side-graph';
import { ColorTable, NO_SIDE } from './color-table';
import { evenOut } from './even-out';
import { colorByFan } from './fan';
import { Painter } from './painter';

export interface GraphColoring extends Omit<Coloring, 'colors'> {
  /** Per side: its color, from 1. */
  readonly colors: Colors;
  /** The most sides that one element has, and so the fewest colors that there could be. */
  readonly degree: number;
}

/** The search for the fewest colors may take this much work, which keeps its time linear. */
const STEPS_PER_SIDE = 16;
const LEAST_STEPS = 2_000_000;
/** A conflict that outlasts these waits for the end, when it may cancel with another. */
const ATTEMPTS = 16;
/** No mesh has points of such a degree in any number, so putting them first hardly breaks the front. */
const HUB_DEGREE = 64;
const SIDES_PER_REPORT = 1 << 16;

function countDegrees({ elements, left, right }: SideGraph): Int32Array {
  const degrees = new Int32Array(elements);
  for (let side = 0; side < left.length; side++) {
    degrees[left[side]]++;
    if (otherElement(left[side], right[side]) >= 0) degrees[right[side]]++;
  }
  return degrees;
}

/** A color holds at most one side for every two elements, so an odd clique, say, needs more than its degree. */
function countNeeded({ left, right }: SideGraph, degrees: Int32Array, degree: number): number {
  let [joining, touched] = [0, 0];
  for (let side = 0; side < left.length; side++) if (right[side] >= 0) joining++;
  for (let element = 0; element < degrees.length; element++) if (degrees[element] > 0) touched++;
  return joining === 0 ? degree : Math.max(degree, Math.ceil(joining / (touched >> 1)));
}

/**
 * The graph renumbered along a breadth-first front, with its sides in that order. Chains then end soon, at the front,
 * and stay in the cache. Hubs come first, while their neighbors still lack most colors.
 */
function alongFront(graph: SideGraph, degrees: Int32Array): { front: SideGraph; sourceSide: Uint32Array } {
  const { elements, left, right } = graph;
  const highest = highestOf(degrees);
  const urgency = degrees.map((degree) => (degree > HUB_DEGREE ? highest - degree : highest));
  const rank = invert(sortByKey(urgency, highest + 1, searchAll(listAdjacency(graph)).order).sorted);
  const [earlier, later] = [new Uint32Array(left.length), new Int32Array(left.length)];
  for (let side = 0; side < left.length; side++) {
    const first = rank[left[side]];
    const second = otherElement(left[side], right[side]) < 0 ? NO_ELEMENT : rank[right[side]];
    earlier[side] = second < 0 ? first : Math.min(first, second);
    later[side] = first ^ second ^ earlier[side];
  }
  const { sorted: sourceSide, start } = sortByKey(earlier, elements);
  const front = { elements, left: earlier, right: new Int32Array(left.length) };
  for (let element = 0; element < elements; element++) {
    for (let side = start[element]; side < start[element + 1]; side++) {
      front.left[side] = element;
      front.right[side] = later[sourceSide[side]];
    }
  }
  return { front, sourceSide };
}

/** Gives the sides that the search could not color before its work ran out. */
function searchForColors(painter: Painter, sides: number, report?: ReportProgress): number[] {
  const mostSteps = LEAST_STEPS + STEPS_PER_SIDE * sides;
  const resolve = (side: number): number => (painter.steps < mostSteps ? painter.resolve(side, ATTEMPTS) : side);
  let waiting: number[] = [];
  for (let side = 0; side < sides; side++) {
    if (side % SIDES_PER_REPORT === 0) report?.(side / sides);
    if (painter.paintByCommonColor(side)) continue;
    painter.conflicts++;
    const rest = resolve(side);
    if (rest !== NO_SIDE) waiting.push(rest);
  }
  while (waiting.length > 0 && painter.steps < mostSteps) {
    waiting = waiting.map(resolve).filter((side) => side !== NO_SIDE);
  }
  return waiting;
}

function colorEvenly(graph: SideGraph, degrees: Int32Array, { seed = 1, report }: ColorOptions): GraphColoring {
  const degree = highestOf(degrees);
  const { front, sourceSide } = alongFront(graph, degrees);
  const frontDegrees = countDegrees(front);
  const table = new ColorTable(front, frontDegrees, countNeeded(front, frontDegrees, degree));
  const painter = new Painter(table, seed);
  for (const side of searchForColors(painter, sourceSide.length, report)) {
    while (!painter.paintByCommonColor(side) && !painter.paintByChain(side) && !colorByFan(table, side)) table.count++;
  }
  evenOut(table);
  const { count, swaps } = table;
  const colors = narrowColors(new Uint32Array(sourceSide.length), count);
  for (let side = 0; side < colors.length; side++) colors[sourceSide[side]] = table.colors[side];
  const { conflicts, loops } = painter;
  return { colors, count, minimal: count === degree, degree, conflicts, swaps, loops };
}

function colorFirstFit(graph: SideGraph, degrees: Int32Array): GraphColoring {
  const { left } = graph;
  const degree = highestOf(degrees);
  const right = graph.right.map((second, side) => otherElement(left[side], second));
  const table = new ColorTable({ ...graph, right }, degrees, 2 * degree - 1);
  // Without this, each side of a hub would try all the colors of those before it.
  const lowestFree = new Uint32Array(degrees.length).fill(1);
  const lowestAt = (element: number): number => {
    if (element < 0) return 1;
    while (lowestFree[element] < table.count && !table.isFree(element, lowestFree[element])) lowestFree[element]++;
    return lowestFree[element];
  };
  for (let side = 0; side < left.length; side++) {
    let color = Math.max(lowestAt(left[side]), lowestAt(right[side]));
    while (!table.isFree(left[side], color) || !table.isFree(right[side], color)) color++;
    table.paint(side, color);
  }
  const count = highestOf(table.colors);
  const colors = narrowColors(table.colors, count);
  return { colors, count, minimal: count === degree, degree, conflicts: 0, swaps: 0, loops: 0 };
}

/**
 * Colors the sides of any graph. `minimal` takes as many colors as the greatest degree where it finds how, and else one
 * more, unless sides are repeated. Its colors are even. The same graph and options give the same colors.
 */
export function colorGraph(graph: SideGraph, options: ColorOptions = {}): GraphColoring {
  const { method = 'minimal' } = options;
  const degrees = countDegrees(graph);
  const degree = highestOf(degrees);
  if (degree <= MOST_SIDES) {
    // The meshes' methods are quicker, but leave an extra color nearly empty.
    const coloring = colorSides(graph, options);
    if (coloring.minimal || method !== 'minimal') return { ...coloring, degree };
  }
  if (method === 'paper') {
    throw new InputError(`The method "paper" takes a degree of up to ${MOST_SIDES}, not ${degree}. Use "minimal".`);
  }
  const coloring = method === 'greedy' ? colorFirstFit(graph, degrees) : colorEvenly(graph, degrees, options);
  options.report?.(1);
  return coloring;
}
