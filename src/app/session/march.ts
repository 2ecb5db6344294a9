import { RESIDUAL_INTERVAL } from '../../dg/solver';
import { outcomeOf, type Outcome, type RunEnd } from '../../engine/run';
import { BatchSizer, Pacer, sleep, Throttle } from './pacing';
import type { Pane, Run } from './pane';

/** Short enough that two batches in flight leave the controls quick. */
const BATCH_MS = 30;
/** Pictures may take this share of the time. The rest of the page takes a little more. */
const PICTURE_SHARE = 0.15;
/** How often the device is left to drain, to time steps and a picture apart from each other. */
const TIMING_GAP_MS = 1000;
const FIRST_TIMINGS_GAP_MS = 200;
/** Paced, a case takes at least this long, and a steady one this many steps a second. */
const PACED_SECONDS = 8;
const PACED_STEADY_RATE = 1000;
const PACED_WAIT_MS = 8;

export interface MarchPlan {
  /** The first leads; a second keeps up with it in time. */
  readonly panes: readonly Pane[];
  readonly runs: readonly Run[];
  /** The case's own end time, by which a run is paced. */
  readonly duration: number | undefined;
  /** How long the device takes to answer when it has nothing to do. */
  readonly latencyMs: number;
  readonly isPaced: () => boolean;
  readonly drawsFlow: () => boolean;
  readonly goesOn: () => boolean;
  readonly onProgress: () => void;
}

/** Takes whole steps only, so that it gives the same flow as it would alone. */
export async function keepUp(leader: Run, { solver, meter }: Run, end: RunEnd, timed: boolean): Promise<void> {
  const target = leader.solver.progress;
  const stepsBehind = (): number => {
    const { steps, time, failure } = solver.progress;
    if (failure) return 0;
    if (solver.scheme.steady) return target.steps - steps;
    if (time >= target.time) return 0;
    const estimate = meter.dt ? Math.round((target.time - time) / meter.dt) : 1;
    return target.time === end.until ? Math.max(1, estimate) : estimate;
  };
  for (let steps = stepsBehind(); steps > 0; steps = stepsBehind()) {
    await (timed ? meter.advanceTimed(steps, end.until) : meter.advance(steps, end.until));
  }
}

/** Drives a set of solvers, and draws them as often as their speed allows. */
export class March {
  private readonly leader: Run;
  private readonly sizer: BatchSizer;
  private readonly pacer = new Pacer(performance.now());
  private readonly pictures = new Throttle(PICTURE_SHARE, 12);
  private end: RunEnd = {};
  private pictureMs = 0;
  private lastTiming = -Infinity;
  private inFlight: Promise<void> | undefined;
  private drawing: Promise<unknown> | undefined;

  constructor(private readonly plan: MarchPlan) {
    this.leader = plan.runs[0];
    // Where an answer is slow to come, as in Firefox, a batch must outlast the wait for it.
    this.sizer = new BatchSizer(Math.max(BATCH_MS, 2 * plan.latencyMs));
  }

  /** Steps until the plan says to stop, or until the run is over, and then gives the reason. */
  async go(end: RunEnd): Promise<Outcome | undefined> {
    const { plan, leader } = this;
    this.end = end;
    const first = leader.solver.progress.steps;
    const outcome = (): Outcome | undefined => {
      if (plan.runs.some((run) => run.solver.progress.failure)) return 'failed';
      // The residual that ended the last run must not end this one too.
      return leader.solver.progress.steps > first ? outcomeOf(leader.solver.progress, end) : undefined;
    };
    try {
      while (plan.goesOn() && !outcome()) {
        const steps = this.nextSteps();
        const gap = leader.meter.isSettled ? TIMING_GAP_MS : FIRST_TIMINGS_GAP_MS;
        if (steps === 0) await this.drain().then(() => sleep(PACED_WAIT_MS));
        else if (performance.now() - this.lastTiming > gap) await this.advanceAlone(steps);
        else await this.advance(steps);
        plan.onProgress();
      }
    } finally {
      await Promise.all([this.drain(), this.drawing]);
    }
    return outcome();
  }

  private nextSteps(): number {
    const { solver, meter } = this.leader;
    const { duration, isPaced } = this.plan;
    const done = solver.progress.steps;
    const toResidual = solver.scheme.steady ? RESIDUAL_INTERVAL - (done % RESIDUAL_INTERVAL) : Infinity;
    const steps = Math.min(this.sizer.steps, toResidual, (this.end.steps ?? Infinity) - done);
    // A hidden tab's timers are slow, and nobody is watching it.
    if (!isPaced() || document.hidden) return steps;
    const rate = duration && meter.dt ? duration / meter.dt / PACED_SECONDS : PACED_STEADY_RATE;
    return this.pacer.take(steps, rate, performance.now());
  }

  private async submit(steps: number, timed: boolean): Promise<void> {
    const { leader, plan, end } = this;
    const submitted = performance.now();
    await (timed ? leader.meter.advanceTimed(steps, end.until) : leader.meter.advance(steps, end.until));
    for (const follower of plan.runs.slice(1)) await keepUp(leader, follower, end, timed);
    this.sizer.record(steps, submitted, performance.now());
  }

  /** Queues a batch behind the one in flight, so that the GPU never waits for the page. */
  private async advance(steps: number): Promise<void> {
    const { solver } = this.leader;
    const ahead = this.inFlight;
    const batch = this.submit(steps, false);
    // Its failure is met where it is awaited.
    batch.catch(() => undefined);
    this.inFlight = batch;
    // A steady run must see each residual before it goes on, and a step that fills a batch leaves no gap worth closing.
    const mayOverlap = solver.backend === 'gpu' && !solver.scheme.steady && this.plan.runs.length === 1 && steps > 1;
    await ahead;
    if (!mayOverlap) await this.drain();
    if (this.isPictureDue()) {
      this.drawing = this.draw()
        .then(() => this.pictures.record(this.pictureMs, performance.now()))
        .catch(() => undefined)
        .finally(() => (this.drawing = undefined));
    }
  }

  /** A picture's cost, and a step's, can be told only while the device does nothing else. */
  private async advanceAlone(steps: number): Promise<void> {
    await Promise.all([this.drain(), this.drawing]);
    await this.submit(steps, true);
    if (this.isPictureDue()) {
      this.pictureMs = await this.draw();
      this.pictures.record(this.pictureMs, performance.now());
    }
    this.lastTiming = performance.now();
  }

  private isPictureDue(): boolean {
    return !this.drawing && !document.hidden && this.plan.drawsFlow() && !this.pictures.msUntilDue(performance.now());
  }

  /** Gives the cost in milliseconds. */
  private async draw(): Promise<number> {
    const { panes, latencyMs } = this.plan;
    const start = performance.now();
    await Promise.all(panes.map((pane) => pane.showFlow()));
    const handing = performance.now() - start;
    const frames = await Promise.all(panes.map((pane) => pane.viewer.draw()));
    return handing + Math.max(0, Math.max(...frames) - latencyMs);
  }

  private async drain(): Promise<void> {
    const { inFlight } = this;
    this.inFlight = undefined;
    await inFlight;
  }
}
