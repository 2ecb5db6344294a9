import type { ColoredMesh } from '../../coloring/colored-mesh';
import type { Flow } from '../../dg/flow';
import type { Problem } from '../../dg/problem';
import type { Scheme } from '../../dg/scheme';
import type { Solver } from '../../solver/api';
import { chooseMethod } from '../../solver/method';
import type { SolverOptions } from '../../solver/options';
import { BackendSolver } from '../../solver/solver';
import { Workspace } from '../../solver/workspace';
import { WasmBackend } from './wasm-backend';

/**
 * A multigrid's levels take the same memory at any degree: up to three times a solver's at degree 0, whose buffers grow at
 * least as fast as the degree. Pages that are never touched cost nothing.
 */
const growthWithMultigrid = ({ degree }: Scheme): number => 1.5 + 4 / (degree + 1);

/** The solver on the CPU's threads, holding `flow`. `colored` is the problem's mesh, colored and ordered. */
export async function createCpuSolver(
  problem: Problem,
  colored: ColoredMesh,
  scheme: Scheme,
  flow: Flow,
  options: SolverOptions = { surface: 'colored', layout: 'blocked' },
): Promise<Solver> {
  const backend = new WasmBackend(
    options,
    scheme.steady && scheme.accelerated ? growthWithMultigrid(scheme) : undefined,
  );
  try {
    const workspace = await Workspace.create(backend, chooseMethod(backend, problem, colored, scheme, options));
    return await new BackendSolver(workspace, colored).start(flow, options.keepsTally);
  } catch (error) {
    backend.destroy();
    throw error;
  }
}
