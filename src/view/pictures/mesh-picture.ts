import { listBoundarySides } from '../../mesh/geometry';
import type { Mesh } from '../../mesh/mesh';
import { boundsOf, type Bounds } from './bounds';
import { buildMarks } from './marks';
import { listPolygonTriangles } from './polygons';
import { placeTets } from './tet-cut';
import { packTriangles, type Triangles } from './triangles';

interface PolygonPicture {
  readonly kind: 'polygons';
  readonly bounds: Bounds;
  readonly triangles: Triangles;
  /** See marks.ts. */
  readonly marks: Uint8Array;
  /** Per element: its first triangle. A quad's second comes next. */
  readonly firstTriangle: Uint32Array;
  readonly boundarySides: Uint32Array;
}

/** Which faces of tetrahedra show depends on the cut, so the viewer lists them itself. */
interface TetPicture {
  readonly kind: 'tets';
  readonly bounds: Bounds;
  /** See `placeTets`. */
  readonly places: Float32Array;
}

/** The arrays that draw a mesh. It is plain data, so a worker can build it. */
export type MeshPicture = PolygonPicture | TetPicture;

export function buildMeshPicture(mesh: Mesh, colors: Uint8Array): MeshPicture {
  const bounds = boundsOf(mesh);
  if (mesh.kind === 'tet') return { kind: 'tets', bounds, places: placeTets(mesh, bounds) };
  const { list, firstTriangle } = listPolygonTriangles(mesh);
  const triangles = packTriangles(mesh, list, bounds.center);
  const boundarySides = Uint32Array.from(listBoundarySides(mesh));
  return { kind: 'polygons', bounds, triangles, marks: buildMarks(triangles, colors), firstTriangle, boundarySides };
}
