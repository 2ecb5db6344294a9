import { InputError } from './errors';
import { evenCornerStart, triangleArea } from './geometry';
import { countElements, countSides, faceNumber, facePart, facePoint, FIRST_HALF, type Mesh } from './mesh';
import { isHalfSide, reconnect } from './reconnect';

/** Area over the sum of squared sides: largest when equilateral, and negative when turned over. */
function roundness(points: Float64Array, a: number, b: number, c: number): number {
  const squared = (from: number, to: number): number =>
    (points[3 * to] - points[3 * from]) ** 2 + (points[3 * to + 1] - points[3 * from + 1]) ** 2;
  return triangleArea(points, a, b, c) / (squared(a, b) + squared(b, c) + squared(c, a));
}

/** Cuts a quad along the diagonal that leaves the better triangles. */
function halveQuad(points: Float64Array, [a, b, c, d]: Uint32Array): number[] {
  const fromFirst = Math.min(roundness(points, a, b, c), roundness(points, a, c, d));
  const fromSecond = Math.min(roundness(points, a, b, d), roundness(points, b, c, d));
  return fromFirst >= fromSecond ? [a, b, c, a, c, d] : [a, b, d, b, c, d];
}

/** Per coarse element: the point that hangs on each of its faces that has one. */
export function findHangingPoints(mesh: Mesh): Map<number, number[]> {
  const hanging = new Map<number, number[]>();
  for (let side = 0; side < countSides(mesh); side++) {
    if (!isHalfSide(mesh, side)) continue;
    const [left, right] = [
      [mesh.left[side], mesh.leftFace[side]],
      [mesh.right[side], mesh.rightFace[side]],
    ];
    const [[coarse, code], [fine, face]] = left[1] > right[1] ? [left, right] : [right, left];
    if (facePart(code) !== FIRST_HALF) continue;
    if (facePoint(mesh, fine, face, 1) !== facePoint(mesh, coarse, faceNumber(code), 0)) {
      throw new InputError('A mesh with a hanging point on a periodic side can be colored but not solved.');
    }
    const onFaces = hanging.get(coarse) ?? [];
    onFaces[faceNumber(code)] = facePoint(mesh, fine, face, 0);
    hanging.set(coarse, onFaces);
  }
  return hanging;
}

/** Makes conforming triangles of a planar mesh. An element with `hanging` points becomes a fan around its center. */
export function splitIntoTriangles(mesh: Mesh, hanging: ReadonlyMap<number, number[]>): Mesh {
  const points = new Float64Array(mesh.points.length + 3 * hanging.size);
  points.set(mesh.points);
  const pieces: number[] = [];
  for (let element = 0, center = mesh.points.length / 3; element < countElements(mesh); element++) {
    const own = mesh.corners.subarray(mesh.cornerStart[element], mesh.cornerStart[element + 1]);
    const onFaces = hanging.get(element);
    if (!onFaces) {
      pieces.push(...(own.length === 4 ? halveQuad(points, own) : own));
      continue;
    }
    for (const axis of [0, 1])
      points[3 * center + axis] = own.reduce((sum, point) => sum + points[3 * point + axis], 0) / own.length;
    const rim = [...own].flatMap((point, face) => (face in onFaces ? [point, onFaces[face]] : [point]));
    pieces.push(...rim.flatMap((point, at) => [point, rim[(at + 1) % rim.length], center]));
    center++;
  }
  const cornerStart = evenCornerStart(pieces.length / 3, 3);
  return reconnect(mesh, { kind: 'triangle', planar: true, points, cornerStart, corners: Uint32Array.from(pieces) });
}
