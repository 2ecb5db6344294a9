/**
 * Finds the time step's constants again. The hardest setting is gas at rest, with every element at its own limit, so
 * this puts noise on such gas in a closed box, and bisects for the longest step that does not let the noise grow.
 */
import { createCpuSolver } from '../../src/backends/wasm/cpu-solver';
import { colorMesh } from '../../src/coloring/color';
import { orderMesh } from '../../src/coloring/order';
import { initialFlow } from '../../src/dg/initial';
import { courantOf, sliverGirthOf } from '../../src/dg/runge-kutta';
import { discretize } from '../../src/dg/tables/discretization';
import { stiffnessOf } from '../../src/dg/viscous';
import { createMesh } from '../../src/engine/library';
import { setUp } from '../../src/engine/problem';
import { schemeFor } from '../../src/engine/run';
import { parseSettings } from '../../src/engine/settings';
import { generateShape } from '../../src/mesh/generators';
import type { Mesh } from '../../src/mesh/mesh';
import { createRandom } from '../../src/mesh/random';
import { type Check, show } from '../study';

/** A constant is found for this share of the longest stable step. */
const AIM = 0.85;
const [NOISE, STEPS, HALVINGS] = [1e-9, 400, 8];
/** So viscous that waves do not count beside diffusion. */
const SYRUP = 1e4;
const CELLS = 4;

/** Unit squares, squeezed to a height, slanted by a share of a cell for each row, and perhaps cut in two. */
function grid(height: number, slant: number, isCut: boolean): Promise<Mesh> {
  const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);
  const points = upTo(CELLS + 1).flatMap((row) =>
    upTo(CELLS + 1).map((column) => [column + slant * row, height * row]),
  );
  const elements = upTo(CELLS * CELLS).flatMap((cell) => {
    const [a, b, c, d] = [0, 1, CELLS + 2, CELLS + 1].map((step) => cell + Math.floor(cell / CELLS) + step);
    return isCut
      ? [
          [a, b, d],
          [b, c, d],
        ]
      : [[a, b, c, d]];
  });
  return createMesh({ points, elements });
}

const squeezed = (mesh: Mesh, scales: readonly number[]): Mesh => ({
  ...mesh,
  points: mesh.points.map((value, at) => value * scales[at % 3]),
});

/** The longest step that damps noise on all of these meshes, as a multiple of the one that Tait takes. */
async function stableMultiple(meshes: readonly Mesh[], degree: number, viscosity: number): Promise<number> {
  const caseText = `mesh = "box"\n[gas]\nviscosity = ${viscosity}\n[initial]\ndensity = 1\npressure = 1`;
  const settings = parseSettings({
    caseText,
    degree,
    limiter: 'off',
    quads: 'keep',
    sides: 'straight',
    layers: 'keep',
  });
  let longest = 4;
  for (const mesh of meshes) {
    const open = setUp(mesh, settings).problem;
    const conditions = open.conditions.map(
      (condition) => ({ ...condition, kind: viscosity > 0 ? 'no-slip' : 'wall' }) as const,
    );
    const problem = { ...open, conditions, wallTilts: open.wallTilts.map(() => 0) };
    const colored = orderMesh(problem.mesh, colorMesh(problem.mesh).colors, 'none');
    const scheme = { ...schemeFor(settings, 0), steady: true, accelerated: false };
    const [rest, random] = [initialFlow(problem, scheme), createRandom(1)];
    const noisy = { ...rest, modes: rest.modes.map((value) => value + NOISE * (random() - 0.5)) };
    async function isStable(cfl: number): Promise<boolean> {
      const options = { surface: 'colored', layout: 'blocked', threads: 1 } as const;
      const solver = await createCpuSolver(problem, colored, { ...scheme, cfl }, noisy, options);
      await solver.advance(STEPS);
      const { modes } = await solver.save().finally(() => solver.destroy());
      return modes.every((value, at) => Math.abs(value - rest.modes[at]) < 10 * NOISE);
    }
    if (await isStable(longest)) continue;
    let [stable, unstable] = [0.5, longest];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (stable + unstable) / 2;
      if (await isStable(middle)) stable = middle;
      else unstable = middle;
    }
    longest = stable;
  }
  return longest;
}

export async function* timeStep(): AsyncGenerator<Check> {
  const slivers = [
    await grid(0.01, 0, true),
    await grid(0.01, 0.5, true),
    squeezed(generateShape('rectangle', 40), [1, 0.01, 1]),
  ];
  const families = {
    triangles: [generateShape('rectangle', 40), await grid(1, 0, true), await grid(Math.sqrt(0.75), 0.5, true)],
    quads: [generateShape('quads', 20), await grid(1, 0, false), await grid(0.01, 0, false)],
    tetrahedra: [
      [1, 1, 1],
      [1, 1, 0.01],
      [1, 0.01, 0.01],
    ].map((scales) => squeezed(generateShape('tets', 60), scales)),
  };
  for (const [name, meshes] of Object.entries(families)) {
    for (let degree = 0; degree <= (name === 'tetrahedra' ? 3 : 5); degree++) {
      const discretization = discretize(meshes[0], { degree, adapt: 0 });
      /** The step is proportional to the constant, or with a `power` of −1 to its inverse. */
      const check = (what: string, used: number, power: number, multiple: number): Check => ({
        what: `${what} of ${name} at degree ${degree}`,
        measured: `${show(used * (AIM * multiple) ** power)} found; ${show(used)} takes ${show(1 / multiple)} of the stable step`,
        expected: 'less than all of it',
        isMet: multiple > 1,
      });
      yield check('Courant number', courantOf(discretization), 1, await stableMultiple(meshes, degree, 0));
      const thin = name === 'triangles' ? slivers : [];
      const girth = sliverGirthOf(discretization);
      if (girth > 0) yield check('Sliver girth', girth, -1, await stableMultiple(thin, degree, 0));
      yield check(
        'Stiffness',
        stiffnessOf(discretization),
        -1,
        await stableMultiple([...meshes, ...thin], degree, SYRUP),
      );
    }
  }
}
