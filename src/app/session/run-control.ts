import { caseOf } from '../../cases';
import { BatchSizer } from '../../engine/batch-sizer';
import { mostSteps, outcomeOf, runEnd, type Outcome, type RunEnd } from '../../engine/run';
import { dismissNotices, setView, showError } from '../state/actions';
import { withSample } from '../state/history';
import type { Verdict } from '../state/journal';
import { useApp } from '../state/store';
import { layersOf } from '../state/view-settings';
import type { Device } from './device';
import { showJob } from './mesh-jobs';
import { sleep } from './pacing';
import type { Pane, Run } from './pane';
import { keepUp, RunLoop } from './run-loop';
import { warnOfRun, watchPace } from './warning';

/** Digits that change faster than this cannot be read, and each change costs a repaint. */
const PUBLISH_GAP_MS = 120;
/** Pause shows once the steps in flight are counted, or after this long if they are slow. */
const PAUSE_SHOWN_MS = 120;
const FAILURE_ZOOM = 4;
/** A kept flow is a few seconds old as a rule. One that is much older stays as it is. */
const CATCH_UP_MS = 10_000;
const CATCH_UP_BATCH_MS = 100;

/** Runs, pauses and holds the panes' solvers, and tells the store how far they are. */
export class RunControl {
  /** Whether the user wants it to run. A hold does not change that. */
  private isOn = false;
  private holds = 0;
  private loop: RunLoop | undefined;
  private looping: Promise<void> | undefined;
  private published = 0;
  private warnedOf: Verdict | undefined;

  constructor(
    private readonly panes: readonly Pane[],
    private readonly device: Device,
  ) {}

  get isHeld(): boolean {
    return this.holds > 0;
  }

  get isRunning(): boolean {
    return this.isOn;
  }

  private get runs(): Run[] {
    return this.panes[0].run ? this.panes.flatMap((pane) => pane.run ?? []) : [];
  }

  /** Whether a run in true time has come to its case's end, or gone past it. */
  get isAtItsEnd(): boolean {
    const [run] = this.runs as (Run | undefined)[];
    return run !== undefined && !run.solver.scheme.steady && this.end(run).until === undefined;
  }

  /** They name each flow and the answer that it is headed for, and so change with whatever a verdict is about. */
  private get stamps(): string[] {
    return this.panes.flatMap(({ build, run }) =>
      run ? `${run.solver.progress.steps} ${run.solver.progress.time} ${build?.keys.answer}` : [],
    );
  }

  start(): void {
    this.isOn = true;
    this.publish();
    useApp.setState({ running: true });
    this.wake();
  }

  async pause(): Promise<void> {
    this.isOn = false;
    if (this.looping) await Promise.race([this.looping, sleep(PAUSE_SHOWN_MS)]);
    this.publish();
    useApp.setState({ running: this.isOn });
  }

  /** Waits for the steps in flight. No more are taken until the function that it gives is called. */
  async hold(): Promise<() => void> {
    this.holds++;
    await this.looping;
    let isReleased = false;
    return () => {
      if (!isReleased) this.holds--;
      isReleased = true;
      this.wake();
    };
  }

  async whileHeld<Result>(work: () => Promise<Result>): Promise<Result> {
    const release = await this.hold();
    try {
      return await work();
    } finally {
      release();
    }
  }

  /** Call while held. */
  async stepOnce(): Promise<void> {
    const [leader, ...followers] = this.runs;
    if (!leader) return;
    const end = this.end(leader);
    await leader.meter.advanceTimed(1, end.until);
    for (const follower of followers) await keepUp(leader, follower, end, true);
    this.conclude(outcomeOf(leader.solver.progress, end), end);
    await this.show();
  }

  /** Call while held, after a solver was replaced or given another flow. Its run had `reached` a step, if any is given. */
  async restart(reached: number = 0, signal?: AbortSignal): Promise<void> {
    this.loop = undefined;
    this.publish();
    if (!this.warnedOf) dismissNotices(({ warning }) => warning === 'flow');
    if (this.panes[0].build?.scene.unsolvable) await this.pause();
    await this.catchUp(reached, signal);
    await this.show();
  }

  /** Takes again the steps that came after a flow was kept. */
  private async catchUp(steps: number, signal?: AbortSignal): Promise<void> {
    const [leader, ...followers] = this.runs;
    if (!leader || leader.solver.progress.steps >= steps || signal?.aborted) return;
    showJob(`Returning to step ${steps}`);
    const deadline = performance.now() + CATCH_UP_MS;
    const isWanted = (): boolean => !signal?.aborted && performance.now() < deadline;
    const { solver, meter } = leader;
    const sizer = new BatchSizer(CATCH_UP_BATCH_MS);
    let end = this.end(leader);
    while (solver.progress.steps < steps && !solver.progress.failure && isWanted()) {
      end = this.end(leader);
      const [count, submitted] = [Math.min(sizer.steps, mostSteps(solver, { steps })), performance.now()];
      await meter.advance(count, end.until);
      for (const follower of followers) await keepUp(leader, follower, end, false);
      sizer.record(count, submitted, performance.now());
    }
    this.conclude(outcomeOf(solver.progress, end), end);
  }

  async show(): Promise<void> {
    await Promise.all(this.panes.map((pane) => pane.showFlow()));
    this.publish();
  }

  /** A run that has reached its case's end goes on from there: without end, or for as many steady steps again. */
  private end({ solver }: Run): RunEnd {
    const { until, steps, tolerance } = runEnd(this.panes[0].build?.scene.settings ?? useApp.getState().settings);
    if (solver.scheme.steady && steps) {
      const { countedFrom } = useApp.getState().journal;
      return {
        tolerance,
        steps: countedFrom + steps * (1 + Math.floor((solver.progress.steps - countedFrom) / steps)),
      };
    }
    return until !== undefined && solver.progress.time < until ? { until } : {};
  }

  private wake(): void {
    if (this.looping || !this.isOn || this.isHeld || this.device.isLost || this.runs.length === 0) return;
    this.looping = this.runLoop().finally(() => {
      this.looping = undefined;
      this.wake();
    });
  }

  private async runLoop(): Promise<void> {
    const { panes, runs, device } = this;
    const settings = panes[0].build?.scene.settings;
    this.loop ??= new RunLoop({
      panes,
      runs,
      duration: settings && caseOf(settings).endTime,
      latencyMs: device.latencyMs,
      isSoftware: device.gpu?.software ?? false,
      isPaced: () => useApp.getState().view.paced,
      drawsFlow: () => layersOf(useApp.getState()) !== 'mesh' || runs.some((run) => run.solver.scheme.adapt > 0),
      goesOn: () => this.isOn && !this.isHeld && !device.isLost,
      showFigures: () => performance.now() - this.published > PUBLISH_GAP_MS && this.publish(),
    });
    try {
      const end = this.end(runs[0]);
      const stopWatching = useApp.subscribe(watchPace(panes[0], runs[0].solver, end));
      this.conclude(await this.loop.go(end).finally(stopWatching), end);
      if (!this.isOn) await this.show();
    } catch (error) {
      if (await device.explainsFailure(error)) return;
      showError(error);
      void this.pause();
    }
  }

  private conclude(outcome: Outcome | undefined, end: RunEnd): void {
    if (!outcome) return;
    this.isOn = false;
    // The solver itself knows of a failure, for as long as that stands.
    const verdict = outcome === 'failed' ? undefined : { outcome, end, stamps: this.stamps };
    useApp.setState(({ journal }) => ({ journal: { ...journal, verdict } }));
    this.publish();
    useApp.setState({ running: false });
    const [failure] = this.runs.flatMap((run) => run.solver.progress.failure ?? []);
    if (!failure) return;
    const { camera } = this.panes[0].viewer;
    showError(`${failure.message} A lower CFL number or degree, or the limiter, may get past it.`, {
      label: 'Show the place',
      help: 'Move the picture to where the flow failed.',
      act: () =>
        setView({
          show: 'overlay',
          camera: { ...camera, x: failure.x, y: failure.y, width: camera.width / FAILURE_ZOOM },
        }),
    });
  }

  /** Gives a verdict back if it is still true of the run, and keeps the warnings of its flow in step with it. */
  private reviewVerdict(given: Verdict | undefined): Verdict | undefined {
    const { stamps } = this;
    const verdict = stamps.length > 0 && stamps.every((stamp) => given?.stamps.includes(stamp)) ? given : undefined;
    if (verdict === this.warnedOf) return verdict;
    this.warnedOf = verdict;
    dismissNotices(({ warning }) => warning === 'flow');
    // A solver that is gone has its own report.
    if (verdict) warnOfRun(this.panes[0], verdict).catch(() => undefined);
    return verdict;
  }

  private publish(): void {
    this.published = performance.now();
    if (this.device.isLost) return;
    const [run, twin] = this.runs as (Run | undefined)[];
    const { journal } = useApp.getState();
    const verdict = this.reviewVerdict(journal.verdict);
    const hasFailed = this.runs.some(({ solver }) => solver.progress.failure);
    useApp.setState({
      journal: run ? { ...journal, verdict, history: withSample(journal.history, run.solver.progress) } : journal,
      outcome: this.isOn ? undefined : hasFailed ? 'failed' : verdict?.outcome,
      progress: run?.solver.progress,
      cost: run?.meter.cost,
      backend: run?.solver.backend,
      execution: run?.solver.execution,
      refinedSides: this.panes[0].refinedSides,
      twinRun: twin && { progress: twin.solver.progress, cost: twin.meter.cost },
    });
  }
}
