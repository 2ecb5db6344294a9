import { listBoundarySides } from '../geometry';
import { sidePoint, type Mesh } from '../mesh';

/** Names each boundary face of a tetrahedral mesh. `nameOf` gets its three points and gives an index into `names`. */
export function nameBoundary(mesh: Mesh, names: readonly string[], nameOf: (points: number[]) => number): Mesh {
  const boundary = mesh.boundary.slice();
  for (const side of listBoundarySides(mesh)) boundary[side] = nameOf([0, 1, 2].map((at) => sidePoint(mesh, side, at)));
  return { ...mesh, boundary, boundaryNames: names };
}
