import { expect, test } from 'vitest';
import { colorMesh } from '../../../coloring/color';
import { orderMesh } from '../../../coloring/order';
import { isBentSide, pointOnBend, tiltsOfSide } from '../../bends';
import { sideEnds } from '../../boundary';
import { splitIntoTriangles } from '../../split';
import { joinChunks } from '../chunks';
import { readMesh } from '../read';
import { writeMesh } from '../write';
import { toCubicCells } from '../write/cubic';

/** Radii and shares of a clockwise sector of a ring, whose sides at radius 1 and 2 are arcs. */
const place = ([radius, share]) => `${radius * Math.cos(-0.6 * share)} ${radius * Math.sin(-0.6 * share)}`;
// prettier-ignore
const CORNERS_FIRST = [[1, 0], [2, 0], [2, 1], [1, 1], [1.5, 0], [2, 0.5], [1.5, 1], [1, 0.5]];
const AROUND = [0, 4, 1, 5, 2, 6, 3, 7].map((at) => CORNERS_FIRST[at]);
const CUBIC_ROWS = [0, 1, 2, 3].flatMap((row) => [0, 1, 2, 3].map((column) => [1 + column / 3, row / 3]));
const rows = (nodes, row) => nodes.map((node, at) => row(place(node), at + 1)).join('\n');

const FILES = {
  'a.msh': `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n8\n${rows(CORNERS_FIRST, (xy, tag) => `${tag} ${xy} 0`)}
$EndNodes\n$Elements\n1\n1 16 0 1 2 3 4 5 6 7 8\n$EndElements\n`,
  'a.vtk': `# vtk DataFile Version 2.0\na\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 8 double
${rows(CORNERS_FIRST, (xy) => `0 ${xy}`)}\nCELLS 1 9\n8 0 1 2 3 4 5 6 7\nCELL_TYPES 1\n23\n`,
  'a.su2': `NDIME= 2\nNELEM= 1\n209 ${[...CUBIC_ROWS.keys()].join(' ')}\nNPOIN= 16\n${rows(CUBIC_ROWS, (xy) => xy)}\nNMARK= 0\n`,
  'a.inp': `*NODE\n${rows(CORNERS_FIRST, (xy, tag) => `${tag}, ${xy.replace(' ', ', ')}`)}
*ELEMENT, TYPE=CPS8\n1, 1, 2, 3, 4, 5, 6, 7, 8\n`,
  'a.unv': `    -1\n  2411\n${rows(AROUND, (xy, tag) => `${tag} 1 1 11\n${xy} 0`)}\n    -1
    -1\n  2412\n1 95 1 1 7 8\n1 2 3 4 5 6 7 8\n    -1\n`,
};

test.each(Object.entries(FILES))('the arcs of %s outlast turning, splitting and ordering', async (name, text) => {
  const { mesh: read, notes } = await readMesh([{ name, bytes: new TextEncoder().encode(text) }]);
  expect(notes[0]).toContain('curved sides are kept');
  const split = splitIntoTriangles(read, new Map());
  const { mesh } = orderMesh(split, colorMesh(split).colors, 'renumber');
  const radii = [...mesh.left.keys()]
    .filter((side) => isBentSide(mesh, side))
    .map((side) => Math.hypot(...pointOnBend(...sideEnds(mesh, side), tiltsOfSide(mesh, side), 0.2)));
  expect(radii.sort()).toEqual([expect.closeTo(1, 5), expect.closeTo(2, 5)]);
});

test.each(['b.msh', 'b.vtu'])('%s keeps the curves of quads and triangles, and the numbers of points', async (name) => {
  const { mesh: quad } = await readMesh([{ name: 'a.msh', bytes: new TextEncoder().encode(FILES['a.msh']) }]);
  for (const mesh of [quad, splitIntoTriangles(quad, new Map())]) {
    const bytes = joinChunks(await writeMesh(name, mesh, colorMesh(mesh).colors));
    const { mesh: read } = await readMesh([{ name, bytes }]);
    expect([read.points, read.corners]).toEqual([mesh.points, mesh.corners]);
    expect([...read.bends!]).toEqual([...mesh.bends!].map((tilt) => expect.closeTo(tilt, 7)));
  }
});

test("a cubic quad's inner nodes lie on the arcs between its two curved sides", async () => {
  const { mesh } = await readMesh([{ name: 'a.msh', bytes: new TextEncoder().encode(FILES['a.msh']) }]);
  const { points, nodesOfElement } = toCubicCells(mesh, mesh.bends!);
  const radiusOf = (node: number): number => Math.hypot(points[3 * node], points[3 * node + 1]);
  const nodes = nodesOfElement(0);
  const expected = nodes.slice(0, 4).map((corner) => expect.closeTo(1 + radiusOf(corner) / 3, 4));
  expect(nodes.slice(12).map(radiusOf)).toEqual(expected);
});
