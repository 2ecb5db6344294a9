import type { Progress } from '../../dg/flow';
import type { Outcome, RunEnd } from '../../engine/run';

/** What was measured of a flow at one step. */
export interface Sample {
  readonly steps: number;
  readonly time: number;
  readonly lift?: number;
  readonly drag?: number;
  readonly densityError?: number;
}

/** The numbers by which one run of a case is told from another. */
export type Parameters = Readonly<Record<string, number>>;

/** Why a run stopped of itself, and the stamps of the flows of which that was true. It holds for no others. */
export interface Verdict {
  readonly outcome: Outcome;
  readonly end: RunEnd;
  readonly stamps: readonly string[];
}

/** All that the page knows of a run beyond its flow. The two are replaced, kept and brought back together. */
export interface Journal {
  /** Tells runs apart, so that a slow measurement of one never lands in another. */
  readonly run: number;
  /** Thinned as it grows, as the samples are. */
  readonly history: readonly Progress[];
  readonly samples: readonly Sample[];
  /** The samples of the last few runs of this case, the latest last. */
  readonly earlier: readonly { readonly parameters: Parameters; readonly samples: readonly Sample[] }[];
  /** The step at which the flow was last carried over from another mesh or case. */
  readonly carriedAt?: number;
  /** The step from which a steady run's limit counts: the last at which its answer was changed. */
  readonly countedFrom: number;
  readonly verdict?: Verdict;
}

const MOST_EARLIER_RUNS = 3;

let runs = 0;

/** The journal of a run that begins, or that comes back with what it had. */
export const openJournal = (kept?: Partial<Journal>): Journal => ({
  history: [],
  samples: [],
  earlier: [],
  countedFrom: 0,
  ...kept,
  run: runs++,
});

/** The earlier runs, once this one has joined them. Of two with the same parameters, the later stays. */
export function withEarlierRun({ earlier, samples }: Journal, parameters: Parameters): Journal['earlier'] {
  if (samples.length < 2) return earlier;
  const others = earlier.filter((run) => JSON.stringify(run.parameters) !== JSON.stringify(parameters));
  return [...others, { parameters, samples }].slice(-MOST_EARLIER_RUNS);
}

/** Hand-painted refinement. It is in the mesh's own order, and so holds under any order and coloring. */
export interface Painting {
  /** The `paintingKey` of the mesh that it is on. */
  readonly mesh: string;
  /** As in `Forest`. */
  readonly levels: Uint8Array;
  /** What they were before each of the last strokes. */
  readonly past: readonly Uint8Array[];
}
