import type { GpuSolver } from '../../backends/gpu/gpu-api';
import { countSidesPerColor } from '../../coloring/side-graph';
import type { Flow } from '../../dg/flow';
import { isGpuSolver } from '../../engine/solver';
import type { Viewport } from '../../view/camera';
import type { MeshPicture } from '../../view/pictures/mesh-picture';
import type { Pieces } from '../../view/pictures/pieces';
import type { MeshScene, Shading } from '../../view/view-api';
import { Viewer } from '../../view/viewer';
import type { Keys } from '../state/request';
import type { Scene } from '../state/scene';
import type { WorkerSolver } from './cpu-solver';
import type { Meter } from './meter';

/** A scene, with what it takes to draw it and to tell which of its parts a change can keep. */
export interface Build {
  readonly scene: Scene;
  readonly picture: MeshPicture;
  readonly flowPieces?: Pieces;
  readonly keys: Keys;
}

/** What a panel shows in place of the flow. */
export interface Loan {
  readonly caption: string;
  /** Without it, the scene's own mesh stays. */
  readonly scene?: MeshScene;
  readonly shading?: Shading;
  /** A color whose interior sides are not drawn. */
  readonly hide?: number;
}

export interface Run {
  readonly solver: GpuSolver | WorkerSolver;
  readonly meter: Meter;
}

/** One picture on the page, and the solver behind it. */
export class Pane {
  readonly element: HTMLElement = Object.assign(document.createElement('div'), { className: 'pane-picture' });
  readonly viewer: Viewer = new Viewer(this.element);
  build: Build | undefined;
  run: Run | undefined;
  /** The flow as last read. A run resumes from it if the device is lost. */
  saved: Flow | undefined;
  /** The mesh that the viewer has, in the order that its picks refer to. */
  shown: MeshScene | undefined;
  loan: Loan | undefined;
  /** While the view has streamlines: what keeps them up to date. */
  streamlines: Promise<{ trace(image?: Viewport): Promise<void>; dispose(): void } | void> | undefined;
  private refined: MeshScene | undefined;
  /** What the last few frames cost. */
  private frames: number[] = [];

  constructor() {
    this.viewer.on('frame', ({ milliseconds }) => (this.frames = [...this.frames.slice(-2), milliseconds]));
  }

  /** The median of three, so that one stall does not count. */
  get frameMs(): number {
    return this.frames.toSorted((a, b) => a - b)[(this.frames.length - 1) >> 1] ?? 0;
  }

  /** Whether losing the device or the worker would lose any of the run. */
  get hasUnsavedSteps(): boolean {
    return this.run !== undefined && this.run.solver.progress.steps !== this.saved?.progress.steps;
  }

  /** Per color, while the mesh adapts. */
  get refinedSides(): number[] | undefined {
    const solver = this.run?.solver;
    if (!solver?.scheme.adapt) return undefined;
    if (!isGpuSolver(solver)) return this.refined && countSidesPerColor(this.refined.colors);
    return Array.from(solver.colorStart.subarray(1), (end, at) => end - solver.colorStart[at]);
  }

  /** Takes over a new scene and its run, which started from `flow`, and frees the old solver. */
  install(build: Build, run: Run | undefined, flow: Flow | undefined): void {
    this.run?.solver.destroy();
    if (build.keys.problem !== this.build?.keys.problem) this.viewer.setFlow(undefined);
    this.viewer.setFlowPieces(build.flowPieces);
    // Per-element values belong to the mesh that they were made for. The panel lends again when it sees the new one.
    if (this.loan && !this.loan.scene && build.picture !== this.build?.picture)
      this.loan = { ...this.loan, shading: undefined };
    [this.build, this.run, this.saved, this.refined] = [build, run, flow, undefined];
    this.showMesh();
  }

  /** Call while the run is held. */
  async save(): Promise<Flow | undefined> {
    const { run } = this;
    if (!run || this.saved?.progress === run.solver.progress) return this.saved;
    // A worker's flow comes as a copy. Sharing the solver's own progress lets identity tell when the flow is old.
    const flow = { ...(await run.solver.save()), progress: run.solver.progress };
    if (run === this.run) this.saved = flow;
    return flow;
  }

  lend(loan: Loan | undefined): void {
    this.loan = loan;
    this.showMesh();
  }

  /** Hands the solver's present state to the viewer. */
  async showFlow(): Promise<void> {
    const { run } = this;
    if (!run || this.loan) return this.viewer.setFlow(undefined);
    // A solver that was replaced meanwhile has ended its worker, or freed its buffers.
    const forgive = (error: unknown): void => {
      if (run === this.run) throw error;
    };
    const { problem, colored } = this.build?.scene.solvable ?? {};
    if (problem && colored && !problem.mesh.planar) {
      const [{ conditions, sideKinds }, flow] = [problem, await run.solver.save().catch(forgive)];
      if (flow && run === this.run && !this.loan) this.viewer.setFlow({ colored, conditions, sideKinds, flow });
      return;
    }
    if (isGpuSolver(run.solver)) return this.viewer.setFlow(run.solver.buffers);
    const picture = await run.solver.picture().catch(forgive);
    if (!picture || run !== this.run || this.loan) return;
    this.refined = picture.refined;
    this.showMesh();
    this.viewer.setFlow(picture.flow);
  }

  /** Keeps the scene and the saved flow. */
  dropRun(): void {
    this.run?.solver.destroy();
    this.run = undefined;
  }

  dispose(): void {
    this.dropRun();
    this.viewer.dispose();
  }

  private showMesh(): void {
    const own = this.build && { ...this.build.scene.prepared.colored, picture: this.build.picture };
    const next = (this.loan ? this.loan.scene : this.refined) ?? own;
    const isShown = next === this.shown || (next === own && own?.picture === this.shown?.picture);
    if (!next || isShown) return;
    this.shown = next;
    this.viewer.setMesh(next);
  }
}
