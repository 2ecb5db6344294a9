import { expect, test } from 'vitest';
import { createCpuSolver } from '../../backends/wasm/cpu-solver';
import { colorMesh } from '../../coloring/color';
import { orderMesh } from '../../coloring/order';
import { initialFlow } from '../../dg/initial';
import { readCheckpoint, writeCheckpoint } from '../../engine/checkpoint';
import { parseSettings } from '../../engine/settings';
import { solve } from '../../index';
import { bluntBody } from '../../mesh/generators/test-grids';
import { relativeGap, testRun } from '../test-runs';

const QUICK = { backend: 'cpu', precision: 'f32', threads: 1, case: 'naca0012', mesh: 300 } as const;
const NOSE = { x0: -1.3, y0: 0, x1: -1.02, y1: 0, count: 2 };

const LAMINAR_FOIL = `version = 1
  steady = true
  gas = { viscosity = 0.005 }
  initial = { density = 1.4, u = 0.5, v = 0.05, pressure = 1 }
  boundary = { airfoil.kind = "no-slip", farfield.kind = "farfield" }
  domain = { body = [{ name = "airfoil", airfoil = "naca0012" }] }`;

test.each([
  [0.8, 0, 1500],
  [0.5, 1, 300],
  [1.5, 1, 300],
])(
  'at Mach %d and degree %i, it reaches the forces of plain steps in under half as many',
  async (mach, degree, mesh) => {
    const { summary: fast } = await solve({ ...QUICK, mach, degree, mesh });
    const { summary: plain } = await solve({ ...QUICK, mach, degree, mesh, accelerate: 'off' });
    expect([fast.outcome, plain.outcome]).toEqual(['converged', 'converged']);
    expect(fast.steps).toBeLessThan(plain.steps / 2);
    expect(Math.abs(fast.lift / plain.lift - 1)).toBeLessThan(0.003);
    expect(Math.abs(fast.drag / plain.drag - 1)).toBeLessThan(0.003);
  },
);

test.each([
  ['viscous flow', { case: 'foil.toml', caseText: LAMINAR_FOIL, mesh: 200 }],
  ['quads', { case: 'free-stream', mesh: bluntBody(24, 9), quads: 'keep', mach: 3, lines: [NOSE] }],
  ['tetrahedra', { case: 'wing', mesh: 600, degree: 0 }],
])('on %s too, it reaches the same flow in fewer steps', async (_, options) => {
  const { summary: fast } = await solve({ ...QUICK, ...options });
  const { summary: plain } = await solve({ ...QUICK, ...options, accelerate: 'off' });
  expect([fast.outcome, plain.outcome]).toEqual(['converged', 'converged']);
  expect(fast.steps).toBeLessThan(0.6 * plain.steps);
  const [answer, expected] = [fast, plain].map(({ drag, lines }) => drag ?? lines[0][1].pressure);
  expect(Math.abs(answer / expected - 1)).toBeLessThan(0.003);
});

// Degree 0 has the least of its own beside the multigrid's levels.
test.each([
  ['naca0012', 'f64'],
  ['cone', 'f32'],
] as const)('the CPU has room for the multigrid of %s on 30,000 elements in %s', async (name, precision) => {
  const { problem, colored, scheme } = testRun(name, 30_000, { steady: true, accelerated: true, degree: 0 });
  const options = { surface: 'element', layout: 'blocked', threads: 1, precision } as const;
  const solver = await createCpuSolver(problem, colored, scheme, initialFlow(problem, scheme), options);
  expect(solver.accelerator.multigrid).toBeDefined();
  solver.destroy();
});

const RUN = testRun('naca0012', 300, { steady: true, accelerated: true });

async function advance(steps, { problem, colored, scheme } = RUN, flow = initialFlow(problem, scheme), options = {}) {
  const solver = await createCpuSolver(problem, colored, scheme, flow, { surface: 'colored', threads: 1, ...options });
  await solver.advance(steps);
  return solver.save(true).finally(() => solver.destroy());
}

test('other colors, orders, strategies and layouts take the same path', async () => {
  const { mesh } = RUN.problem;
  const colored = orderMesh(mesh, colorMesh(mesh, { method: 'greedy' }).colors, 'none');
  const other = await advance(420, { ...RUN, colored }, undefined, { surface: 'element', layout: 'planar' });
  expect(relativeGap(other.modes, (await advance(420)).modes)).toBeLessThan(1e-8);
});

test('a run that goes through checkpoints repeats an unbroken one, bit for bit', async () => {
  const start = { meshName: '', settings: parseSettings({ case: 'naca0012' }), problem: RUN.problem, steady: true };
  let flow;
  for (const steps of [233, 67, 120]) {
    const chunks = writeCheckpoint({ ...start, flow: await advance(steps, RUN, flow) });
    ({ flow } = readCheckpoint(Buffer.concat(chunks), 'run.tait'));
  }
  expect(flow.trail.legs).toHaveLength(3);
  expect(flow.modes).toEqual((await advance(420)).modes);
});

test('a run whose residual stops falling goes back to plain steps, and says so', async () => {
  // Steps this long keep the gas stirred.
  const { summary, notes } = await solve({ ...QUICK, mesh: 150, cfl: 4, steps: 3000 });
  expect(summary.residual).toBeGreaterThan(1e-3);
  expect(notes.join()).toMatch(/went on with plain steps/);
});

test('once it has given up, its steps are the plain ones', async () => {
  const flow = await advance(100);
  const stuck = { ...flow, progress: { ...flow.progress, descent: { setbacks: 2, least: 1, since: 100 } } };
  const plain = { ...RUN, scheme: { ...RUN.scheme, accelerated: false } };
  expect((await advance(320, RUN, stuck)).modes).toEqual((await advance(320, plain, stuck)).modes);
});
