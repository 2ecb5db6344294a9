import type { Gpu } from '../../backends/gpu/gpu-api';
import type { Viewer } from '../../view/viewer';
import { setView, showError, showFallback, showNotice } from '../state/actions';
import type { Request } from '../state/request';
import { publishScene } from '../state/scene';
import { type AppState, useApp } from '../state/store';
import { Changes } from './changes';
import { announceScene } from './announcing';
import { tryCpu } from './cpu-trial';
import { Device } from './device';
import { fallbacksOf, submit, type Attempt, type OnFault } from './fallbacks';
import { Inspector } from './inspection';
import { Throttle } from './pacing';
import { Pane, type Build, type Run } from './pane';
import { RunControl } from './run-control';
import { Succession } from './succession';
import { isSameFraming, ViewerSync } from './viewer-sync';
import { watchFlow, type FlowListener } from './watch-flow';

/** The shares of a run's time, and the least gaps, of reading the flow for plots and for recovery. */
const WATCH = [0.05, 250] as const;
const BACKUP = [0.01, 3000] as const;

/** Ties the panes, the device and the run together. Components reach it only through the named actions beside it. */
class Session {
  readonly panes: Pane[] = [];
  readonly device = new Device(() => this.recover());
  readonly control = new RunControl(this.panes, this.device);
  readonly viewers = new ViewerSync(this.panes, () => this.redraw());
  readonly changes = new Changes(this);
  readonly succession = new Succession(async (request, view) => (await this.request(request)) && setView(view));
  /** Whether the last request was a link's, whose camera and range suit its scene. Any other new scene gets its own. */
  isFromLink = false;
  private hasNewPane = false;
  private readonly paneCleanups: (() => void)[] = [];

  constructor() {
    this.setPaneCount(1);
  }

  get gpu(): Gpu | undefined {
    return this.device.gpu;
  }

  get viewer(): Viewer {
    return this.panes[0].viewer;
  }

  /** Call once, before anything else. */
  connect(): void {
    void this.changes.enqueue(() => this.openDevice());
  }

  request(request: Request, fallbacks: readonly Attempt[] = [], onFault?: OnFault): Promise<boolean> {
    this.isFromLink = false;
    const result = submit(this.changes, [{ request }, ...fallbacks], (next) => void this.request(next), onFault);
    useApp.setState((state) => ({ requests: state.requests + 1, error: undefined }));
    return result;
  }

  /** Like `request`, for a link: what cannot be done as asked falls back toward the defaults, and says so. */
  restore(request: Request): Promise<boolean> {
    this.isFromLink = true;
    return submit(this.changes, [{ request }, ...fallbacksOf(request)], (next) => void this.request(next));
  }

  watchFlow(listener: FlowListener, pane: Pane = this.panes[0]): () => void {
    return watchFlow(this, pane, new Throttle(...WATCH), listener);
  }

  redraw(): void {
    this.viewers.shade();
    Promise.all(this.panes.map((pane) => pane.showFlow())).catch((error) => this.device.report(error));
  }

  setPaneCount(count: number): void {
    while (this.panes.length > count) {
      this.paneCleanups.pop()?.();
      this.panes.pop()?.dispose();
    }
    while (this.panes.length < count) this.addPane();
    useApp.setState({ paneCount: count });
  }

  onInstalled(before: Build | undefined): void {
    const { build } = this.panes[0];
    if (!build) return;
    const { scene, keys } = build;
    const isNewDomain = keys.domain !== before?.keys.domain;
    const isNewCase = scene.settings.case !== before?.scene.settings.case;
    const isReframed = before && !useApp.getState().view.camera && !isSameFraming(before.scene, scene);
    if (!this.isFromLink && keys.problem !== before?.keys.problem) useApp.setState({ awaited: undefined });
    const isColorGone = useApp.getState().view.isolate > scene.prepared.statistics.colors && !scene.settings.adapt;
    publishScene(scene, {
      ...(isNewDomain && !this.isFromLink && { camera: undefined }),
      ...(isNewCase && !this.isFromLink && { range: 'auto', cut: 'auto' }),
      ...(isColorGone && { isolate: 0 }),
    });
    if (isNewDomain || isReframed || this.hasNewPane) this.viewers.frame();
    this.hasNewPane = false;
    this.viewers.shade();
    // The trial is only advice, and the page does without it.
    tryCpu(this).catch(() => undefined);
    announceScene(scene, before?.scene, this.isFromLink);
  }

  /** Pauses, and puts a new solver at the last state that can be had. */
  onSolverLost(run: Run, error: Error): void {
    const pane = this.panes.find((each) => each.run === run);
    if (!pane) return;
    void this.control.pause();
    void this.operate(async () => {
      // A worker that is still there can give its last whole step.
      const flow = await run.solver.save().catch(() => undefined);
      if (pane.run !== run) return;
      pane.saved = flow ?? pane.saved;
      pane.dropRun();
    });
    void submit(this.changes, [{ request: this.changes.wanted }], (next) => void this.request(next)).then((isBack) => {
      const steps = pane.saved?.progress.steps;
      if (isBack) showFallback(error, `The run is paused at its last good state, step ${steps}.`);
    });
  }

  private addPane(): void {
    const pane = new Pane();
    this.hasNewPane = true;
    const isTwin = this.panes.push(pane) > 1;
    this.viewers.adopt(pane);
    const inspector = new Inspector(pane, isTwin, (listener) => this.watchFlow(listener, pane));
    // Reading the flow is all that a backup takes: the pane keeps what it last read.
    const stopBackups = watchFlow(
      this,
      pane,
      new Throttle(...BACKUP),
      () => undefined,
      () => pane.hasUnsavedSteps,
    );
    const followView = ({ view }: AppState): void => this.keepStreamlines(pane, view.streamlines);
    const unsubscribe = useApp.subscribe(followView);
    this.paneCleanups.push(() => {
      unsubscribe();
      this.keepStreamlines(pane, false);
      stopBackups();
      inspector.dispose();
    });
    if (isTwin) pane.viewer.attach(this.gpu).catch(showError);
  }

  private keepStreamlines(pane: Pane, isWanted: boolean): void {
    if (isWanted) {
      pane.streamlines ??= import('./streamlines')
        .then(({ Streamlines }) => new Streamlines(this, pane))
        .catch(showError);
    } else {
      void pane.streamlines?.then((streamlines) => streamlines?.dispose());
      pane.streamlines = undefined;
    }
  }

  private async openDevice(): Promise<void> {
    await this.device.open();
    await Promise.all(this.panes.map(({ viewer }) => viewer.attach(this.gpu))).catch(showError);
  }

  /** Does `work` in its turn, with the run held, and reports its fault. */
  async operate(work: () => Promise<void>): Promise<void> {
    await this.changes.enqueue(() => this.control.whileHeld(work)).catch((error) => this.device.report(error));
  }

  private recover(): void {
    const [{ run, saved }] = this.panes;
    const [wasSolving, savedSteps] = [run?.solver.backend === 'gpu', saved?.progress.steps ?? 0];
    void this.operate(async () => {
      for (const pane of this.panes) if (pane.run?.solver.backend === 'gpu') pane.dropRun();
      await this.openDevice();
    });
    const { wanted, applied = wanted } = this.changes;
    const onAnyBackend = { ...applied, settings: { ...applied.settings, backend: 'auto' as const } };
    const attempts = [wanted, applied, onAnyBackend].map((request) => ({ request }));
    void submit(this.changes, attempts, (next) => void this.request(next)).then(() => {
      const where = this.gpu ? 'on a new one' : 'on the CPU, since the browser gave no new one that works';
      const resumed = `The run goes on ${where}, from its last saved state at step ${savedSteps}.`;
      showNotice(
        `The GPU device was lost. ${wasSolving ? resumed : 'The picture is drawn again, and nothing else is affected.'}`,
      );
    });
  }
}

export const session = new Session();
