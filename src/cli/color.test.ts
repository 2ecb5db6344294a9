import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { readMesh } from '../index';
import { color } from './color';

const folder = mkdtempSync(join(tmpdir(), 'tait-'));
const inFolder = (name: string): string => join(folder, name);
for (const stream of [process.stdout, process.stderr]) vi.spyOn(stream, 'write').mockReturnValue(true);
afterAll(() => rmSync(folder, { recursive: true }));

const readRows = (name: string): number[][] =>
  readFileSync(inFolder(name), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));

test("a table's edges come back with their rows and their points' numbers", async () => {
  const edges = [
    [5, 2],
    [2, 9],
    [9, 5],
    [0, 9],
    [2, 5],
  ];
  writeFileSync(inFolder('in.csv'), edges.join('\n'));
  await color(inFolder('in.csv'), { out: inFolder('out.csv') });
  const rows = readRows('out.csv').toSorted((a, b) => a[6] - b[6]);
  expect(rows.map((row) => row.slice(4, 6).sort())).toEqual(edges.map((edge) => edge.toSorted()));
  expect(new Set(rows.flatMap(([, hue, left, right]) => [`${left} ${hue}`, `${right} ${hue}`])).size).toBe(10);
});

test('a mesh colored for points keeps its elements and names, and its map finds each point in the input', async () => {
  await color('tets:200', { out: inFolder('in.msh') });
  await color(inFolder('in.msh'), { for: 'points', out: inFolder('out.json') });
  const [{ mesh: given }, { mesh }] = await Promise.all(['in.msh', 'out.json'].map((name) => readMesh(inFolder(name))));
  const { sourcePoint } = JSON.parse(readFileSync(inFolder('out.json'), 'utf8'));
  expect(mesh.corners).not.toEqual(given.corners);
  expect([mesh.corners.map((point) => sourcePoint[point]), mesh.boundary]).toEqual([given.corners, given.boundary]);
  expect(mesh.points).toEqual(
    given.points.map((_, at) => given.points[3 * sourcePoint[Math.floor(at / 3)] + (at % 3)]),
  );
});

test('a refined element has the number of its ancestor, and a new point has none', async () => {
  const points = [
    [0, 0],
    [1, 0],
    [0, 1],
    [9, 9],
  ];
  writeFileSync(
    inFolder('two.json'),
    JSON.stringify({
      format: 'tait-mesh',
      version: 1,
      kind: 'triangle',
      points,
      elements: [
        [1, 3, 2],
        [0, 1, 2],
      ],
    }),
  );
  await color(inFolder('two.json'), { refine: { x: 0, y: 0, radius: 1, levels: 1 }, out: inFolder('fine.json') });
  const { sourcePoint, sourceElement } = JSON.parse(readFileSync(inFolder('fine.json'), 'utf8'));
  expect([sourcePoint, sourceElement.sort()]).toEqual([
    [0, 1, 2, 3, -1, -1, -1],
    [0, 1, 1, 1, 1],
  ]);
});
