/**
 * Writes the solver's kernels as a GPU gets them, for a shader compiler to judge.
 *
 *   node scripts/run.mjs bench/kernels.ts FOLDER [--shapes triangles,refined,curved,quads,hybrid,tets] [--degrees 1,3,5]
 *     [--surfaces colored,fused] [--layouts blocked,planar] [--viscosity 0,0.01]
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { discretize } from '../src/dg/tables/discretization';
import { loadMesh } from '../src/engine/prepare';
import { setUp } from '../src/engine/problem';
import { schemeFor } from '../src/engine/run';
import { parseSettings } from '../src/engine/settings';
import type { Mesh } from '../src/mesh/mesh';
import { solverKernels } from '../src/solver/kernels';
import type { Method } from '../src/solver/method';
import { SURFACES } from '../src/solver/options';
import { printForGpu } from '../src/wgsl/gpu';

const SHAPES: Record<string, Pick<Mesh, 'kind' | 'bends'>> = {
  triangles: { kind: 'triangle' },
  refined: { kind: 'triangle' },
  curved: { kind: 'triangle', bends: new Float64Array() },
  quads: { kind: 'quad' },
  hybrid: { kind: 'hybrid' },
  tets: { kind: 'tet' },
};

const list = (value: string) => ({ type: 'string', default: value }) as const;
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    shapes: list('triangles'),
    degrees: list('1,3,5'),
    surfaces: list(SURFACES.join()),
    layouts: list('blocked'),
    viscosity: list('0'),
  },
});
const [folder = join('.cache', 'kernels')] = positionals;
mkdirSync(folder, { recursive: true });

const settings = parseSettings({ mesh: 100 });
const { problem } = setUp((await loadMesh(settings)).mesh, settings);
const choices = [flags.shapes, flags.viscosity, flags.degrees, flags.surfaces, flags.layouts].reduce(
  (rows: string[][], values) => rows.flatMap((row) => values.split(',').map((value) => [...row, value])),
  [[]],
);
for (const choice of choices) {
  const [shape, viscosity, degree, surface, layout] = choice;
  const scheme = schemeFor({ ...settings, degree: Number(degree), adapt: shape === 'refined' ? 2 : 0 }, 100);
  if (shape === 'tets' && scheme.degree > 3) continue;
  if (surface === 'fused' && (shape === 'refined' || shape === 'hybrid')) continue;
  const method = {
    problem: { ...problem, gas: { ...problem.gas, viscosity: Number(viscosity) } },
    scheme,
    discretization: discretize(SHAPES[shape], scheme),
    backend: 'gpu',
    precision: 'f32',
    boundarySpeed: 1,
    surface,
    layout,
  } as Method;
  const kernels = solverKernels(method);
  for (const kernel of [kernels.surface, kernels.update]) {
    if (kernel) writeFileSync(join(folder, `${[...choice, kernel.label].join('-')}.wgsl`), printForGpu(kernel).code);
  }
}
