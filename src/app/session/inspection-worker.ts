import { expose } from 'comlink';
import type { ColoredMesh } from '../../coloring/colored-mesh';
import { countSidesPerColor } from '../../coloring/side-graph';
import { flowForest } from '../../dg/adapt/flow-mesh';
import { createSampler } from '../../dg/analysis/sample';
import type { GasState } from '../../dg/euler';
import type { Problem } from '../../dg/problem';
import type { Flow } from '../../dg/solver';
import type { Mesh } from '../../mesh/mesh';

let scene: { problem: Problem; colored?: ColoredMesh };
let latest: { flow: Flow; mesh: Mesh } | undefined;
const samplers = new WeakMap<Mesh, ReturnType<typeof createSampler>>();

const inspectionJobs = {
  /** Only an adaptive run needs its colors. */
  setProblem(problem: Problem, colored?: ColoredMesh): void {
    scene = { problem, colored };
    latest = undefined;
  },

  /** Gives the sides per color of a refined mesh. */
  setFlow(flow: Flow): number[] | undefined {
    const forest = flow.leaves && scene.colored && flowForest(scene.problem, flow, scene.colored);
    latest = { flow, mesh: forest?.mesh ?? scene.problem.mesh };
    return forest && countSidesPerColor(forest.colors);
  },

  probe(x: number, y: number): GasState | undefined {
    if (!latest) return undefined;
    const sampler = samplers.get(latest.mesh) ?? createSampler(latest.mesh);
    samplers.set(latest.mesh, sampler);
    return sampler.at(latest.flow, x, y);
  },
};

export type InspectionJobs = typeof inspectionJobs;
expose(inspectionJobs);
