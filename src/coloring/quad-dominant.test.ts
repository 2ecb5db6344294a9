import { expect, test } from 'vitest';
import { connect } from '../mesh/connect';
import { generateShape } from '../mesh/generators';
import { totalArea } from '../mesh/geometry';
import { countElements, countSides, type Mesh } from '../mesh/mesh';
import { colorMesh } from './color';
import { deleteColor, type QuadDominant } from './quad-dominant';
import { meshOfFaces } from './test-meshes';

function mergeTwo(fourth: [number, number]): QuadDominant {
  const pair = meshOfFaces([
    [0, 1, 2],
    [0, 2, 3],
  ]);
  const mesh: Mesh = { ...pair, planar: true, points: Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, ...fourth, 0) };
  const { colors } = colorMesh(mesh);
  return deleteColor(mesh, colors, colors[mesh.right.indexOf(1)]);
}

test('quality is the least sine of the angles', () => {
  expect(mergeTwo([0, 1])).toMatchObject({ quads: 1, triangles: 0, nonconvex: 0, meanQuality: 1 });
  expect(mergeTwo([-1, 1]).worstQuality).toBeCloseTo(Math.SQRT1_2, 6);
  expect(mergeTwo([-2, -1]).nonconvex).toBe(1);
});

test.each([1, 2, 3])('deleting color %i keeps the area and the other sides', (color) => {
  const mesh = generateShape('naca0012', 800);
  const { colors } = colorMesh(mesh);
  const { cells, quads, triangles, histogram } = deleteColor(mesh, colors, color);
  const deleted = mesh.right.filter((_, side) => colors[side] === color);
  expect(triangles).toBe(deleted.filter((right) => right < 0).length);
  expect(quads).toBe(deleted.length - triangles);
  expect(countSides(connect(cells))).toBe(countSides(mesh) - quads);
  expect(totalArea(cells) / totalArea(mesh)).toBeCloseTo(1, 12);
  expect(histogram.reduce((sum, count) => sum + count)).toBe(quads);
});

test('a closed surface becomes all quads', () => {
  const mesh = generateShape('sphere', 400);
  const { cells, quads } = deleteColor(mesh, colorMesh(mesh).colors, 1);
  expect([cells.kind, quads]).toEqual(['quad', countElements(mesh) / 2]);
});

test('only triangle meshes are taken', () => {
  const mesh = generateShape('quads', 100);
  expect(() => deleteColor(mesh, colorMesh(mesh).colors, 1)).toThrow(/needs a triangle mesh/);
});
