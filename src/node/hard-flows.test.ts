/** Flows that solvers are known to get wrong with no complaint. validation/ has the wider sweeps. */
import { expect, test } from 'vitest';
import { createMesh } from '../engine/library';
import { bluntBody, joukowskiAirfoil, joukowskiLift, layeredCylinder } from '../mesh/generators/test-grids';
import { solveInNode } from './solve';

const solve = async (options) =>
  (await solveInNode({ case: 'free-stream', backend: 'cpu', precision: 'f32', threads: 1, ...options })).summary;

// Rayleigh's pitot formula, for a stream of pressure 1.
test.each([
  [3, 'whole', 'split', 12.06],
  [20, 'whole', 'split', 515.5],
  [8, 'half', 'keep', 82.87],
  [20, 'half', 'keep', 515.5],
])(
  'at Mach %i a %s blunt nose (quads: %s) has the pitot pressure, and no gas runs backward',
  async (mach, part, quads, pitot) => {
    const mesh = part === 'half' ? bluntBody(12, 9, { isHalf: true }) : bluntBody(24, 9);
    const lines = [{ x0: -1.3, y0: 0, x1: -1.02, y1: 0, count: 15 }];
    const [axis] = (await solve({ mesh, mach, quads, steps: 600, lines })).lines;
    expect(Math.abs(axis.at(-1).pressure / pitot - 1)).toBeLessThan(0.04);
    expect(Math.min(...axis.map(({ u }) => u))).toBeGreaterThan(0);
  },
);

test('half of a blunt nose on split quads has the pitot pressure, or a warning', async () => {
  const lines = [{ x0: -1.02, y0: 0, x1: -1.02, y1: 0, count: 1 }];
  const run = await solve({ mesh: bluntBody(12, 9, { isHalf: true }), mach: 8, lines });
  const isRight = Math.abs(run.lines[0][0].pressure / 82.87 - 1) < 0.04;
  expect(isRight || /carbuncle|entropy/.test(run.warnings.join())).toBe(true);
});

// Dennis and Chang's drag of the whole cylinder, in incompressible flow, is 2.045.
test('half of a cylinder on a plane of symmetry has half of its drag', async () => {
  const caseText = `
    steady = true
    gas = { viscosity = 0.1 }
    initial = { density = 1, u = 1, pressure = 20 }
    boundary = { rod.kind = "no-slip", axis.kind = "wall", far.kind = "farfield" }
    [domain]
    elements = 400
    outline = [
      { name = "axis", from = [-60, 0] },
      { name = "rod", from = [-1, 0], center = [0, 0] },
      { name = "rod", from = [0, 1], center = [0, 0] },
      { name = "axis", from = [1, 0] },
      { name = "far", from = [60, 0], center = [0, 0] },
      { name = "far", from = [0, 60], center = [0, 0] },
    ]`;
  const { drag, referenceLength, warnings } = await solve({ caseText, degree: 2 });
  expect([referenceLength, warnings]).toEqual([expect.closeTo(2), []]);
  expect(Math.abs(drag / (2.045 / 2) - 1)).toBeLessThan(0.04);
});

test('one row of periodic quads is solved as triangles, with a note', async () => {
  const points = [0, 1].flatMap((y) => Array.from({ length: 41 }, (_, at) => [at / 40, y / 40]));
  const elements = Array.from({ length: 40 }, (_, at) => [at, at + 1, at + 42, at + 41]);
  const caseText = `
    until = 0.2
    initial = { density = "x < 0.5 ? 1 : 0.125", v = 0.3, pressure = "x < 0.5 ? 1 : 0.1" }
    domain = { box = [0, 0, 1, 0.025], fit = "outline" }
    boundary = { bottom = { kind = "periodic", with = "top" } }`;
  const lines = [{ x0: 0.65, y0: 0.01, x1: 0.65, y1: 0.01, count: 1 }];
  const mesh = await createMesh({ points, elements });
  const { summary, notes } = await solveInNode({ caseText, mesh, quads: 'keep', backend: 'cpu', threads: 1, lines });
  expect(notes.join()).toMatch(/cannot be its own periodic neighbor/);
  expect(summary.lines[0][0]).toMatchObject({ pressure: expect.closeTo(0.3031, 2), v: expect.closeTo(0.3, 2) });
});

test('triangles that mirror each other ahead of a nose earn a warning', async () => {
  const noseWarnings = async (rises) =>
    (await solve({ mesh: bluntBody(32, 8, { rises }), mach: 10, degree: 0 })).warnings.filter((text) =>
      /nose/.test(text),
    );
  expect(await noseWarnings((column) => column < 16)).toEqual([
    expect.stringMatching(/"wall", at \(-0\.99.*carbuncle/),
  ]);
  expect(await noseWarnings(() => true)).toEqual([]);
});

test('thin cells on a curved wall stay bounded with the limiter off, and earn a warning', async () => {
  const mesh = layeredCylinder(16, 0.002, 3);
  const { minPressure, mass, warnings } = await solve({ mesh, mach: 0.3, limiter: 'off', layers: 'keep', steps: 2500 });
  // Potential flow falls to about 0.8.
  expect(minPressure).toBeGreaterThan(0.7);
  expect(mass.final / mass.initial).toBeCloseTo(1, 1);
  expect(warnings).toContainEqual(expect.stringMatching(/"wall" are too thin.* 4\.\d cell heights/));
  expect((await solve({ mesh: layeredCylinder(16, 0.1), mach: 0.3, steps: 0 })).warnings).toEqual([]);
});

test.each([0, 2])('a vessel fills through its outlet with the gas outside, at degree %i', async (degree) => {
  const caseText = `
    until = 40
    initial = { density = 0.2, pressure = 0.8 }
    domain = { box = [0, 0, 1, 0.25], elements = 60 }
    [boundary]
    left.kind = "wall"
    top.kind = "wall"
    bottom.kind = "wall"
    right = { kind = "outflow", density = 1, u = 0.3, pressure = 1 }`;
  const { mass, minDensity } = await solve({ caseText, degree });
  // The first gas is squeezed with no loss, and the outside's takes the room that it leaves.
  const squeezed = 0.8 ** (1 / 1.4);
  expect(mass.final / 0.25).toBeGreaterThan(0.95 * (0.2 + 1 - squeezed));
  expect(mass.final / 0.25).toBeLessThan(1);
  expect(minDensity).toBeGreaterThan(0.2);
});

test('a stream that enters by an outflow boundary replaces the gas inside', async () => {
  const caseText = `
    until = 30
    initial = { density = 0.3, u = 0.2, v = -0.2, pressure = 1 }
    exact = { density = 1.4, u = 0.4, v = 0.1 }
    domain = { box = [0, 0, 1, 1], elements = 50 }
    [boundary]
    left.kind = "outflow"
    bottom.kind = "outflow"`;
  const [[{ density, u, v }]] = (await solve({ caseText, lines: [{ x0: 0.5, y0: 0.5, x1: 1, y1: 1, count: 2 }] }))
    .lines;
  expect([density, u, v]).toEqual([1.4, 0.4, 0.1].map((value) => expect.closeTo(value, 2)));
});

test('a lift that only the mesh sets, and a drag that theory forbids, earn warnings', async () => {
  const warningsOn = async (shape, degree) => {
    const caseText = `
      steady = { steps = 600 }
      initial = { density = 1.4, u = 0.3, v = 0.02, pressure = 1 }
      domain = { elements = 400, body = [{ name = "rod", ${shape} }] }`;
    return (await solve({ case: 'rod.toml', caseText, degree })).warnings.join();
  };
  expect(await warningsOn('circle = [0, 0, 0.5]', 1)).toMatch(
    /comes from the mesh.*"rod" is round at its tail, \(0\.[45]/,
  );
  expect(await warningsOn('airfoil = "naca0012"', 0)).toMatch(/has no drag, but "rod" has/);
  expect(await warningsOn('airfoil = "naca0012"', 1)).not.toMatch(/drag|lift/);
});

test('an airfoil at Mach 0.05 has the lift of incompressible flow', async () => {
  const { lift } = await solve({ mesh: joukowskiAirfoil(32, 10), mach: 0.05, angle: 4, steps: 2500 });
  expect(Math.abs(lift / joukowskiLift(4) - 1)).toBeLessThan(0.1);
});
