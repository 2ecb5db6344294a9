import type { ReportProgress } from '../mesh/mesh';
import { createRandom } from '../mesh/random';
import { balanceColors } from './balance';
import { completeColors } from './extra-colors';
import type { MoveListener } from './moves';
import { pickBit, UNCOLORED, type Effort, type SideGraph } from './side-graph';

/** The published walk need not end, so it gets this many swaps. */
const SWAPS_PER_SIDE = 100;
const LEAST_SWAPS = 2_000;
/** Random choices even the colors out on nearly every mesh. Where they do not, on a large one, chain flips do. */
const BALANCED_FROM_ELEMENTS = 10_000;
const BALANCE_TOLERANCE = 0.009;
const REPORT_EVERY = 1 << 14;
const NO_SIDE = -1;

/** Giuliani and Krivodonova, "Edge coloring in unstructured CFD codes", section 3.1. Color c is bit c − 1. */
class PaperWalk {
  readonly colors: Uint8Array;
  readonly conflicts: number[] = [];
  swaps = 0;
  loops = 0;
  private readonly graph: SideGraph;
  private readonly width: number;
  private readonly random: () => number;
  private readonly listener: MoveListener | undefined;
  /** Per element: its colors. */
  private readonly used: Uint8Array;
  /** Per element and color in use: the side that has it. */
  private readonly sideWith: Int32Array;
  /** Per side: the last walk that visited it. */
  private readonly visitedBy: Uint32Array;
  private walks = 0;

  constructor(graph: SideGraph, width: number, seed: number, listener: MoveListener | undefined) {
    this.graph = graph;
    this.width = width;
    this.random = createRandom(seed);
    this.listener = listener;
    this.colors = new Uint8Array(graph.left.length);
    this.used = new Uint8Array(graph.elements);
    this.sideWith = new Int32Array(graph.elements * width);
    this.visitedBy = new Uint32Array(graph.left.length);
  }

  /** The modified greedy pass: a random free color for each side, or none. */
  colorGreedily(): void {
    for (let side = 0; side < this.colors.length; side++) {
      const colored = this.takeFreeColor(side);
      if (!colored) this.conflicts.push(side);
      this.listener?.endMove(colored ? 'greedy' : 'conflict', side);
    }
  }

  /** Moves one conflict until it finds a free color or loops. */
  walk(start: number): void {
    const walk = ++this.walks;
    let side = start;
    let pivot = this.random() < 0.5 ? this.graph.left[side] : this.rightOrLeft(side);
    while (!this.takeFreeColor(side)) {
      if (this.visitedBy[side] === walk) return this.breakLoop(side);
      this.visitedBy[side] = walk;
      // A color that one element lacks is held by the other, the pivot. Pivots alternate, or a swap would undo the last.
      const behind = this.otherEnd(side, pivot);
      const bit = pickBit(this.used[pivot] & ~this.used[behind], this.random());
      const next = this.sideWith[pivot * this.width + bit];
      this.uncolor(next);
      this.color(side, bit);
      this.swaps++;
      this.listener?.endMove('swap', side);
      pivot = this.otherEnd(next, pivot);
      side = next;
    }
    this.listener?.endMove('resolve', side);
  }

  /** The conflict takes a color that both its elements hold. Where they share none, it waits and sets out afresh. */
  private breakLoop(side: number): void {
    this.loops++;
    this.listener?.endMove('loop', side);
    const ends = [this.graph.left[side], this.rightOrLeft(side)];
    const shared = this.used[ends[0]] & this.used[ends[1]];
    if (shared === 0) {
      this.conflicts.push(side);
      return;
    }
    const bit = pickBit(shared, this.random());
    let uncolored = NO_SIDE;
    for (const element of ends) {
      const holder = this.sideWith[element * this.width + bit];
      if (holder === uncolored) continue;
      uncolored = holder;
      this.uncolor(holder);
      this.conflicts.push(holder);
    }
    this.color(side, bit);
    this.listener?.endMove('break', side);
  }

  private rightOrLeft(side: number): number {
    const right = this.graph.right[side];
    return right < 0 ? this.graph.left[side] : right;
  }

  private otherEnd(side: number, element: number): number {
    return this.graph.left[side] + this.rightOrLeft(side) - element;
  }

  private takeFreeColor(side: number): boolean {
    const free = ~(this.used[this.graph.left[side]] | this.used[this.rightOrLeft(side)]) & ((1 << this.width) - 1);
    if (free !== 0) this.color(side, pickBit(free, this.random()));
    return free !== 0;
  }

  private color(side: number, bit: number): void {
    const first = this.graph.left[side];
    const second = this.rightOrLeft(side);
    this.used[first] |= 1 << bit;
    this.used[second] |= 1 << bit;
    this.sideWith[first * this.width + bit] = side;
    this.sideWith[second * this.width + bit] = side;
    this.colors[side] = bit + 1;
    this.listener?.recolor(side, UNCOLORED, bit + 1);
  }

  private uncolor(side: number): void {
    const kept = ~(1 << (this.colors[side] - 1));
    this.used[this.graph.left[side]] &= kept;
    this.used[this.rightOrLeft(side)] &= kept;
    this.listener?.recolor(side, this.colors[side], UNCOLORED);
    this.colors[side] = UNCOLORED;
  }
}

/** The paper's algorithm with `width` colors, bounded. */
export function colorAsPublished(
  graph: SideGraph,
  width: number,
  seed: number,
  { report, listener }: { report?: ReportProgress; listener?: MoveListener },
): Effort & { colors: Uint8Array } {
  const paper = new PaperWalk(graph, width, seed, listener);
  paper.colorGreedily();
  const conflicts = paper.conflicts.length;
  const mostSwaps = LEAST_SWAPS + SWAPS_PER_SIDE * graph.left.length;
  for (let next = 0; next < paper.conflicts.length && paper.swaps < mostSwaps; next++) {
    if (next % REPORT_EVERY === 0) report?.(Math.min(1, next / conflicts));
    paper.walk(paper.conflicts[next]);
  }
  let colors = completeColors(graph, paper.colors, width, seed);
  if (graph.elements >= BALANCED_FROM_ELEMENTS) colors = balanceColors(graph, colors, width, BALANCE_TOLERANCE);
  if (listener && colors !== paper.colors) tellDifferences(paper.colors, colors, listener);
  return { colors, conflicts, swaps: paper.swaps, loops: paper.loops };
}

function tellDifferences(before: Uint8Array, after: Uint8Array, listener: MoveListener): void {
  after.forEach((color, side) => {
    if (color !== before[side]) listener.recolor(side, before[side], color);
  });
  listener.endMove(
    'finish',
    after.findIndex((color, side) => color !== before[side]),
  );
}
