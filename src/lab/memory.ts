import type { ColoredMesh } from '../coloring/colored-mesh';
import { flowMesh } from '../dg/adapt/flow-mesh';
import { countVariables, modesPerElement } from '../dg/shapes';
import { createSolver } from '../engine/solver';
import { countSides, type Mesh } from '../mesh/mesh';
import { REAL_BYTES } from '../solver/backend';
import { type Surface, SURFACES } from '../solver/options';
import { type Skipped, toSkipped } from './comparison';
import { type Configuration, toConfiguration } from './configurations';
import { type Device, precisionOf, refuseStandIn, type Workload } from './entries';

/** The sides of the paper's mesh E, and the gigabytes that it prints for degrees 1 to 5. */
export const PAPER_SIDES = 3_774_165;
const PAPER_GIGABYTES = [0.72, 1.44, 2.41, 3.62, 5.07];

interface MemorySaved {
  readonly degree: number;
  /** As published, for mesh E. */
  readonly paperGigabytes: number;
  /** With 8-byte numbers, as the paper counts. */
  readonly bytes8: number;
  /** With the 4-byte numbers of WebGPU. */
  readonly bytes4: number;
}

/** The paper's formula: without colors, each side stores every mode's share for its left and its right element. */
const countBuffered = (mesh: Pick<Mesh, 'kind'>, sides: number, degree: number): number =>
  2 * modesPerElement(mesh, degree) * countVariables(mesh) * sides;

export function memorySavedTable(sides: number = PAPER_SIDES): MemorySaved[] {
  return PAPER_GIGABYTES.map((paperGigabytes, at) => {
    const numbers = countBuffered({ kind: 'triangle' }, sides, at + 1);
    return { degree: at + 1, paperGigabytes, bytes8: 8 * numbers, bytes4: 4 * numbers };
  });
}

export interface Footprint {
  readonly surface: Surface;
  /** Allocated. */
  readonly bytes: number;
  /** Loaded and stored, counted from the kernels. */
  readonly bytesPerElementStage: number;
}

export interface Footprints {
  readonly measured: readonly Footprint[];
  readonly skipped: readonly Skipped[];
  /** What the paper's buffer would take on the flow's mesh, in the solvers' precision. */
  readonly paperBufferBytes: number;
}

/** The bytes that each strategy really allocates, and those that it moves. It holds one solver at a time. */
export async function measureMemory(
  { gpu, precision, threads }: Device,
  { problem, scheme, flow, colored }: Workload & { readonly colored: ColoredMesh },
  base: Configuration,
): Promise<Footprints> {
  const measured: Footprint[] = [];
  const skipped: Skipped[] = [];
  for (const surface of SURFACES) {
    const configuration = toConfiguration({ ...base, surface });
    try {
      const solver = await createSolver(
        gpu,
        problem,
        colored,
        scheme,
        { surface, layout: base.layout, precision, threads },
        flow,
      );
      const { execution } = solver;
      const bytesPerElementStage = await solver.countBytes().finally(() => solver.destroy());
      refuseStandIn(surface, execution);
      measured.push({ surface, bytes: execution.bytes, bytesPerElementStage });
    } catch (error) {
      skipped.push(toSkipped(configuration, error));
    }
  }
  const real = REAL_BYTES[precisionOf({ gpu, precision })];
  const paperBufferBytes = real * countBuffered(problem.mesh, countSides(flowMesh(problem, flow)), scheme.degree);
  return { measured, skipped, paperBufferBytes };
}
