import type { ColoredMesh } from '../../coloring/colored-mesh';
import { BoundaryShape } from '../../dg/adapt/boundary-shape';
import { FACE_BITS, type MeshTables } from '../../dg/mesh-tables';
import { NO_ELEMENT } from '../../mesh/mesh';
import { REAL_ARRAYS } from '../backend';
import type { Method } from '../method';
import type { Records } from '../records';
import type { Offset } from '../upload';

/** See `Root` in shaders/adapt/forest.wesl. */
export const ON_BOUNDARY = 2 ** 31;
export const KIND_SHIFT = 23;
const IS_LEFT = 8;

/** All that the kernels know of the unrefined mesh. It never changes. */
export interface BaseTables {
  readonly roots: Uint32Array<ArrayBuffer>;
  /** Plain sides share the first block, of zeros. */
  readonly pieces: Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;
  /** Whether any new point moves onto a curve. */
  readonly bulges: boolean;
}

export function buildBaseTables(
  { problem, scheme, precision }: Method,
  { mesh, colors, sourceSide }: ColoredMesh,
  { elements, edges, origins }: MeshTables,
  offset: Offset,
  roots: Records,
): BaseTables {
  const [acrossFaces, codes] = [new Uint32Array(3 * elements), new Uint32Array(elements)];
  const shape = BoundaryShape.of(problem);
  const piecesPerSide = 2 ** (scheme.adapt + 1);
  const shapedSides: number[] = [];
  const describeFace = (root: number, face: number, across: number, code: number): void => {
    acrossFaces[3 * root + face] = across;
    codes[root] |= code << (4 * face);
  };
  const describeBoundary = (side: number): number => {
    const firstPiece = shape.isPlain(side) ? 0 : piecesPerSide * shapedSides.push(side);
    return ON_BOUNDARY + (problem.sideKinds[side] << KIND_SHIFT) + firstPiece;
  };
  const { left, right, leftFace, rightFace } = mesh;
  for (let side = 0; side < left.length; side++) {
    const isInterior = right[side] !== NO_ELEMENT;
    const across = isInterior ? (right[side] << FACE_BITS) | rightFace[side] : describeBoundary(sourceSide[side]);
    describeFace(left[side], leftFace[side], across, colors[side] | IS_LEFT);
    if (isInterior)
      describeFace(right[side], rightFace[side], (left[side] << FACE_BITS) | leftFace[side], colors[side]);
  }

  for (let at = 0; at < 4; at++) roots.fill('edges', at, (root) => edges[4 * root + at]);
  for (let face = 0; face < 3; face++) roots.fill('across', face, (root) => acrossFaces[3 * root + face]);
  for (let axis = 0; axis < 2; axis++) roots.fill('origin', axis, (root) => origins[2 * root + axis] - offset[axis]);
  roots.fill('colors', 0, (root) => codes[root]);

  const pieces = new REAL_ARRAYS[precision](4 * piecesPerSide * (shapedSides.length + 1));
  shapedSides.forEach((side, block) => {
    for (let piece = 1; piece < piecesPerSide; piece++) {
      const { bulge, tilts } = shape.piece(side, piece);
      pieces.set([...bulge, ...tilts], 4 * (piecesPerSide * (block + 1) + piece));
    }
  });
  return { roots: roots.integers, pieces, bulges: pieces.some((value, at) => at % 4 < 2 && value !== 0) };
}
