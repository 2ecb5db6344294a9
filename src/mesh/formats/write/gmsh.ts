import { countElements, countSides, faceNumber, facePart, NO_ELEMENT, SECOND_HALF, type Mesh } from '../../mesh';
import { encodeChunks, rows } from '../chunks';
import type { Writer } from '../reader';
import { isHanging } from '../side-kinds';
import { cornersText, pointText } from './fields';
import { createNamer, listMarkers, listPeriodicPairs, type Marker, type PeriodicPair } from './markers';

// MSH 2.2 rather than 4.1: more solvers read it, and it keeps a hybrid mesh's elements in order.
// Marker m is physical group and entity m + 1, and the elements are the next.

const GMSH_TYPE = { line: 1, triangle: 2, quad: 3, tet: 4 };

function elementType({ kind, cornerStart }: Mesh, element: number): number {
  if (kind === 'tet') return GMSH_TYPE.tet;
  return cornerStart[element + 1] - cornerStart[element] === 3 ? GMSH_TYPE.triangle : GMSH_TYPE.quad;
}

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
    yield `${dimension} ${copy} ${source}\nAffine 1 0 0 ${x} 0 1 0 ${y} 0 0 1 ${z} 0 0 0 1\n${matches.length}\n`;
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
  for (const secondHalves of [false, true]) {
    const faceColors = colorFaces(mesh, colors, secondHalves);
    if (secondHalves && !faceColors.some(Boolean)) return;
    for (let face = 0; face < (mesh.kind === 'triangle' ? 3 : 4); face++) {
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

function* meshText(mesh: Mesh, colors: Uint8Array): Iterable<string> {
  const [elements, points] = [countElements(mesh), mesh.points.length / 3];
  const [sideDimension, sideType] = mesh.kind === 'tet' ? [2, GMSH_TYPE.triangle] : [1, GMSH_TYPE.line];
  // A name stands between quotes, with no way to escape one.
  const nameFor = createNamer((name) => name.replaceAll('"', "'").replace(/\\$/, '/'));
  const markers = listMarkers(mesh, nameFor);
  const pairs = listPeriodicPairs(mesh, nameFor);
  markers.push(...pairs.flatMap((pair) => pair.markers));
  const faces = markers.flatMap((marker, index) => marker.faces.map((face) => ({ ...face, group: index + 1 })));
  const fluid = markers.length + 1;

  yield `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n${fluid}\n`;
  yield* rows(markers.length, (index) => `${sideDimension} ${index + 1} "${markers[index].name}"\n`);
  yield `${sideDimension + 1} ${fluid} "${nameFor('fluid')}"\n$EndPhysicalNames\n$Nodes\n${points}\n`;
  yield* rows(points, (point) => `${point + 1} ${pointText(mesh, point, ' ')}\n`);
  yield `$EndNodes\n$Elements\n${elements + faces.length}\n`;
  yield* rows(
    elements,
    (element) =>
      `${element + 1} ${elementType(mesh, element)} 2 ${fluid} ${fluid} ${cornersText(mesh, element, ' ', 1)}\n`,
  );
  yield* rows(faces.length, (face) => {
    const { group, points: corners } = faces[face];
    return `${elements + face + 1} ${sideType} 2 ${group} ${group} ${corners.map((point) => point + 1).join(' ')}\n`;
  });
  yield '$EndElements\n';
  if (pairs.length > 0) yield* periodicText(mesh, pairs, markers, sideDimension);
  yield* colorText(
    mesh,
    colors,
    faces.map(({ side }) => side),
  );
}

export const write: Writer = (mesh, colors) => encodeChunks(meshText(mesh, colors));
