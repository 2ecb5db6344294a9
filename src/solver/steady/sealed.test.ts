import { expect, test } from 'vitest';
import { createMesh, solve } from '../../index';

const QUICK = { backend: 'cpu', precision: 'f32', threads: 1, case: 'sealed.toml' } as const;
const pointAt = (x: number, y: number) => ({ x0: x, y0: y, x1: x, y1: y, count: 1 });

test.each([0, 1])(
  'each of two sealed chambers keeps its own mass and energy, with %i levels of refinement',
  async (adapt) => {
    const points = [0, 1, 2, 3, 4, 5].flatMap((x) => [
      [x, 0],
      [x, 1],
    ]);
    const elements = [0, 2, 6, 8].flatMap((at) => [
      [at, at + 2, at + 3],
      [at, at + 3, at + 1],
    ]);
    const caseText = `
    steady = true
    mesh = "chambers.msh"
    gas = { viscosity = 0.1 }
    initial = { density = "x < 1 ? 1 : x < 4 ? 0.2 : 3", pressure = "x < 1 ? 1 : x < 4 ? 0.1 : 0.5" }
    boundary.untagged.kind = "wall"`;
    const mesh = await createMesh({ points, elements });
    const { summary } = await solve({ ...QUICK, caseText, mesh, adapt, lines: [pointAt(0.5, 0.5), pointAt(4.5, 0.5)] });
    expect(summary.outcome).toBe('converged');
    const found = summary.lines.flatMap(([{ density, pressure }]) => [density, pressure]);
    expect(found).toEqual([0.6, 0.55, 1.6, 0.3].map((value) => expect.closeTo(value, 3)));
  },
);

test('a swirl in a round, slippery tank ends as a rigid spin with the same angular momentum', async () => {
  // A speed of a r³ has the angular momentum of a spin of 2a / 3, which is too slow to move the density.
  const caseText = `
    steady = true
    gas = { viscosity = 0.05 }
    initial = { density = 1, u = "-0.06 * y * (x^2 + y^2)", v = "0.06 * x * (x^2 + y^2)", pressure = 1 }
    boundary.tank.kind = "wall"
    [domain]
    elements = 40
    outline = [${['1, 0', '0, 1', '-1, 0', '0, -1'].map((from) => `{ name = "tank", from = [${from}], center = [0, 0] }`)}]`;
  const { summary } = await solve({ ...QUICK, caseText, degree: 2, lines: [pointAt(0.5, 0)] });
  expect(summary.outcome).toBe('converged');
  expect(summary.lines[0][0].v / (0.04 * 0.5)).toBeCloseTo(1, 2);
});
