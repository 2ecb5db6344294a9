import type { Flow } from '../../dg/flow';
import type { LoadedMesh } from '../../engine/prepare';
import { DEFAULT_SETTINGS, type Settings } from '../../engine/settings';
import { Turns } from '../../solver/turns';
import { inForce, keysOf, type Request } from '../state/request';
import { useApp } from '../state/store';
import { buildScene, carriedFlow, createRun, isQuickToTry, loadSource, startingFlow, tryOut } from './building';
import type { Device } from './device';
import { showJob } from './mesh-jobs';
import type { Build, Pane, Run } from './pane';
import type { RunControl } from './run-control';
import { type Snapshot, type Succession, takeSnapshot } from './succession';

/** What a change works on. */
export interface ChangeTarget {
  readonly panes: readonly Pane[];
  readonly control: RunControl;
  readonly device: Device;
  readonly succession: Succession;
  /** Adds or removes the second pane. */
  setPaneCount(count: number): void;
  /** The panes have taken their new scenes. `before` is what the first one had. */
  onInstalled(before: Build | undefined): void;
  onSolverLost(run: Run, error: Error): void;
}

interface Candidate {
  readonly build: Build;
  readonly run?: Run;
  readonly flow?: Flow;
}

const meshKeyOf = ({ settings, source }: Request): string => keysOf(settings, source).mesh;

/** Kernels are compiled for the case and the scheme, and serve any mesh, coloring and order. */
function needsOtherKernels(settings: Settings, pane: Pane | undefined): boolean {
  const kernelKey = (of: Settings): string =>
    JSON.stringify(Object.entries(of).filter(([name]) => !/^(mesh|method|order|seed|caseText)$/.test(name)));
  return !pane?.run || !pane.build || kernelKey(settings) !== kernelKey(pane.build.scene.settings);
}

/** A pane's flow, for another solver of its problem. Before the first step, the case itself gives a better start. */
async function flowToGoOn(donor: Pane, { keys }: Build): Promise<Flow | undefined> {
  const flow = await donor.save();
  if (!flow?.progress.steps) return undefined;
  if (keys.answer === donor.build?.keys.answer) return flow;
  // A residual says how near the flow is to the answer that it was measured for.
  const { residual: _residual, residualFloor: _floor, ...progress } = flow.progress;
  return { ...flow, progress };
}

/**
 * Carries out requests one at a time, the latest winning. A change is built beside the run and put in its place only
 * when whole, so one that fails, is cancelled or is overtaken leaves no trace.
 */
export class Changes {
  wanted: Request = { settings: DEFAULT_SETTINGS };
  applied: Request | undefined;
  private readonly turns = new Turns();
  /** When the last request was made. */
  private wasRunning = false;
  private latest = new AbortController();
  /** Outlives a request that is overtaken by one for the same mesh. */
  private loading: { key: string; controller: AbortController; mesh?: Promise<LoadedMesh> } | undefined;

  constructor(private readonly target: ChangeTarget) {}

  /** Runs `work` after every change and operation that was asked for before it. */
  enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.turns.take(work);
  }

  /** Gives false if it was overtaken or cancelled. If it throws, the settings are still those asked for: see `revert`. */
  request(request: Request): Promise<boolean> {
    this.want(request);
    const { signal } = this.latest;
    if (!useApp.getState().job) showJob('Applying the change');
    return this.enqueue(async () => {
      try {
        await this.realize(request, signal);
        return true;
      } catch (error) {
        const isMoot = signal.aborted || (await this.target.device.explainsFailure()) || signal.aborted;
        if (isMoot) return false;
        throw error;
      } finally {
        if (!signal.aborted) useApp.setState({ job: undefined });
      }
    });
  }

  /** Drops the change under way, and goes back to the settings in force. */
  revert(): void {
    this.want(this.applied ?? this.wanted);
    this.loading?.controller.abort();
    this.loading = undefined;
    useApp.setState({ job: undefined });
  }

  private want(request: Request): void {
    this.latest.abort();
    this.latest = new AbortController();
    const key = meshKeyOf(request);
    if (this.loading?.key !== key) {
      this.loading?.controller.abort();
      this.loading = { key, controller: new AbortController() };
    }
    this.wanted = request;
    this.wasRunning = this.target.control.isRunning;
    const { settings, twin, source } = request;
    useApp.setState({ settings, twin, source: source && { id: source.id, name: source.name } });
  }

  private async load(request: Request): Promise<LoadedMesh> {
    const { panes } = this.target;
    const { loading } = this;
    const current = panes[0].build;
    if (current?.keys.mesh === meshKeyOf(request)) return current.scene.prepared.source;
    if (request.resume?.loaded) return request.resume.loaded;
    if (!loading) throw new DOMException('The change was cancelled.', 'AbortError');
    loading.mesh ??= loadSource(request, useApp.getState().hasHardware ?? false, loading.controller.signal);
    return loading.mesh;
  }

  private async realize(asked: Request, signal: AbortSignal): Promise<void> {
    const { panes, control } = this.target;
    signal.throwIfAborted();
    const loaded = await this.load(asked);
    const build = await buildScene(loaded, asked, panes[0].build, signal);
    const { keys, solvable } = build.scene;
    const recalled = await asked.recall?.(keys.problem, solvable?.problem.mesh);
    const request = recalled ? { ...asked, resume: recalled } : asked;
    const builds = [recalled ? await buildScene(loaded, request, build, signal) : build];
    if (request.twin) {
      const twin = { ...request, settings: { ...request.settings, ...request.twin } };
      const old = panes.at(1)?.build;
      builds.push(await buildScene(loaded, twin, old?.keys.mesh === builds[0].keys.mesh ? old : builds[0], signal));
    }
    signal.throwIfAborted();
    showJob('Preparing the solver');
    // Shaders can take seconds to compile, and an empty page has nothing to keep meanwhile.
    if (!panes[0].build) {
      panes[0].install(builds[0], undefined, undefined);
      this.target.onInstalled(undefined);
    }
    await control.whileHeld(async () => {
      const candidates: Candidate[] = [];
      const old = this.applied && (await takeSnapshot(panes, this.applied));
      try {
        for (const [at, each] of builds.entries())
          await this.addCandidate(each, panes.at(at), request, candidates, signal);
        signal.throwIfAborted();
      } catch (error) {
        for (const [at, { run }] of candidates.entries()) if (run !== panes.at(at)?.run) run?.solver.destroy();
        throw error;
      }
      await this.install(request, candidates, old, signal);
    });
  }

  /** Adds to `candidates` as soon as there is a solver, so that the caller can free it whatever goes wrong after. */
  private async addCandidate(
    build: Build,
    pane: Pane | undefined,
    { resume, keepsFlow }: Request,
    candidates: Candidate[],
    signal: AbortSignal,
  ): Promise<void> {
    const { target } = this;
    const { panes, device, control } = target;
    const { solvable, settings } = build.scene;
    if (!solvable || (pane?.build === build && pane.run)) {
      candidates.push({ build, run: solvable && pane?.run });
      return;
    }
    const donor = [pane, panes[0]].find((each) => each?.build?.keys.problem === build.keys.problem);
    let kept: Flow | undefined;
    if (resume) kept = (candidates.length > 0 && resume.twinFlow) || resume.flow;
    else if (donor) kept = await flowToGoOn(donor, build);
    else if (keepsFlow) kept = await carriedFlow(pane ?? panes[0], solvable, signal);
    const flow = kept ?? (await startingFlow(solvable, signal));
    signal.throwIfAborted();
    if (needsOtherKernels(settings, pane)) showJob('Compiling shaders');
    const run = await createRun(
      device.gpu,
      settings,
      solvable,
      flow,
      (error) => target.onSolverLost(run, error),
      pane?.run,
    );
    candidates.push({ build, run, flow });
    signal.throwIfAborted();
    if (!control.isRunning && isQuickToTry(run)) await tryOut(run, flow);
  }

  private async install(
    request: Request,
    candidates: readonly Candidate[],
    old: Snapshot | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const { target } = this;
    const before = target.panes[0].build;
    target.setPaneCount(candidates.length);
    for (const [at, { build, run, flow }] of candidates.entries()) {
      const pane = target.panes[at];
      if (build !== pane.build || run !== pane.run) pane.install(build, run, flow);
    }
    this.applied = this.wanted = inForce(request);
    // The scene has a copy of its own.
    if (this.loading) this.loading.mesh = undefined;
    const [{ scene }, steps] = [candidates[0].build, target.panes[0].run?.solver.progress.steps ?? 0];
    target.succession.handOver(old, request, scene, steps);
    target.onInstalled(before);
    // A run that comes back may be at its end, and waits to be asked. Run, pressed while a file opened, asks.
    if (request.resume?.flow && (this.wasRunning || request.recall)) await target.control.pause();
    await target.control.restart(request.resume?.reached, signal);
  }
}
