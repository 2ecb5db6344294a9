import type { Gpu } from '../../backends/gpu/gpu-api';
import { countModes } from '../../dg/basis';
import { caseOf, isCaseName } from '../../cases';
import { CaseError } from '../../cases/errors';
import type { Flow } from '../../dg/flow';
import type { LoadedMesh } from '../../engine/prepare';
import { schemeFor } from '../../engine/run';
import { curvingOf, type Settings } from '../../engine/settings';
import { chooseBackend } from '../../engine/solver';
import { InputError } from '../../mesh/errors';
import { countElements } from '../../mesh/mesh';
import { keysOf, type Request } from '../state/request';
import type { Scene } from '../state/scene';
import { createWorkerSolver } from './cpu-solver';
import { runMeshJob, runShownJob } from './mesh-jobs';
import type { Built, Misfit } from './mesh-worker';
import { Meter } from './meter';
import type { Build, Pane, Run } from './pane';
import { copyForWorker } from './transfer';

/** The mesh is sound and could be solved, but not in this case or with these boundaries. */
export class MisfitError extends InputError {}
/** The same of tetrahedra, which few cases can fit. */
export class SolidMisfitError extends MisfitError {}

/** On a software adapter or the CPU, a larger mesh would take the life out of a first run. */
const MOST_IN_SOFTWARE = 6000;
/** A real GPU can take a finer mesh than a case's own, but the first picture must still show single edges. */
const HARDWARE_GROWTH = 5;
const MOST_IN_HARDWARE = 15_000;

export function defaultElements(settings: Settings, hasHardware: boolean): number {
  const { elements, hasShocks, steady } = caseOf(settings);
  // A size that the user wrote stands. An edit that leaves it alone keeps the mesh.
  if (!isCaseName(settings.case) || elements !== caseOf({ case: settings.case }).elements) return elements;
  if (!hasHardware) return Math.min(elements, MOST_IN_SOFTWARE);
  // Steps to convergence grow with the mesh, and a smooth case shows its degree best on a coarse one.
  return hasShocks && !steady ? Math.min(HARDWARE_GROWTH * elements, MOST_IN_HARDWARE) : elements;
}

async function fetchFile(url: string, name: string, signal: AbortSignal): Promise<File> {
  const response = await fetch(url, { signal }).catch(() => undefined);
  if (!response?.ok) throw new InputError(`${name} could not be fetched from the server of this page.`);
  return new File([await response.blob()], name);
}

export async function loadSource(request: Request, hasHardware: boolean, signal: AbortSignal): Promise<LoadedMesh> {
  const content = request.source?.content ?? { files: [] };
  const usual = request.source ? undefined : defaultElements(request.settings, hasHardware);
  const settings = { ...request.settings, mesh: request.settings.mesh ?? usual };
  const files = 'url' in content ? [await fetchFile(content.url, request.source?.name ?? '', signal)] : content.files;
  return runShownJob((jobs, report) => jobs.load(settings, files, report), signal);
}

/** Colors, orders and sets up the mesh, as far as an `old` build has not done so already. */
export async function buildScene(
  loaded: LoadedMesh,
  { settings, source, resume }: Request,
  old: Build | undefined,
  signal: AbortSignal,
): Promise<Build> {
  const keys = keysOf(settings, source);
  if (old?.keys.solver === keys.solver && !resume) return old;
  let built: Built;
  const isSameProblem = old?.keys.problem === keys.problem;
  // Another degree, or no refinement, may make tetrahedra solvable.
  const mayMend = old?.scene.unsolvable !== undefined && loaded.mesh.kind === 'tet';
  if (
    isSameProblem &&
    old.keys.order === keys.order &&
    curvingOf(old.scene.settings) === curvingOf(settings) &&
    !mayMend
  ) {
    built = { ...old.scene, picture: old.picture, flowPieces: old.flowPieces };
  } else {
    const coloring = old?.keys.coloring === keys.coloring ? old.scene.prepared.coloring : undefined;
    const result = await runShownJob<Built | Misfit>(
      async (jobs, report) => jobs.build(await copyForWorker({ loaded, coloring }), settings, report),
      signal,
    );
    if ('misfit' in result) {
      const { misfit, mistake } = result;
      const isOfFile = mistake && settings.caseText !== undefined;
      throw isOfFile
        ? new CaseError(settings.case, mistake.place, mistake.reason)
        : new (loaded.mesh.planar ? MisfitError : SolidMisfitError)(misfit);
    }
    built = result;
  }
  const { prepared, picture, flowPieces, unsolvable } = built;
  let solvable: Scene['solvable'];
  if (built.solvable) {
    const scheme = schemeFor(settings, countElements(built.solvable.problem.mesh));
    const steady = (resume ?? (isSameProblem ? old.scene.solvable?.scheme : undefined))?.steady ?? scheme.steady;
    solvable = { ...built.solvable, scheme: { ...scheme, steady } };
  }
  return { keys, picture, flowPieces, scene: { settings, keys, name: loaded.name, prepared, solvable, unsolvable } };
}

type Solvable = NonNullable<Scene['solvable']>;

export const startingFlow = ({ problem, scheme }: Solvable, signal?: AbortSignal): Promise<Flow> =>
  runMeshJob(async (jobs) => jobs.start(await copyForWorker(problem), scheme), signal);

/** A start from a pane's flow, unless that has taken no step or is of another kind. Call while the run is held. */
export async function carriedFlow(
  pane: Pane,
  { problem, scheme }: Solvable,
  signal: AbortSignal,
): Promise<Flow | undefined> {
  const old = pane.build?.scene.solvable;
  if (!old?.problem.mesh.planar || !problem.mesh.planar || old.scheme.steady !== scheme.steady) return undefined;
  const flow = await pane.save();
  if (!flow?.progress.steps || flow.progress.failure) return undefined;
  return runMeshJob(
    async (jobs) =>
      jobs.carry(await copyForWorker({ problem: old.problem, flow }), await copyForWorker(problem), scheme),
    signal,
  );
}

export async function createRun(
  gpu: Gpu | undefined,
  settings: Settings,
  solvable: Solvable,
  flow: Flow,
  onLost?: (error: Error) => void,
  succeeds?: Run,
): Promise<Run> {
  const { problem, colored, scheme } = solvable;
  const options = { ...settings, keepsTally: true };
  let solver: Run['solver'];
  if (chooseBackend(settings, gpu) === 'gpu' && gpu) {
    const { createGpuSolver } = await import('../../backends/gpu/gpu-solver');
    solver = await createGpuSolver(gpu, problem, colored, scheme, options, flow);
  } else {
    // Only the end of a worker frees its memory at once, so a large solver hands on nothing.
    const old = succeeds && isQuickToTry(succeeds) && 'host' in succeeds.solver ? succeeds.solver : undefined;
    solver = await createWorkerSolver(problem, colored, scheme, flow, options, onLost, old);
  }
  return { solver, meter: new Meter(solver) };
}

/** Past this many modes in all, a few steps on a slow device would keep the user waiting. */
const MOST_MODES_TO_TRY = 250_000;
const TRIAL_MS = 25;
const MOST_TRIAL_STEPS = 50;

export const isQuickToTry = ({ solver }: Run): boolean =>
  solver.progress.elements * countModes(solver.scheme.degree) <= MOST_MODES_TO_TRY;

/** Times a few steps and goes back to `flow`, so that a run at rest has a cost to show. */
export async function tryOut({ solver, meter }: Run, flow: Flow): Promise<void> {
  await meter.advance(1);
  const start = performance.now();
  await meter.advance(1);
  const steps = Math.floor(TRIAL_MS / (performance.now() - start));
  await meter.advanceTimed(Math.max(1, Math.min(MOST_TRIAL_STEPS, steps)));
  await solver.load(flow);
  meter.recount();
}
