import type { ColoredMesh } from '../coloring/colored-mesh';
import { fitFlow } from '../dg/adapt/fit-flow';
import { toMemoryOrder, toSavedOrder } from '../dg/adapt/leaf-order';
import { adaptInterval, isNearBudget, mayCoarsen } from '../dg/adapt/policy';
import { type Failure, type Flow, type Progress, START, type Trail } from '../dg/flow';
import { buildMeshTables } from '../dg/mesh-tables';
import { rungeKutta } from '../dg/runge-kutta';
import type { Scheme } from '../dg/scheme';
import type { Forest } from './adapt/forest';
import { type Clock, type Execution, type KernelTiming, type Solver, stepsToResidual, type StepTiming } from './api';
import type { Buffer, Launch } from './backend';
import { Measurer } from './measures';
import { countBytes, timeKernels } from './profile';
import type { Accelerator } from './steady/accelerator';
import type { Multigrid } from './steady/multigrid';
import { followDescent, giveUp, strengthOf } from './steady/fallback';
import { readResidual } from './steady/residual';
import type { Restorer } from './steady/sealed';
import { SettlingWatch } from './steady/settling';
import { Tallier } from './tally';
import { Turns } from './turns';
import type { Batch, Workspace } from './workspace';

/** Something that is done between steps. */
interface Chore {
  /** At least 1, and Infinity if it is not to be done. */
  stepsUntilDue(progress: Progress): number;
  /** For the end of a batch of this many steps, while the last step's start and its result are both in memory. */
  compare?(steps: number): Launch[];
  run(): Promise<void>;
}

const ROUNDING = { f32: 2 ** -23, f64: Number.EPSILON };

/** A step that still fails at this fraction of its usual length is not failing for its length. */
const SMALLEST_SCALE = 1 / 64;

/** A steady run whose step fails below this fraction stops accelerating, which may have brought that about. */
const TROUBLED_SCALE = 1 / 4;

/** Bounds the list of launches that a batch holds. */
const LONGEST_BATCH = 5000;

const toDigits = (value: number): string => String(Number(value.toPrecision(5)));

/** The solver, on any back end: the count of steps, retries, failure, and the chores between steps. See step-plan.ts for a step. */
export class BackendSolver implements Solver {
  progress: Progress = START;
  readonly backend: Solver['backend'];
  readonly scheme: Scheme;
  /** Of an adaptive run. */
  forest: Forest | undefined;
  /** A call's turn ends when it has no more work to start. */
  private readonly turns = new Turns();
  /** Settles when the last batch that was started has been counted. */
  private lastBatch: Promise<unknown> = Promise.resolve();
  private badElement: number | undefined;
  private nextDt: number | undefined;
  /** The batches' own time since it was last cleared, by the worst clock that any of them had. */
  private timed: { milliseconds: number; clock: Clock } = { milliseconds: 0, clock: 'timestamp' };
  /** The relative error that a step makes. */
  private readonly rounding: number;
  private readonly watch: SettlingWatch;
  private readonly measurer: Measurer;
  /** In the order in which they are done when several are due. */
  private readonly chores: Chore[] = [];
  private accelerator: Accelerator | undefined;
  private markedState: Buffer | undefined;
  private markedTrail: Trail | undefined;
  private marked: Flow | Progress | undefined;

  /** `colored` is the problem's mesh, colored and ordered. Call `start` next. */
  constructor(
    readonly workspace: Workspace,
    private readonly colored: ColoredMesh,
  ) {
    this.backend = workspace.backend.name;
    const { problem, scheme, precision } = workspace.method;
    this.scheme = scheme;
    this.rounding = rungeKutta(scheme.degree).stages.length * ROUNDING[precision];
    this.measurer = new Measurer(workspace);
    this.watch = new SettlingWatch(problem, scheme, this.rounding, () => this.read());
  }

  get execution(): Execution {
    const { backend, method, plan } = this.workspace;
    const { precision, threads, workgroupSize, bytes } = backend;
    const dispatchesPerStep = this.workspace.launches(plan.step(0)).length;
    const notes = [...method.notes, ...backend.notes, ...(this.accelerator?.notes ?? [])];
    return {
      surface: method.surface,
      layout: method.layout,
      precision,
      threads,
      workgroupSize,
      bytes,
      dispatchesPerStep,
      notes,
    };
  }

  async start(flow: Flow, keepsTally: boolean = false): Promise<this> {
    const { workspace, colored, scheme, chores } = this;
    if (scheme.adapt > 0) this.forest = await (await import('./adapt/forest')).Forest.create(workspace, colored);
    else await workspace.upload(await buildMeshTables(workspace.method.problem, colored));
    if (scheme.steady && scheme.accelerated && !this.forest) {
      const { Accelerator } = await import('./steady/accelerator');
      this.accelerator = await Accelerator.create(workspace, colored);
    }
    if (this.accelerator?.multigrid) chores.push(this.correcting(this.accelerator.multigrid));
    if (scheme.steady) chores.push(this.watching());
    const restore = scheme.steady && (await import('./steady/sealed')).createRestorer(workspace.method.problem, scheme);
    if (restore) chores.push(this.conserving(restore));
    if (this.forest) chores.push(this.adapting(this.forest));
    if (keepsTally && !scheme.steady)
      workspace.tallier = await Tallier.create(workspace, () => this.measurer.bindBoundary());
    await this.load(flow);
    return this;
  }

  async advance(steps: number, until: number = Infinity): Promise<Progress> {
    let remaining = steps;
    if (this.backend === 'gpu' && this.chores.length === 0) {
      // The turn ends once the batch is started, so the next call's batch follows it with no idle GPU between.
      const started = await this.turns.take(async () => ({ batch: this.startBatch(steps, until) }));
      remaining -= await started.batch;
      if (remaining <= 0) return this.progress;
    }
    return this.whenIdle(() => this.stepInTurn(remaining, until));
  }

  save(toResume: boolean = false): Promise<Flow> {
    return this.whenIdle(() => this.read({ toResume }));
  }

  measure(toResume: boolean = false): Promise<Flow> {
    return this.whenIdle(() => this.read({ toResume, isMeasured: true }));
  }

  /** The plain L(u) of du/dt = L(u), with no step and no limiter, laid out as the modes of a saved flow are. */
  rates(): Promise<Float64Array> {
    return this.whenIdle(async () => this.measurer.rates((await this.readOrder()).savedLeaf));
  }

  load(flow: Flow): Promise<void> {
    return this.whenIdle(() => this.write(flow));
  }

  mark(): Promise<void> {
    return this.whenIdle(async () => {
      const { backend, buffers } = this.workspace;
      // A refined mesh is more than its state, so it goes by way of the host.
      this.marked = this.forest ? await this.read() : this.progress;
      this.markedTrail = this.accelerator?.trail;
      if (this.forest) return;
      this.markedState ??= (await backend.allocate({ marked: buffers.state.size })).marked;
      backend.copy(buffers.state, this.markedState);
    });
  }

  rewind(): Promise<void> {
    return this.whenIdle(async () => {
      const { marked, markedState, workspace } = this;
      if (!marked) throw new Error('There is no mark to rewind to.');
      if ('modes' in marked) return this.write(marked);
      workspace.backend.copy(markedState as Buffer, workspace.buffers.state);
      this.progress = marked;
      workspace.tallier?.begin(marked.steps);
      if (this.accelerator) this.accelerator.trail = this.markedTrail;
      this.restart();
    });
  }

  timeSteps(steps: number, until: number = Infinity): Promise<StepTiming> {
    return this.whenIdle(async () => {
      await this.workspace.backend.run({ reads: [{ buffer: this.workspace.buffers.restingLedger }] });
      this.timed = { milliseconds: 0, clock: 'timestamp' };
      const [stepsBefore, start] = [this.progress.steps, performance.now()];
      await this.stepInTurn(steps, until);
      // Adaptation runs outside the batches, so only the wall clock sees all of an adaptive run.
      const { milliseconds, clock } = this.forest
        ? { milliseconds: performance.now() - start, clock: 'wall' as const }
        : this.timed;
      return { msPerStep: milliseconds / Math.max(this.progress.steps - stepsBefore, 1), clock };
    });
  }

  timeKernels(repeats: number): Promise<KernelTiming[]> {
    return this.whenIdle(() => timeKernels(this.workspace, this.progress, repeats).finally(() => this.restart()));
  }

  countBytes(): Promise<number> {
    return countBytes(this.workspace);
  }

  destroy(): void {
    this.workspace.backend.destroy();
  }

  /** For each position in memory, the element's number in a saved flow. */
  private async readOrder(): Promise<Pick<Flow, 'leaves'> & { savedLeaf: Uint32Array }> {
    const { forest, colored } = this;
    return forest ? toSavedOrder(await forest.readLeaves(), colored) : { savedLeaf: colored.sourceElement };
  }

  private async read({ toResume = false, isMeasured = false } = {}): Promise<Flow> {
    const { workspace, measurer, scheme, progress } = this;
    const { gas } = workspace.method.problem;
    const { leaves, savedLeaf } = await this.readOrder();
    const trail = toResume ? this.accelerator?.trail : undefined;
    return {
      degree: scheme.degree,
      modes: await workspace.readModes(savedLeaf),
      ...(leaves && { leaves }),
      gas,
      progress,
      ...(trail && { trail }),
      ...((isMeasured || gas.viscosity > 0) && { boundaryFluxes: await measurer.boundaries(savedLeaf) }),
      ...(isMeasured && {
        elementMeasures: await measurer.elements(savedLeaf),
        tally: await workspace.tallier?.read(),
      }),
    };
  }

  private async write(flow: Flow): Promise<void> {
    const { workspace, forest, colored } = this;
    const fitted = fitFlow(workspace.method.problem, flow, this.scheme);
    const refined = forest && toMemoryOrder(fitted.leaves, colored);
    if (refined) await forest.growTo(refined.leaves);
    await workspace.writeModes(fitted, refined?.savedLeaf ?? colored.sourceElement);
    const { failure, settling, descent, ...progress } = fitted.progress;
    this.progress = { ...progress, elements: workspace.mesh.elements, stepScale: failure ? 1 : progress.stepScale };
    // The flow may have settled under another scheme, so this solver must see it hold still at least once.
    if (settling && flow.degree === this.scheme.degree) {
      this.progress = { ...this.progress, descent, settling: { ...settling, isSettled: false } };
    }
    if (this.accelerator) this.accelerator.trail = flow.degree === this.scheme.degree ? flow.trail : undefined;
    this.nextDt = undefined;
    workspace.tallier?.begin(progress.steps);
    this.restart();
  }

  /** Runs `work` after all earlier calls' work is done, and before any later call's starts. */
  private whenIdle<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.turns.take(() => this.lastBatch.then(work));
  }

  /** For a caller whose turn it is. */
  private async stepInTurn(steps: number, until: number): Promise<Progress> {
    for (let remaining = steps; remaining > 0 && this.canStep(until);) {
      if (this.badElement === undefined) remaining -= await this.stepToChore(remaining, until);
      else await this.retryOrFail(this.badElement);
    }
    return this.progress;
  }

  private restart(): void {
    this.badElement = undefined;
    this.workspace.restart(this.progress);
  }

  private canStep(until: number): boolean {
    return !this.progress.failure && (this.scheme.steady || this.progress.time < until);
  }

  /** Steps as far as the next chore, and does those that are then due. Gives the steps taken. */
  private async stepToChore(steps: number, until: number): Promise<number> {
    // Before the steps and not after them, so that a run ends on the flow that it measured.
    if (strengthOf(this.progress) > 0 && (await this.accelerator?.extrapolate(this.progress, this.watch)))
      this.restart();
    const waits = this.chores.map((chore) => chore.stepsUntilDue(this.progress));
    const wanted = Math.min(steps, ...waits);
    const due = this.chores.filter((_, at) => waits[at] === wanted);
    const taken = await this.startBatch(
      wanted,
      until,
      due.flatMap((chore) => chore.compare?.(wanted) ?? []),
    );
    if (taken < wanted || this.badElement !== undefined) return taken;
    for (const chore of due) await chore.run();
    return taken;
  }

  private correcting(multigrid: Multigrid): Chore {
    return {
      stepsUntilDue: (progress) => (strengthOf(progress) > 0 ? multigrid.stepsToCorrection(progress) : Infinity),
      compare: (steps) => multigrid.measure(steps),
      run: () => multigrid.correct(strengthOf(this.progress)).then(() => this.restart()),
    };
  }

  private watching(): Chore {
    const { workspace } = this;
    return {
      stepsUntilDue: () => stepsToResidual(this),
      compare: () => workspace.launches(workspace.plan.sumChanges),
      run: async () => {
        const sums = await workspace.readPartialSums();
        const reading = readResidual(sums, workspace.mesh.elements, this.rounding, this.progress.settling?.peak);
        const { residual, residualFloor } = reading;
        const settling = await this.watch.update(this.progress, reading);
        const descent = this.accelerator && followDescent(this.progress, reading);
        this.progress = { ...this.progress, residual, residualFloor, settling, ...(descent && { descent }) };
      },
    };
  }

  private conserving(restore: Restorer): Chore {
    const { workspace, scheme } = this;
    return {
      stepsUntilDue: () => stepsToResidual(this),
      run: async () => {
        const { leaves, savedLeaf } = await this.readOrder();
        const modes = await workspace.readModes(savedLeaf);
        restore({ modes, leaves });
        await workspace.writeModes({ degree: scheme.degree, modes }, savedLeaf);
        this.restart();
      },
    };
  }

  private adapting(forest: Forest): Chore {
    const { scheme, workspace } = this;
    const interval = adaptInterval(scheme);
    return {
      stepsUntilDue: ({ steps }) => interval - (steps % interval),
      run: async () => {
        const latest = await forest.adapt(mayCoarsen(scheme, this.progress.steps));
        const wasReached = this.progress.budgetReached === true;
        const budgetReached = latest.budgetReached || (wasReached && isNearBudget(scheme, workspace.mesh.elements));
        const budgetEverReached = budgetReached || wasReached || this.progress.budgetEverReached === true;
        this.progress = { ...this.progress, budgetReached, budgetEverReached, elements: workspace.mesh.elements };
        this.restart();
      },
    };
  }

  /** Gives the steps taken, which may be fewer than asked. */
  private startBatch(steps: number, until: number, compare?: Launch[]): Promise<number> {
    if (steps <= 0 || !this.canStep(until)) return Promise.resolve(0);
    const end = this.scheme.steady ? Infinity : until;
    // Steps past the end do nothing, but a software adapter spends as long on them as on real ones.
    const useful = end === Infinity ? steps : Math.ceil((end - this.progress.time) / (this.nextDt ?? Infinity)) || 1;
    const batch = this.workspace.march(Math.min(steps, useful, LONGEST_BATCH), end, compare);
    const counted = Promise.all([batch, this.lastBatch]).then(([done]) => this.count(done));
    this.lastBatch = counted.catch(() => undefined);
    return counted;
  }

  private count({ time, stepScale, nextDt, badElement, ...batch }: Batch): number {
    const before = this.progress;
    const steps = (batch.steps - before.steps) >>> 0;
    const clock = batch.clock === 'wall' ? 'wall' : this.timed.clock;
    this.timed = { milliseconds: this.timed.milliseconds + batch.milliseconds, clock };
    const stages = rungeKutta(this.scheme.degree).stages.length;
    this.badElement = badElement;
    this.nextDt = nextDt;
    this.progress = {
      ...before,
      steps: before.steps + steps,
      stages: before.stages + steps * stages,
      elementSteps: before.elementSteps + steps * this.workspace.mesh.elements,
      time: Math.max(time, before.time),
      stepScale,
    };
    return steps;
  }

  private async retryOrFail(badElement: number): Promise<void> {
    const { stepScale, time, steps } = this.progress;
    if (stepScale > SMALLEST_SCALE) {
      this.progress = { ...this.progress, stepScale: stepScale / 2 };
      if (this.accelerator && stepScale < TROUBLED_SCALE)
        this.progress = { ...this.progress, descent: giveUp(this.progress) };
      return this.restart();
    }
    const place = await this.workspace.locate(badElement);
    const [x, y, z] = place;
    const step = steps + 1;
    const message =
      `Density or pressure stopped being positive near (${place.map(toDigits).join(', ')}) in step ${step}, at ` +
      `t = ${toDigits(time)}, even with a much shorter time step. The last good state is kept.`;
    const failure: Failure = { x, y, ...(z !== undefined && { z }), time, step, message };
    this.progress = { ...this.progress, failure };
  }
}
