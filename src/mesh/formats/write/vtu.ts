import { countElements, countSides, pointsPerSide, sidePoint } from '../../mesh';
import type { Writer } from '../reader';
import { writeVtuGrid } from '../vtu-grid';
import { vtkElementType, vtkSideType } from './fields';

/** VTK has data only on points and cells, so every side is a cell too, after the elements. */
export const write: Writer = (mesh, colors) => {
  const [elements, sides, size] = [countElements(mesh), countSides(mesh), pointsPerSide(mesh)];
  const cells = elements + sides;
  const cellStart = new Uint32Array(cells + 1);
  const connectivity = new Uint32Array(mesh.corners.length + size * sides);
  const cellTypes = new Uint8Array(cells).fill(vtkSideType(mesh));
  const [color, boundary] = [new Uint8Array(cells), new Int32Array(cells)];
  cellStart.set(mesh.cornerStart);
  connectivity.set(mesh.corners);
  color.set(colors, elements);
  for (let element = 0; element < elements; element++) cellTypes[element] = vtkElementType(mesh, element);
  for (let side = 0, at = mesh.corners.length; side < sides; side++) {
    for (let corner = 0; corner < size; corner++) connectivity[at++] = sidePoint(mesh, side, corner);
    cellStart[elements + side + 1] = at;
    boundary[elements + side] = mesh.boundary[side] + 1;
  }
  return writeVtuGrid({
    points: mesh.points,
    cellStart,
    connectivity,
    cellTypes,
    cellData: [
      { name: 'color', values: color },
      { name: 'boundary', values: boundary },
    ],
    fieldData: mesh.boundaryNames.map((name, index) => ({ name, values: Int32Array.of(index + 1, size - 1) })),
  });
};
