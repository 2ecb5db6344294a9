import { afterAll, expect, test } from 'vitest';
import { solve } from '..';
import { caseOf } from '../cases';
import { outsideOf, ownMesh, setUpCase } from '../cases/test-cases';
import { colorMesh } from '../coloring/color';
import { orderMesh } from '../coloring/order';
import { randomlyRefinedFlow } from '../dg/adapt/test-runs';
import { densityError } from '../dg/analysis/error';
import { createWallSampler } from '../dg/analysis/friction';
import { initialFlow } from '../dg/initial';
import { createStateField, kindOf } from '../dg/problem';
import { domainOf } from '../dg/region';
import { joinChunks } from '../mesh/formats/chunks';
import { listBoundarySides } from '../mesh/geometry';
import { createRandom } from '../mesh/random';
import { openNodeGpu } from '../node/dawn';
import { drift, relativeGap } from '../solver/test-runs';
import { readCheckpoint, writeCheckpoint } from './checkpoint';
import { parseSettings } from './settings';
import { createSolver } from './solver';

const gpu = await openNodeGpu();
if (!gpu) throw new Error('These tests need a WebGPU adapter.');
afterAll(() => gpu.device.destroy());

function prepare({ case: name = 'test', ...options }, elements, settings = {}) {
  const { problem } = setUpCase(name, ownMesh(name, elements, options), options);
  const colored = orderMesh(problem.mesh, colorMesh(problem.mesh).colors, 'locality');
  const usual = { degree: 2, flux: 'lax-friedrichs', limiter: false, steady: false, cfl: 1, adapt: 0, budget: 2000 };
  return { problem, colored, scheme: { ...usual, ...settings } };
}

async function march({ problem, colored, scheme }, { steps = 1e6, until, surface = 'colored', device, from }) {
  const options = { surface, layout: 'blocked', threads: 1 };
  const solver = await createSolver(device, problem, colored, scheme, options, from ?? initialFlow(problem, scheme));
  await solver.advance(steps, until);
  const flow = await solver.save();
  solver.destroy();
  expect(flow.progress).toMatchObject({ stepScale: 1 });
  return flow;
}

const STIRRED = `density = "1 + 0.5 * exp(-30 * ((x - 0.4)^2 + (y - 0.5)^2))"
u = "0.3 * y"\nv = "0.2 * sin(5 * x)"\npressure = 1`;
const box = (viscosity, boundaries, initial = STIRRED) => ({
  caseText: `until = 1\n[gas]\nviscosity = ${viscosity}\n[domain]\nbox = [0, 0, 1, 1]
[initial]\n${initial}\n[boundary]\n${boundaries}`,
});
const EVERY_GRIP = box(
  0.05,
  `left.kind = "inflow"\nright.kind = "farfield"\nbottom.kind = "wall"
top = { kind = "no-slip", u = 0.5, temperature = 1.1 }`,
);
const PERIODIC = 'left = { kind = "periodic", with = "right" }';
const ON_CPU = { backend: 'cpu', threads: 1, degree: 2, limiter: 'off' };
const UPWARD = [{ x0: 0.4, y0: 0, x1: 0.4, y1: 1, count: 11 }];

test('every strategy, on either back end, gives one flow', async () => {
  const run = prepare(EVERY_GRIP, 40, { degree: 1 });
  const gap = async (options) => relativeGap((await march(run, { steps: 6, ...options })).modes, modes);
  const { modes } = await march(run, { steps: 6 });
  for (const surface of ['fused', 'buffer', 'element']) expect(await gap({ surface })).toBeLessThan(1e-12);
  expect(await gap({ surface: 'atomic', device: gpu })).toBeLessThan(1e-5);
}, 60_000);

test('Couette flow has its exact profiles and wall friction', async () => {
  const { summary, flow, mesh } = await solve({ case: 'couette', mesh: 14, ...ON_CPU, degree: 3, lines: UPWARD });
  for (const { y, u, temperature, pressure } of summary.lines[0]) {
    const errors = [u - y, temperature - 1 - 0.102857 * y * (1 - y), pressure - 1.017085];
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-4);
  }
  expect(summary.densityError).toBeLessThan(1e-4);
  expect(summary.warnings).toEqual([]);
  for (const { place, traction } of listBoundarySides(mesh).flatMap(createWallSampler(mesh, flow))) {
    expect(traction[0]).toBeCloseTo(place[1] < 0.5 ? 0.1 : -0.1, 3);
  }
}, 30_000);

test('an adiabatic wall reaches its recovery temperature', async () => {
  const walls = `${PERIODIC}\nbottom = { kind = "no-slip", temperature = 1 }\ntop = { kind = "no-slip", u = 1 }`;
  const flowCase = box(0.3, walls, 'density = 1\nu = "y"\npressure = 1');
  const { summary } = await solve({ ...flowCase, mesh: 16, until: 8, ...ON_CPU, lines: UPWARD });
  // Pr U² / (2 cp) above the cold wall.
  expect(summary.lines[0].at(-1).temperature).toBeCloseTo(1 + 0.72 / 7, 3);
}, 30_000);

test('a shear wave decays at its exact rate between slip walls, across hanging sides', async () => {
  const wave = box(0.1, `${PERIODIC}\nbottom.kind = "wall"\ntop.kind = "wall"`, 'density = 1\npressure = 1');
  const run = prepare(wave, 40, { adapt: 1 });
  const field = (x, y) => ({ density: 1, u: 0.01 * Math.cos(Math.PI * y), v: 0, pressure: 1 });
  const from = randomlyRefinedFlow(run, field, createRandom(1));
  const [flow, other] = [
    await march(run, { steps: 4, from }),
    await march(run, { steps: 4, from, surface: 'element' }),
  ];
  expect(relativeGap(other.modes, flow.modes)).toBeLessThan(1e-10);
  expect(flow.leaves).toEqual(from.leaves);
  expect(flow.progress.elements).toBeGreaterThan(run.problem.mesh.corners.length / 3);
  const overlap = ({ modes }) =>
    modes.reduce((sum, value, at) => sum + (at % 24 === 1 ? value * from.modes[at] : 0), 0);
  const rate = -Math.log(overlap(flow) / overlap(from)) / flow.progress.time;
  expect(rate / (0.1 * Math.PI ** 2)).toBeCloseTo(1, 1);
  expect(drift(run.problem, from, flow)).toBeLessThan(1e-13);
}, 30_000);

test("Becker's shock has its published speeds, and degree 2 its full order on it", async () => {
  const [cos, sin] = [Math.sqrt(3) / 2, 0.5];
  const speeds = [-0.05, 0, 0.02].map((depth) => outsideOf('viscous-shock')(depth * cos, depth * sin).v / sin - 0.3);
  expect(speeds).toEqual([0.947404, 0.6875, 0.502016].map((speed) => expect.closeTo(speed, 6)));
  const results = [];
  for (const elements of [30, 120]) {
    const run = prepare({ case: 'viscous-shock', set: { mu: 0.03 } }, elements);
    const flow = await march(run, { until: 0.004 });
    results.push([densityError(run.problem, flow), flow.progress.elements].map(Math.log));
  }
  const [[coarseError, few], [fineError, many]] = results;
  expect((2 * (coarseError - fineError)) / (many - few)).toBeGreaterThan(2.5);
}, 30_000);

test.each([0, 1, 3])(
  'degree %i is stable in a syrup, and adiabatic walls keep its energy',
  async (degree) => {
    const walls = 'left.kind = "no-slip"\nright.kind = "no-slip"\nbottom.kind = "no-slip"\ntop.kind = "wall"';
    const run = prepare(box(1e4, walls), 30, { degree });
    const [before, after] = [initialFlow(run.problem, run.scheme), await march(run, { steps: 150 })];
    const motion = ({ modes }) => Math.hypot(...modes.filter((_, at) => at % 4 === 1 || at % 4 === 2));
    expect(motion(after)).toBeLessThan(motion(before));
    expect(drift(run.problem, before, after)).toBeLessThan(1e-13);
  },
  30_000,
);

test('drag counts the friction on a body', async () => {
  const caseText = `until = 1\n[gas]\nviscosity = 0.1\n[domain]\nbox = [-3, -3, 3, 3]
[[domain.body]]\npolygon = [[-1, -0.5], [1, -0.5], [1, 0.5], [-1, 0.5]]
[initial]\ndensity = 1\nu = "(y^2 - 0.25) * (1 - x^2)"\npressure = 1\n[reference]\nu = 1\nv = 0\nlength = 1`;
  const { summary } = await solve({ caseText, mesh: 200, degree: 4, steps: 0, backend: 'cpu', precision: 'f64' });
  // On the long faces μ ∫ (1 − x²) dx each. On the ends the normal stresses, 4/3 μ ∫ 2 (1/4 − y²) dy each.
  const force = 0.1 * (2 * (4 / 3) + 2 * (4 / 3) * (1 / 3));
  expect(summary).toMatchObject({
    drag: expect.closeTo(2 * force, 5),
    lift: expect.closeTo(0, 5),
  });
});

test('a thin boundary layer, a turbulent one and degree 0 are warned of', async () => {
  const warnings = async (options) =>
    (await solve({ case: 'cylinder', mesh: 300, steps: 20, ...ON_CPU, degree: 1, ...options })).summary.warnings;
  expect(await warnings({ set: { reynolds: 1e6 } })).toEqual([
    expect.stringContaining('cannot resolve the boundary layer on "cylinder"'),
    expect.stringContaining('no turbulence model'),
  ]);
  expect(await warnings({ degree: 0 })).toEqual([expect.stringContaining('Degree 0')]);
}, 30_000);

test('a viscous mesh is finer behind its body than before it, and finer on it at a higher Reynolds number', () => {
  const sizeAt = (reynolds, x) => domainOf(caseOf({ case: 'cylinder', set: { reynolds } }).region).size(x, 0, 1);
  expect(sizeAt(100, 8)).toBeLessThan(sizeAt(100, -8) / 4);
  expect(sizeAt(400, 0.5)).toBeCloseTo(sizeAt(100, 0.5) / 2, 3);
});

test('walls of a viscous case are no-slip unless they are said to slip, in a checkpoint too', () => {
  const caseText = `until = 1\n[gas]\nviscosity = 0.1\n[initial]\ndensity = 1\nu = 1\npressure = 1
[boundary]\nlid = { kind = "no-slip", temperature = 2 }
[domain]\noutline = [{ name = "wall", from = [0, 0] }, { name = "side", from = [1, 0] },
{ name = "lid", from = [1, 1] }, { name = "symmetry", from = [0, 1] }]`;
  const { problem, scheme } = prepare({ caseText, boundaries: { side: 'no-slip' } }, 20);
  const settings = parseSettings({ caseText });
  const written = writeCheckpoint({
    meshName: 'box',
    settings,
    problem,
    steady: false,
    flow: initialFlow(problem, scheme),
  });
  for (const each of [problem, readCheckpoint(joinChunks(written), 'box').problem]) {
    const { mesh, conditions, sideKinds } = each;
    const found = listBoundarySides(mesh).map((side) => {
      const { outside, isIsothermal } = conditions[sideKinds[side]];
      const held =
        kindOf(each, side) === 'wall' ? 'slip' : isIsothermal ? 'isothermal' : createStateField(outside)(0, 0).u;
      return [mesh.boundaryNames[mesh.boundary[side]], held];
    });
    expect(Object.fromEntries(found)).toEqual({ wall: 0, side: 0, lid: 'isothermal', symmetry: 'slip' });
  }
});
