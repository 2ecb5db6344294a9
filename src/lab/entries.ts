// Getting configurations ready to be timed: a solver for each, warmed up, and the work of its samples.
import type { Gpu } from '../backends/gpu/gpu-api';
import { colorMesh } from '../coloring/color';
import type { ColoredMesh } from '../coloring/colored-mesh';
import { orderBeforeColoring } from '../coloring/options';
import { orderMesh } from '../coloring/order';
import { linesPerSide } from '../coloring/traffic';
import type { Flow } from '../dg/flow';
import type { Problem } from '../dg/problem';
import { rungeKutta } from '../dg/runge-kutta';
import type { Scheme } from '../dg/scheme';
import type { ColorSettings } from '../engine/prepare';
import { createSolver } from '../engine/solver';
import { InputError } from '../mesh/errors';
import { countElements, countSides, type Mesh } from '../mesh/mesh';
import type { Execution, KernelTiming, Solver, StepTiming } from '../solver/api';
import { planBytes } from '../solver/memory';
import type { Precision, SolverOptions, Surface } from '../solver/options';
import type { Row } from './comparison';
import type { Configuration } from './configurations';
import { type Contestant, createContestant, type Stint, type Vigilance } from './contestant';
import { median, spreadOf } from './statistics';

/** Where solvers run. */
export interface Device extends Pick<SolverOptions, 'precision' | 'threads'> {
  /** Without one, the CPU is timed. */
  readonly gpu: Gpu | undefined;
  /** The most memory that solvers may hold at once. Configurations past it take turns, which is slower. */
  readonly residentBytes?: number;
}

/** What every configuration solves. */
export interface Workload {
  readonly problem: Problem;
  readonly scheme: Scheme;
  readonly flow: Flow;
  readonly seed: number;
}

/** Stand-ins, such as one that does the work in a worker. */
export interface Makers {
  readonly colorize?: (mesh: Mesh, settings: ColorSettings) => Promise<ColoredMesh>;
  readonly createSolver?: typeof createSolver;
}

/** A configuration on its way to becoming a row. */
export interface Entry extends Pick<Row, 'place' | 'kind' | 'colors' | 'linesPerSide' | 'bytesPerElementStage'> {
  readonly configuration: Configuration;
  readonly contestant: Contestant;
  readonly estimateMs: number;
  readonly timings: StepTiming[];
  kernels: KernelTiming[];
}

export const DEFAULT_RESIDENT_BYTES = 2 * 2 ** 30;
/** A solver holds two to four copies of the flow, and the lab has it keep another. */
const WITH_SAVED_FLOW = 1.3;
const MOST_STEPS = 2000;
const BATCH_MS = 100;
/** A step longer than this outlasts what a cold cache or a slow clock costs. */
const LONG_STEP_MS = 25;

export const precisionOf = ({ gpu, precision }: Device): Precision => (gpu || precision === 'f32' ? 'f32' : 'f64');

export function estimateBytes(
  device: Device,
  elements: number,
  sides: number,
  { degree, surface }: Configuration,
  problem: Problem,
): number {
  return WITH_SAVED_FLOW * planBytes(elements, sides, degree, surface, precisionOf(device), problem);
}

/** A solver falls back to another strategy where it must. Its figures would then stand under the wrong name. */
export function refuseStandIn(surface: Surface, execution: Execution): void {
  if (execution.surface !== surface) throw new InputError(`It would not run as asked. ${execution.notes.join(' ')}`);
}

function createColorizer(): NonNullable<Makers['colorize']> {
  const colorsBy = new Map<string, Uint8Array>();
  return async (mesh, { method, order, seed }) => {
    const key = `${method} ${orderBeforeColoring({ method, order })}`;
    const colors = colorsBy.get(key) ?? colorMesh(mesh, { method, order, seed }).colors;
    colorsBy.set(key, colors);
    return orderMesh(mesh, colors, order);
  };
}

/** Runs ever longer batches until one is long enough for a coarse clock, and gives its time per step. */
async function warmUp(contestant: Contestant, sampleMs: number): Promise<number> {
  for (let steps = 1; ; steps *= 4) {
    const time = async (): Promise<number> =>
      (await contestant.timeSteps({ leadIn: 0, steps, batch: steps })).msPerStep;
    const isEnough = (ms: number): boolean => 4 * steps * ms >= sampleMs || 4 * steps > MOST_STEPS;
    const first = await time();
    if (!isEnough(first)) continue;
    // A batch may be slow only because it is cold, which would leave every sample too short.
    const msPerStep = Math.min(first, await time());
    if (isEnough(msPerStep)) return msPerStep;
  }
}

/** Makes entries, ordering once for a run of configurations that share a method and an order. */
export function createEntryMaker(
  options: Device & Workload & Makers & Vigilance & { readonly timesOnly?: boolean },
  sampleMs: number,
): (configuration: Configuration, place: number) => Promise<Entry> {
  const { gpu, precision, threads, problem, flow, seed } = options;
  const { colorize = createColorizer(), createSolver: create = createSolver } = options;
  let last: (ColorSettings & { colored: ColoredMesh; lines: number }) | undefined;
  // The count takes as long as a step of a large mesh, and no order changes it.
  const counted = new Map<string, number>();
  let spareBytes = options.residentBytes ?? DEFAULT_RESIDENT_BYTES;
  return async (configuration, place) => {
    const { method, order, surface, layout, degree } = configuration;
    if (last?.method !== method || last.order !== order) {
      const colored = await colorize(problem.mesh, { method, order, seed });
      last = { method, order, seed, colored, lines: linesPerSide(colored) };
    }
    const { colored, lines } = last;
    const scheme = { ...options.scheme, degree, accelerated: false };
    const elements = countElements(problem.mesh);
    const growth = scheme.adapt > 0 ? scheme.budget / elements : 1;
    const bytes = growth * estimateBytes(options, elements, countSides(problem.mesh), configuration, problem);
    const resident = bytes <= spareBytes;
    const make = (): Promise<Solver> =>
      create(gpu, problem, colored, scheme, { surface, layout, precision, threads }, flow);
    const contestant = await createContestant(make, resident, options);
    try {
      refuseStandIn(surface, contestant.execution);
      const kernels = `${surface} ${degree}`;
      const bytesPerElementStage = options.timesOnly ? NaN : (counted.get(kernels) ?? (await contestant.countBytes()));
      counted.set(kernels, bytesPerElementStage);
      const estimateMs = await warmUp(contestant, sampleMs);
      if (resident) spareBytes -= bytes;
      const counts = { colors: colored.colorStart.length - 1, linesPerSide: lines, bytesPerElementStage };
      return {
        configuration,
        place,
        kind: problem.mesh.kind,
        contestant,
        ...counts,
        estimateMs,
        timings: [],
        kernels: [],
      };
    } catch (error) {
      contestant.destroy();
      throw error;
    }
  };
}

/** Configurations of one degree take the same steps, so that they do the same work. */
export function chooseStint(entry: Entry, entries: readonly Entry[], sampleMs: number, wantedSteps?: number): Stint {
  const peers = entries.filter(({ configuration }) => configuration.degree === entry.configuration.degree);
  const estimateMs = median(peers.map((peer) => peer.estimateMs));
  const steps = wantedSteps ?? Math.min(MOST_STEPS, Math.ceil(sampleMs / estimateMs));
  const batch = Math.min(MOST_STEPS, Math.max(1, Math.round(BATCH_MS / estimateMs)));
  return { leadIn: estimateMs > LONG_STEP_MS ? 0 : Math.ceil(Math.min(steps, batch) / 4), steps, batch };
}

export const samplesOf = ({ timings }: Entry): number[] => timings.map(({ msPerStep }) => msPerStep);

export function toRow(entry: Entry, steps: number): Row {
  const { configuration, place, kind, colors, contestant, estimateMs, kernels } = entry;
  const { layout, bytes, dispatchesPerStep } = contestant.execution;
  const samples = samplesOf(entry);
  return {
    ...configuration,
    place,
    kind,
    colors,
    layout,
    steps,
    msPerStep: spreadOf(samples.length > 0 ? samples : [estimateMs]),
    samples,
    linesPerSide: entry.linesPerSide,
    bytes,
    dispatchesPerStep,
    stagesPerStep: rungeKutta(configuration.degree).stages.length,
    bytesPerElementStage: entry.bytesPerElementStage,
    kernels,
  };
}
