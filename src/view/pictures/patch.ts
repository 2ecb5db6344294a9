/** A few elements of a planar mesh, cut out for a close view. */
import {
  countCorners,
  countElements,
  countSides,
  faceNumber,
  facePart,
  facePoint,
  FIRST_HALF,
  type Mesh,
  NO_ELEMENT,
  SECOND_HALF,
} from '../../mesh/mesh';
import type { MeshScene } from '../view-api';

export type Point = readonly [x: number, y: number];

/** A side as one of its elements sees it, which lies to the left of the way from `from` to `to`. */
export interface PatchFace {
  readonly element: number;
  readonly color: number;
  readonly from: Point;
  readonly to: Point;
  /** Of the element. */
  readonly center: Point;
}

export interface Patch {
  readonly center: Point;
  /** Of the box that the elements asked for would fill. */
  readonly width: number;
  /** Of those elements, and of enough others around them to leave no gap in the box. */
  readonly faces: readonly PatchFace[];
}

/** Elements cut out for each that fills the box. */
const SURPLUS = 2.2;

const pointOf = ({ points }: Mesh, point: number): Point => [points[3 * point], points[3 * point + 1]];

function listCenters(mesh: Mesh): Float64Array {
  const { points, corners, cornerStart } = mesh;
  const centers = new Float64Array(2 * countElements(mesh));
  for (let element = 0; element < countElements(mesh); element++) {
    const count = countCorners(mesh, element);
    for (let at = cornerStart[element]; at < cornerStart[element + 1]; at++) {
      centers[2 * element] += points[3 * corners[at]] / count;
      centers[2 * element + 1] += points[3 * corners[at] + 1] / count;
    }
  }
  return centers;
}

/** Per element: half the width of the box about a point, `aspect` times as wide as high, that reaches its center. */
function measureFrom(centers: Float64Array, [x, y]: Point, aspect: number): Float64Array {
  const reach = new Float64Array(centers.length / 2);
  for (let at = 0; at < reach.length; at++)
    reach[at] = Math.max(Math.abs(centers[2 * at] - x), aspect * Math.abs(centers[2 * at + 1] - y));
  return reach;
}

/** The least `count` of the values, rising. A sort of them all would take a second on a large mesh. */
function listLeast(values: Float64Array, count: number): number[] {
  let kept: number[] = [];
  let limit = Infinity;
  const prune = (): number[] => kept.toSorted((a, b) => a - b).slice(0, count);
  for (const value of values) {
    if (value >= limit || kept.push(value) < 2 * count) continue;
    kept = prune();
    limit = kept[count - 1];
  }
  return prune();
}

function endsOf(mesh: Mesh, element: number, code: number): Pick<PatchFace, 'from' | 'to'> {
  const [from, to] = [0, 1].map((corner) => pointOf(mesh, facePoint(mesh, element, faceNumber(code), corner)));
  const middle: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  return { from: facePart(code) === SECOND_HALF ? middle : from, to: facePart(code) === FIRST_HALF ? middle : to };
}

/** About `count` elements in a box of this aspect, around the element nearest to a point. */
export function cutPatch({ mesh, colors }: MeshScene, near: Point, aspect: number, count: number): Patch {
  const centers = listCenters(mesh);
  const centerOf = (element: number): Point => [centers[2 * element], centers[2 * element + 1]];
  const fromPoint = measureFrom(centers, near, 1);
  const center = centerOf(fromPoint.indexOf(listLeast(fromPoint, 1)[0]));
  const reach = measureFrom(centers, center, aspect);
  const least = listLeast(reach, Math.ceil(SURPLUS * count));
  const limit = least[least.length - 1];

  const faces: PatchFace[] = [];
  function addFace(side: number, element: number, code: number): void {
    if (element === NO_ELEMENT || reach[element] > limit) return;
    faces.push({ element, color: colors[side], center: centerOf(element), ...endsOf(mesh, element, code) });
  }
  for (let side = 0; side < countSides(mesh); side++) {
    addFace(side, mesh.left[side], mesh.leftFace[side]);
    addFace(side, mesh.right[side], mesh.rightFace[side]);
  }
  // A mesh of fewer elements is shown whole.
  const cornerReach = ({ from: [x, y] }: PatchFace): number =>
    Math.max(Math.abs(x - center[0]), aspect * Math.abs(y - center[1]));
  return { center, faces, width: 2 * (least.at(count) ?? 1.1 * Math.max(...faces.map(cornerReach))) };
}
