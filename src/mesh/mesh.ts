export type MeshKind = 'triangle' | 'quad' | 'hybrid' | 'tet';

/** `right` of a boundary side. */
export const NO_ELEMENT = -1;
/** `boundary` of an interior side, and of a boundary side that has no name. */
export const NO_NAME = -1;

/** Told the fraction done, from 0 to 1, of a long job. */
export type ReportProgress = (fraction: number) => void;

/** Elements before their sides are known. Indices start at 0. Nothing is rescaled. */
export interface Cells {
  readonly kind: MeshKind;
  /** True when every z is 0 and the corners of every element run counterclockwise, with y up. */
  readonly planar: boolean;
  /** Point p is x, y, z at 3p, 3p + 1, 3p + 2. */
  readonly points: Float64Array;
  /** Element e owns `corners` from cornerStart[e] up to, but not including, cornerStart[e + 1]. */
  readonly cornerStart: Uint32Array;
  /** Point indices. */
  readonly corners: Uint32Array;
}

/**
 * Elements and the sides (edges, or faces of tetrahedra) between them. A periodic side is an interior side whose
 * two elements see it at different points. Where a coarse element meets two fine ones, each half is a side.
 */
export interface Mesh extends Cells {
  /** Per side: the element that its normal points out of. */
  readonly left: Uint32Array;
  /** Per side: the element that its normal points into, or NO_ELEMENT on the boundary. */
  readonly right: Int32Array;
  /** Per side: where it lies on its left element, as a face code. */
  readonly leftFace: Uint8Array;
  /** Per side: where it lies on its right element, as a face code; 0 on the boundary. */
  readonly rightFace: Uint8Array;
  /** Per side: an index into `boundaryNames`, or NO_NAME. */
  readonly boundary: Int32Array;
  readonly boundaryNames: readonly string[];
}

/**
 * A face code is a face's number in its element, plus one of these. Face f of a polygon runs from corner f to the
 * next corner, and its first half is the one at corner f. Face f of a tetrahedron is TET_FACES[f].
 */
export const WHOLE_FACE = 0;
export const FIRST_HALF = 4;
export const SECOND_HALF = 8;

/** Face f lies opposite corner f, and looks outward when the tetrahedron's volume is positive. */
export const TET_FACES: readonly (readonly number[])[] = [
  [1, 2, 3],
  [0, 3, 2],
  [0, 1, 3],
  [0, 2, 1],
];

export const faceNumber = (code: number): number => code & 3;
export const facePart = (code: number): number => code & ~3;

export const countElements = (cells: Cells): number => cells.cornerStart.length - 1;
export const countSides = (mesh: Mesh): number => mesh.left.length;
export const pointsPerSide = (cells: Cells): number => (cells.kind === 'tet' ? 3 : 2);

/** The point at one corner of a whole face of an element. */
export function facePoint(cells: Cells, element: number, face: number, corner: number): number {
  const start = cells.cornerStart[element];
  if (cells.kind === 'tet') return cells.corners[start + TET_FACES[face][corner]];
  return cells.corners[start + ((face + corner) % (cells.cornerStart[element + 1] - start))];
}

/** The point at one corner of a side, in its left element's direction of travel. */
export function sidePoint(mesh: Mesh, side: number, corner: number): number {
  const code = mesh.leftFace[side];
  if (facePart(code) === WHOLE_FACE) return facePoint(mesh, mesh.left[side], code, corner);
  // Only the fine element has the hanging point as a corner, and it travels the other way.
  return facePoint(mesh, mesh.right[side], mesh.rightFace[side], 1 - corner);
}
