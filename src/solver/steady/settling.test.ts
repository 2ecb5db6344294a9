import { expect, test } from 'vitest';
import { solve } from '../../index';

const QUICK = { backend: 'cpu', precision: 'f32', threads: 1 } as const;

test('a flow that starts near its answer is not converged until its error has settled, in f32 too', async () => {
  const run = { ...QUICK, case: 'supersonic-vortex', mesh: 200, degree: 2 } as const;
  const { summary } = await solve(run);
  const { summary: long } = await solve({ ...run, precision: 'f64', steps: 1500, accelerate: 'off' });
  expect([summary.outcome, summary.warnings]).toEqual(['converged', []]);
  expect(Math.abs(summary.densityError / long.densityError - 1)).toBeLessThan(0.01);
});

const airfoilAt = (mach: number, steps: number) => `
version = 1
steady = { tolerance = 1e-3, steps = ${steps} }
initial = { density = 1.4, u = ${mach}, v = ${0.07 * mach}, pressure = 1 }
boundary = { airfoil.kind = "wall", farfield.kind = "farfield" }
domain = { elements = 300, body = [{ name = "airfoil", airfoil = "naca0012" }] }`;

test('a loose tolerance still waits for the forces', async () => {
  const run = { ...QUICK, case: 'foil.toml', caseText: airfoilAt(0.5, 30_000) };
  const { summary } = await solve(run);
  const { summary: long } = await solve({ ...run, steps: 3 * summary.steps });
  expect(summary.outcome).toBe('converged');
  expect(Math.abs(summary.lift / long.lift - 1)).toBeLessThan(0.002);
  expect(Math.abs(summary.drag / long.drag - 1)).toBeLessThan(0.002);
});

test('forces that are lost in rounding are warned of', async () => {
  const { summary } = await solve({ ...QUICK, case: 'foil.toml', caseText: airfoilAt(0.001, 1500) });
  expect(summary.warnings.join()).toMatch(/too slow for f32/);
});

test('a creeping flow converges as any other does', async () => {
  const caseText = `
    steady = true
    gas = { viscosity = 0.05 }
    initial = { density = 1, pressure = 1 }
    domain = { box = [0, 0, 0.5, 1], elements = 16 }
    [boundary]
    left = { kind = "periodic", with = "right" }
    bottom = { kind = "no-slip", temperature = 1 }
    top = { kind = "no-slip", temperature = 1, u = 1e-5 }`;
  const lines = [{ x0: 0.2, y0: 0.4, x1: 0.2, y1: 0.4, count: 1 }];
  const { summary } = await solve({ ...QUICK, precision: 'f64', case: 'gap.toml', caseText, lines });
  expect([summary.outcome, summary.warnings]).toEqual(['converged', []]);
  expect(summary.lines[0][0].u / 1e-5).toBeCloseTo(0.4, 3);
});

test.each([0, 0.01, 2])('a uniform stream at Mach %d converges', async (mach) => {
  const caseText = `version = 1
    steady = true
    initial = { density = 1.4, u = ${mach}, pressure = 1 }
    domain = { box = [0, 0, 1, 1], elements = 50 }
    boundary = { left.kind = "farfield", right.kind = "farfield", top.kind = "wall", bottom.kind = "wall" }`;
  const { summary } = await solve({ ...QUICK, case: 'box.toml', caseText });
  expect([summary.outcome, summary.warnings]).toEqual(['converged', []]);
});
