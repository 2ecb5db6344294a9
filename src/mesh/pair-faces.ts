import { InputError } from './errors';
import { countElements, facePoint, pointsPerSide, TET_FACES, type Cells } from './mesh';

/** How messages name a point or an element, such as by its tag in a file. */
export interface Labels {
  point(index: number): string | number;
  element(index: number): string | number;
}

export const NO_FACE = -1;

/** A face id is 4 · element + face. */
export const faceSlot = (cells: Cells, id: number): number => cells.cornerStart[id >> 2] + (id & 3);

export function facePoints(cells: Cells, id: number): number[] {
  return Array.from({ length: pointsPerSide(cells) }, (_, corner) => facePoint(cells, id >> 2, id & 3, corner));
}

/** Faces sorted by their lowest point, so that the two faces of a side share a small bucket. */
interface Buckets {
  readonly end: Uint32Array;
  readonly id: Uint32Array;
  readonly highest: Uint32Array;
  /** Empty unless the faces are triangles. */
  readonly middle: Uint32Array;
}

type VisitFace = (id: number, lowest: number, highest: number, middle: number) => void;

function forEachFace(cells: Cells, visit: VisitFace): void {
  const { cornerStart, corners } = cells;
  const elements = countElements(cells);
  const tetFaces = cells.kind === 'tet' ? Uint8Array.from(TET_FACES.flat()) : undefined;
  for (let element = 0; element < elements; element++) {
    const start = cornerStart[element];
    const count = cornerStart[element + 1] - start;
    for (let face = 0; face < count; face++) {
      if (tetFaces) {
        const a = corners[start + tetFaces[3 * face]];
        const b = corners[start + tetFaces[3 * face + 1]];
        const c = corners[start + tetFaces[3 * face + 2]];
        const lowest = Math.min(a, b, c);
        const highest = Math.max(a, b, c);
        visit(4 * element + face, lowest, highest, a + b + c - lowest - highest);
      } else {
        const a = corners[start + face];
        const b = corners[face + 1 === count ? start : start + face + 1];
        visit(4 * element + face, Math.min(a, b), Math.max(a, b), 0);
      }
    }
  }
}

function bucketFaces(cells: Cells): Buckets {
  const faces = cells.corners.length;
  const isTet = cells.kind === 'tet';
  const end = new Uint32Array(cells.points.length / 3 + 1);
  forEachFace(cells, (_, lowest) => end[lowest + 1]++);
  for (let point = 1; point < end.length; point++) end[point] += end[point - 1];
  const buckets = {
    end,
    id: new Uint32Array(faces),
    highest: new Uint32Array(faces),
    middle: new Uint32Array(isTet ? faces : 0),
  };
  forEachFace(cells, (id, lowest, highest, middle) => {
    const entry = end[lowest]++;
    buckets.id[entry] = id;
    buckets.highest[entry] = highest;
    if (isTet) buckets.middle[entry] = middle;
  });
  return buckets;
}

function overSharedSide(cells: Cells, labels: Labels, ids: number[]): InputError {
  const points = facePoints(cells, ids[0]).map((point) => labels.point(point));
  const [first, second, third] = ids.map((id) => labels.element(id >> 2));
  return new InputError(
    `The side with points ${points.slice(0, -1).join(', ')} and ${points.at(-1)} is shared by three elements ` +
      `(${first}, ${second} and ${third}); a side can have at most two.`,
  );
}

function repeatedPoint(labels: Labels, id: number): InputError {
  return new InputError(`Element ${labels.element(id >> 2)} is degenerate: it uses one point twice.`);
}

/** Per face slot: the id of the other face with the same points, whichever way it runs, or NO_FACE. */
export function pairFaces(cells: Cells, labels: Labels): Int32Array {
  const { end, id, highest, middle } = bucketFaces(cells);
  const { cornerStart } = cells;
  const isTet = cells.kind === 'tet';
  const mates = new Int32Array(id.length).fill(NO_FACE);
  // Chains link the entries with one highest point. A link from before this bucket is stale, so none needs clearing.
  const latest = new Int32Array(end.length).fill(-1);
  const earlier = new Int32Array(middle.length);
  for (let lowest = 0, entry = 0; entry < id.length; lowest++) {
    for (const start = entry; entry < end[lowest]; entry++) {
      const face = id[entry];
      if (highest[entry] === lowest) throw repeatedPoint(labels, face);
      let match = latest[highest[entry]];
      if (isTet) while (match >= start && middle[match] !== middle[entry]) match = earlier[match];
      if (match < start) {
        if (isTet) earlier[entry] = latest[highest[entry]];
        latest[highest[entry]] = entry;
        continue;
      }
      const other = id[match];
      const otherSlot = cornerStart[other >> 2] + (other & 3);
      if (other >> 2 === face >> 2) throw repeatedPoint(labels, face);
      if (mates[otherSlot] !== NO_FACE) throw overSharedSide(cells, labels, [other, mates[otherSlot], face]);
      mates[otherSlot] = face;
      mates[cornerStart[face >> 2] + (face & 3)] = other;
    }
  }
  return mates;
}
