// What other programs need of the files. `npm run validate -- other-tools` opens them with the programs themselves.
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { colorMesh } from '../../../coloring/color';
import { orderMesh } from '../../../coloring/order';
import { generateShape } from '../../generators';
import { listSidePoints, type Mesh, NO_NAME } from '../../mesh';
import { joinChunks } from '../chunks';
import type { WriteContext } from '../reader';
import { sourcesOf } from '../sources';
import { writeMesh } from '../write';
import { describeNames, open } from './test-files';

const save = async (name: string, mesh: Mesh, context?: WriteContext, colors = colorMesh(mesh).colors) =>
  Buffer.from(joinChunks(await writeMesh(name, mesh, colors, context)));

function readNpz(bytes: Uint8Array): Record<string, number[]> {
  const arrays = Object.entries(unzipSync(bytes)).map(([name, file]) => {
    const start = 10 + file[8] + 256 * file[9];
    const header = Buffer.from(file.subarray(0, start)).toString('latin1');
    expect([header.slice(0, 6), start % 64, header.at(-1)]).toEqual(['\x93NUMPY', 0, '\n']);
    return [
      name.replace('.npy', ''),
      [...new (header.includes('<f8') ? Float64Array : Int32Array)(file.slice(start).buffer)],
    ];
  });
  return Object.fromEntries(arrays);
}

/** Two squares with a seam of doubled points between them, an unused point first, and one triangle listed twice. */
// prettier-ignore
const UNTIDY = {
  points: [[9, 9], [0, 0], [1, 0], [1, 1], [0, 1], [1, 0], [2, 0], [2, 1], [1, 1]],
  elements: [[1, 2, 3], [2, 3, 1], [1, 3, 4], [5, 6, 7], [5, 7, 8]],
};

test("the maps lead back to the file's own numbers, past all that reading left out", async () => {
  const { mesh: read, origin } = await open(
    'a.json',
    JSON.stringify({ format: 'tait-mesh', version: 1, kind: 'triangle', ...UNTIDY }),
  );
  const colored = orderMesh(read, colorMesh(read).colors, 'rcm');
  const [npz, json, csv] = await Promise.all(
    ['a.npz', 'a.json', 'a.csv'].map((name) =>
      save(name, colored.mesh, { sources: sourcesOf(colored, origin) }, colored.colors),
    ),
  );
  const { points, corners, sourcePoint, sourceElement, left, right, color, colorStart, sidePoints } = readNpz(npz);
  expect([sourcePoint, sourceElement.toSorted()]).toEqual([
    [1, 2, 3, 4, 6, 7],
    [0, 2, 3, 4],
  ]);
  expect(corners.map((point) => points.slice(3 * point, 3 * point + 2))).toEqual(
    sourceElement.flatMap((element) => UNTIDY.elements[element].map((point) => UNTIDY.points[point])),
  );
  expect([color, colorStart]).toEqual([[...colored.colors], [...colored.colorStart]]);
  expect(JSON.parse(String(json))).toMatchObject({ sourcePoint, sourceElement });
  const [head, ...rows] = String(csv).trim().split('\n');
  expect(head).toBe('side,color,left,right,point0,point1,boundary,sourceLeft,sourceRight,sourcePoint0,sourcePoint1');
  expect(rows.map((row) => row.split(',').slice(7).map(Number))).toEqual(
    left.map((element, side) => [
      sourceElement[element],
      sourceElement[right[side]] ?? -1,
      ...[0, 1].map((end) => sourcePoint[sidePoints[2 * side + end]]),
    ]),
  );
});

test("a prism is written in VTK 9.7's order, and read in either with no note", async () => {
  const vtk = (...cells: string[]) =>
    `# vtk DataFile Version 2.0\na\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 9 double
${[0, 1, 2].map((z) => `0 0 ${z} 1 0 ${z} 0 1 ${z}`).join('\n')}\nCELLS 2 14\n6 ${cells.join('\n6 ')}\nCELL_TYPES 2\n13 13\n`;
  const corners = [0, 1, 2, 3, 4, 5, 3, 4, 5, 6, 7, 8];
  for (const text of [vtk('0 1 2 3 4 5', '3 4 5 6 7 8'), vtk('0 2 1 3 5 4', '3 5 4 6 8 7')]) {
    const { mesh, notes } = await open('a.vtk', text);
    expect([[...mesh.corners], notes]).toEqual([corners, []]);
    const [, connectivity] = /"connectivity".*?>(.*?)</.exec(String(await save('a.vtu', mesh)))!;
    expect([...new Int32Array(Uint8Array.from(Buffer.from(connectivity, 'base64')).buffer, 4, 12)]).toEqual(corners);
  }
  expect((await open('a.vtk', vtk('0 1 2 3 4 5', '3 5 4 6 8 7'))).notes).toEqual(['Reoriented 1 inverted element.']);
});

const listsOfNames = (text: Buffer): string[][] =>
  Array.from(String(text).matchAll(/\$PhysicalNames\n([^$]*)/g), ([, list]) =>
    Array.from(list.matchAll(/"(.*)"/g), ([, name]) => name),
  );

function squareNamed(boundaryNames: string[]): Mesh {
  const mesh = generateShape('rectangle', 100);
  let next = 0;
  return {
    ...mesh,
    boundaryNames,
    boundary: mesh.right.map((right) => (right < 0 ? next++ % boundaryNames.length : NO_NAME)),
  };
}

test.each([
  [
    ['Wall', 'wall', 'Fluid'],
    ['Wall', 'wall_2', 'Fluid_2'],
  ],
  [
    ['periodic1', 'Periodic_a_l', 'inlet'],
    ['_periodic1', '_Periodic_a_l', 'inlet'],
  ],
  [
    ['periodic-0-l', 'Periodic-0-R'],
    ['periodic-0-l', 'Periodic-0-R'],
  ],
])('for PyFR, %j are written as %j', async (names, written) => {
  const notes: string[] = [];
  expect(listsOfNames(await save('a.msh', squareNamed(names), { note: (note) => notes.push(note) }))).toEqual([
    [...written, 'fluid'],
  ]);
  expect(notes).toHaveLength(String(names) === String(written) ? 0 : 1);
});

test('a name inside the mesh reads back, but is not in the last list of names, which PyFR heeds', async () => {
  const square = squareNamed(['wall']);
  const points = Uint32Array.from(
    listSidePoints(
      square,
      square.right.findIndex((right) => right >= 0),
    ),
  );
  const mesh = { ...square, innerSides: { points, name: Int32Array.of(0), names: ['wake'] } };
  const text = await save('a.msh', mesh);
  expect(listsOfNames(text)).toEqual([
    ['wall', 'wake', 'fluid'],
    ['wall', 'fluid'],
  ]);
  const { mesh: read } = await open('a.msh', text);
  expect([describeNames(read), read.innerSides?.names]).toEqual([
    describeNames(mesh),
    expect.arrayContaining(['wake']),
  ]);
});
