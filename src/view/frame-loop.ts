/** The page paints a clicked control first, since the frame that it asks for may stall the GPU to compile shaders. */
const CLICK_HEAD_START_MS = 50;

/** Draws on demand: at the next animation frame, with at most one frame in flight. */
export class FrameLoop {
  private isStale = false;
  private isBusy = false;
  private lastClick = -Infinity;
  private waiters: ((milliseconds: number) => void)[] = [];

  /** `draw` resolves to the frame's cost once it is done. */
  constructor(
    private readonly draw: () => Promise<number>,
    private readonly signal: AbortSignal,
  ) {
    // A hidden page gets no animation frames, and a run must not stop to wait for one.
    document.addEventListener('visibilitychange', () => document.hidden && this.release(), { signal });
    document.addEventListener('click', () => (this.lastClick = performance.now()), { capture: true, signal });
    signal.addEventListener('abort', () => this.release());
  }

  request(): void {
    this.isStale = true;
    if (this.isBusy) return;
    this.isBusy = true;
    requestAnimationFrame(() => void this.run());
  }

  /** Resolves when all that was requested so far is on screen, with the cost of the frame that put it there. */
  settled(): Promise<number> {
    if (!this.isBusy || document.hidden || this.signal.aborted) return Promise.resolve(0);
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  private async run(): Promise<void> {
    if (performance.now() - this.lastClick < CLICK_HEAD_START_MS)
      return void requestAnimationFrame(() => void this.run());
    const served = this.waiters.length;
    this.isStale = false;
    let cost = 0;
    try {
      if (!this.signal.aborted) cost = await this.draw();
    } finally {
      this.isBusy = false;
      for (const resolve of this.waiters.splice(0, this.isStale ? served : Infinity)) resolve(cost);
      if (this.isStale && !this.signal.aborted) this.request();
    }
  }

  private release(): void {
    for (const resolve of this.waiters.splice(0)) resolve(0);
  }
}
