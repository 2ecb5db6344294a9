import { afterAll, describe, expect, test } from 'vitest';
import { colorMesh } from '../../coloring/color';
import { orderMesh } from '../../coloring/order';
import { flowForest, flowMesh } from '../../dg/adapt/flow-mesh';
import { adaptInterval } from '../../dg/adapt/policy';
import { drift, largestGap, randomlyRefinedFlow, testRun, type TestRun } from '../../dg/adapt/test-runs';
import { minima } from '../../dg/analysis/totals';
import { initialFlow } from '../../dg/initial';
import type { Flow } from '../../dg/flow';
import { createSolver } from '../../engine/solver';
import { createRandom } from '../../mesh/random';
import { openNodeGpu } from '../../node/dawn';
import type { SolverOptions } from '../../solver/options';

const gpu = (await openNodeGpu({ defaultLimits: true }))!;
afterAll(() => gpu.device.destroy());

const USUAL: SolverOptions = { surface: 'colored', layout: 'blocked' };

/** The flow after more steps, taken in the given batches, on the CPU or with the given GPU options. */
async function march(where: 'cpu' | SolverOptions, run: TestRun, flow: Flow, ...batches: number[]): Promise<Flow> {
  const { problem, colored, scheme } = run;
  const [device, options] = where === 'cpu' ? [undefined, USUAL] : [gpu, where];
  const solver = await createSolver(device, problem, colored, scheme, options, flow);
  for (const steps of batches) await solver.advance(steps);
  const saved = await solver.save();
  solver.destroy();
  expect(saved.progress.failure).toBeUndefined();
  return saved;
}

const start = ({ problem, scheme }: TestRun): Flow => initialFlow(problem, scheme);
const withScheme = (run: TestRun, settings: object): TestRun => ({ ...run, scheme: { ...run.scheme, ...settings } });
const blast = testRun('blast', 60);
const interval = adaptInterval(blast.scheme);

describe.each([
  { backend: 'CPU', where: 'cpu' as const, rounding: 1e-12 },
  { backend: 'GPU', where: USUAL, rounding: 1e-5 },
])('the adaptive $backend solver', ({ where, rounding }) => {
  test.each(where === 'cpu' ? [0, 1, 2, 3, 4, 5] : [1])('keeps a uniform flow uniform at degree %i', async (degree) => {
    const run = testRun('kelvin-helmholtz', 40, { degree });
    const uniform = () => ({ density: 1, u: 0.7, v: -0.4, pressure: 1 });
    const flow = randomlyRefinedFlow(run, uniform, createRandom(1));
    expect(new Set(flowForest(run.problem, flow, run.colored).colors).size).toBe(6);
    const after = await march(where, run, flow, adaptInterval(run.scheme) - 1);
    expect(largestGap(after.modes, flow.modes)).toBeLessThan(rounding);
  });

  test('keeps mass, energy and positivity in a closed box over 100 adaptations', async () => {
    const run = withScheme(testRun('blast', 30), { budget: 300 });
    const before = start(run);
    const after = await march(where, run, before, 100 * interval);
    expect(drift(run.problem, before, after)).toBeLessThan(rounding);
    expect(Math.min(...Object.values(minima(flowMesh(run.problem, after), after)))).toBeGreaterThan(0);
    expect(after.progress.elementSteps).not.toBe(100 * interval * before.progress.elements);
  });

  test('gives the same bits however the run is cut, saved or resumed', async () => {
    const unbroken = await march(where, blast, start(blast), 3 * interval);
    const atAdaptation = await march(where, blast, start(blast), 3, interval - 3);
    const between = await march(where, blast, atAdaptation, 5);
    const resumed = await march(where, blast, between, 2 * interval - 5);
    expect(resumed).toEqual(unbroken);
  });

  test('stops refining at the budget, and says so', async () => {
    const budget = start(blast).progress.elements + 10;
    const held = await march(where, withScheme(blast, { budget }), start(blast), 4 * interval);
    expect(held.progress.elements).toBeLessThanOrEqual(budget);
    expect(held.progress.budgetReached).toBe(true);
    const freed = await march(where, withScheme(blast, { budget: 100 * budget }), held, interval);
    expect(freed.progress).toMatchObject({ budgetReached: false, budgetEverReached: true });
  });

  test.each([0, 1])('goes on with %i levels from a flow that has 2', async (adapt) => {
    const after = await march(where, withScheme(blast, { adapt }), start(blast), 2);
    expect(Math.max(...flowForest(blast.problem, after, blast.colored).levels)).toBe(adapt);
    expect(drift(blast.problem, start(blast), after)).toBeLessThan(rounding);
  });

  test('refuses five colors', async () => {
    const { mesh } = blast.problem;
    const colored = orderMesh(mesh, colorMesh(mesh, { method: 'greedy' }).colors, 'none');
    await expect(march(where, { ...blast, colored }, start(blast))).rejects.toThrow(/triangles with 3 colors/);
  });
});

test.each([
  { surface: 'colored', layout: 'blocked' },
  { surface: 'buffer', layout: 'planar' },
  { surface: 'atomic', layout: 'blocked' },
  { surface: 'element', layout: 'planar' },
] as const)('$surface, $layout follows the CPU in another order through two adaptations', async (options) => {
  const run = testRun('sod', 100);
  const { mesh } = run.problem;
  const unordered = { ...run, colored: orderMesh(mesh, colorMesh(mesh, { seed: 2 }).colors, 'none') };
  const expected = await march('cpu', unordered, start(run), 2 * interval + 2);
  const found = await march(options, run, start(run), 2 * interval + 2);
  expect(expected.leaves).not.toEqual(start(run).leaves);
  expect(found.leaves).toEqual(expected.leaves);
  expect(largestGap(found.modes, expected.modes)).toBeLessThan(1e-4);
});

test('the shocks of the double Mach reflection stay in the finest elements', async () => {
  const run = testRun('double-mach', 250);
  let flow = start(run);
  for (let round = 0; round < 12; round++) {
    // Just before an adaptation, the shocks have gone furthest into the margin.
    flow = await march('cpu', run, flow, round === 0 ? interval - 1 : 2 * interval);
    const { mesh, levels } = flowForest(run.problem, flow, run.colored);
    const density = (element: number): number => flow.modes[12 * element];
    const levelsAtShocks = Array.from(mesh.right).flatMap((right, side) => {
      const left = mesh.left[side];
      const isShock = right >= 0 && Math.abs(Math.log(density(left) / density(right))) > 0.2;
      return isShock ? [levels[left], levels[right]] : [];
    });
    expect(new Set(levelsAtShocks)).toEqual(new Set([2]));
    expect(levels.length).toBeLessThan(0.5 * 16 * 250);
  }
});
