import { InputError } from '../../mesh/errors';
import { boundingBox, listBoundarySides } from '../../mesh/geometry';
import { sidePoint, type Mesh } from '../../mesh/mesh';
import { reconnect } from '../../mesh/reconnect';

/** How far apart two points may lie and still match, as a share of the box. */
const TOLERANCE = 1e-6;

/** Joins the opposite sides of a mesh of a box, whose points must face each other. */
export function joinOppositeSides(mesh: Mesh, caseName: string): Mesh {
  const { minX, minY, maxX, maxY } = boundingBox(mesh);
  const tolerance = TOLERANCE * Math.max(maxX - minX, maxY - minY);
  const ends = listBoundarySides(mesh).flatMap((side) => [sidePoint(mesh, side, 0), sidePoint(mesh, side, 1)]);
  const boundaryPoints = [...new Set(ends)];
  const refuse = (cause: string): InputError =>
    new InputError(`The mesh does not fit ${caseName}, which is periodic: ${cause}.`);

  const matchAcross = (axis: number, low: number, high: number, names: string): number[] => {
    const along = (point: number): number => mesh.points[3 * point + 1 - axis];
    const [near, far] = [low, high].map((level) =>
      boundaryPoints
        .filter((point) => Math.abs(mesh.points[3 * point + axis] - level) < tolerance)
        .sort((a, b) => along(a) - along(b)),
    );
    if (near.length !== far.length) throw refuse(`its ${names} sides have ${near.length} and ${far.length} points`);
    if (near.some((point, rank) => Math.abs(along(point) - along(far[rank])) > tolerance)) {
      throw refuse(`the points of its ${names} sides do not face each other`);
    }
    return near.flatMap((point, rank) => [point, far[rank]]);
  };
  const pairs = [...matchAcross(0, minX, maxX, 'left and right'), ...matchAcross(1, minY, maxY, 'bottom and top')];
  const joined = reconnect(mesh, mesh, pairs);
  const open = listBoundarySides(joined).length;
  if (open > 0) throw refuse(`${open} of its boundary sides have no opposite side`);
  return joined;
}
