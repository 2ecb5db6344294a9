import { connect } from './connect';
import { evenCornerStart, listBoundarySides, triangleArea } from './geometry';
import { countElements, countSides, facePoint, NO_ELEMENT, sidePoint, type Cells, type Mesh } from './mesh';

function listPeriodicPoints(mesh: Mesh): number[] {
  const pairs: number[] = [];
  for (let side = 0; side < countSides(mesh); side++) {
    if (mesh.right[side] === NO_ELEMENT) continue;
    for (let corner = 0; corner < 2; corner++) {
      const point = sidePoint(mesh, side, corner);
      const image = facePoint(mesh, mesh.right[side], mesh.rightFace[side], 1 - corner);
      if (point !== image) pairs.push(point, image);
    }
  }
  return pairs;
}

/** Connects new cells on a planar mesh's points, keeping its boundary names and periodic sides. */
export function reconnect(mesh: Mesh, cells: Cells, morePeriodicPoints: readonly number[] = []): Mesh {
  const sides = listBoundarySides(mesh);
  return connect(cells, {
    periodicPoints: Uint32Array.from([...listPeriodicPoints(mesh), ...morePeriodicPoints]),
    namedSides: {
      points: Uint32Array.from(sides.flatMap((side) => [sidePoint(mesh, side, 0), sidePoint(mesh, side, 1)])),
      name: Int32Array.from(sides, (side) => mesh.boundary[side]),
      names: mesh.boundaryNames,
    },
  });
}

/** Area over the sum of squared sides: largest when equilateral, and negative when turned over. */
function roundness(points: Float64Array, a: number, b: number, c: number): number {
  const squared = (from: number, to: number): number =>
    (points[3 * to] - points[3 * from]) ** 2 + (points[3 * to + 1] - points[3 * from + 1]) ** 2;
  return triangleArea(points, a, b, c) / (squared(a, b) + squared(b, c) + squared(c, a));
}

/** Cuts each quad of a planar mesh along the diagonal that leaves the better triangles. */
export function splitQuads(mesh: Mesh): Mesh {
  const { points, cornerStart } = mesh;
  const triangles = mesh.corners.length - 2 * countElements(mesh);
  const corners = new Uint32Array(3 * triangles);
  for (let element = 0, filled = 0; element < countElements(mesh); element++) {
    const own = mesh.corners.subarray(cornerStart[element], cornerStart[element + 1]);
    const [a, b, c, d] = own;
    let pieces = [a, b, c];
    if (own.length === 4) {
      const fromFirst = Math.min(roundness(points, a, b, c), roundness(points, a, c, d));
      const fromSecond = Math.min(roundness(points, a, b, d), roundness(points, b, c, d));
      pieces = fromFirst >= fromSecond ? [a, b, c, a, c, d] : [a, b, d, b, c, d];
    }
    corners.set(pieces, filled);
    filled += pieces.length;
  }
  return reconnect(mesh, {
    kind: 'triangle',
    planar: true,
    points,
    cornerStart: evenCornerStart(triangles, 3),
    corners,
  });
}
