import { afterAll, describe, expect, test, vi } from 'vitest';
import { colorMesh } from '../coloring/color';
import { orderMesh } from '../coloring/order';
import { DEFAULT_GAS } from '../dg/euler';
import { discretize } from '../dg/tables/discretization';
import { initialFlow } from '../dg/initial';
import { countElements, countSides } from '../mesh/mesh';
import { openNodeGpu } from '../node/dawn';
import { planBytes, refuseWhatCannotFit } from '../solver/memory';
import { LAYOUTS, SURFACES } from '../solver/options';
import { plainStep } from '../solver/test-plain-solver';
import { drift, relativeGap, testRun } from '../solver/test-runs';
import { createSolver, measureDevice } from './solver';

const [gpu, plainGpu] = [await openNodeGpu(), await openNodeGpu({ defaultLimits: true })];
if (!gpu) throw new Error('These tests need a WebGPU adapter.');
// webgpu-utils loads only after Dawn has.
const { demonstrateRace } = await import('../backends/gpu/race');
const deviceErrors = [];
for (const { device } of [gpu, plainGpu])
  device.addEventListener('uncapturederror', ({ error }) => deviceErrors.push(error.message));
afterAll(() => {
  for (const { device } of [gpu, plainGpu]) device.destroy();
  expect(deviceErrors).toEqual([]);
});

const COLORED = { surface: 'colored', layout: 'blocked' };
const on =
  (device) =>
  ({ problem, colored, scheme }, options = {}, flow = initialFlow(problem, scheme)) =>
    createSolver(device, problem, colored, scheme, { ...COLORED, ...options }, flow);
const onCpu = on(undefined);
// Only the fused strategy may need more than every GPU has.
const onGpu = (run, options = {}, flow?) => on(options.surface === 'fused' ? gpu : plainGpu)(run, options, flow);

async function after(steps, starting) {
  const solver = await starting;
  await solver.advance(steps);
  const flow = await solver.save();
  solver.destroy();
  return flow;
}

/** By default, about a hundred f32 roundings of each variable. */
function expectSameFlow(actual, expected, tolerance = 1e-5) {
  expect([actual.progress.failure, expected.progress.failure]).toEqual([undefined, undefined]);
  expect(actual.progress.steps).toBeGreaterThan(0);
  expect(actual.progress.steps).toBe(expected.progress.steps);
  expect(relativeGap(actual.modes, expected.modes)).toBeLessThan(tolerance);
}

test.each([0, 1, 2, 3, 4, 5])('two steps at degree %i are those of a plain solver', async (degree) => {
  const run = testRun('isentropic-vortex', 24, { degree, limiter: false });
  const solver = await onCpu(run);
  let { modes, progress } = await solver.save();
  for (let step = 0; step < 2; step++) {
    const { time } = progress;
    progress = await solver.advance(1);
    modes = plainStep(run.problem, degree, [...modes], time, progress.time - time);
  }
  expectSameFlow(await after(0, solver), { modes, progress }, 1e-12);
});

describe('the CPU gives one flow', () => {
  test.each(SURFACES.flatMap((surface) => [0, 1, 2, 3].map((degree) => [surface, degree])))(
    'with the %s strategy at degree %i',
    async (surface, degree) => {
      const run = testRun('double-mach', 300, { degree });
      const layout = LAYOUTS[degree % 2];
      expectSameFlow(await after(9, onCpu(run, { surface, layout })), await after(9, onCpu(run)), 1e-12);
    },
  );

  test('in f32 and in f64', async () => {
    const run = testRun('double-mach', 300, { degree: 2, flux: 'hllc' });
    expectSameFlow(await after(20, onCpu(run, { precision: 'f32' })), await after(20, onCpu(run)));
  });

  test.each(['colored', 'fused', 'element'])('bit for bit on any number of threads, with %s', async (surface) => {
    const run = testRun('double-mach', 9000);
    const flows = [];
    for (const threads of [1, 2, 7]) flows.push(await after(5, onCpu(run, { surface, threads, precision: 'f32' })));
    for (const flow of flows.slice(1)) expectSameFlow(flow, flows[0], Number.MIN_VALUE);
  });
});

describe('the GPU agrees with the f64 solver', () => {
  test.each([
    ['double-mach', 0, {}],
    ['double-mach', 1, {}],
    ['double-mach', 1, { flux: 'hllc' }],
    ['double-mach', 2, {}],
    ['sod', 3, {}],
    ['isentropic-vortex', 4, { limiter: false }],
    ['isentropic-vortex', 5, { limiter: false }],
    ['supersonic-vortex', 1, { steady: true, limiter: false }],
    ['naca0012', 1, { steady: true }],
    ...['forward-step', 'riemann-2d', 'kelvin-helmholtz', 'blast'].map((name) => [name, 1, {}]),
  ])('on %s at degree %i %o', async (caseName, degree, changes) => {
    const run = testRun(caseName, 300, { degree, ...changes });
    const steps = degree < 3 ? 20 : 4;
    expectSameFlow(await after(steps, onGpu(run)), await after(steps, onCpu(run)));
  });

  test.each(SURFACES.flatMap((surface) => LAYOUTS.map((layout) => [surface, layout])))(
    'with the %s strategy and the %s layout',
    async (surface, layout) => {
      const run = testRun('double-mach', 300, { degree: layout === 'planar' ? 2 : 1 });
      expectSameFlow(await after(20, onGpu(run, { surface, layout })), await after(20, onCpu(run)));
    },
  );

  test('on an accelerated run', async () => {
    const run = testRun('naca0012', 300, { steady: true, accelerated: true });
    expectSameFlow(await after(70, onGpu(run)), await after(70, onCpu(run)));
  });

  test('on the residual of a steady run', async () => {
    const run = testRun('supersonic-vortex', 300, { steady: true, limiter: false });
    const [{ progress }, reference] = [await after(50, onGpu(run)), await after(50, onCpu(run))];
    expect(progress.residual / reference.progress.residual).toBeCloseTo(1, 2);
    expect(progress.time).toBe(0);
  });
});

test("the paper's six configurations give one flow, and each repeats bit for bit", async () => {
  const run = testRun('double-mach', 1000);
  const reference = await after(20, onCpu(run));
  for (const [method, colors] of [
    ['greedy', 5],
    ['paper', 3],
  ]) {
    for (const order of ['none', 'renumber', 'reorder']) {
      const colored = orderMesh(run.problem.mesh, colorMesh(run.problem.mesh, { method }).colors, order);
      expect(colored.colorStart).toHaveLength(colors + 1);
      const flow = await after(20, onGpu({ ...run, colored }));
      expectSameFlow(flow, reference);
      expect(await after(20, onGpu({ ...run, colored }))).toEqual(flow);
    }
  }
});

describe.each([
  ['GPU', 'colored', onGpu],
  ['GPU', 'fused', onGpu],
  ['CPU', 'colored', onCpu],
  ['CPU', 'fused', onCpu],
  ['CPU', 'element', onCpu],
])('a run on the %s, with the %s strategy,', (_, surface, onBackend) => {
  const start = (run, flow?) => onBackend(run, { surface }, flow);

  test('times its kernels and goes back to a mark, and neither changes the flow', async () => {
    const run = testRun('double-mach', 200);
    const solver = await start(run);
    expect((await solver.timeSteps(3)).msPerStep).toBeGreaterThan(0);
    await solver.mark();
    await solver.advance(2);
    await solver.rewind();
    const kernels = (await solver.timeKernels(2)).map(({ kernel }) => kernel);
    expect(kernels).toHaveLength({ colored: 4, fused: 2, element: 1 }[surface]);
    expect(solver.execution).toMatchObject({ surface, dispatchesPerStep: 2 * kernels.length, notes: [] });
    expect(await after(4, solver)).toEqual(await after(7, start(run)));
  });

  // Steps eight times too long lose positivity, so these runs retry.
  test.each([1, 8])('gives the same bits however it is cut, overlapped or resumed, at cfl %i', async (cfl) => {
    const run = testRun('double-mach', 200, { cfl });
    const unbroken = await after(21, start(run));
    expect(unbroken.progress.stepScale < 1).toBe(cfl > 1);
    const solver = await start(run);
    await Promise.all([3, 1, 4, 5].map((steps) => solver.advance(steps)));
    expect(await after(8, start(run, await after(0, solver)))).toEqual(unbroken);
  });

  test('ends exactly at the time asked for', async () => {
    const solver = await start(testRun('double-mach', 200));
    const { time, steps } = await solver.advance(1e9, 0.0123);
    expect(time).toBe(0.0123);
    expect((await solver.advance(5, 0.0123)).steps).toBe(steps);
    solver.destroy();
  });

  test('stops at a state that is not physical, says where, and keeps the last good one', async () => {
    const solver = await start(testRun('double-mach', 200, { cfl: 5000 }));
    const before = await solver.save();
    const { failure, steps } = await solver.advance(10);
    expect(steps).toBe(0);
    expect(failure.message).toMatch(/stopped being positive near \(.+\) in step 1, at t = 0/);
    // Nothing moves at first but the shock, which runs from (1/6, 0) to (0.744, 1).
    expect(failure.x).toBeLessThan(1.3);
    expect((await solver.save()).modes).toEqual(before.modes);
    solver.destroy();
  });
});

test('a real GPU is tuned once, remembers it, obeys an explicit layout, and gives the same bits', async () => {
  const run = testRun('double-mach', 100, { degree: 0 });
  const stored = new Map();
  const choices = { getItem: (key) => stored.get(key), setItem: (key, value) => stored.set(key, value) };
  const [asReal, later] = [plainGpu, gpu].map((each) => on({ ...each, software: false, choices }));
  const untuned = await after(5, onGpu(run));
  const first = await asReal(run, { layout: 'auto' });
  const { layout, workgroupSize, tuned } = first.execution;
  expect([tuned, ...stored.values()]).toEqual([true, JSON.stringify({ layout, workgroupSize })]);
  expect(await after(5, first)).toEqual(untuned);

  stored.set([...stored.keys()][0], '{"layout":"planar","workgroupSize":256}');
  const second = await later(run, { layout: 'auto' });
  expect(second.execution).toMatchObject({ layout: 'planar', workgroupSize: 256 });
  expect(await after(5, second)).toEqual(untuned);
  expect((await later(run, { layout: 'blocked' })).execution.layout).toBe('blocked');
});

test('a closed case keeps its mass and energy in f32', async () => {
  const run = testRun('blast', 300, { degree: 2 });
  expect(drift(run.problem, initialFlow(run.problem, run.scheme), await after(400, onGpu(run)))).toBeLessThan(1e-6);
});

test('a dispatch too long for one dimension is tiled', async () => {
  const run = testRun('double-mach', 1000);
  const untiled = await after(3, onGpu(run));
  const { maxBufferSize, maxStorageBufferBindingSize } = plainGpu.device.limits;
  const value = { maxBufferSize, maxStorageBufferBindingSize, maxComputeWorkgroupsPerDimension: 5 };
  const lowered = vi.spyOn(plainGpu.device, 'limits', 'get').mockReturnValue(value);
  const tiled = await after(3, onGpu(run)).finally(() => lowered.mockRestore());
  expect(tiled).toEqual(untiled);
});

test('fused runs as colored, and says why, where the coloring or the device does not allow it', async () => {
  const run = testRun('double-mach', 300);
  const colored = orderMesh(run.problem.mesh, colorMesh(run.problem.mesh, { method: 'greedy' }).colors, 'none');
  for (const [starting, reason] of [
    [onCpu({ ...run, colored }, { surface: 'fused' }), /takes 3 colors and not 5/],
    [onCpu(testRun('double-mach', 300, { adapt: 1 }), { surface: 'fused' }), /refinement/],
    [on(plainGpu)(run, { surface: 'fused' }), /this GPU allows 8/],
  ]) {
    const solver = await starting;
    expect(solver.execution).toMatchObject({ surface: 'colored', notes: [expect.stringMatching(reason)] });
    solver.destroy();
  }
});

test('the bytes counted from the kernels are those that the algorithm moves', async () => {
  const run = testRun('kelvin-helmholtz', 300, { limiter: false });
  const counted = {};
  for (const surface of ['colored', 'fused'])
    counted[surface] = await (await onCpu(run, { surface, precision: 'f32' })).countBytes();
  // Modes are 48 bytes. Each of three colors reads them and changes the terms, and shares a side of 16 bytes. The
  // update reads modes, terms and 16 bytes of shape, and writes modes and terms. Every second stage reads the start.
  expect(counted.colored).toBe(3 * (3 * 48 + 8) + (4 * 48 + 16) + 24);
  expect(counted.fused / counted.colored).toBeLessThan(0.6);
});

test('on tetrahedra, every strategy counts its bytes, and those that share no terms move fewer', async () => {
  const run = testRun('sedov', 200);
  const count = async (surface) => (await onCpu(run, { surface, precision: 'f32' })).countBytes();
  const colored = await count('colored');
  for (const surface of ['fused', 'buffer', 'element']) expect(await count(surface)).toBeLessThan(colored);
});

test.each([
  ['GPU', gpu],
  ['CPU', undefined],
])('the %s tells its cost per launch and its bandwidth', async (_, device) => {
  const { launchMicroseconds, copyBytesPerSecond } = await measureDevice(device, { precision: 'f32' });
  for (const figure of [launchMicroseconds, copyBytesPerSecond]) expect(figure > 0 && figure < Infinity).toBe(true);
});

test('the bytes planned are the bytes allocated', async () => {
  const run = testRun('double-mach', 3000);
  const { mesh } = run.problem;
  const bytes = [];
  for (const surface of ['colored', 'buffer']) {
    const solver = await onGpu(run, { ...COLORED, surface });
    bytes.push(solver.execution.bytes);
    expect(solver.execution.bytes / planBytes(countElements(mesh), countSides(mesh), 1, surface)).toBeCloseTo(1, 1);
    solver.destroy();
  }
  // The buffer strategy has two points and a jump a side, and three links an element. It needs no terms or jumps there.
  const withGhosts = 2 * countSides(mesh) - 2 * countElements(mesh);
  expect(bytes[1] - bytes[0]).toBeCloseTo(36 * countSides(mesh) + 12 * countElements(mesh) - 52 * withGhosts, -3);
});

test("the paper's mesh E fits the default limits at degree 1, and is refused at degree 2 with a size that fits", () => {
  const demand = (elements, degree) => ({
    capacity: { elements, sides: 1.5 * elements + 2346, boundaries: 4692 },
    problem: { gas: DEFAULT_GAS },
    discretization: discretize({ kind: 'triangle' }, { degree, adapt: 0 }),
    surface: 'colored',
    precision: 'f32',
  });
  const backend = { limits: { bufferBytes: plainGpu.device.limits.maxStorageBufferBindingSize, totalBytes: Infinity } };
  expect(() => refuseWhatCannotFit(backend, demand(2_514_546, 1))).not.toThrow();
  expect(() => refuseWhatCannotFit(backend, demand(2_514_546, 2))).toThrow(/128 MiB.*1,300,000 elements/);
  expect(() => refuseWhatCannotFit(backend, demand(1_300_000, 2))).not.toThrow();
});

test('the race loses no more updates than were made, and none where no element is shared', async () => {
  const { mesh } = testRun('double-mach', 1000).problem;
  const { lost, lostPerElement, updates } = await demonstrateRace(gpu, mesh);
  expect(updates % (3 * countElements(mesh))).toBe(0);
  expect(lostPerElement.reduce((sum, count) => sum + count, 0)).toBe(lost);
  expect(lost).toBeLessThan(updates);
  const { mesh: ordered, colorStart } = orderMesh(mesh, colorMesh(mesh).colors, 'none');
  const oneColor = {
    ...ordered,
    left: ordered.left.slice(0, colorStart[1]),
    right: ordered.right.slice(0, colorStart[1]),
  };
  expect((await demonstrateRace(gpu, oneColor)).lost).toBe(0);
});
