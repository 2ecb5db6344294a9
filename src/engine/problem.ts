import { caseOf } from '../cases';
import { refuseWhatWouldBeDropped } from '../cases/honor';
import { type ProblemSetup, setUpProblem } from '../cases/setup';
import type { ColoredMesh } from '../coloring/colored-mesh';
import { carryCurves } from '../dg/curving';
import { dependsOn } from '../dg/formula';
import { checkScheme } from '../dg/scheme';
import { withBendsOf } from '../mesh/bends';
import type { Mesh } from '../mesh/mesh';
import { curvingOf } from './mesh-setting';
import { colorAndOrder, type PreparedMesh, type ReportPhase } from './prepare';
import type { Settings } from './settings';

export interface PreparedProblem extends ProblemSetup {
  /** Of `problem.mesh`, which is not the user's mesh if quads were split or periodic sides joined. */
  readonly colored: ColoredMesh;
}

/** Its warnings begin with the mesh's own. `until` asks for true time, even of a steady case. */
export function setUp(
  mesh: Mesh,
  settings: Settings,
  meshWarnings: readonly string[] = [],
  until?: number,
): ProblemSetup {
  const flowCase = caseOf(settings);
  const setup = setUpProblem(flowCase, mesh, settings.boundary, {
    keepsQuads: settings.quads === 'keep',
    mergesLayers: settings.layers === 'merge',
    curving: curvingOf(settings),
  });
  checkScheme(setup.problem.mesh, settings);
  const isSteady = flowCase.steady !== undefined && until === undefined;
  refuseWhatWouldBeDropped(flowCase, setup.problem, isSteady);
  const idle = (['mach', 'angle'] as const).filter(
    (name) => settings[name] !== undefined && flowCase[name] === undefined,
  );
  const notes = idle.map((name) => `${flowCase.name} has no parameter ${name}, so that setting has no effect.`);
  if (isSteady && flowCase.exact && dependsOn(flowCase.exact.state, 't'))
    notes.push('[exact] depends on t, so this steady run measures its error against the state at t = 0.');
  return {
    ...setup,
    notes: [...setup.notes, ...notes],
    warnings: [...new Set([...meshWarnings, ...flowCase.warnings, ...setup.warnings])],
  };
}

/** A colored mesh with the curves of the one that is solved on. */
export function bentLike(colored: ColoredMesh, solved: Mesh): ColoredMesh {
  if (colored.mesh === solved) return colored;
  const bent = withBendsOf(colored.mesh, solved);
  // Layers that were merged for solving have no curves to take.
  const mesh = solved.corners.length === bent.corners.length ? bent : carryCurves(bent);
  return mesh === colored.mesh ? colored : { ...colored, mesh };
}

/** Sets the case on a mesh that is already colored, and colors again only if that changes its elements or sides. */
export function prepareProblem(prepared: PreparedMesh, settings: Settings, report?: ReportPhase): PreparedProblem {
  report?.('setup', 0);
  const result = setUp(prepared.source.mesh, settings, prepared.source.warnings);
  const { mesh } = result.problem;
  const hasSameSides = mesh.left === prepared.source.mesh.left && mesh.right === prepared.source.mesh.right;
  return {
    ...result,
    colored: hasSameSides ? bentLike(prepared.colored, mesh) : colorAndOrder(mesh, settings, report),
  };
}
