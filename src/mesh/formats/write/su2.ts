import { InputError } from '../../errors';
import { countCorners, countElements, type Mesh } from '../../mesh';
import { encodeChunks, rows } from '../chunks';
import type { GraphWriter, WriteContext, Writer } from '../reader';
import { VTK_CELL } from '../vtu-grid';
import { isHanging } from '../../side-kinds';
import { cornersText, needMeshAlone, pointText, shapeOfElement, shapeOfSide } from './fields';
import { createNamer, listMarkers, listPeriodicPairs, type Marker } from './markers';

/** The mesh with its corners as SU2 lists them: a prism's in mirror order. */
function inSu2Order(mesh: Mesh): Mesh {
  if (mesh.kind !== 'prism' && mesh.kind !== 'mixed') return mesh;
  const corners = mesh.corners.slice();
  mesh.cornerStart.forEach((start, element) => {
    if (countCorners(mesh, element) === 6)
      corners.set(
        [0, 2, 1, 3, 5, 4].map((at) => mesh.corners[start + at]),
        start,
      );
  });
  return { ...mesh, corners };
}

export function* meshText(mesh: Mesh, markers: readonly Marker[]): Iterable<string> {
  const [elements, points, dimension] = [countElements(mesh), mesh.points.length / 3, mesh.planar ? 2 : 3];
  const listed = inSu2Order(mesh);
  yield `NDIME= ${dimension}\nNELEM= ${elements}\n`;
  yield* rows(
    elements,
    (element) => `${VTK_CELL[shapeOfElement(mesh, element)]} ${cornersText(listed, element, ' ')} ${element}\n`,
  );
  yield `NPOIN= ${points}\n`;
  yield* rows(points, (point) => `${pointText(mesh, point, ' ', dimension)} ${point}\n`);
  yield `NMARK= ${markers.length}\n`;
  for (const { name, faces } of markers) {
    yield `MARKER_TAG= ${name}\nMARKER_ELEMS= ${faces.length}\n`;
    yield* rows(
      faces.length,
      (face) => `${VTK_CELL[shapeOfSide(faces[face].points)]} ${faces[face].points.join(' ')}\n`,
    );
  }
}

/** The format has no room for colors, but keeps the order of the elements. */
function writeCells(mesh: Mesh, { note }: WriteContext): Iterable<Uint8Array> {
  if (mesh.left.some((_, side) => isHanging(mesh, side))) {
    throw new InputError('SU2 cannot hold a refined mesh with hanging points. Write it as .json, .vtu or .msh.');
  }
  if (mesh.innerSides)
    note?.('The names of sides inside the mesh are left out of SU2. Gmsh, VTU and Tait JSON keep them.');
  // These two characters end a value in SU2's syntax.
  const nameFor = createNamer((name) => name.replaceAll(/[=%]/g, '_').trim());
  const markers = listMarkers(mesh, nameFor);
  markers.push(...listPeriodicPairs(mesh, nameFor).flatMap((pair) => pair.markers));
  return encodeChunks(meshText(mesh, markers));
}

export const write: Writer = (mesh, _, context) => writeCells(mesh, context);
export const writeGraph: GraphWriter = (colored, context) =>
  writeCells(needMeshAlone(colored, 'SU2', context), context);
