import { MOVE_KINDS } from '../../../coloring/moves';
import { UNCOLORED } from '../../../coloring/side-graph';
import { countMoves, findMove, type Move, readMove, seekTrace, type Trace } from '../../../coloring/trace';
import type { PlotPoint } from '../plot/series';

/** The state of the algorithm after some moves. It holds no bulk data. */
export interface Frame {
  readonly done: number;
  readonly total: number;
  readonly phase: 'greedy' | 'walk' | 'end';
  /** The last move made. */
  readonly move?: Move;
  /** Where each jump would land; absent if there is no such move ahead. */
  readonly jumps: Readonly<Record<'phase' | 'conflict' | 'loop', number | undefined>>;
}

const HISTORY_POINTS = 200;
const RESOLVE = MOVE_KINDS.indexOf('resolve');
const BREAK = MOVE_KINDS.indexOf('break');
/** Past this many, seeking repaints the whole mesh and not each changed side. */
const MOST_LISTED_CHANGES = 2000;

/** A place in a recorded run of the paper's algorithm, with the colors there. */
export class Playback {
  readonly colors: Uint8Array;
  private done = 0;

  constructor(private readonly trace: Trace) {
    this.colors = new Uint8Array(trace.sides);
  }

  /** Goes to the state after `target` moves. Gives the sides that changed, unless they are many. */
  seek(target: number): Uint32Array | undefined {
    const { trace, done } = this;
    this.done = Math.max(0, Math.min(target, countMoves(trace)));
    seekTrace(trace, this.colors, done, this.done);
    const [from, to] = [Math.min(done, this.done), Math.max(done, this.done)];
    const changed = trace.changeSide.subarray(trace.changeStart[from], trace.changeStart[to]);
    return changed.length > MOST_LISTED_CHANGES ? undefined : changed;
  }

  get frame(): Frame {
    const { trace, done } = this;
    const total = countMoves(trace);
    const phase = done === total ? 'end' : done < trace.sides ? 'greedy' : 'walk';
    const after = (move: number): number | undefined => (move >= 0 && move < total ? move + 1 : undefined);
    let conflict = done < trace.sides ? findMove(trace, 'conflict', done) : -1;
    if (conflict < 0) {
      conflict = Math.max(done, trace.sides);
      while (conflict < total && !this.startsWalk(conflict)) conflict++;
    }
    const jumps = {
      phase: { greedy: trace.sides, walk: total, end: undefined }[phase],
      conflict: after(conflict),
      loop: after(findMove(trace, 'loop', done)),
    };
    return { done, total, phase, jumps, move: done > 0 ? readMove(trace, done - 1) : undefined };
  }

  /** The sides that the greedy pass has reached and that have no color. */
  listConflicts(): number[] {
    const reached = this.colors.subarray(0, this.done);
    const sides: number[] = [];
    for (let side = reached.indexOf(UNCOLORED); side >= 0; side = reached.indexOf(UNCOLORED, side + 1))
      sides.push(side);
    return sides;
  }

  /** The sides that the conflict in hand has passed through. */
  listTrail(): number[] {
    if (this.done <= this.trace.sides) return [];
    let first = this.done - 1;
    while (!this.startsWalk(first)) first--;
    return Array.from(this.trace.moveSide.subarray(first, this.done));
  }

  /** Conflicts left against moves made, over the whole run. */
  listHistory(): PlotPoint[] {
    const total = countMoves(this.trace);
    const stops = Array.from({ length: HISTORY_POINTS + 1 }, (_, at) => Math.round((at * total) / HISTORY_POINTS));
    return [...new Set([...stops, this.trace.sides])]
      .sort((a, b) => a - b)
      .map((moves) => ({ x: moves, y: this.trace.conflictsLeft[moves - 1] ?? 0 }));
  }

  private startsWalk(move: number): boolean {
    const { kinds, sides } = this.trace;
    if (move === sides || kinds[move - 1] === RESOLVE || kinds[move - 1] === BREAK) return true;
    // A loop that cannot be broken ends the walk too.
    return MOVE_KINDS[kinds[move - 1]] === 'loop' && kinds[move] !== BREAK;
  }
}
