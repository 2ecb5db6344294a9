import { pointsPerSide, sidePoint, type Mesh } from '../../mesh';
import { VTK_CELL } from '../vtu-grid';

// The parts of rows that several formats share. Numbers are written with the fewest digits that read back exactly.

export function pointText({ points }: Mesh, point: number, separator: string, dimension: number = 3): string {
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

export function sidePointsText(mesh: Mesh, side: number, separator: string): string {
  const edge = `${sidePoint(mesh, side, 0)}${separator}${sidePoint(mesh, side, 1)}`;
  return pointsPerSide(mesh) === 3 ? `${edge}${separator}${sidePoint(mesh, side, 2)}` : edge;
}

export function vtkElementType({ kind, cornerStart }: Mesh, element: number): number {
  if (kind === 'tet') return VTK_CELL.tet;
  return cornerStart[element + 1] - cornerStart[element] === 3 ? VTK_CELL.triangle : VTK_CELL.quad;
}

export const vtkSideType = ({ kind }: Mesh): number => (kind === 'tet' ? VTK_CELL.triangle : VTK_CELL.line);
