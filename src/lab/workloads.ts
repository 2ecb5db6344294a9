// Workloads that the lab generates: the paper's, and those of a sweep.
import { initialFlow } from '../dg/initial';
import { createStateField, type Problem } from '../dg/problem';
import { loadMesh } from '../engine/prepare';
import { setUp } from '../engine/problem';
import { schemeFor } from '../engine/run';
import { type Settings, splitMeshSetting } from '../engine/settings';
import { countElements } from '../mesh/mesh';
import type { Workload } from './entries';

/** A case from its initial state. Giving that as a field spares the slow mending of its means, which no timing needs. */
export function startOn(problem: Problem, settings: Settings): Workload {
  const scheme = schemeFor(settings, countElements(problem.mesh));
  return {
    problem,
    scheme,
    flow: initialFlow(problem, scheme, createStateField(problem.initial)),
    seed: settings.seed,
  };
}

/** The same, on a generated mesh of about this many elements, without refinement. */
export async function generateWorkload(given: Settings, elements: number): Promise<Workload> {
  const { shape } = splitMeshSetting(given.mesh);
  const settings: Settings = { ...given, mesh: shape ? `${shape}:${elements}` : elements, adapt: 0 };
  return startOn(setUp((await loadMesh(settings)).mesh, settings).problem, settings);
}
