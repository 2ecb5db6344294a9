import {
  countElements,
  countSides,
  faceNumber,
  facePart,
  isSolid,
  mostFaces,
  NO_ELEMENT,
  SECOND_HALF,
  type Mesh,
} from '../../mesh';
import { encodeChunks, rows } from '../chunks';
import { boundsOf } from '../../space';
import type { GraphWriter, Writer } from '../reader';
import { isHanging } from '../../side-kinds';
import { type CubicCells, toCubicCells } from './cubic';
import { cornersText, needMeshAlone, pointText, shapeOfElement, shapeOfSide } from './fields';
import { ELEMENTS_NAME, type Groups, listGroups } from './gmsh-groups';
import type { Marker, PeriodicPair } from './markers';

// MSH 4.1, as text. meshio cannot read version 2.2 with both boundary cells and element data.
// Marker m is physical group and entity m + 1, and the elements are the next.

const GMSH_TYPE = { line: 1, triangle: 2, quad: 3, tet: 4, hex: 5, prism: 6, pyramid: 7 };

/** Only a planar mesh has curved sides. */
const CUBIC_TYPE = { ...GMSH_TYPE, line: 26, triangle: 21, quad: 36 };

/** Pairs each point of the second marker with the one of the first that it copies. */
function matchPoints(mesh: Mesh, { shift, markers }: PeriodicPair): Map<number, number> {
  const sources = new Map(markers[0].faces.map(({ side, points }) => [side, points]));
  const copies = new Map<number, number>();
  for (const { side, points } of markers[1].faces.filter((face) => !isHanging(mesh, face.side))) {
    for (const point of points) {
      const miss = (source: number): number =>
        Math.hypot(...shift.map((part, axis) => mesh.points[3 * source + axis] + part - mesh.points[3 * point + axis]));
      copies.set(point, (sources.get(side) ?? []).toSorted((a, b) => miss(a) - miss(b))[0]);
    }
  }
  return copies;
}

function* periodicText(mesh: Mesh, pairs: PeriodicPair[], markers: Marker[], dimension: number): Iterable<string> {
  yield `$Periodic\n${pairs.length}\n`;
  for (const pair of pairs) {
    const [source, copy] = pair.markers.map((marker) => markers.indexOf(marker) + 1);
    const [x, y, z] = pair.shift;
    const matches = [...matchPoints(mesh, pair)];
    yield `${dimension} ${copy} ${source}\n16 1 0 0 ${x} 0 1 0 ${y} 0 0 1 ${z} 0 0 0 1\n${matches.length}\n`;
    yield* rows(matches.length, (match) => `${matches[match][0] + 1} ${matches[match][1] + 1}\n`);
  }
  yield '$EndPeriodic\n';
}

/** Per face slot: the color of the side on it, or on one half of it. */
function colorFaces(mesh: Mesh, colors: Uint8Array, secondHalves: boolean): Uint8Array {
  const faceColors = new Uint8Array(mesh.corners.length);
  const put = (side: number, element: number, code: number): void => {
    if (element === NO_ELEMENT || (facePart(code) === SECOND_HALF) !== secondHalves) return;
    faceColors[mesh.cornerStart[element] + faceNumber(code)] = colors[side];
  };
  for (let side = 0; side < countSides(mesh); side++) {
    put(side, mesh.left[side], mesh.leftFace[side]);
    put(side, mesh.right[side], mesh.rightFace[side]);
  }
  return faceColors;
}

/** One view for each face of the elements. meshio wants a value for every cell, so boundary cells give their own. */
function* colorText(mesh: Mesh, colors: Uint8Array, boundarySides: number[]): Iterable<string> {
  const elements = countElements(mesh);
  const cells = elements + boundarySides.length;
  const faces = mostFaces(mesh);
  for (const secondHalves of [false, true]) {
    const faceColors = colorFaces(mesh, colors, secondHalves);
    if (secondHalves && !faceColors.some(Boolean)) return;
    for (let face = 0; face < faces; face++) {
      const colorOf = (cell: number): number => {
        if (cell >= elements) return face === 0 && !secondHalves ? colors[boundarySides[cell - elements]] : 0;
        const slot = mesh.cornerStart[cell] + face;
        return slot < mesh.cornerStart[cell + 1] ? faceColors[slot] : 0;
      };
      yield `$ElementData\n1\n"color_${face}${secondHalves ? '_second_half' : ''}"\n1\n0\n3\n0\n1\n${cells}\n`;
      yield* rows(cells, (cell) => `${cell + 1} ${colorOf(cell)}\n`);
      yield '$EndElementData\n';
    }
  }
}

/**
 * PyFR fails on a named group inside the mesh, but passes over one with no name. It heeds only the last list of names,
 * where Gmsh and meshio add them up. So if there are such groups, a second list leaves them out.
 */
function* namesText({ markers, inner }: Groups, sideDimension: number): Iterable<string> {
  const all = markers.map(({ name }, index) => `${sideDimension} ${index + 1} "${name}"\n`);
  all.push(`${sideDimension + 1} ${markers.length + 1} "${ELEMENTS_NAME}"\n`);
  for (const lines of inner.size > 0 ? [all, all.filter((_, index) => !inner.has(markers[index]))] : [all]) {
    yield `$PhysicalNames\n${lines.length}\n`;
    yield* rows(lines.length, (line) => lines[line]);
    yield '$EndPhysicalNames\n';
  }
}

function* entitiesText(points: Float64Array, markers: number, sideDimension: number): Iterable<string> {
  const [low, high] = boundsOf(points);
  const counts = [0, 0, 0, 0].with(sideDimension, markers).with(sideDimension + 1, 1);
  yield `$Entities\n${counts.join(' ')}\n`;
  yield* rows(markers + 1, (index) => `${index + 1} ${low.join(' ')} ${high.join(' ')} 1 ${index + 1} 0\n`);
  yield '$EndEntities\n';
}

const tagsText = (nodes: readonly number[]): string => nodes.map((node) => node + 1).join(' ');

/** A block holds one type, so a hybrid mesh has one for each run of a type: that keeps the elements in order. */
function* elementsText(mesh: Mesh, markers: Marker[], sideDimension: number, cubic?: CubicCells): Iterable<string> {
  const elements = countElements(mesh);
  const types = cubic ? CUBIC_TYPE : GMSH_TYPE;
  const elementType = (element: number): number => types[shapeOfElement(mesh, element)];
  const runStart = [0];
  for (let element = 1; element < elements; element++) {
    if (elementType(element) !== elementType(element - 1)) runStart.push(element);
  }
  const cells = markers.reduce((sum, { faces }) => sum + faces.length, elements);
  const blocks = markers
    .flatMap(({ faces }, index) =>
      [2, 3, 4].map((size) => ({ index, faces: faces.filter(({ points }) => points.length === size) })),
    )
    .filter(({ faces }) => faces.length > 0);
  yield `$Elements\n${runStart.length + blocks.length} ${cells} 1 ${cells}\n`;
  let run = 0;
  yield* rows(elements, (element) => {
    const row = `${element + 1} ${cubic ? tagsText(cubic.nodesOfElement(element)) : cornersText(mesh, element, ' ', 1)}\n`;
    if (element !== runStart[run]) return row;
    const length = (runStart[++run] ?? elements) - element;
    return `${sideDimension + 1} ${markers.length + 1} ${elementType(element)} ${length}\n${row}`;
  });
  let tag = elements;
  for (const { index, faces } of blocks) {
    yield `${sideDimension} ${index + 1} ${types[shapeOfSide(faces[0].points)]} ${faces.length}\n`;
    yield* rows(
      faces.length,
      (face) => `${++tag} ${tagsText(cubic?.nodesOfSide(faces[face].points) ?? faces[face].points)}\n`,
    );
  }
  yield '$EndElements\n';
}

function* meshText(mesh: Mesh, groups: Groups, colors?: Uint8Array): Iterable<string> {
  const { markers, pairs } = groups;
  const cubic = mesh.bends && toCubicCells(mesh, mesh.bends);
  const nodes = cubic ?? mesh;
  const [points, sideDimension] = [nodes.points.length / 3, isSolid(mesh) ? 2 : 1];
  yield '$MeshFormat\n4.1 0 8\n$EndMeshFormat\n';
  yield* namesText(groups, sideDimension);
  yield* entitiesText(nodes.points, markers.length, sideDimension);
  yield `$Nodes\n1 ${points} 1 ${points}\n${sideDimension + 1} ${markers.length + 1} 0 ${points}\n`;
  yield* rows(points, (point) => `${point + 1}\n`);
  yield* rows(points, (point) => `${pointText(nodes, point, ' ')}\n`);
  yield '$EndNodes\n';
  yield* elementsText(mesh, markers, sideDimension, cubic);
  if (pairs.length > 0) yield* periodicText(mesh, pairs, markers, sideDimension);
  const markedSides = markers.flatMap(({ faces }) => faces.map(({ side }) => side));
  if (colors) yield* colorText(mesh, colors, markedSides);
}

export const write: Writer = (mesh, colors, context) => encodeChunks(meshText(mesh, listGroups(mesh, context), colors));

export const writeGraph: GraphWriter = (colored, context) => {
  const mesh = needMeshAlone(colored, 'Gmsh', context);
  return encodeChunks(meshText(mesh, listGroups(mesh, context)));
};
