import { isSolid, SOLID_FACES, type Cells } from '../../mesh';
import { dot, mean, norm, twiceVectorArea, vectorAt, type Vector } from '../../space';

/** An element thinner than this share of its length is degenerate. Boundary layers reach about 1e-7. */
const THINNEST = 1e-13;

/** The edges from an element's first corner to the others, scaled so that the largest component is 1. */
const edges = new Float64Array(21);
/** The same from its center to each corner. */
const arms = new Float64Array(24);

/** Fills `edges`, and gives the least thickness, on that scale, that rounding of the coordinates cannot explain. */
function loadEdges({ points, corners }: Cells, start: number, size: number): number {
  const origin = 3 * corners[start];
  let length = 0;
  for (let corner = 1, at = 0; corner < size; corner++) {
    for (let axis = 0; axis < 3; axis++, at++) {
      edges[at] = points[3 * corners[start + corner] + axis] - points[origin + axis];
      length = Math.max(length, Math.abs(edges[at]));
    }
  }
  for (let at = 0; at < 3 * size - 3; at++) edges[at] /= length;
  const offset = Math.max(Math.abs(points[origin]), Math.abs(points[origin + 1]), Math.abs(points[origin + 2]));
  return THINNEST + (2 * Number.EPSILON * offset) / length;
}

/** One component of the cross product of two of the edges. */
function cross(first: number, second: number, axis: number): number {
  const next = axis === 2 ? 0 : axis + 1;
  const last = axis === 0 ? 2 : axis - 1;
  return edges[3 * first + next] * edges[3 * second + last] - edges[3 * first + last] * edges[3 * second + next];
}

const twiceArea = (size: number, axis: number): number => cross(0, 1, axis) + (size === 4 ? cross(1, 2, axis) : 0);

const loadedCorner = (corner: number): Vector => (corner === 0 ? [0, 0, 0] : vectorAt(edges, corner - 1));

/** The volume within the faces, which need not be flat, over the largest of them. */
function solidThickness(size: number): number {
  let [volume, largestFace] = [0, 0];
  for (const face of SOLID_FACES[size]) {
    const corners = face.map(loadedCorner);
    const area = twiceVectorArea(corners);
    volume += dot(mean(corners), area);
    largestFace = Math.max(largestFace, norm(area));
  }
  return largestFace > THINNEST ? volume / largestFace : 0;
}

/** Whether a face of a solid is a bow tie, as when its corners come in another program's order. */
function hasCrossedFace(size: number): boolean {
  return SOLID_FACES[size].some((face) => {
    if (face.length === 3) return false;
    const [a, b, c, d] = face.map(loadedCorner);
    const isFolded = (first: Vector[], second: Vector[]): boolean => {
      const [one, other] = [twiceVectorArea(first), twiceVectorArea(second)];
      return dot(one, other) < -0.9 * norm(one) * norm(other);
    };
    return isFolded([a, b, c], [a, c, d]) && isFolded([b, c, d], [b, d, a]);
  });
}

/** A positive multiple of the signed thickness of the loaded element, on the scale of `edges`. */
function thickness(cells: Cells, size: number): number {
  if (cells.planar) return twiceArea(size, 2);
  if (!isSolid(cells)) return Math.hypot(twiceArea(size, 0), twiceArea(size, 1), twiceArea(size, 2));
  if (size > 4) return solidThickness(size);
  let [volume, largestFace] = [0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const base = cross(0, 1, axis);
    volume += base * edges[6 + axis];
    largestFace = Math.max(largestFace, Math.abs(base), Math.abs(cross(1, 2, axis)), Math.abs(cross(0, 2, axis)));
  }
  return largestFace > THINNEST ? volume / largestFace : 0;
}

/** In a simple quadrilateral, one diagonal or the other gives two triangles that turn the same way. */
function crossesItself(): boolean {
  const whole = twiceArea(4, 2);
  return cross(0, 1, 2) * cross(1, 2, 2) < 0 && cross(0, 2, 2) * (whole - cross(0, 2, 2)) < 0;
}

function findFault(cells: Cells, start: number, size: number): string | undefined {
  const { corners, points } = cells;
  for (let corner = 0; corner < size; corner++) {
    const point = corners[start + corner];
    for (let later = corner + 1; later < size; later++) {
      const other = corners[start + later];
      if (point === other) return 'it uses one point twice';
      const sameXy = points[3 * point] === points[3 * other] && points[3 * point + 1] === points[3 * other + 1];
      if (sameXy && points[3 * point + 2] === points[3 * other + 2]) return 'two of its corners coincide';
    }
  }
  return (size > 4 ? hasCrossedFace(size) : cells.planar && size === 4 && crossesItself())
    ? 'its sides cross'
    : undefined;
}

/** A quick yes for the common case: a planar triangle that runs counterclockwise and is far from degenerate. */
function isPlainlySound({ points, corners }: Cells, start: number): boolean {
  const x = points[3 * corners[start]];
  const y = points[3 * corners[start] + 1];
  const firstX = points[3 * corners[start + 1]] - x;
  const firstY = points[3 * corners[start + 1] + 1] - y;
  const secondX = points[3 * corners[start + 2]] - x;
  const secondY = points[3 * corners[start + 2] + 1] - y;
  const length = Math.abs(firstX) + Math.abs(firstY) + Math.abs(secondX) + Math.abs(secondY);
  return firstX * secondY - firstY * secondX > THINNEST * length * (length + Math.abs(x) + Math.abs(y));
}

/** The same for a loaded solid: at every corner of every face, the face looks away from the center. */
function isPlainlySolid(size: number, least: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    let center = 0;
    for (let at = axis; at < 3 * size - 3; at += 3) center += edges[at] / size;
    for (let at = axis; at < 3 * size; at += 3) arms[at] = (at < 3 ? 0 : edges[at - 3]) - center;
  }
  for (const face of SOLID_FACES[size]) {
    for (let corner = 0; corner < face.length; corner++) {
      const a = 3 * face[corner];
      const b = 3 * face[(corner + 1) % face.length];
      const c = 3 * face[(corner + 2) % face.length];
      const volume =
        arms[a] * (arms[b + 1] * arms[c + 2] - arms[b + 2] * arms[c + 1]) +
        arms[a + 1] * (arms[b + 2] * arms[c] - arms[b] * arms[c + 2]) +
        arms[a + 2] * (arms[b] * arms[c + 1] - arms[b + 1] * arms[c]);
      if (!(volume > 10 * least)) return false;
    }
  }
  return true;
}

/** By number of corners: their order in the element's mirror image. */
// prettier-ignore
const MIRRORED: Record<number, number[]> = { 3: [0, 2, 1], 4: [0, 3, 2, 1], 5: [0, 3, 2, 1, 4], 6: [0, 2, 1, 3, 5, 4], 8: [0, 3, 2, 1, 4, 7, 6, 5] };

/**
 * Makes planar elements counterclockwise and the volumes of solids positive, and gives how many it turned.
 * Surfaces stay as they are, since not all can be oriented.
 */
export function orient(
  cells: Cells,
  refuse: (element: number, fault: string) => never,
): { turned: number; turnedPrisms: number } {
  const { cornerStart, corners } = cells;
  let [turned, turnedPrisms] = [0, 0];
  for (let element = 0; element + 1 < cornerStart.length; element++) {
    const start = cornerStart[element];
    const size = cornerStart[element + 1] - start;
    if (size === 3 && cells.planar && isPlainlySound(cells, start)) continue;
    const least = loadEdges(cells, start, size);
    if (size > 4 && isPlainlySolid(size, least)) continue;
    const fault = findFault(cells, start, size);
    if (fault) refuse(element, fault);
    const signed = thickness(cells, size);
    if (!(Math.abs(signed) > least)) refuse(element, isSolid(cells) ? 'it has no volume' : 'it has no area');
    if (signed > 0) continue;
    const own = corners.slice(start, start + size);
    MIRRORED[size].forEach((corner, at) => (corners[start + at] = own[corner]));
    turned++;
    if (size === 6) turnedPrisms++;
  }
  return { turned, turnedPrisms };
}
