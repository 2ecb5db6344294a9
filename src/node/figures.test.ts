// The figures on boundaries, walls and bodies, and a case's integrals, against exact answers.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { readCheckpoint, writeCheckpoint } from '../engine/checkpoint';
import { setUp } from '../engine/problem';
import { parseSettings } from '../engine/settings';
import { exportToSu2 } from '../engine/su2';
import { createMesh, generateMesh, solve, type SolveOptions, writeFlow } from '../index';
import { sideCenter } from '../mesh/geometry';
import type { Mesh } from '../mesh/mesh';

const folder = mkdtempSync(join(tmpdir(), 'tait-'));
afterAll(() => rmSync(folder, { recursive: true }));

const USUAL = { backend: 'cpu', threads: 1, degree: 2, limiter: 'off', quads: 'keep', mesh: 30, steps: 0 } as const;
const run = (caseText: string, options: SolveOptions = {}) => solve({ ...USUAL, caseText, ...options });
const near = (value: number, digits = 9) => expect.closeTo(value, digits);
const sum = (terms: number[]) => terms.reduce((total, term) => total + term, 0);
const readTable = (path: string) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split(','));

/** Four uneven quads in the box from (0, 0) to (2, 1). */
async function quadBox(): Promise<Mesh> {
  const points = [0, 0.5, 1].flatMap((y) => [0, 1, 2].map((x) => (x === 1 && y === 0.5 ? [1.2, 0.4] : [x, y])));
  const mesh = await createMesh({ points, elements: [0, 1, 3, 4].map((at) => [at, at + 1, at + 4, at + 3]) });
  const boundary = mesh.boundary.map((_, side) => {
    const [x, y] = sideCenter(mesh, side);
    return [x === 0, x === 2, y === 0, y === 1].indexOf(true);
  });
  return { ...mesh, boundary, boundaryNames: ['left', 'right', 'bottom', 'top'] };
}

describe.each([
  { shape: 'triangles', span: '', depth: 1, meshOf: () => 30 },
  { shape: 'quads', span: '', depth: 1, meshOf: quadBox },
  { shape: 'tetrahedra', span: 'span = [0, 0.5]', depth: 0.5, meshOf: () => 60 },
])('on $shape', ({ span, depth, meshOf }) => {
  const box = `until = 1\n[domain]\nbox = [0, 0, 2, 1]\n${span}\n`;
  const along = (x: number, y: number) => [x, y, 0].slice(0, span ? 3 : 2).map((part) => near(part * depth));

  test('a uniform stream carries its mass, momentum and energy, and has its integrals', async () => {
    const { summary } = await run(
      `${box}[gas]\nconstant = 2\n[initial]\ndensity = 2\nu = 0.5\nv = 0.25\npressure = 3
      [integrals]\nmass = "density"\nmixed = "x^3 * y * u * temperature + v * pressure + w"`,
      { mesh: await meshOf() },
    );
    expect(summary.boundaries.left).toEqual({
      kind: 'farfield',
      size: near(depth),
      massFlow: near(-depth),
      heatFlow: 0,
      energyFlow: near(-0.5 * (3.5 * 3 + 0.3125) * depth),
      force: along(-3.5, -0.25),
      pressureForce: along(-3.5, -0.25),
      frictionForce: along(0, 0),
    });
    expect(summary.boundaries.top.massFlow).toEqual(near(depth));
    expect(summary.integrals).toEqual({ mass: near(4 * depth), mixed: near((0.75 + 1.5) * depth) });
  });

  test('Couette flow has its friction, and its walls take out the heat of the work done', async () => {
    // With an even density the exact profiles are polynomials. The walls' fluxes do not depend on the density.
    const { summary, walls } = await run(
      `${box}[gas]\nviscosity = 0.1\nprandtl = 0.7
      [initial]\ndensity = 1\nu = "2 * y"\ntemperature = "1 + 0.4 * y * (1 - y)"
      [boundary]\nbottom = { kind = "no-slip", temperature = 1 }\ntop = { kind = "no-slip", temperature = 1, u = 2 }
      [reference]\nbodies = ["bottom"]\ncenter = [0, 1]\nu = 2\ndensity = 1\npressure = 1`,
      { mesh: await meshOf(), walls: true },
    );
    const { bottom, top } = summary.boundaries;
    const heatFlow = near(0.4 * depth);
    expect(bottom).toMatchObject({
      heatFlow,
      energyFlow: heatFlow,
      frictionForce: along(0.4, 0),
      force: along(0.4, -2),
    });
    expect(top).toMatchObject({ heatFlow, energyFlow: near(-0.4 * depth), frictionForce: along(-0.4, 0) });
    expect(summary).toMatchObject({
      drag: near(0.1),
      frictionDrag: near(0.1),
      pressureDrag: near(0),
      moment: near(-0.05),
    });
    for (const [name, sign] of Object.entries({ bottom: 1, top: -1 })) {
      const points = walls.filter(({ boundary }) => boundary === name);
      expect(sum(points.map(({ size }) => size))).toEqual(near(2 * depth));
      for (const point of points) {
        expect(point).toMatchObject({ shear: near(0.2 * sign), cf: near(0.1 * sign), heatFlux: near(0.2) });
        expect(point).toMatchObject({ pressure: near(1), cp: near(0), temperature: near(1) });
      }
    }
  });

  test('a pressure that rises along a slip wall turns it nose up about its quarter chord', async () => {
    const { summary } = await run(
      `${box}[initial]\ndensity = 2\nu = 1\npressure = "5 + x"\n[boundary]\nbottom.kind = "wall"
      [reference]\nbodies = ["bottom"]\npressure = 5`,
      { mesh: await meshOf() },
    );
    // The integral of x (x - 1/2) from 0 to 2, over the chord squared.
    expect(summary).toMatchObject({ lift: near(-1), moment: near(5 / 12), referenceLength: near(2) });
    expect(summary.referenceCenter.slice(0, 2)).toEqual([near(0.5), near(0)]);
  });
});

const POST = `until = 1
[domain]\nbox = [-3, -3, 3, 3]\nbody = [{ name = "post", circle = [0, 0, 1] }]
[initial]\ndensity = 2\npressure = "5 - 0.1 * y"
[reference]\ndensity = 2\nu = 1\npressure = 5\ncenter = [-2, 0]
[integrals]\narea = 1\nmass = "density"\nlate = "t"`;

test('curved sides give a circle its length, its buoyancy and the moment of that', async () => {
  const { summary } = await run(POST, { mesh: 200, degree: 3, sides: 'curved' });
  const buoyancy = 0.1 * Math.PI;
  expect(summary.boundaries.post).toMatchObject({ size: near(2 * Math.PI, 3), force: [near(0, 4), near(buoyancy, 4)] });
  expect(summary.moment * summary.referenceLength ** 2).toEqual(near(-2 * buoyancy, 4));
  expect(summary.integrals.area).toEqual(near(36 - Math.PI, 3));
});

test('the flows through the boundaries are the rates at which the totals fall', async () => {
  const history = join(folder, 'rates.csv');
  await run(
    `until = 1e-7\n[gas]\nviscosity = 0.05\n[domain]\nbox = [0, 0, 1, 1]
    [initial]\ndensity = "1 + 0.3 * x * y"\nu = "0.5 * y"\nv = "0.1 * sin(5 * x)"\npressure = 1
    [boundary]\nleft.kind = "inflow"\nbottom.kind = "wall"\ntop = { kind = "no-slip", u = 0.4, temperature = 1.1 }
    [integrals]\nmass = "density"\npush = "density * u"\nenergy = "2.5 * pressure + density * (u^2 + v^2) / 2"`,
    { steps: undefined, history },
  );
  const [header, ...rows] = readTable(history);
  const total = (start: string) =>
    rows.map((row) => sum(row.filter((_, at) => header[at].startsWith(start)).map(Number)));
  for (const [held, flow] of Object.entries({ integral_mass: 'massFlow_', push: 'forceX_', energy: 'energyFlow_' })) {
    const [before, after] = rows.map((row) => Number(row[header.indexOf(held)]));
    expect(Math.abs(before - after)).toBeGreaterThan(1e-9);
    expect((before - after) / 1e-7).toEqual(near(sum(total(flow)) / 2, 6));
  }
});

test('the walls go to a file, and a flow keeps its precision in one', async () => {
  const [walls, vtu] = [join(folder, 'walls.csv'), join(folder, 'flow.vtu')];
  for (const precision of ['f32', 'f64'] as const) {
    const result = await run(POST, { mesh: 100, degree: 1, precision, walls });
    const [header, ...rows] = readTable(walls);
    expect(header.join()).toBe('boundary,x,y,pressure,shear,heatFlux,temperature,cp,cf,shearX,shearY,size');
    expect(rows.map((row) => Number(row[3]))).toEqual(result.walls.map(({ y }) => near(5 - 0.1 * y, 2)));
    await writeFlow(vtu, result);
    expect(readFileSync(vtu, 'utf8')).toContain(`type="Float${precision.slice(1)}" Name="pressure"`);
  }
});

test('a checkpoint and an export keep the bodies and the center', async () => {
  const caseText = POST.replace('[reference]', '[reference]\nbodies = ["post"]');
  const { flow, mesh } = await run(caseText, { mesh: await generateMesh(100, { caseText }), degree: 1 });
  const settings = parseSettings({ caseText });
  const { problem } = setUp(mesh, settings);
  const bytes = Buffer.concat(writeCheckpoint({ meshName: 'post', settings, problem, steady: false, flow }));
  expect(readCheckpoint(bytes, 'post.tait').problem).toMatchObject({
    referenceBodies: ['post'],
    referenceCenter: [-2, 0],
    integrals: { names: ['area', 'mass', 'late'] },
  });
  const { files, notes } = exportToSu2(problem, settings);
  expect(Buffer.concat([...files['case.cfg']]).toString()).toContain('REF_ORIGIN_MOMENT_X= -2\n');
  expect(notes.join()).toContain('[integrals] is left out');
});

const CHANNEL = 'until = 1\n[domain]\nbox = [0, 0, 1, 1]\n[initial]\ndensity = 1\npressure = 2\n';

test('a parameter hides the gas of its name, and an integral with no value is warned of', async () => {
  const { summary } = await run(
    `${CHANNEL}[parameters]\npressure = 7\n[integrals]\na = "pressure"\nb = "log(-density)"`,
    { degree: 0 },
  );
  expect(summary.integrals.a).toEqual(near(7));
  expect(summary.warnings).toEqual([expect.stringContaining('"b" has no value')]);
});

test.each([
  ['[boundary]\ntop.kind = "wall"\n[reference]\nu = 1\nbodies = ["left"]', /line 11.*no wall "left"/],
  ['[boundary]\ntop.kind = "wall"\n[reference]\nbodies = ["top"]', /bodies need a stream/],
  ['[reference]\ncenter = [0, 0, 1]', /center must be \[x, y\]/],
  ['[integrals]\na = "presure"', /Did you mean "pressure"/],
  ['[exact]\nu = "density"', /no symbol "density"/],
  ['', /walls needs a boundary/],
])('%j is refused', async (more, message) => {
  await expect(run(CHANNEL + more, { walls: true })).rejects.toThrow(message);
});
