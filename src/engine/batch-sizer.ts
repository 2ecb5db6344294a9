/** One batch that ran oddly fast must not make the next long enough for the system to reset the GPU. */
const MOST_GROWTH = 4;

/** Sizes batches of steps to last about `targetMs`. With two in flight, only their ends can be timed. */
export class BatchSizer {
  steps = 1;
  private lastEnd = -Infinity;

  constructor(readonly targetMs: number) {}

  /** A batch could not begin before the one ahead of it had ended. */
  record(steps: number, submitted: number, ended: number): void {
    const msPerStep = (ended - Math.max(submitted, this.lastEnd)) / steps;
    this.lastEnd = ended;
    this.steps = Math.max(1, Math.min(Math.floor(this.targetMs / msPerStep), MOST_GROWTH * steps));
  }
}
