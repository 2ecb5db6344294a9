/** The most time that can be saved up, to make up for a slow picture but not for a long stall. */
const MOST_CREDIT_SECONDS = 0.5;

/** Holds a run to a rate of steps. */
export class Pacer {
  private credit = 1;
  private last = 0;

  /** Time at rest earns nothing. */
  resume(now: number): void {
    this.last = now;
  }

  /** Grants up to `wanted` steps, or none if it is too early for even one. */
  take(wanted: number, stepsPerSecond: number, now: number): number {
    const earned = (stepsPerSecond * (now - this.last)) / 1000;
    this.last = now;
    this.credit = Math.min(this.credit + earned, Math.max(1, MOST_CREDIT_SECONDS * stepsPerSecond));
    const granted = Math.min(wanted, Math.floor(this.credit));
    this.credit -= granted;
    return granted;
  }
}

/** Spaces out a chore so that it takes at most `share` of the time. */
export class Throttle {
  private due = 0;

  constructor(
    private readonly share: number,
    private readonly leastGapMs: number,
  ) {}

  msUntilDue(now: number): number {
    return Math.max(0, this.due - now);
  }

  /** The chore ended at `now`, having taken `costMs`. */
  record(costMs: number, now: number): void {
    this.due = now + Math.max(this.leastGapMs, costMs * (1 / this.share - 1));
  }
}

export const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));
