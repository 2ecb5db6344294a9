import type { Comparison } from '../../../../lab/comparison';
import {
  decide,
  EARLY_RISK,
  FEWEST_ROUNDS,
  isSame,
  LAST_RISK,
  mayEndEarly,
  pairedSpeedup,
  RISK,
} from '../../../../lab/statistics';

type Rounds = Pick<Comparison, 'control' | 'ending'>;

/** The upper end of an interval over its lower, past which a ratio's first two digits would be a guess. */
const WIDEST = 1.35;

/** On a busy machine a difference may be real while its size, and each median, is still far off. */
export function isTooScattered({ control }: Rounds, samples: readonly number[]): boolean {
  const { speedup, speedupLow, speedupHigh } = pairedSpeedup(control.baseline, samples, RISK);
  // A large difference can bear an interval half its size.
  return !(speedupHigh / speedupLow <= Math.max(WIDEST, Math.sqrt(Math.max(speedup, 1 / speedup))));
}

/**
 * How many times as fast as the baseline these samples are, if that is decided. They must differ from both of the
 * baseline's solvers in the same direction, since where a solver lies in memory can favor it in every round.
 */
export function decideSpeedup({ control, ending }: Rounds, samples: readonly number[]): number | undefined {
  const baselines = [control.baseline, control.samples];
  const mayJudge = ending
    ? samples.length >= FEWEST_ROUNDS
    : baselines.every((baseline) => mayEndEarly(baseline, [samples]));
  if (!mayJudge || isTooScattered({ control }, samples)) return undefined;
  const [first, second] = baselines.map((baseline) =>
    pairedSpeedup(baseline, samples, ending ? LAST_RISK : EARLY_RISK),
  );
  const isDecided =
    decide(first) !== 'undecided' && decide(first) === decide(second) && !isSame(first) && !isSame(second);
  return isDecided ? first.speedup : undefined;
}
