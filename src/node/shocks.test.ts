/** What the limiter and the refinement indicator must give. validation/ has the slower studies. */
import { expect, test } from 'vitest';
import { elementArea, elementCenter } from '../mesh/geometry';
import { countElements } from '../mesh/mesh';
import { solveInNode } from './solve';

const solve = (options) => solveInNode({ backend: 'cpu', precision: 'f32', threads: 1, ...options });

test.each([
  [1, 0.015],
  [3, 0.01],
])("Sod's error at degree %i is under %f, with little ringing", async (degree, most) => {
  const lines = [{ x0: 0, y0: 0.05, x1: 1, y1: 0.05, count: 2001 }];
  const { summary } = await solve({ case: 'sod', mesh: 600, degree, lines });
  expect(summary.densityError).toBeLessThan(most);
  const [axis] = summary.lines;
  const variation = axis.slice(1).reduce((sum, { density }, at) => sum + Math.abs(density - axis[at].density), 0);
  // The exact density only falls, from 1 to 0.125.
  expect(variation).toBeLessThan(1.2 * 0.875);
  expect(summary.warnings).toEqual([]);
});

test('a steady shock converges, and the pressure at its foot does not collapse', async () => {
  const { summary } = await solve({ case: 'free-stream', mesh: 200, mach: 8 });
  expect(summary).toMatchObject({ outcome: 'converged', warnings: [] });
  // The stream's is 1.
  expect(summary.minPressure).toBeGreaterThan(0.45);
});

test('the limiter leaves a vortex alone, even on a coarse mesh', async () => {
  const vortex = async (mesh, degree, limiter) =>
    (await solve({ case: 'isentropic-vortex', mesh, degree, limiter })).summary;
  const [limited, free] = [await vortex(3000, 3, 'on'), await vortex(3000, 3, 'off')];
  expect(limited.densityError / free.densityError).toBeCloseTo(1, 1);
  expect([limited.warnings, (await vortex(200, 3, 'off')).warnings]).toEqual([[], []]);
  for (const degree of [1, 2, 3]) {
    const [on, off] = [await vortex(300, degree, 'on'), await vortex(300, degree, 'off')];
    expect(on.densityError / off.densityError).toBeLessThan(1.2);
  }
});

test('the limiter does not keep itself on in heated shear', async () => {
  const caseText = `
    until = 6
    gas = { viscosity = 0.1 }
    domain = { box = [0, 0, 0.5, 1], elements = 16 }
    initial = { density = 1, pressure = 1 }
    [boundary]
    top = { kind = "no-slip", u = 1, temperature = 1 }
    bottom.kind = "no-slip"
    left = { kind = "periodic", with = "right" }`;
  const { summary } = await solve({ caseText, degree: 2, lines: [{ x0: 0.2, y0: 0.5, x1: 0.2, y1: 0.5, count: 1 }] });
  expect(summary.lines[0][0].u).toBeCloseTo(0.5, 2);
  expect(summary.warnings).toEqual([]);
});

test.each(['cpu', 'gpu'])('refinement on the %s follows pure shear, and a shock of 7% in density', async (backend) => {
  const caseText = `
    until = 0.2
    domain = { box = [0, 0, 2, 0.1], elements = 120 }
    [parameters]
    squeeze = 1.07
    mach = "sqrt(5 * squeeze / (6 - squeeze))"
    push = "mach * (1 - 1 / squeeze)"
    behind = "x < 1.1 + (1 + mach) * t"
    [initial]
    density = "behind ? gamma * squeeze : gamma"
    u = "behind ? 1 + push : 1"
    v = "x < 0.2 + (1 + push) * t ? 0.2 : 0"
    pressure = "behind ? (6 * squeeze - 1) / (6 - squeeze) : 1"
    [boundary]
    left.kind = "inflow"
    right.kind = "inflow"
    bottom = { kind = "periodic", with = "top" }`;
  const { mesh } = await solve({ caseText, adapt: 2, backend });
  const elements = Array.from({ length: countElements(mesh) }, (_, element) => element);
  const levelNear = (x) => {
    const near = elements.filter((element) => Math.abs(elementCenter(mesh, element)[0] - x) < 0.03);
    const area = near.reduce((sum, element) => sum + elementArea(mesh, element), 0) / near.length;
    return Math.abs(Math.round(Math.log(0.2 / 120 / area) / Math.log(4)));
  };
  // Where the shear began and is now, and the same of the shock.
  expect([0.15, 0.414, 1.1, 1.508].map(levelNear)).toEqual([0, 2, 0, 2]);
});
