import { InputError } from './errors';
import { countElements, facePoint, pointsPerSide, TET_FACES, type Cells } from './mesh';

/** How messages name a point or an element, such as by its tag in a file. */
export interface Labels {
  point(index: number): string | number;
  element(index: number): string | number;
}

export const NO_FACE = -1;
/** Takes the place of an entry's highest point once its face has a mate. */
const PAIRED = -1;

/** A face id is 4 · element + face. */
export const faceSlot = (cells: Cells, id: number): number => cells.cornerStart[id >> 2] + (id & 3);

export function facePoints(cells: Cells, id: number): number[] {
  return Array.from({ length: pointsPerSide(cells) }, (_, corner) => facePoint(cells, id >> 2, id & 3, corner));
}

/** Faces sorted by their lowest point, so that the two faces of a side share a small bucket. */
interface Buckets {
  readonly end: Uint32Array;
  /** Per entry: the face's id, then its highest point. Side by side, the two cost one cache miss. */
  readonly entries: Int32Array;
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
    entries: new Int32Array(2 * faces),
    middle: new Uint32Array(isTet ? faces : 0),
  };
  forEachFace(cells, (id, lowest, highest, middle) => {
    const entry = end[lowest]++;
    buckets.entries[2 * entry] = id;
    buckets.entries[2 * entry + 1] = highest;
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
  const { end, entries, middle } = bucketFaces(cells);
  const isTet = cells.kind === 'tet';
  const size = cells.corners.length / countElements(cells);
  // Where all elements are alike, a slot needs no load, and the loop below then waits on no far memory.
  const slotOf =
    size === 3 || size === 4
      ? (id: number): number => Math.imul(id >> 2, size) + (id & 3)
      : (id: number): number => faceSlot(cells, id);
  const mates = new Int32Array(cells.corners.length).fill(NO_FACE);
  // Chains link the entries with one highest point. A link from before this bucket is stale, so none needs clearing.
  const latest = new Int32Array(end.length).fill(-1);
  const earlier = new Int32Array(middle.length);
  for (let lowest = 0, entry = 0; entry < mates.length; lowest++) {
    for (const start = entry; entry < end[lowest]; entry++) {
      const face = entries[2 * entry];
      const highest = entries[2 * entry + 1];
      if (highest === lowest) throw repeatedPoint(labels, face);
      let match = latest[highest];
      if (isTet) while (match >= start && middle[match] !== middle[entry]) match = earlier[match];
      if (match < start) {
        if (isTet) earlier[entry] = latest[highest];
        latest[highest] = entry;
        continue;
      }
      const other = entries[2 * match];
      if (other >> 2 === face >> 2) throw repeatedPoint(labels, face);
      if (entries[2 * match + 1] === PAIRED) throw overSharedSide(cells, labels, [other, mates[slotOf(other)], face]);
      entries[2 * match + 1] = PAIRED;
      mates[slotOf(other)] = face;
      mates[slotOf(face)] = other;
    }
  }
  return mates;
}
