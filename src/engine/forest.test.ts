import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { createCpuSolver } from '../backends/wasm/cpu-solver';
import { planChanges } from '../coloring/refinement/balance';
import type { Forest } from '../coloring/refinement/forest';
import { forestTables, growOnProblem, levelsOf } from '../dg/adapt/flow-mesh';
import { toMemoryOrder } from '../dg/adapt/leaf-order';
import { largestGap, randomlyRefinedFlow, randomMarks, testRun, type TestRun } from '../dg/adapt/test-runs';
import { transferModes } from '../dg/adapt/transfer';
import { countModes } from '../dg/basis';
import { initialFlow } from '../dg/initial';
import { FIRST_HALF, NO_ELEMENT, SECOND_HALF, faceNumber, facePart } from '../mesh/mesh';
import { createRandom } from '../mesh/random';
import { openNodeGpu } from '../node/dawn';
import { WISH_BITS } from '../solver/adapt/kernels';

const gpu = (await openNodeGpu({ defaultLimits: true }))!;
const { device } = gpu;
// This needs the globals that opening the device provides.
const { createGpuSolver } = await import('../backends/gpu/gpu-solver');
afterAll(() => device.destroy());

function tagsOf({ mesh, colors, levels }: Forest): Uint32Array {
  const tags = Uint32Array.from(levels, (level) => level << 18);
  const tag = (element: number, code: number, color: number): void => {
    if (facePart(code) !== SECOND_HALF) tags[element] |= color << (6 * faceNumber(code));
    if (facePart(code) !== FIRST_HALF) tags[element] |= color << (6 * faceNumber(code) + 3);
  };
  colors.forEach((color, side) => {
    tag(mesh.left[side], mesh.leftFace[side], color);
    if (mesh.right[side] !== NO_ELEMENT) tag(mesh.right[side], mesh.rightFace[side], color);
  });
  return tags;
}

async function readBack({ workspace }, buffer: GPUBuffer, words: number) {
  const [bytes] = (await workspace.backend.run({ reads: [{ buffer }] })).contents;
  return { integers: new Uint32Array(bytes, 0, words), reals: new Float32Array(bytes, 0, words) };
}

/** Compares words of each record with a table that has as many numbers for each. */
async function expectColumns(solver, buffer, recordWords, type, columns, expected) {
  const numbers = (await readBack(solver, buffer, (recordWords * expected.length) / columns.length))[type];
  expect(
    largestGap(
      numbers.filter((_, at) => columns.includes(at % recordWords)),
      expected,
    ),
  ).toBeLessThan(1e-6);
}

async function expectSameMesh(solver, { problem, colored }: TestRun, forest: Forest) {
  const {
    buffers,
    method: { capacity },
  } = solver.workspace;
  const tables = await forestTables(problem, colored, forest, capacity.elements);
  const { elements, sides, boundaries, colorStart } = tables;
  expect(solver.workspace.mesh).toEqual({ elements, sides, boundaries, colorStart });
  expect(await solver.forest.readLeaves()).toEqual(forest.leaves);
  expect(largestGap((await readBack(solver, solver.forest.buffers.tags, elements)).integers, tagsOf(forest))).toBe(0);
  await expectColumns(solver, buffers.sides, 4, 'integers', [0, 1], tables.faces);
  await expectColumns(solver, buffers.sides, 4, 'reals', [2, 3], tables.normals);
  await expectColumns(solver, buffers.boundaries, 14, 'reals', [0, 1, 2, 3], tables.boundaryVectors);
  await expectColumns(solver, buffers.boundaries, 14, 'reals', [6, 7], tables.boundaryTilts);
  await expectColumns(solver, buffers.boundaries, 14, 'integers', [12], tables.boundaryConditions);
  expect(largestGap((await readBack(solver, buffers.maps, 4 * elements)).reals, tables.edges)).toBeLessThan(1e-6);
  expect(largestGap((await readBack(solver, buffers.origins, 2 * elements)).reals, tables.origins)).toBeLessThan(1e-6);
}

/** Steep enough that children need scaling to stay positive. */
const steepField = (x: number, y: number) => ({
  density: 0.01 + Math.sin(9 * x + 5 * y) ** 2,
  u: Math.cos(7 * y),
  v: x,
  pressure: 0.01 + Math.cos(11 * x) ** 2,
});

const RUNS = [
  { name: 'walls', run: testRun('blast', 60, { adapt: 4 }) },
  { name: 'periodic sides and a tight budget', run: testRun('kelvin-helmholtz', 40, { adapt: 3, budget: 260 }) },
  { name: 'curved walls at degree 2', run: testRun('supersonic-vortex', 40, { adapt: 3, degree: 2 }) },
];

test.each(['cpu', 'gpu'].flatMap((backend) => RUNS.map((run) => ({ ...run, backend }))))(
  'the kernels give the mesh, colors and solution that plain TypeScript does: $name, on the $backend',
  async ({ run, backend }) => {
    const { problem, colored, scheme } = run;
    const options = { surface: 'colored', layout: 'blocked', precision: 'f32' } as const;
    const start = initialFlow(problem, scheme);
    const solver = await (backend === 'gpu'
      ? createGpuSolver(gpu, problem, colored, scheme, options, start)
      : createCpuSolver(problem, colored, scheme, start, options));
    const readModes = async () =>
      (
        await readBack(
          solver,
          solver.workspace.buffers.state,
          4 * countModes(scheme.degree) * solver.workspace.mesh.elements,
        )
      ).reals;

    const matches = fc.asyncProperty(fc.nat(), async (seed) => {
      const random = createRandom(seed);
      const flow = randomlyRefinedFlow(run, steepField, random);
      await solver.load(flow);
      let forest = growOnProblem(problem, levelsOf(problem, toMemoryOrder(flow.leaves, colored).leaves), colored);
      await expectSameMesh(solver, run, forest);
      for (let round = 0; round < 4; round++) {
        const marks = randomMarks(forest, scheme.adapt, random);
        const modes = Float64Array.from(await readModes());
        const plan = planChanges(forest, marks, solver.workspace.method.capacity.elements);
        const wishes = Uint32Array.from(
          forest.levels,
          (level, element) => (level << WISH_BITS) | (level + marks[element]),
        );
        solver.workspace.restart(flow.progress);
        // The restart links the neighbors. It may also scale the state, which is put back.
        solver.workspace.backend.write(solver.workspace.buffers.state, 0, Float32Array.from(modes));
        solver.workspace.backend.write(solver.forest.buffers.wishes, 0, wishes);
        const planned = await solver.forest.grantWishes(true);

        const before = forest;
        forest = growOnProblem(problem, plan.levels, colored);
        expect(planned.budgetReached).toBe(plan.budgetReached);
        await expectSameMesh(solver, run, forest);
        const expected = transferModes(modes, scheme.degree, plan.changes, before.mesh, forest.mesh);
        expect(largestGap(await readModes(), expected)).toBeLessThan(1e-4);
      }
    });
    await fc.assert(matches, { seed: 1, numRuns: 5, endOnFailure: true });
    solver.destroy();
  },
);
