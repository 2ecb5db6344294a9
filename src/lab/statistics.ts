/** `low` and `high` bound the true median with 95% confidence. With fewer than nine samples they are the extremes. */
export interface Spread {
  readonly median: number;
  readonly low: number;
  readonly high: number;
}

/** How many times as fast as the baseline, and the interval around that. */
export interface Speedup {
  readonly speedup: number;
  readonly speedupLow: number;
  readonly speedupHigh: number;
}

export type Decision = 'faster' | 'slower' | 'same' | 'undecided';

/** The chance that an interval misses the truth, over a whole comparison. */
export const RISK = 0.05;
/** Times within this ratio of each other are the same. */
const SAME_RATIO = 1.02;

/**
 * Sampling may end early only after these numbers of rounds. Each such look spends a little of the risk, and the look
 * at the end of the budget spends the rest, so the risks add up to RISK wherever sampling ends.
 */
const EARLY_LOOKS = [12, 16, 24, 32, 48, 64, 96, 128, 192];
export const EARLY_RISK = 0.0015;
export const LAST_RISK = RISK - EARLY_LOOKS.length * EARLY_RISK;
/** Rounds that the paper's row may have before the others are ready. Their one look takes its risk from the last. */
export const LEAD_ROUNDS = 12;
export const LEAD_RISK = 0.005;
/** With fewer, even the extremes miss the truth more often than LAST_RISK less LEAD_RISK. */
export const FEWEST_ROUNDS = 6;
export const MOST_ROUNDS = 256;

function middleOf(sorted: ArrayLike<number>): number {
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const median = (samples: readonly number[]): number => middleOf(samples.toSorted((a, b) => a - b));

/** How many values may go from each end of a sorted list, where `chances[k]` is that of k values below the truth. */
function countSpare(chances: Float64Array, risk: number): number {
  let spare = 0;
  for (let tail = chances[0] + chances[1]; 2 * tail <= risk; tail += chances[spare + 1]) spare++;
  return spare;
}

/** The lower half of the distribution of a sum in which each of these weights is present by the toss of a coin. */
function tossCoins(weights: readonly number[]): Float64Array {
  const chances = new Float64Array(2 + (weights.reduce((sum, weight) => sum + weight, 0) >> 1));
  chances[0] = 1;
  for (const weight of weights) {
    for (let sum = chances.length - 1; sum >= 0; sum--) {
      chances[sum] = (chances[sum] + (sum >= weight ? chances[sum - weight] : 0)) / 2;
    }
  }
  return chances;
}

/** By the sign test: the number of samples below the true median is binomial. */
export function spreadOf(samples: readonly number[]): Spread {
  const sorted = samples.toSorted((a, b) => a - b);
  const spare = countSpare(tossCoins(sorted.map(() => 1)), RISK);
  return { median: middleOf(sorted), low: sorted[spare], high: sorted[sorted.length - 1 - spare] };
}

/** Every row of a comparison asks for the same one. */
let signedRanks = { rounds: 0, chances: tossCoins([]) };

/**
 * Hodges and Lehmann's estimate of the ratio within a round, with the exact interval of Wilcoxon's signed-rank test.
 * Drift that a round's samples share cancels, and a stray sample moves it little. Too few rounds give the extremes.
 */
export function pairedSpeedup(baseline: readonly number[], samples: readonly number[], risk: number): Speedup {
  const logs = samples.map((ms, round) => Math.log(baseline[round] / ms));
  const rounds = logs.length;
  const means = new Float64Array((rounds * (rounds + 1)) / 2);
  for (let first = 0, at = 0; first < rounds; first++) {
    for (let second = first; second < rounds; second++) means[at++] = (logs[first] + logs[second]) / 2;
  }
  means.sort();
  if (signedRanks.rounds !== rounds) signedRanks = { rounds, chances: tossCoins(logs.map((_, at) => at + 1)) };
  const spare = countSpare(signedRanks.chances, risk);
  return {
    speedup: Math.exp(middleOf(means)),
    speedupLow: Math.exp(means[spare]),
    speedupHigh: Math.exp(means[means.length - 1 - spare]),
  };
}

export const isSame = ({ speedupLow, speedupHigh }: Speedup): boolean =>
  speedupLow >= 1 / SAME_RATIO && speedupHigh <= SAME_RATIO;

export function decide(interval: Speedup): Decision {
  if (interval.speedupLow > 1) return 'faster';
  if (interval.speedupHigh < 1) return 'slower';
  return isSame(interval) ? 'same' : 'undecided';
}

/** Whether sampling may end before its budget: at an early look, with every row decided at EARLY_RISK. */
export function mayEndEarly(baseline: readonly number[], rows: readonly (readonly number[])[]): boolean {
  return (
    EARLY_LOOKS.includes(baseline.length) &&
    rows.every((samples) => decide(pairedSpeedup(baseline, samples, EARLY_RISK)) !== 'undecided')
  );
}
