import { quote } from '../cases/errors';
import type { ColoredMesh } from '../coloring/colored-mesh';
import { flowForest } from '../dg/adapt/flow-mesh';
import {
  type BoundaryFigures,
  listWallSides,
  measureBoundaries,
  measureWalls,
  type WallFigures,
} from '../dg/analysis/boundaries';
import { densityError } from '../dg/analysis/error';
import { type Forces, forces } from '../dg/analysis/forces';
import { measureIntegrals } from '../dg/analysis/integrals';
import { minima } from '../dg/analysis/totals';
import { projectStart } from '../dg/initial';
import type { Problem } from '../dg/problem';
import type { Execution, Solver } from '../solver/api';
import { hasGivenUp } from '../solver/steady/fallback';
import type { Flow, Progress } from '../dg/flow';
import type { Scheme } from '../dg/scheme';
import type { Gpu } from '../backends/gpu/gpu-api';
import { countElements, type Mesh } from '../mesh/mesh';
import { InputError } from '../mesh/errors';
import { explainStall } from './audit/pace';
import { checkLines, type Line, type LinePoint, sampleLines } from './lines';
import { secondsSince } from './prepare';
import { type Recorder, Recording } from './recording';
import { isStalled, type Outcome, type RunEnd, runToEnd } from './run';
import type { Settings } from './settings';
import { cpuName, createSolver } from './solver';
import { toRunState, warnOfFlow } from './warnings';

/** What `tait solve --json` prints. It has forces where the case has a body. */
export interface Summary extends Partial<Forces> {
  readonly case: Settings['case'];
  readonly backend: Solver['backend'];
  readonly adapter: string;
  /** False only on a real GPU. */
  readonly software: boolean;
  readonly precision: Execution['precision'];
  /** Of the CPU. A GPU has 0. */
  readonly threads: number;
  /** As they ran. */
  readonly surface: Execution['surface'];
  readonly layout: Execution['layout'];
  /** Of the elements solved on. */
  readonly kind: Mesh['kind'];
  readonly degree: number;
  readonly elements: number;
  readonly colors: number;
  readonly outcome: Outcome;
  readonly steps: number;
  /** Right-hand sides evaluated. */
  readonly stages: number;
  /** Elements summed over steps. */
  readonly elementSteps: number;
  readonly time: number;
  /** Of a steady run, as last measured. */
  readonly residual?: number;
  readonly minDensity: number;
  readonly minPressure: number;
  readonly mass: { readonly initial: number; readonly final: number };
  /** The root mean square over the domain, where the case has an exact solution. */
  readonly densityError?: number;
  readonly boundaries: Readonly<Record<string, BoundaryFigures>>;
  /** Those that the case asks for, by name. */
  readonly integrals: Readonly<Record<string, number>>;
  /** Reasons to distrust the result. A sound run has none. */
  readonly warnings: readonly string[];
  readonly lines: readonly (readonly LinePoint[])[];
  readonly gpuBytes: number;
  readonly seconds: { readonly setup: number; readonly march: number };
}

export interface Simulation {
  readonly summary: Summary;
  /** The last good state, if the run failed. */
  readonly flow: Flow;
  /** The mesh whose elements match `flow.modes`. */
  readonly mesh: Mesh;
  readonly notes: readonly string[];
  /** If they were asked for. */
  readonly walls?: readonly WallFigures[];
}

export interface Job {
  readonly settings: Settings;
  readonly problem: Problem;
  readonly colored: ColoredMesh;
  readonly scheme: Scheme;
  readonly end: RunEnd;
  readonly lines: readonly Line[];
  readonly listsWalls?: boolean;
  /** Those of the mesh and the setup. */
  readonly warnings?: readonly string[];
  /** When work on the mesh began, by `performance.now()`. */
  readonly startedAt: number;
  /** Goes on from here, and not from the case's initial state. */
  readonly resume?: Flow;
  readonly recorders?: readonly Recorder[];
  readonly onProgress?: (progress: Progress, save: () => Promise<Flow>) => void | Promise<void>;
  /** Told of what cannot wait for the summary. */
  readonly onWarning?: (warning: string) => void;
  readonly signal?: AbortSignal;
  /** Asked after each batch of steps. */
  readonly stopsHere?: () => boolean;
}

function listNotes({ scheme }: Job, { lines }: Summary, { progress, execution }: Solver): string[] {
  const notes = [...execution.notes];
  if (progress.budgetReached) notes.push(`Refinement stopped at the budget of ${scheme.budget} elements.`);
  else if (progress.budgetEverReached) notes.push('For part of the run, the element budget held back refinement.');
  if (hasGivenUp(progress)) notes.push('Acceleration did not help, so the run went on with plain steps.');
  const outside = lines.flat().filter(({ density }) => density === null).length;
  if (outside > 0) notes.push(`Line points outside the mesh have no values: there are ${outside}.`);
  return notes;
}

function warnOfIntegrals(integrals: Summary['integrals']): string[] {
  return Object.entries(integrals)
    .filter(([, value]) => !Number.isFinite(value))
    .map(([name]) => `The integral ${quote(name)} has no value: its expression is not finite somewhere in the flow.`);
}

function countColors({ problem, colored }: Job, flow: Flow): number {
  return flow.leaves ? new Set(flowForest(problem, flow, colored).colors).size : colored.colorStart.length - 1;
}

/** Refuses to go on with a run that a flaw of its mesh keeps from ending, and tells once of any other that cannot end. */
function createPaceWatch({ problem, end, onWarning }: Job, solver: Solver): (progress: Progress) => Promise<void> {
  let before: Progress | undefined = solver.progress;
  return async (progress) => {
    if (!before) return;
    const hasStalled = isStalled(before, progress, end);
    before = hasStalled ? undefined : progress;
    if (!hasStalled) return;
    const { message, isHopeless } = explainStall(problem, await solver.measure(), end);
    if (isHopeless) throw new InputError(message);
    onWarning?.(message);
  };
}

/** Runs a job to its end, on `gpu` or else on the CPU, and sums it up. */
export async function simulate(gpu: Gpu | undefined, job: Job): Promise<Simulation> {
  const { settings, problem, colored, scheme, signal, stopsHere } = job;
  checkLines(problem.mesh, job.lines);
  if (job.listsWalls && listWallSides(problem).length === 0)
    throw new InputError('walls needs a boundary of kind wall or no-slip. This case has none.');
  const start = projectStart(problem, scheme);
  const solver = await createSolver(
    gpu,
    problem,
    colored,
    scheme,
    { ...settings, keepsTally: true },
    job.resume ?? start.flow,
  );
  try {
    const setup = secondsSince(job.startedAt);
    const marchedFrom = performance.now();
    const recording = new Recording(job.recorders ?? [], problem, solver);
    await recording.recordWhatIsDue();
    const watchPace = createPaceWatch(job, solver);
    async function onProgress(progress: Progress): Promise<void> {
      await watchPace(progress);
      await recording.recordWhatIsDue();
      await job.onProgress?.(progress, () => solver.save(true));
    }
    const outcome = await runToEnd(solver, job.end, {
      onProgress,
      nextStop: () => recording.nextStop(),
      signal,
      stopsHere,
    });
    await recording.recordWhatIsDue(true);
    const march = secondsSince(marchedFrom);
    const flow = await solver.measure(true);
    const run = toRunState(problem, scheme, flow, start, scheme.steady ? undefined : job.resume);
    const refined = run.problem;
    const { mesh } = refined;
    const { steps, stages, elementSteps, time, residual } = flow.progress;
    const { precision, threads, surface, layout, bytes } = solver.execution;
    const integrals = measureIntegrals(refined, flow);
    const summary: Summary = {
      case: settings.case,
      backend: solver.backend,
      adapter: gpu?.adapterName ?? cpuName(precision),
      software: gpu?.software ?? true,
      precision,
      threads,
      surface,
      layout,
      kind: mesh.kind,
      degree: scheme.degree,
      elements: countElements(mesh),
      colors: countColors(job, flow),
      outcome,
      steps,
      stages,
      elementSteps,
      time,
      residual,
      ...minima(mesh, flow),
      mass: { initial: run.totals.start.mass, final: run.totals.now.mass },
      densityError: densityError(refined, flow),
      ...forces(refined, flow),
      boundaries: measureBoundaries(refined, flow),
      integrals,
      warnings: [
        ...(job.warnings ?? []),
        ...warnOfFlow({ ...run, precision, end: job.end, outcome }),
        ...warnOfIntegrals(integrals),
      ],
      lines: sampleLines(mesh, flow, job.lines),
      gpuBytes: gpu ? bytes : 0,
      seconds: { setup, march },
    };
    return {
      summary,
      flow,
      mesh,
      notes: listNotes(job, summary, solver),
      ...(job.listsWalls && { walls: measureWalls(refined, flow) }),
    };
  } finally {
    solver.destroy();
  }
}
