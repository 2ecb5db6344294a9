import type { Flow, Progress } from '../dg/flow';
import type { MeshTables } from '../dg/mesh-tables';
import { collectModes, placeModes, type ModeStorage } from '../dg/mode-storage';
import { courantOf } from '../dg/runge-kutta';
import { elementConstants } from '../dg/tables';
import { guardedTable } from '../dg/tables/guarded-points';
import type { StructLayout } from '../wgsl/kernel-source';
import type { Clock } from './api';
import { type Backend, type Buffer, type Launch, REAL_ARRAYS, REAL_BYTES } from './backend';
import { Interruption } from './errors';
import { ELEMENT_BITS } from './constants';
import { kernelSource, solverKernels } from './kernels';
import { PARTIAL_SUMS, planBuffers, refuseWhatCannotFit, strideOf, SUMS_PER_THREAD } from './memory';
import type { Method } from './method';
import { Records } from './records';
import {
  listStages,
  type MeshShape,
  type PlannedLaunch,
  planSteps,
  type SolverBuffers,
  type StepPlan,
} from './step-plan';
import { TALLY_STEPS, type Tallier } from './tally';
import { chooseOffset, type Offset, uploadMesh, vectorStride, writeInSlices } from './upload';

/** Stands for "no end", since WGSL has no infinity. */
const LARGEST_TIME = 3e38;

const CLOCK_STRUCTS = ['Clock', 'Ledger', 'Batch', 'Stage'];

/** Where one batch of steps left the run. */
export interface Batch {
  /** The run's steps so far, modulo 2³². */
  readonly steps: number;
  readonly time: number;
  readonly stepScale: number;
  /** The length of the next step, were it not cut to hit an end time. */
  readonly nextDt: number;
  /** Set when a step gave this element a mean that is not physical. No step is taken again until `restart`. */
  readonly badElement?: number;
  readonly milliseconds: number;
  readonly clock: Clock;
}

/** A mesh and a flow in a back end's memory, with the launches that step it. Between batches the flow is in `state`. */
export class Workspace {
  mesh: MeshShape = { elements: 0, sides: 0, boundaries: 0, colorStart: new Uint32Array(1) };
  tallier: Tallier | undefined;
  readonly offset: Offset;
  readonly storage: ModeStorage;

  private constructor(
    readonly backend: Backend,
    readonly method: Method,
    readonly buffers: SolverBuffers,
    readonly plan: StepPlan,
    private readonly layoutOf: (struct: string) => StructLayout,
  ) {
    const { problem, discretization, layout, capacity, precision } = method;
    this.offset = chooseOffset(problem.mesh.points, discretization.dimensions);
    const [elementStride, modeStride] = layout === 'planar' ? [1, strideOf(capacity)] : [discretization.modes, 1];
    this.storage = { mesh: problem.mesh, degree: discretization.degree, elementStride, modeStride };
    backend.write(buffers.guardedBasis, 0, new REAL_ARRAYS[precision](guardedTable(method.discretization).flat(2)));
    listStages(method).forEach((stage, index) => this.writeStruct(buffers[`stage${index}`], 'Stage', stage));
  }

  /** It has no mesh yet. Throws an InputError if the buffers pass the back end's limits or its memory. */
  static async create(backend: Backend, method: Method): Promise<Workspace> {
    refuseWhatCannotFit(backend, method);
    const sources = solverKernels(method);
    // Started together, so that they can compile in parallel.
    const compiling = Object.entries(sources).map(async ([name, source]) => [name, await backend.compile(source)]);
    const kernels = Object.fromEntries(await Promise.all(compiling));
    const [ofClock, ofStorage] = ['clock', 'storage'].map((module) => backend.layoutsOf(kernelSource(method, module)));
    const layoutOf = (struct: string): StructLayout => (CLOCK_STRUCTS.includes(struct) ? ofClock : ofStorage)(struct);
    const several = (struct: string, names: readonly string[]): Record<string, number> =>
      Object.fromEntries(names.map((name) => [name, layoutOf(struct).size]));
    const numbered = (stem: string, length: number): string[] => Array.from({ length }, (_, index) => stem + index);
    const buffers = (await backend.allocate({
      ...planBuffers(method),
      ...several('Sizes', ['sizes']),
      ...several('Batch', ['batch']),
      ...several('Ledger', ['restingLedger', 'oddLedger', 'evenLedger']),
      ...several('Stage', numbered('stage', listStages(method).length)),
      ...several('Color', numbered('color', method.colors)),
      guardedBasis: REAL_BYTES[method.precision] * guardedTable(method.discretization).flat(2).length,
      partialSums: REAL_BYTES[method.precision] * PARTIAL_SUMS * SUMS_PER_THREAD,
    })) as SolverBuffers;
    return new Workspace(backend, method, buffers, planSteps(method, kernels, buffers), layoutOf);
  }

  async upload(tables: MeshTables): Promise<void> {
    await uploadMesh(this.backend, this.buffers, (struct, count) => this.records(struct, count), tables, this.offset);
    this.useMesh(tables);
  }

  /** Tells the kernels the size of the mesh that is now in the buffers. */
  useMesh({ elements, sides, boundaries, colorStart }: MeshShape): void {
    const { capacity, colors } = this.method;
    this.mesh = { elements, sides, boundaries, colorStart };
    const room = { firstGhost: capacity.elements, room: strideOf(capacity), offset: this.offset };
    const guardedPoints = elementConstants(this.method.discretization).GUARDED_POINTS as number;
    this.writeStruct(this.buffers.sizes, 'Sizes', { elements, sides, boundaries, guardedPoints, ...room });
    for (let color = 0; color < colors; color++) {
      const [firstSide = 0, endSide = 0] = colorStart.subarray(color, color + 2);
      this.writeStruct(this.buffers[`color${color}`], 'Color', { firstSide, endSide });
    }
  }

  launches(planned: readonly PlannedLaunch[]): Launch[] {
    return planned.map(({ bound, items }) => ({ bound, items: items(this.mesh) })).filter(({ items }) => items > 0);
  }

  /**
   * Starts the steps before it returns, so that a second batch can queue behind the first. `compare` runs while the two
   * state buffers still hold the last step's start and its result, which is in `next` after an odd number of steps.
   */
  async march(steps: number, until: number, compare: readonly Launch[] = []): Promise<Batch> {
    const { backend, buffers, plan } = this;
    this.openBatch(until);
    const ofStep = [0, 1, 2].map((before) => this.launches(plan.step(before)));
    const tally = this.tallier?.launches('inBatch') ?? [];
    const byStep = Array.from({ length: steps }, (_, before) => {
      const own = ofStep[before && 2 - (before % 2)];
      return before > 0 && before % TALLY_STEPS === 0 ? [...tally, ...own] : own;
    });
    const [timed, untimed] = [byStep.flat(), [...compare, ...this.settle(steps)]];
    const reads = [{ buffer: buffers.restingLedger }];
    const { contents, milliseconds, clock } = await backend.run({ timed, untimed, reads }).catch(async (error) => {
      if (!(error instanceof Interruption)) throw error;
      // A step only reads the state that it starts from, so the last whole one is still there.
      let left = error.completedLaunches;
      const whole = byStep.filter(({ length }) => (left -= length) >= 0).length;
      const done = await backend.run({ untimed: this.settle(whole), reads });
      this.prime();
      return done;
    });
    const resting = this.records('Clock', contents[0].slice(0, this.layoutOf('Clock').size));
    const [time, stepScale, failure] = ['time', 'stepScale', 'failure'].map((field) => resting.get(field));
    // Work that a GPU refuses reads back as zeros, and asking again would never end.
    if (!(stepScale > 0)) throw new Error('The device did not run the steps that it was given.');
    const [storedUntil] = new REAL_ARRAYS[backend.precision]([until]);
    return {
      steps: resting.get('steps'),
      time: time >= storedUntil ? until : time,
      stepScale,
      nextDt: stepScale / resting.get('fastestRate'),
      badElement: failure === 0 ? undefined : (2 ** 32 - 1 - failure) % 2 ** ELEMENT_BITS,
      milliseconds,
      clock,
    };
  }

  /** What the launches of `plan.sumChanges` left. */
  async readPartialSums(): Promise<Float32Array | Float64Array> {
    const { contents } = await this.backend.run({ reads: [{ buffer: this.buffers.partialSums }] });
    return new REAL_ARRAYS[this.backend.precision](contents[0]);
  }

  /** Gets ready to step from the flow in `state`, and forgets any bad element. */
  restart({ steps, time, stepScale }: Pick<Progress, 'steps' | 'time' | 'stepScale'>): void {
    this.writeStruct(this.buffers.restingLedger, 'Clock', { steps, time, stepScale, fastestRate: 1 });
    this.prime();
  }

  /** A point inside an element: that between its first corner and those next to it. */
  async locate(element: number): Promise<number[]> {
    const { backend, buffers, offset, method } = this;
    const { dimensions, mapVectors } = method.discretization;
    const stride = vectorStride(backend, dimensions);
    const [Reals, size] = [REAL_ARRAYS[backend.precision], stride * REAL_BYTES[backend.precision]];
    const reads = [
      { buffer: buffers.maps, offset: mapVectors * size * element, size: dimensions * size },
      { buffer: buffers.origins, offset: size * element, size },
    ];
    const [edges, origin] = (await backend.run({ reads })).contents.map((bytes) => new Reals(bytes));
    return offset.map((shift, axis) =>
      offset.reduce((sum, _, edge) => sum + edges[stride * edge + axis] / (dimensions + 1), shift + origin[axis]),
    );
  }

  /** A Flow's modes, where the element at each position in memory is the flow's `sourceElement`. */
  async readModes(sourceElement: Uint32Array, buffer: Buffer = this.buffers.state): Promise<Float64Array> {
    const { backend, method } = this;
    const reads = [{ buffer, size: this.numbersInUse * REAL_BYTES[method.precision] }];
    const stored = new REAL_ARRAYS[method.precision]((await backend.run({ reads })).contents[0]);
    return collectModes(stored, sourceElement, this.storage);
  }

  /** Takes modes of any degree. A restart must follow. */
  async writeModes(flow: Pick<Flow, 'degree' | 'modes'>, sourceElement: Uint32Array): Promise<void> {
    const stored = new REAL_ARRAYS[this.method.precision](this.numbersInUse);
    await placeModes(flow, sourceElement, this.storage, stored);
    await writeInSlices(this.backend, this.buffers.state, stored);
  }

  /** As far as the last mode of the last element in use. */
  private get numbersInUse(): number {
    const [{ elementStride, modeStride }, { variables, modes }] = [this.storage, this.method.discretization];
    return variables * ((this.mesh.elements - 1) * elementStride + (modes - 1) * modeStride + 1);
  }

  private openBatch(until: number): void {
    const { buffers, method } = this;
    const courant = method.scheme.cfl * courantOf(method.discretization);
    this.writeStruct(buffers.batch, 'Batch', { until: Math.min(until, LARGEST_TIME), courant });
    for (const ledger of [buffers.oddLedger, buffers.evenLedger]) this.writeStruct(ledger, 'Ledger', {});
  }

  private prime(): void {
    this.openBatch(Infinity);
    this.backend.clear(this.buffers.jumps);
    this.tallier?.forgetLastFluxes();
    // Whatever stops this stops the next call too, which reports it.
    this.backend.run({ untimed: [...this.launches(this.plan.prime), ...this.settle(1)] }).catch(() => undefined);
  }

  private settle(steps: number): Launch[] {
    return [...this.launches([this.plan.settle(steps)]), ...(this.tallier?.launches('atRest') ?? [])];
  }

  private records(struct: string, contents?: number | ArrayBuffer): Records {
    return new Records(this.layoutOf(struct), this.method.precision, contents);
  }

  private writeStruct(buffer: Buffer, struct: string, fields: Parameters<Records['set']>[0]): void {
    this.backend.write(buffer, 0, this.records(struct).set(fields).integers);
  }
}
