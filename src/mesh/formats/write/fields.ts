import { InputError } from '../../errors';
import { groupInnerSides } from '../../inner-sides';
import { countCorners, isSolid, listSidePoints, type Mesh, NO_ELEMENT, NO_NAME } from '../../mesh';
import { listSidesWhere } from '../../side-kinds';
import type { WriteContext, WrittenGraph } from '../reader';

// The parts of rows that several formats share. Numbers are written with the fewest digits that read back exactly.

export function pointText(
  { points }: Pick<Mesh, 'points'>,
  point: number,
  separator: string,
  dimension: number = 3,
): string {
  const planar = `${points[3 * point]}${separator}${points[3 * point + 1]}`;
  return dimension === 3 ? `${planar}${separator}${points[3 * point + 2]}` : planar;
}

export function cornersText(
  { cornerStart, corners }: Mesh,
  element: number,
  separator: string,
  base: number = 0,
): string {
  let text = `${corners[cornerStart[element]] + base}`;
  for (let at = cornerStart[element] + 1; at < cornerStart[element + 1]; at++) text += separator + (corners[at] + base);
  return text;
}

export const sidePointsText = (mesh: Mesh, side: number, separator: string): string =>
  listSidePoints(mesh, side).join(separator);

type ShapeName = 'line' | 'triangle' | 'quad' | 'tet' | 'pyramid' | 'prism' | 'hex';
const FLAT_SHAPES: Record<number, ShapeName> = { 2: 'line', 3: 'triangle', 4: 'quad' };
const SOLID_SHAPES: Record<number, ShapeName> = { 4: 'tet', 5: 'pyramid', 6: 'prism', 8: 'hex' };

export const shapeOfSide = (points: readonly number[]): ShapeName => FLAT_SHAPES[points.length];
export const shapeOfElement = (mesh: Mesh, element: number): ShapeName =>
  (isSolid(mesh) ? SOLID_SHAPES : FLAT_SHAPES)[countCorners(mesh, element)];

/** The names of boundary sides and of inner ones together, and per side an index into them, or NO_NAME. */
export function nameAllSides(mesh: Mesh): { names: readonly string[]; nameOf: Int32Array } {
  const inner = groupInnerSides(mesh);
  const names = [...new Set([...mesh.boundaryNames, ...inner.keys()])];
  if (inner.size === 0) return { names: mesh.boundaryNames, nameOf: mesh.boundary };
  const nameOf = mesh.boundary.slice();
  names.forEach((name, index) => inner.get(name)?.forEach((side) => (nameOf[side] = index)));
  return { names, nameOf };
}

/** The sides that bound the mesh or have a name in `nameOf`. */
export const listMarkedSides = (mesh: Mesh, nameOf: Int32Array): number[] =>
  listSidesWhere(mesh, (_, side) => mesh.right[side] === NO_ELEMENT || nameOf[side] !== NO_NAME);

export function needMesh({ mesh }: WrittenGraph, format: string): Mesh {
  if (mesh) return mesh;
  throw new InputError(`${format} needs a mesh. Write a bare graph as .npz, .csv or .json.`);
}

/** For a format that has no room for the colors of edges. */
export function needMeshAlone(colored: WrittenGraph, format: string, { note }: WriteContext): Mesh {
  const mesh = needMesh(colored, format);
  note?.(
    `${format} gets the mesh with its points in the new order, but not the edges or their colors. The .npz has those.`,
  );
  return mesh;
}
