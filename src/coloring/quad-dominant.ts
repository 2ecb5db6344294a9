import { InputError } from '../mesh/errors';
import { countElements, facePart, facePoint, WHOLE_FACE, type Cells, type Mesh } from '../mesh/mesh';
import { assertValidColoring } from './validate';

const HISTOGRAM_BINS = 10;

export interface QuadDominant {
  /** Quads first, then the triangles that had no partner. */
  readonly cells: Cells;
  /** Per triangle of the source mesh: the element that holds it. */
  readonly element: Uint32Array;
  /** Per element: its scaled Jacobian, the least sine of its angles. 1 is a rectangle; 0 or less is not convex. */
  readonly quality: Float32Array;
  readonly quads: number;
  readonly triangles: number;
  /** This and the figures below are of the quads alone. */
  readonly nonconvex: number;
  readonly meanQuality: number;
  readonly worstQuality: number;
  /** Quads in each tenth of quality from 0 to 1. The first holds the nonconvex ones too. */
  readonly histogram: number[];
}

/** The cross product of the vectors from point a to b and from c to d. */
function cross(points: Float64Array, a: number, b: number, c: number, d: number, out: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    out[axis] =
      (points[3 * b + u] - points[3 * a + u]) * (points[3 * d + v] - points[3 * c + v]) -
      (points[3 * b + v] - points[3 * a + v]) * (points[3 * d + u] - points[3 * c + u]);
  }
}

function scaledJacobians({ points, cornerStart, corners }: Cells): Float32Array {
  const length = (a: number, b: number): number =>
    Math.hypot(
      points[3 * b] - points[3 * a],
      points[3 * b + 1] - points[3 * a + 1],
      points[3 * b + 2] - points[3 * a + 2],
    );
  const normal = new Float64Array(3);
  const turn = new Float64Array(3);
  return new Float32Array(cornerStart.length - 1).map((_, element) => {
    const start = cornerStart[element];
    const count = cornerStart[element + 1] - start;
    const at = (corner: number): number => corners[start + (corner % count)];
    cross(points, at(0), at(2), at(1), at(3), normal);
    const size = Math.hypot(normal[0], normal[1], normal[2]);
    let least = 1;
    for (let corner = 0; corner < count; corner++) {
      const [before, here, after] = [at(corner), at(corner + 1), at(corner + 2)];
      cross(points, before, here, here, after, turn);
      const area = turn[0] * normal[0] + turn[1] * normal[1] + turn[2] * normal[2];
      least = Math.min(least, area / (size * length(before, here) * length(here, after)) || 0);
    }
    return least;
  });
}

/** The corners of the quad around a side, unless its triangles lie apart (periodic) or share all three points. */
function quadAround(mesh: Mesh, side: number): number[] | undefined {
  if (mesh.right[side] < 0) return undefined;
  const [from, to, apex] = [0, 1, 2].map((corner) => facePoint(mesh, mesh.left[side], mesh.leftFace[side], corner));
  const other = [0, 1, 2].map((corner) => facePoint(mesh, mesh.right[side], mesh.rightFace[side], corner));
  return other.includes(from) && other.includes(to) && other[2] !== apex ? [from, other[2], to, apex] : undefined;
}

/** Merges the two triangles of each side of one color, as the conclusion of Giuliani and Krivodonova suggests. */
export function deleteColor(mesh: Mesh, colors: Uint8Array, color: number): QuadDominant {
  const isHalf = (code: number): boolean => facePart(code) !== WHOLE_FACE;
  if (mesh.kind !== 'triangle')
    throw new InputError(`Deleting a color needs a triangle mesh, not a ${mesh.kind} mesh.`);
  if (mesh.leftFace.some(isHalf) || mesh.rightFace.some(isHalf)) {
    throw new InputError('Deleting a color needs a conforming mesh, and this one has hanging points from refinement.');
  }
  assertValidColoring(mesh, colors);
  const sourceCount = countElements(mesh);
  const element = new Uint32Array(sourceCount).fill(sourceCount);
  const corners = new Uint32Array(mesh.corners.length);
  let quads = 0;
  for (let side = colors.indexOf(color); side >= 0; side = colors.indexOf(color, side + 1)) {
    const quad = quadAround(mesh, side);
    if (!quad) continue;
    corners.set(quad, 4 * quads);
    element[mesh.left[side]] = element[mesh.right[side]] = quads++;
  }
  const triangles = sourceCount - 2 * quads;
  const cornerStart = new Uint32Array(quads + triangles + 1).map((_, index) => 3 * index + Math.min(index, quads));
  for (let source = 0, next = quads; source < sourceCount; source++) {
    if (element[source] !== sourceCount) continue;
    corners.set(mesh.corners.subarray(3 * source, 3 * source + 3), cornerStart[next]);
    element[source] = next++;
  }
  const kind = quads === 0 ? 'triangle' : triangles === 0 ? 'quad' : 'hybrid';
  const { planar, points } = mesh;
  const cells: Cells = { kind, planar, points, cornerStart, corners: corners.slice(0, 4 * quads + 3 * triangles) };
  const quality = scaledJacobians(cells);
  return { cells, element, quality, quads, triangles, ...summarize(quality.subarray(0, quads)) };
}

function summarize(
  quality: Float32Array,
): Pick<QuadDominant, 'nonconvex' | 'meanQuality' | 'worstQuality' | 'histogram'> {
  const histogram = Array.from({ length: HISTOGRAM_BINS }, () => 0);
  let nonconvex = 0;
  let sum = 0;
  let worstQuality = quality[0] ?? 0;
  for (const value of quality) {
    histogram[Math.max(0, Math.min(HISTOGRAM_BINS - 1, Math.floor(value * HISTOGRAM_BINS)))]++;
    if (value <= 0) nonconvex++;
    sum += value;
    worstQuality = Math.min(worstQuality, value);
  }
  return { nonconvex, meanQuality: sum / Math.max(1, quality.length), worstQuality, histogram };
}
