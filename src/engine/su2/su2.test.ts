// What the files say. That SU2 reads them so is checked by `npm run validate -- su2`.
import { expect, test } from 'vitest';
import { joinChunks } from '../../mesh/formats/chunks';
import { readMesh } from '../../mesh/formats/read';
import { loadMesh } from '../prepare';
import { setUp } from '../problem';
import { parseSettings } from '../settings';
import { exportToSu2 } from '.';

async function exported(given: Record<string, unknown>) {
  const settings = parseSettings({ mesh: 300, ...given });
  const { files, notes } = exportToSu2(setUp((await loadMesh(settings)).mesh, settings).problem, settings);
  const bytes = Object.entries(files).map(([name, chunks]) => [name, joinChunks(chunks)] as const);
  const texts = Object.fromEntries(bytes.map(([name, content]) => [name, new TextDecoder().decode(content)]));
  const lines = texts['case.cfg'].split('\n').filter((line) => line && !line.startsWith('%'));
  for (const line of lines) expect(line).toMatch(/^\w+= ([\w.+-]+|\( [\w.+-]+(, [\w.+-]+)* \))$/);
  expect(Object.values(texts).join()).not.toMatch(/NaN|Infinity|undefined/);
  const valueOf = (word: string) => (Number.isNaN(Number(word)) ? word : Number(word));
  const options = Object.fromEntries(
    lines.map((line) => line.match(/[\w.+-]+/g)!).map(([name, ...words]) => [name, words.map(valueOf)]),
  );
  const { mesh } = await readMesh([{ name: 'mesh.su2', bytes: Object.fromEntries(bytes)['mesh.su2'] }]);
  return { texts, options, notes, mesh };
}

const close = (...values: (number | string)[]) =>
  values.map((value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value));
const rowsOf = (text: string) =>
  text.split('\n').flatMap((row) => (/^[\d-]/.test(row) ? [row.split(/[ ,]/).map(Number)] : []));
const channel = (boundary: string, more = '') => `until = 1
initial = { density = 1.4, u = 0.5, pressure = 1 }
domain = { box = [0, 0, 2, 1] }
boundary = { ${boundary} }
${more}`;
const VISCOUS = 'gas = { viscosity = 0.1 }';

test('an airfoil keeps its stream, and its forces their chord', async () => {
  const { options, texts, mesh } = await exported({ case: 'naca0012', mach: 0.6, angle: -3 });
  expect(Object.keys(texts)).toEqual(['case.cfg', 'mesh.su2']);
  expect(mesh.boundaryNames.toSorted()).toEqual(['airfoil', 'farfield']);
  expect(options).toMatchObject({
    SOLVER: ['EULER'],
    MACH_NUMBER: close(0.6),
    AOA: close(-3),
    FREESTREAM_TEMPERATURE: close(1 / 1.4),
    MARKER_EULER: ['airfoil'],
    MARKER_FAR: ['farfield'],
    MARKER_MONITORING: ['airfoil'],
    REF_AREA: [expect.closeTo(1, 3)],
    HISTORY_OUTPUT: expect.arrayContaining(['AERO_COEFF']),
  });
});

test('Couette flow has its sliding wall, its period and its end', async () => {
  const { options } = await exported({ case: 'couette', set: { speed: 0.5 } });
  expect(options).toMatchObject({
    SOLVER: ['NAVIER_STOKES'],
    MU_CONSTANT: [0.1],
    MARKER_ISOTHERMAL: ['bottom', 1, 'top', 1],
    MARKER_MOVING: ['top'],
    SURFACE_TRANSLATION_RATE: close(0.5, 0, 0),
    MARKER_PERIODIC: close('periodic_0_l', 'periodic_0_r', 0, 0, 0, 0, 0, 0, 1, 0, 0),
  });
  expect(Number(options.TIME_STEP) * Number(options.TIME_ITER)).toBeCloseTo(15, 9);
});

test('a start that varies goes in restart files', async () => {
  const { options, texts, mesh } = await exported({ case: 'sod' });
  expect(Number(options.TIME_STEP) * (Number(options.TIME_ITER) - Number(options.RESTART_ITER))).toBeCloseTo(0.2, 9);
  expect(texts['start_00000.csv']).toBe(texts['start_00001.csv']);
  const rows = rowsOf(texts['start_00001.csv']);
  expect(rows).toHaveLength(mesh.points.length / 3);
  for (const [, x, , ...state] of rows.filter((row) => Math.abs(row[1] - 0.5) > 0.05)) {
    expect(state).toEqual(x < 0.5 ? close(1, 0, 0, 2.5) : close(0.125, 0, 0, 0.25));
  }
});

test('an inlet that varies gives every inlet a profile', async () => {
  const boundary = 'left = { kind = "inflow", u = "y" }, top = { kind = "reservoir", pressure = 2.8 }';
  const { options, texts } = await exported({ caseText: channel(boundary) });
  expect(options.MARKER_INLET).toEqual(close('top', 2, 2.8, 0, -1, 0));
  const left = texts['inlet.dat'].split('MARKER_TAG= ').find((part) => part.startsWith('left'))!;
  expect(rowsOf(left).length).toBeGreaterThan(5);
  for (const [x, y, ...state] of rowsOf(left)) expect([x, ...state]).toEqual(close(0, 1 / 1.4, 1, y, 0));
  expect(texts['inlet.dat']).toContain('MARKER_TAG= top');
});

test('odd names become plain and stay distinct, and only a body is measured', async () => {
  const names = ['NONE', 'a, b', 'a; b', 'é\\\nITER= 0 %'];
  const corners = ['0, 0', '4, 0', '4, 4', '0, 4'];
  const caseText = `steady = true
initial = { density = 1, u = 2, pressure = 1 }
boundary = { NONE = { kind = "wall" } }
[domain]
outline = [${names.map((name, at) => `{ name = ${JSON.stringify(name)}, from = [${corners[at]}] }`)}]
body = [{ name = "NONE", circle = [2, 2, 0.25] }]`;
  const { options, mesh } = await exported({ caseText });
  expect(mesh.boundaryNames.toSorted()).toEqual(['NONE_', 'NONE__2', 'a_b', 'a_b_2', 'e_ITER_0_']);
  expect([options.MARKER_EULER.length, options.MARKER_MONITORING.length]).toEqual([2, 1]);
  expect(options.REF_AREA).toEqual([expect.closeTo(0.5, 1)]);
});

test.each([
  // With the span along z, Tait's y becomes SU2's z, and its z becomes −y.
  ['z', 45, -30, [0, -1, 0]],
  ['y', (180 / Math.PI) * Math.atan(Math.sqrt(2 / 3)), (180 / Math.PI) * Math.asin(Math.sqrt(3 / 8)), [0, 0, 1]],
])('in space, with the span along %s, the stream and the mesh turn together', async (span, attack, sideslip, shift) => {
  const caseText = `steady = true
initial = { density = 1, u = "sqrt(3)", v = "sqrt(3)", w = "sqrt(2)", pressure = 1 }
reference = { span = "${span}", area = 7 }
boundary.a = { kind = "periodic", with = "b" }
domain = { box = [-2, -2, 2, 2], span = [0, 1], ends = ["a", "b"], body = [{ name = "rod", circle = [0, 0, 0.5] }] }`;
  const { options, mesh } = await exported({ caseText, mesh: 1000 });
  expect(options).toMatchObject({ AOA: close(attack), SIDESLIP_ANGLE: close(sideslip), REF_AREA: [7] });
  expect(options.MARKER_PERIODIC.slice(-3)).toEqual(close(...shift));
  const along = mesh.points.filter((_, at) => shift[at % 3] !== 0).toSorted();
  expect(along[0] + along.at(-1)!).toBeCloseTo(shift[1] + shift[2], 9);
});

test.each([
  [{ case: 'double-mach' }, /inflow boundary "top".*in time/],
  [{ case: 'sod', adapt: 1 }, /adapt/],
  [{ caseText: channel('right = { kind = "outflow", pressure = "1 + y" }') }, /"right".*pressure varies/],
  [{ caseText: channel('top = { kind = "no-slip", temperature = "1 + x" }', VISCOUS) }, /"top".*temperature varies/],
  [{ caseText: channel('top = { kind = "no-slip", u = "x" }', VISCOUS) }, /"top".*neither slides/],
  [{ caseText: channel('top = { kind = "no-slip", u = "x" }', VISCOUS) }, /"top".*neither slides/],
])('what SU2 cannot express is refused by name: %#', async (settings, message) => {
  await expect(exported(settings)).rejects.toThrow(message);
});
