import { InputError } from './errors';
import { cellsOf, triangleArea } from './geometry';
import {
  countCorners,
  countElements,
  countSides,
  NO_ELEMENT,
  faceNumber,
  facePart,
  facePoint,
  FIRST_HALF,
  type Mesh,
} from './mesh';
import { isHalfSide, reconnect } from './reconnect';

/** Area over the sum of squared sides: largest when equilateral, and negative when turned over. */
function roundness(points: Float64Array, a: number, b: number, c: number): number {
  const squared = (from: number, to: number): number =>
    (points[3 * to] - points[3 * from]) ** 2 + (points[3 * to + 1] - points[3 * from + 1]) ** 2;
  return triangleArea(points, a, b, c) / (squared(a, b) + squared(b, c) + squared(c, a));
}

/** A quad's diagonal follows its neighbors' only if that leaves triangles at least this share as round as the other. */
const LEAST_ROUNDNESS = 0.6;

/** The two triangles of a quad, cut along the diagonal from its corner 0 or 1. */
function halvesOf({ corners, cornerStart }: Mesh, quad: number, from: number): [number, number, number][] {
  const [a, b, c, d] = [0, 1, 2, 3].map((turn) => corners[cornerStart[quad] + ((from + turn) % 4)]);
  return [
    [a, b, c],
    [a, c, d],
  ];
}

const roundnessOfCut = (mesh: Mesh, quad: number, from: number): number =>
  Math.min(...halvesOf(mesh, quad, from).map((half) => roundness(mesh.points, ...half)));

const bestCut = (mesh: Mesh, quad: number): number =>
  roundnessOfCut(mesh, quad, 0) >= roundnessOfCut(mesh, quad, 1) ? 0 : 1;

/**
 * Per quad: the corner from which its diagonal leans as its neighbors' do. Diagonals carry some gas along a captured
 * shock. Where they meet their mirror images, as the shorter ones do ahead of a blunt nose, it piles up into a carbuncle.
 */
function alignDiagonals(mesh: Mesh): Int8Array {
  const { left, right, leftFace, rightFace, cornerStart } = mesh;
  const isQuad = (element: number): boolean => element !== NO_ELEMENT && countCorners(mesh, element) === 4;
  // Per face of a quad: twice the quad beyond it, plus 1 if that one's diagonal must start from the other corner.
  const beyond = new Int32Array(mesh.corners.length).fill(-1);
  for (let side = 0; side < countSides(mesh); side++) {
    if (!isQuad(left[side]) || !isQuad(right[side])) continue;
    const [own, other] = [faceNumber(leftFace[side]), faceNumber(rightFace[side])];
    beyond[cornerStart[left[side]] + own] = 2 * right[side] + ((own + other) % 2);
    beyond[cornerStart[right[side]] + other] = 2 * left[side] + ((own + other) % 2);
  }
  const starts = new Int8Array(countElements(mesh)).fill(-1);
  for (let seed = 0; seed < starts.length; seed++) {
    if (!isQuad(seed) || starts[seed] >= 0) continue;
    starts[seed] = bestCut(mesh, seed);
    const queue = [seed];
    for (const quad of queue) {
      for (const link of beyond.subarray(cornerStart[quad], cornerStart[quad + 1])) {
        if (link < 0 || starts[link >> 1] >= 0) continue;
        starts[link >> 1] = starts[quad] ^ (link & 1);
        queue.push(link >> 1);
      }
    }
  }
  return starts;
}

function halveQuad(mesh: Mesh, quad: number, from: number = bestCut(mesh, quad)): number[][] {
  const isRoundEnough = roundnessOfCut(mesh, quad, from) >= LEAST_ROUNDNESS * roundnessOfCut(mesh, quad, 1 - from);
  return halvesOf(mesh, quad, isRoundEnough ? from : 1 - from);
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

/** A quad's map folds at a corner of 180°. One this much smaller than its largest corner is as good as that. */
const FLATTEST_CORNER = 0.01;

function isConvexQuad(mesh: Mesh, element: number): boolean {
  if (countCorners(mesh, element) !== 4) return false;
  const corner = (at: number): number => mesh.corners[mesh.cornerStart[element] + (at % 4)];
  const areas = [0, 1, 2, 3].map((at) => triangleArea(mesh.points, corner(at), corner(at + 1), corner(at + 2)));
  return Math.min(...areas) > FLATTEST_CORNER * Math.max(...areas);
}

export const hasConcaveQuads = (mesh: Mesh): boolean =>
  mesh.cornerStart.subarray(1).some((_, element) => countCorners(mesh, element) === 4 && !isConvexQuad(mesh, element));

interface SplitOptions {
  /** Leaves convex quads whole, unless a point hangs on them. */
  readonly keepsQuads?: boolean;
  /** Without it, quads are cut for the best triangles. It suits shocks, but gives a ring of quads a swirl. */
  readonly alignsDiagonals?: boolean;
}

/** Makes conforming triangles of a planar mesh. An element with `hanging` points becomes a fan around its center. */
export function splitIntoTriangles(
  mesh: Mesh,
  hanging: ReadonlyMap<number, number[]>,
  { keepsQuads, alignsDiagonals }: SplitOptions = {},
): Mesh {
  const points = new Float64Array(mesh.points.length + 3 * hanging.size);
  points.set(mesh.points);
  const starts = alignsDiagonals ? alignDiagonals(mesh) : undefined;
  const pieces: number[][] = [];
  for (let element = 0, center = mesh.points.length / 3; element < countElements(mesh); element++) {
    const own = mesh.corners.subarray(mesh.cornerStart[element], mesh.cornerStart[element + 1]);
    const onFaces = hanging.get(element);
    if (!onFaces) {
      if (own.length === 3 || (keepsQuads && isConvexQuad(mesh, element))) pieces.push([...own]);
      else pieces.push(...halveQuad(mesh, element, starts?.[element]));
      continue;
    }
    for (const axis of [0, 1])
      points[3 * center + axis] = own.reduce((sum, point) => sum + points[3 * point + axis], 0) / own.length;
    const rim = [...own].flatMap((point, face) => (face in onFaces ? [point, onFaces[face]] : [point]));
    pieces.push(...rim.map((point, at) => [point, rim[(at + 1) % rim.length], center]));
    center++;
  }
  return reconnect(mesh, cellsOf(points, pieces));
}
