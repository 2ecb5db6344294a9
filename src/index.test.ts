import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import * as tait from './index';

const folder = mkdtempSync(join(tmpdir(), 'tait-'));
afterAll(() => rmSync(folder, { recursive: true }));

// The four faces of a tetrahedron, as a closed surface.
const sides = { left: [0, 0, 0, 1, 1, 2], right: [1, 2, 3, 2, 3, 3] };

test('plain arrays get three colors, each of which touches every element once', () => {
  const { colors, count, minimal } = tait.colorSides(sides);
  expect({ count, minimal }).toEqual({ count: 3, minimal: true });
  for (const group of tait.groupByColor(colors)) {
    expect([...group].flatMap((side) => [sides.left[side], sides.right[side]]).sort()).toEqual([0, 1, 2, 3]);
  }
  expect(tait.validateColoring(sides, colors)).toEqual([]);
  expect(tait.validateColoring(sides, [1, 1, 2, 2, 3, 3])[0]).toContain('element 0');
});

test('values that a typed array would bend are refused', () => {
  expect(() => tait.colorSides({ left: [0, -1], right: [1, 0] })).toThrow('left[1]');
  expect(() => tait.colorSides({ left: [0], right: [0.5] })).toThrow('right[0]');
  expect(() => tait.colorSides({ left: [0], right: [] })).toThrow(tait.InputError);
  expect(() => tait.validateColoring(sides, [257, 2, 3, 3, 2, 1])).toThrow('colors[0]');
  expect(() => tait.colorSides(sides, { method: 'best' as never })).toThrow('minimal, paper, greedy');
});

test('lists of corners become a mesh', async () => {
  const points = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const surface = await tait.createMesh({
    points,
    elements: [
      [0, 2, 1],
      [0, 1, 3],
      [0, 3, 2],
      [1, 2, 3],
    ],
  });
  expect(surface).toMatchObject({ kind: 'triangle', left: { length: 6 } });
  const solid = await tait.createMesh({ points, elements: [[0, 1, 2, 3]], kind: 'tet' });
  expect(tait.colorSides(solid).count).toBe(4);
  await expect(tait.createMesh({ points, elements: [[0, 1, 4]] })).rejects.toThrow('uses point 4');
});

test('a mesh is generated, colored, ordered, written and read again', async () => {
  const mesh = await tait.generateMesh('hybrid:300');
  const colored = tait.orderMesh(mesh, tait.colorSides(mesh).colors, 'reorder');
  const path = join(folder, 'mesh.su2');
  await tait.writeMesh(path, colored);
  for (const source of [path, { name: 'mesh.su2', bytes: readFileSync(path) }]) {
    const read = await tait.readMesh(source);
    expect(read.mesh.corners).toEqual(colored.mesh.corners);
    expect(read.mesh.boundaryNames.toSorted()).toEqual(mesh.boundaryNames.toSorted());
  }
});

test("solve takes the caller's mesh, and a uniform flow stays uniform", async () => {
  const mesh = await tait.generateMesh('rectangle:100');
  const boundary = Object.fromEntries(mesh.boundaryNames.map((name) => [name, 'farfield' as const]));
  const lines = [{ x0: 0.5, y0: 0.5, x1: -9, y1: 0.5, count: 2 }];
  const result = await tait.solve({ case: 'free-stream', mesh, boundary, mach: 2, backend: 'cpu', steps: 5, lines });
  const [inside, outside] = result.summary.lines[0];
  expect(inside.u).toBeCloseTo(2, 10);
  expect(outside).toMatchObject({ x: -9, density: null });
  await tait.writeFlow(join(folder, 'flow.vtu'), result);
  expect(readFileSync(join(folder, 'flow.vtu'), 'latin1')).toContain('UnstructuredGrid');
});

test('a timer can cancel a run on the CPU', async () => {
  const run = tait.solve({ mesh: 100, backend: 'cpu', steps: 1e12, signal: AbortSignal.timeout(50) });
  await expect(run).rejects.toMatchObject({ name: 'TimeoutError' });
});

test("an airfoil's outline is meshed at the size asked for", async () => {
  const outline = 'foil\n1 0\n.6 .05\n.25 .06\n.05 .035\n0 0\n.05 -.035\n.25 -.06\n.6 -.05\n1 0\n';
  const file = { name: 'foil.dat', bytes: new TextEncoder().encode(outline) };
  const { mesh } = await tait.readMesh(file, { airfoilElements: 1500 });
  expect(mesh.corners.length / 3 / 1500).toBeCloseTo(1, 1);
  await expect(tait.readMesh(file, { airfoilElements: -1 })).rejects.toThrow('airfoilElements must be a whole number');
});

test('the points of a mesh are colored, ordered and written, and the file reads back as the same graph', async () => {
  const edges = tait.colorSides(await tait.generateMesh('tets:500'), { for: 'points' });
  expect([edges.count, tait.validateColoring(edges, edges.colors)]).toEqual([edges.degree, []]);
  expect(edges.degree).toBeGreaterThan(8);
  const colored = tait.orderMesh(edges, edges.colors);
  await tait.writeMesh(join(folder, 'edges.csv'), colored);
  expect((await tait.readGraph(join(folder, 'edges.csv'))).graph).toEqual({ ...colored.mesh, points: undefined });
});

test('plain arrays of any degree are colored and ordered, with or without coordinates', () => {
  const spokes = Array.from({ length: 300 }, (_, at) => at + 1);
  const star = { left: spokes.map(() => 0), right: spokes };
  const { colors, count } = tait.colorSides(star);
  expect([count, tait.groupByColor(colors).length, tait.validateColoring(star, colors)]).toEqual([300, 300, []]);
  const points = [0, ...spokes].map((at) => [-at, 0]);
  for (const graph of [star, { ...star, points }]) {
    const { mesh, sourcePoint, sourceSide } = tait.orderMesh(graph, [...colors]);
    expect(Array.from(mesh.left, (point, at) => sourcePoint[point] + sourcePoint[mesh.right[at]])).toEqual(
      Array.from(sourceSide, (side) => spokes[side]),
    );
  }
  expect(() => tait.orderMesh({ ...star, points: points.slice(1) }, colors)).toThrow('for each of 301 points');
  expect([...tait.colorElements(sides).colors].sort()).toEqual([1, 2, 3, 4]);
});
