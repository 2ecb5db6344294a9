import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../mesh/errors';
import { generateShape } from '../mesh/generators';
import { SHAPES } from '../mesh/generators/shapes';
import { countElements, countSides, type Mesh } from '../mesh/mesh';
import { colorMesh, colorSides, type Coloring } from './color';
import { METHODS } from './options';
import { countSidesPerColor, sideGraph, type SideGraph } from './side-graph';
import { anyGraph, anyShape, colorsByElement, isRaceFree } from './test-checks';
import * as meshes from './test-meshes';

const { meshOfFaces, shuffle, splitQuads, grid, stack, fan } = meshes;
const SEARCHING_METHODS = ['minimal', 'paper'] as const;

function expectHonest(graph: SideGraph, { colors, count, minimal }: Coloring): void {
  expect(isRaceFree(graph, colors)).toBe(true);
  expect(count).toBe(new Set(colors).size);
  const mostSides = colorsByElement(graph, colors).reduce((most, held) => Math.max(most, held.length), 0);
  expect(minimal).toBe(count === mostSides);
}

function graphOf(elements: number, sides: number[][]): SideGraph {
  return { elements, left: Uint32Array.from(sides, ([a]) => a), right: Int32Array.from(sides, ([, b]) => b) };
}

describe.each(METHODS)('%s', (method) => {
  test('colors every shape safely, within its bound', () => {
    const property = fc.property(anyShape, fc.nat(), (mesh, seed) => {
      const coloring = colorMesh(mesh, { method, seed });
      expectHonest(sideGraph(mesh), coloring);
      const fewest = mesh.kind === 'triangle' ? 3 : 4;
      expect(coloring.count).toBeLessThanOrEqual(method === 'greedy' ? 2 * fewest - 1 : fewest);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('colors any graph, with repeated sides, self-neighbors and lone elements', () => {
    const property = fc.property(anyGraph, fc.nat(), (graph, seed) =>
      expectHonest(graph, colorSides(graph, { method, seed })),
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('gives a single element one color a side', () => {
    const { colors, minimal } = colorMesh(meshOfFaces([[0, 1, 2]]), { method });
    expect([...colors].sort()).toEqual([1, 2, 3]);
    expect(minimal).toBe(true);
  });

  test('needs six colors where three elements each share two sides with the others', () => {
    const sides = [0, 1, 2, 0, 1, 2].map((element) => [element, (element + 1) % 3]);
    expect(colorSides(graphOf(3, sides), { method })).toMatchObject({ count: 6, minimal: false });
  });

  test('repeats for one seed', () => {
    const mesh = generateShape('tets', 1000);
    expect(colorMesh(mesh, { method, seed: 7 })).toEqual(colorMesh(mesh, { method, seed: 7 }));
  });
});

describe.each(SEARCHING_METHODS)('%s', (method) => {
  // Both need two sides of the extra color: the Petersen graph less one edge still has no 3-coloring, and four
  // matchings of nine elements hold at most 16 of the torus's 18 sides.
  test.each([
    ['projective plane', meshes.PROJECTIVE_PLANE, 4],
    ['3 × 3 torus', grid(3, 3, 'torus'), 5],
    ['15 × 11 torus', grid(15, 11, 'torus'), 5],
  ])('adds one color to the %s, on two sides', (_, faces, count) => {
    for (let seed = 1; seed <= 3; seed++) {
      const mesh = meshOfFaces(shuffle(faces, seed));
      const coloring = colorMesh(mesh, { method, seed });
      expectHonest(sideGraph(mesh), coloring);
      expect(coloring).toMatchObject({ count, minimal: false });
      expect(countSidesPerColor(coloring.colors).at(-1)).toBe(2);
    }
  });

  test.each<[string, () => Mesh]>([
    ...SHAPES.map((shape): [string, () => Mesh] => [shape, () => generateShape(shape, 11_000)]),
    ['a strip of triangles', () => meshOfFaces(splitQuads(grid(1, 5001), 1))],
    ['a strip of both kinds', () => meshOfFaces(splitQuads(grid(2, 4000), 1, 0.5))],
  ])('balances %s to within one percent', (_, make) => {
    const mesh = make();
    expect(countElements(mesh)).toBeGreaterThanOrEqual(10_000);
    const { colors, minimal } = colorMesh(mesh, { method });
    const counts = countSidesPerColor(colors);
    expect(minimal && isRaceFree(sideGraph(mesh), colors)).toBe(true);
    expect(Math.max(...counts) / Math.min(...counts)).toBeLessThan(1.01);
  });
});

describe('minimal', () => {
  test.each<[string, (seed: number) => meshes.Faces]>([
    ['a grid of quads', () => grid(21, 13)],
    ['a torus of quads', () => grid(21, 14, 'torus')],
    ['a thin torus of quads', () => grid(3, 200, 'torus')],
    ['a torus of triangles', (seed) => splitQuads(grid(21, 13, 'torus'), seed)],
    ['a Klein bottle', (seed) => splitQuads(grid(21, 13, 'klein'), seed)],
    ['a torus with a few triangles', (seed) => splitQuads(grid(21, 13, 'torus'), seed, 0.05)],
    ['quads of genus 4', () => meshes.slabWithHoles(2, 3)],
    ['triangles of genus 9', (seed) => splitQuads(meshes.slabWithHoles(3, 2), seed)],
    ['a closed fan', () => fan(501, true)],
    ['a plane with holes', (seed) => shuffle(splitQuads(grid(20, 20), seed), seed).slice(80)],
    ['stacked triangles', (seed) => stack(fan(3, seed % 2 === 0), 1000, seed)],
    ['several components', (seed) => meshes.disjointUnion([fan(7, true), [[0, 1, 2]], splitQuads(grid(9, 9), seed)])],
  ])('finds the fewest colors on %s, in any element order', (_, make) => {
    for (let seed = 1; seed <= 6; seed++) {
      const mesh = meshOfFaces(shuffle(make(seed), seed));
      const coloring = colorMesh(mesh, { seed });
      expectHonest(sideGraph(mesh), coloring);
      expect(coloring.minimal).toBe(true);
    }
  });

  test('finds four colors on a periodic box of tetrahedra', () => {
    const mesh = meshOfFaces(shuffle(stack(meshes.periodicTets(5), 100, 1), 1), 'tet');
    const coloring = colorMesh(mesh);
    expectHonest(sideGraph(mesh), coloring);
    expect(coloring.count).toBe(4);
  });

  test('keeps the extra color to the components that need it', () => {
    const parts = [...Array.from({ length: 50 }, () => meshes.PROJECTIVE_PLANE), splitQuads(grid(20, 20, 'torus'), 1)];
    expect(countSidesPerColor(colorMesh(meshOfFaces(meshes.disjointUnion(parts))).colors)[3]).toBe(100);
  });
});

test("paper leaves about as many conflicts a side as the paper's mesh A, 1,697 of 14,775", () => {
  const mesh = generateShape('rectangle', 9_752);
  // Sides in random order, since the share depends on how a generator numbers them.
  const shuffled = meshOfFaces(shuffle(meshes.facesOf(mesh), 1));
  const { conflicts, swaps, loops } = colorMesh(shuffled, { method: 'paper' });
  expect(Math.abs(conflicts / countSides(mesh) / (1_697 / 14_775) - 1)).toBeLessThan(0.25);
  expect(swaps).toBeGreaterThan(conflicts / 2);
  expect(loops).toBeGreaterThan(0);
});

test.each([
  ['an element out of range', graphOf(2, [[0, 2]]), /Side 0 joins elements 0 and 2/],
  ['a negative element', graphOf(2, [[0, -2]]), /Side 0 joins elements 0 and -2/],
  ['arrays of two lengths', { ...graphOf(2, [[0, 1]]), right: new Int32Array(2) }, /1 left elements but 2 right/],
  [
    'too many sides',
    { elements: 2, left: new Uint32Array(300).fill(1), right: new Int32Array(300).fill(-1) },
    /Element 1 has more than 8 sides/,
  ],
])('plain arrays with %s are refused', (_, graph, message) => {
  expect(() => colorSides(graph)).toThrow(InputError);
  expect(() => colorSides(graph)).toThrow(message);
});
