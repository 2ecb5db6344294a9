import type { Mesh } from '../mesh/mesh';
import { MOVE_KINDS, type MoveKind } from './moves';
import { colorAsPublished } from './paper';
import { fewestColors, sideGraph, UNCOLORED, type Effort } from './side-graph';

/** A run of the paper's algorithm, move by move, in flat arrays that can pass between workers. */
export interface Trace extends Effort {
  /** Moves below this index are the greedy pass: move s treats side s. */
  readonly sides: number;
  /** Per move: an index into MOVE_KINDS. */
  readonly kinds: Uint8Array;
  /** Per move: the side that it treats. */
  readonly moveSide: Uint32Array;
  /** Per move: the conflicts that remain after it. */
  readonly conflictsLeft: Uint32Array;
  /** Move m owns the changes from changeStart[m] up to, but not including, changeStart[m + 1]. */
  readonly changeStart: Uint32Array;
  readonly changeSide: Uint32Array;
  readonly changeFrom: Uint8Array;
  readonly changeTo: Uint8Array;
}

export interface Move {
  readonly kind: MoveKind;
  readonly side: number;
  /** Color 0 is uncolored. */
  readonly changes: readonly { readonly side: number; readonly from: number; readonly to: number }[];
  readonly conflictsLeft: number;
  readonly sentence: string;
}

/** Runs the paper's algorithm and records it. It ends in the colors that `paper` gives for the same seed. */
export function tracePaper(mesh: Mesh, { seed = 1 }: { seed?: number } = {}): Trace {
  const graph = sideGraph(mesh);
  const [kinds, moveSide, conflictsLeft, changeSide, changeFrom, changeTo]: number[][] = [[], [], [], [], [], []];
  const changeStart = [0];
  let uncolored = graph.left.length;
  const { conflicts, swaps, loops } = colorAsPublished(graph, fewestColors(graph), seed, {
    listener: {
      recolor(side, from, to): void {
        changeSide.push(side);
        changeFrom.push(from);
        changeTo.push(to);
        uncolored += Number(to === UNCOLORED) - Number(from === UNCOLORED);
      },
      endMove(kind, side): void {
        kinds.push(MOVE_KINDS.indexOf(kind));
        moveSide.push(side);
        const unvisited = Math.max(0, graph.left.length - kinds.length);
        conflictsLeft.push(uncolored - unvisited);
        changeStart.push(changeSide.length);
      },
    },
  });
  return {
    conflicts,
    swaps,
    loops,
    sides: graph.left.length,
    kinds: new Uint8Array(kinds),
    moveSide: new Uint32Array(moveSide),
    conflictsLeft: new Uint32Array(conflictsLeft),
    changeStart: new Uint32Array(changeStart),
    changeSide: new Uint32Array(changeSide),
    changeFrom: new Uint8Array(changeFrom),
    changeTo: new Uint8Array(changeTo),
  };
}

export const countMoves = (trace: Trace): number => trace.kinds.length;

/** Turns `colors` from its state after `from` moves to its state after `to` moves. After 0 moves it is all zeros. */
export function seekTrace(trace: Trace, colors: Uint8Array, from: number, to: number): void {
  const { changeStart, changeSide, changeFrom, changeTo } = trace;
  for (let change = changeStart[from]; change < changeStart[to]; change++)
    colors[changeSide[change]] = changeTo[change];
  for (let change = changeStart[from] - 1; change >= changeStart[to]; change--) {
    colors[changeSide[change]] = changeFrom[change];
  }
}

/** The first move of a kind at or after `from`, or −1. */
export const findMove = (trace: Trace, kind: MoveKind, from: number): number =>
  trace.kinds.indexOf(MOVE_KINDS.indexOf(kind), from);

function describe(kind: MoveKind, side: number, changes: Move['changes'], isBrokenNext: boolean): string {
  const color = changes.at(-1)?.to;
  const losers = changes.slice(0, -1).map((change) => change.side);
  switch (kind) {
    case 'greedy':
      return `Side ${side} takes color ${color}, picked at random from those that its elements lack.`;
    case 'conflict':
      return `The two elements of side ${side} hold every color between them, so it stays uncolored: a conflict.`;
    case 'swap':
      return `Side ${side} takes color ${color} from side ${losers[0]}, so the conflict moves there.`;
    case 'resolve':
      return `Color ${color} is free at side ${side}, which takes it, and the conflict is gone.`;
    case 'loop':
      return isBrokenNext
        ? `The conflict is back on side ${side}, where it has been before: a loop.`
        : `The conflict has looped back to side ${side}, whose elements share no color to break it with, so it waits its turn again.`;
    case 'break':
      return losers.length === 2
        ? `To break the loop, side ${side} takes color ${color} from both sides ${losers[0]} and ${losers[1]}, which makes two conflicts of one.`
        : `To break the loop, side ${side} takes color ${color} from side ${losers[0]}, which joins the same two elements.`;
    case 'finish':
      return `The published walk stops here; recoloring ${changes.length} sides completes the coloring and evens it out.`;
  }
}

/** One move, with a sentence that tells it. */
export function readMove(trace: Trace, index: number): Move {
  const kind = MOVE_KINDS[trace.kinds[index]];
  const side = trace.moveSide[index];
  const start = trace.changeStart[index];
  const changes = Array.from(trace.changeSide.subarray(start, trace.changeStart[index + 1]), (changed, offset) => ({
    side: changed,
    from: trace.changeFrom[start + offset],
    to: trace.changeTo[start + offset],
  }));
  const sentence = describe(kind, side, changes, MOVE_KINDS[trace.kinds[index + 1]] === 'break');
  return { kind, side, changes, conflictsLeft: trace.conflictsLeft[index], sentence };
}
