// Each audit finds a wrong flow, and is silent on a right one beside it.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createMesh, solve } from '../..';
import { totals } from '../../dg/analysis/totals';
import { projectField, projectStart } from '../../dg/initial';
import { createStateField } from '../../dg/problem';
import { prepareStart } from '../fixtures/start';
import { toRunState, warnOfFlow } from '../warnings';

const run = async (options) => (await solve({ backend: 'cpu', precision: 'f32', threads: 1, ...options })).summary;
const WALLS = ['left', 'right', 'bottom', 'top'].map((name) => `boundary.${name}.kind = "wall"`).join('\n');

describe('budgets', () => {
  // A stream brings dense gas in at the left, ever faster, and takes the light gas out at the right.
  const caseText = `until = 0.2\ndomain.box = [0, 0, 1, 0.2]\ninitial = { density = 1, u = 3, pressure = 1 }
    boundary.left = { kind = "inflow", density = "1 + 25 * t^2" }`;

  test.each([
    { backend: 'cpu', precision: 'f64' },
    { backend: 'cpu', precision: 'f32', adapt: 1 },
    { backend: 'gpu', surface: 'element' },
  ])('sum what crosses the boundary: %j', async (options) => {
    const { flow, summary } = await solve({ caseText, mesh: 60, threads: 1, ...options });
    const gained = (0.2 * 3 * 25 * 0.2 ** 3) / 3;
    expect(-flow.tally.net[0] / gained).toBeCloseTo(1, 1.5);
    expect(-flow.tally.net[1] / (4.5 * gained)).toBeCloseTo(1, 1.5);
    expect(Math.abs(summary.mass.final - summary.mass.initial + flow.tally.net[0])).toBeLessThan(flow.tally.doubt[0]);
    expect(summary.warnings).toEqual([]);
  });

  async function warningsWith(options, change) {
    const { problem, scheme } = await prepareStart(options);
    const { flow } = await solve({ ...options, backend: 'cpu', threads: 1 });
    const end = { tolerance: 1e-5 };
    return warnOfFlow({ ...toRunState(problem, scheme, change(flow)), precision: 'f64', end, outcome: 'converged' });
  }
  const thinned = (flow) => ({ ...flow, modes: flow.modes.map((value) => 0.9 * value) });

  test('find gas that has gone missing, in true time and from a sealed space', async () => {
    expect(await warningsWith({ caseText, mesh: 60 }, thinned)).toContainEqual(
      expect.stringMatching(/lost 12% of its mass beyond/),
    );
    const sealed = `steady = true\ndomain.box = [0, 0, 1, 1]\ninitial = { density = 1, pressure = 1 }\n${WALLS}`;
    expect(await warningsWith({ caseText: sealed, mesh: 20 }, thinned)).toEqual([
      expect.stringMatching(/sealed, but has lost 10% of its mass/),
    ]);
  });

  test('say that a lid heats an insulated box for ever', async () => {
    const lid = `steady.steps = 600\ndomain.box = [0, 0, 1, 1]\ngas.viscosity = 0.1\ninitial = { density = 1, pressure = 1 }
      ${WALLS.replace('top.kind = "wall"', 'top = { kind = "no-slip", u = "4 * x * (1 - x)" }')}`;
    expect((await run({ caseText: lid, mesh: 50 })).warnings).toContainEqual(
      expect.stringMatching(/energy.*comes in and does not leave.*"top"/),
    );
  });
});

describe('the start', () => {
  const startOf = async (pressure, domain = '', options = {}) => {
    const caseText = `until = 1\ninitial = { density = 1, pressure = "${pressure}" }\ndomain = { box = [0, 0, 1, 1]${domain} }`;
    const { problem, scheme } = await prepareStart({ caseText, mesh: 200, ...options });
    const start = projectStart(problem, scheme);
    return { ...start, problem, energy: totals(problem.mesh, start.flow).energy };
  };

  test('holds the energy of a charge of any size, wherever it lies', async () => {
    const place = fc.double({ min: 0.2, max: 0.8, noNaN: true });
    const kinds = fc.constantFrom('disk', 'bell', 'ball');
    const holds = fc.asyncProperty(place, place, fc.integer({ min: 3, max: 12 }), kinds, async (x, y, halves, kind) => {
      const [radius, square] = [10 ** (-halves / 2), `((x - ${x})^2 + (y - ${y})^2)`];
      const shapes = {
        disk: `(${square} < ${radius}^2) / (pi * ${radius}^2)`,
        bell: `exp(-${square} / ${radius}^2) / (pi * ${radius}^2)`,
        ball: `(${square} + (z - 0.4)^2 < ${radius}^2) / (4 / 3 * pi * ${radius}^3)`,
      };
      const { energy, loss } = await startOf(`1e-9 + 0.4 * ${shapes[kind]}`, kind === 'ball' ? ', span = [0, 1]' : '');
      expect(Math.abs(energy - 1)).toBeLessThan(0.04);
      expect(loss).toBeUndefined();
    });
    await fc.assert(holds, { seed: 1, numRuns: 6 });
  });

  test.each(['isentropic-vortex', 'viscous-shock', 'kelvin-helmholtz'])(
    'of %s, which is smooth, is left as projected',
    async (name) => {
      const { problem, scheme, flow } = await prepareStart({ case: name, mesh: 300, degree: 2 });
      expect(flow.modes).toEqual(
        projectField(problem.mesh, createStateField(problem.initial), scheme.degree, problem.gas),
      );
    },
  );

  test.each([
    'density = 1, pressure = 0.4, u = "x < 0.31 ? -2 : 2"',
    'temperature = "x + y < 0.9 ? 3 : 1", pressure = "x + y >= 0.9 ? 1 : 3"',
    'density = "2 + sin(x) / x", pressure = 1',
  ])('sees no feature in the loose bounds of %s', async (state) => {
    const { problem, scheme } = await prepareStart({
      caseText: `initial = { ${state} }\ndomain.box = [-1, 0, 1, 1]`,
      mesh: 100,
    });
    expect(projectStart(problem, scheme).loss).toBeUndefined();
  });

  test('tells of a faint pulse and a ripple that it smears, and of a sheet that it cannot measure', async () => {
    const { loss } = await startOf('1 + 0.01 * exp(-((x - 0.3)^2 + (y - 0.6)^2) / 0.002^2)');
    expect(loss).toEqual({ kind: 'smeared', place: [expect.closeTo(0.3, 0.7), expect.closeTo(0.6, 0.7)] });
    expect((await startOf('2 + sin(3000 * x)', '', { mesh: 3000 })).loss).toMatchObject({ kind: 'smeared' });
    expect((await startOf('abs(x - 0.31) < 1e-8 ? 1e8 : 1')).loss).toMatchObject({ kind: 'missed' });
  });

  test("gives a charge between the samples Sedov's shock", async () => {
    const caseText = `until = 0.15\ndomain.box = [-0.6, -0.6, 0.6, 0.6]\n${WALLS}
      initial = { density = 1, pressure = "(x - 0.01)^2 + y^2 < 1e-6 ? 0.4 / (pi * 1e-6) : 1e-3" }`;
    const { lines, warnings } = await run({
      caseText,
      mesh: 1200,
      lines: [{ x0: 0, y0: 0, x1: 0, y1: 0.6, count: 61 }],
    });
    const peak = lines[0].reduce((most, point) => (point.density > most.density ? point : most));
    expect(Math.abs(peak.y - 1.004 * Math.sqrt(0.15))).toBeLessThan(0.05);
    expect(warnings).toEqual([]);
  });
});

describe('entropy', () => {
  test('that falls gives away a step that is too long', async () => {
    const vortex = async (cfl) => (await run({ case: 'isentropic-vortex', mesh: 300, degree: 2, cfl })).warnings;
    expect([await vortex(2), await vortex(1)]).toEqual([[expect.stringMatching(/second law.*set cfl to 1/)], []]);
  });

  test('that the limiter makes of an unstable step is warned of', async () => {
    const tube = async (cfl) => (await run({ case: 'sod', mesh: 200, cfl })).warnings;
    expect([await tube(2.5), await tube(1.1)]).toEqual([[expect.stringMatching(/too long to be stable/)], []]);
  });

  test('that rises round a sharp corner is a false hot layer', async () => {
    const caseText = `steady = true
      parameters.drop = 0
      initial = { density = 1.4, u = 2.5, pressure = 1 }
      domain.outline = [
        { name = "wall", from = [-0.3, 0] }, { name = "wall", from = [0, 0] }, { name = "outlet", from = [1, "-drop"] },
        { name = "farfield", from = [1, 0.6] }, { name = "inlet", from = [-0.3, 0.6] }]`;
    const corner = async (drop) => (await run({ caseText, mesh: 400, set: { drop } })).warnings;
    expect(await corner(0.8)).toEqual([expect.stringMatching(/false hot layer.*"wall": from \(-?0\.0\d+, /)]);
    expect(await corner(0.15)).toEqual([]);
  });
});

test.each([
  ['{ kind = "inflow", u = 3 }', 'left', /inflow boundary "left".*pressure is 60% too high/],
  ['{ kind = "reservoir", pressure = 2 }', 'left', /reservoir boundary "left".*pressure at rest is 20% too low/],
  ['{ kind = "farfield", pressure = 0.5 }', 'left', /farfield boundary "left".*incoming wave/],
  ['{ kind = "outflow", pressure = 0.8 }', 'right', /outflow boundary "right".*pressure is 100% too high/],
  ['{ kind = "no-slip", temperature = 3 }', 'top', /no-slip boundary "top".*temperature is \d+% too low/],
])('gas at rest at a pressure of 1.6 does not meet %s', async (condition, name, warning) => {
  const caseText = `until = 1\ngas.viscosity = 1\ninitial = { density = 1, pressure = 1 }\ndomain.box = [0, 0, 1, 1]
    ${WALLS.replace(`${name}.kind = "wall"`, `${name} = ${condition}`)}`;
  const { problem, scheme, flow: first } = await prepareStart({ caseText, mesh: 50 });
  const modes = projectField(problem.mesh, () => ({ density: 1, u: 0, v: 0, pressure: 1.6 }), 1);
  const flow = { ...first, modes, progress: { ...first.progress, steps: 9, time: 1 } };
  const state = {
    ...toRunState(problem, scheme, flow, { flow }),
    precision: 'f64',
    end: { until: 1 },
    outcome: 'time',
  } as const;
  expect(warnOfFlow(state)).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['abs(y - 0.1234) < 1e-5', [expect.stringMatching(/"left" has a feature at \(0, 0\.1234\) that is narrower/)]],
  ['0.01 < t < 0.01001', [expect.stringMatching(/t = 0\.01\d* that is shorter than a time step/)]],
  ['abs(y - 0.11) < 0.08', []],
  ['0.01 < t < 0.04 && y > 0.1', []],
])('a boundary that is pushed where %s gives %j', async (where, warnings) => {
  const caseText = `until = 0.5\ninitial = { density = 1, pressure = 1 }\ndomain.box = [0, 0, 1, 0.2]
    boundary.left = { kind = "farfield", pressure = "${where} ? 1.1 : 1" }`;
  expect((await run({ caseText, mesh: 40 })).warnings).toEqual(warnings);
});

test('sound that is too faint for f32 is warned of, but not in f64, and nor is silence', async () => {
  const caseText = `until = 0.5\nparameters.size = 0\ndomain.box = [0, 0, 1, 0.2]\n${WALLS}
    initial = { density = "1 + size * cos(pi * x)", pressure = "1 + 1.4 * size * cos(pi * x)" }`;
  const tone = async (size, precision) => (await run({ caseText, mesh: 40, set: { size }, precision })).warnings;
  expect(await tone(1e-6, 'f32')).toEqual([expect.stringMatching(/too faint for f32.*f64/)]);
  expect([await tone(1e-6, 'f64'), await tone(0.01, 'f32'), await tone(0, 'f32')]).toEqual([[], [], []]);
});

describe('a run that needs billions of steps', () => {
  test('is refused with the place, if a sliver sets its step', async () => {
    const points = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
      [0.5, 1e-12],
    ];
    const mesh = await createMesh({ points, elements: [0, 1, 2, 3].map((corner) => [corner, (corner + 1) % 4, 4]) });
    await expect(run({ case: 'free-stream', mesh, until: 1, precision: 'f64' })).rejects.toThrow(
      /cannot end.*element at \(0\.5, /,
    );
  });

  test('is told so at once, and goes on, if its end is merely far', async () => {
    const controller = new AbortController();
    const onWarning = (warning) => controller.abort(new Error(warning));
    await expect(run({ case: 'sod', mesh: 50, until: 1e9, onWarning, signal: controller.signal })).rejects.toThrow(
      'units of the end time',
    );
  });
});
