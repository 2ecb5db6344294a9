import { countElements, countSides, isSolid, listSidePoints, type Mesh, NO_NAME } from '../../mesh';
import { NumberList } from '../draft/number-list';
import type { GraphWriter, Writer } from '../reader';
import { VTK_CELL, writeVtuGrid } from '../vtu-grid';
import { toCubicCells } from './cubic';
import { listMarkedSides, nameAllSides, needMesh, shapeOfElement, shapeOfSide } from './fields';

/** VTK runs a quad's third and fourth sides, and its inner nodes, along the axes, where Gmsh goes around. */
const CUBIC_QUAD = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8, 11, 10, 12, 13, 15, 14];

/** A side or an edge. */
interface ExtraCell {
  readonly points: readonly number[];
  readonly color: number;
  /** An index into the names, or NO_NAME. */
  readonly name: number;
}

/** VTK has data only on points and cells, so what is colored is a cell too, after the elements. */
function writeCells(
  mesh: Mesh,
  names: readonly string[],
  extras: number,
  extraAt: (index: number) => ExtraCell,
): Iterable<Uint8Array> {
  const elements = countElements(mesh);
  const cells = elements + extras;
  const cubic = mesh.bends && toCubicCells(mesh, mesh.bends);
  const connectivity = new NumberList(Uint32Array);
  const [cellStart, cellTypes] = [new Uint32Array(cells + 1), new Uint8Array(cells)];
  const [color, boundary] = [new Int32Array(cells), new Int32Array(cells)];
  const put = (cell: number, type: number, nodes: Iterable<number>): void => {
    for (const node of nodes) connectivity.push(node);
    cellTypes[cell] = type;
    cellStart[cell + 1] = connectivity.length;
  };
  for (let element = 0; element < elements; element++) {
    const [shape, nodes] = [shapeOfElement(mesh, element), cubic?.nodesOfElement(element)];
    if (!nodes)
      put(element, VTK_CELL[shape], mesh.corners.subarray(mesh.cornerStart[element], mesh.cornerStart[element + 1]));
    else if (shape === 'triangle') put(element, VTK_CELL.lagrangeTriangle, nodes);
    else
      put(
        element,
        VTK_CELL.lagrangeQuad,
        CUBIC_QUAD.map((at) => nodes[at]),
      );
  }
  for (let cell = elements; cell < cells; cell++) {
    const extra = extraAt(cell - elements);
    if (cubic) put(cell, VTK_CELL.lagrangeCurve, cubic.nodesOfSide(extra.points));
    else put(cell, VTK_CELL[shapeOfSide(extra.points)], extra.points);
    color[cell] = extra.color;
    boundary[cell] = extra.name + 1;
  }
  return writeVtuGrid({
    points: (cubic ?? mesh).points,
    cellStart,
    connectivity: connectivity.view(),
    cellTypes,
    cellData: [
      { name: 'color', values: color.every((each) => each < 256) ? new Uint8Array(color) : color },
      { name: 'boundary', values: boundary },
    ],
    fieldData: names.map((name, index) => ({ name, values: Int32Array.of(index + 1, isSolid(mesh) ? 2 : 1) })),
  });
}

export const write: Writer = (mesh, colors) => {
  const { names, nameOf } = nameAllSides(mesh);
  return writeCells(mesh, names, countSides(mesh), (side) => ({
    points: listSidePoints(mesh, side),
    color: colors[side],
    name: nameOf[side],
  }));
};

/** The edges, and then the sides that bound the mesh or have a name, with no color. */
export const writeGraph: GraphWriter = (colored) => {
  const [mesh, { graph, colors }] = [needMesh(colored, 'VTU'), colored];
  const { names, nameOf } = nameAllSides(mesh);
  const sides = listMarkedSides(mesh, nameOf);
  return writeCells(mesh, names, colors.length + sides.length, (at) => {
    if (at < colors.length) return { points: [graph.left[at], graph.right[at]], color: colors[at], name: NO_NAME };
    const side = sides[at - colors.length];
    return { points: listSidePoints(mesh, side), color: 0, name: nameOf[side] };
  });
};
