import { flatten } from '../../flatness';
import type { Cells, MeshKind } from '../../mesh';
import type { Labels } from '../../pair-faces';
import { NOWHERE, type CellList } from './cell-list';
import type { Draft } from './draft';
import { firstEqualRows } from '../../first-equal';
import { withCommas } from '../limits';
import { orient } from './orient';
import { withoutRepeats, type Elements } from './repeats';

export const UNUSED = -1;

export interface CleanCells {
  readonly cells: Cells;
  /** Per point of the draft: its index in `cells`, or UNUSED. */
  readonly pointMap: Int32Array;
  /** Points and elements of `cells` as the file calls them. */
  readonly labels: Labels;
  /** How many elements had their corners reversed. */
  readonly turned: number;
}

export const counted = (count: number, thing: string): string =>
  `${withCommas(count)} ${thing}${count === 1 ? '' : 's'}`;

/** Whether every element has points of its own, as after a conversion from STL. */
function isSoup(list: CellList, pointCount: number): boolean {
  const corners = list.corners.view();
  if (list.sizes.length < 2 || corners.length > pointCount) return false;
  const seen = new Uint8Array(pointCount);
  return corners.every((point) => seen[point]++ === 0);
}

/** Per point: the first one with the same coordinates. */
function findTwins(points: Float64Array): Uint32Array {
  // Adding zero turns −0 into 0, so that equal numbers have equal bits.
  for (let at = 0; at < points.length; at++) points[at] += 0;
  return firstEqualRows(new Uint32Array(points.buffer, points.byteOffset, 2 * points.length), 6);
}

function markPoints(corners: ArrayLike<number>, pointCount: number): Uint8Array {
  const isUsed = new Uint8Array(pointCount);
  for (let at = 0; at < corners.length; at++) isUsed[corners[at]] = 1;
  return isUsed;
}

/** Numbers the used points in turn, and gives their count. */
function numberPoints(isUsed: Uint8Array, pointMap: Int32Array): number {
  let used = 0;
  for (let point = 0; point < isUsed.length; point++) pointMap[point] = isUsed[point] ? used++ : UNUSED;
  return used;
}

/** Keeps the points that are corners, in the order of their numbers in the file. */
function keepUsedPoints(draft: Draft, list: CellList): { points: Float64Array; pointMap: Int32Array; isSame: boolean } {
  const [source, corners] = [draft.points.view(), list.corners.view()];
  const { pointCount, pointOrder } = draft;
  const twins = draft.weld || (!draft.keepsPartsApart && isSoup(list, pointCount)) ? findTwins(source) : undefined;
  if (!draft.weld && twins?.some((twin, point) => twin !== point)) {
    draft.notes.push('No two elements shared a point, so points at the same place were merged.');
  }
  const isUsed = markPoints(twins ? corners.map((point) => twins[point]) : corners, pointCount);
  const pointMap = new Int32Array(pointCount);
  const used = numberPoints(isUsed, pointMap);
  // Most files use every point, in order, and their arrays can be kept.
  if (used === pointCount && !pointOrder) return { points: draft.points.trimmed(), pointMap, isSame: true };
  const points = new Float64Array(3 * used);
  const ranks = new Int32Array(used);
  draft.origin = { point: ranks };
  for (let rank = 0, kept = 0; rank < pointCount; rank++) {
    const point = pointOrder ? pointOrder[rank] : rank;
    if (pointMap[point] === UNUSED) continue;
    for (let axis = 0; axis < 3; axis++) points[3 * kept + axis] = source[3 * point + axis];
    ranks[kept] = rank;
    pointMap[point] = kept++;
  }
  twins?.forEach((twin, point) => (pointMap[point] = pointMap[twin]));
  const unused = twins || draft.higherOrder ? 0 : pointCount - used;
  if (unused > 0) draft.notes.push(`Left out ${counted(unused, 'point')} that no element uses.`);
  return { points, pointMap, isSame: false };
}

/** Uses the list's corners up. */
function renumber(list: CellList, pointMap: Int32Array | undefined): Elements {
  const [sizes, corners] = [list.sizes.view(), list.corners.trimmed()];
  const cornerStart = new Uint32Array(sizes.length + 1);
  for (let cell = 0; cell < sizes.length; cell++) cornerStart[cell + 1] = cornerStart[cell] + sizes[cell];
  if (pointMap) for (let at = 0; at < corners.length; at++) corners[at] = pointMap[corners[at]];
  return { cornerStart, corners };
}

const SOLID_KINDS: Record<number, MeshKind> = { 4: 'tet', 5: 'pyramid', 6: 'prism', 8: 'hex' };

function kindOf(dimension: number, sizes: Uint8Array, elements: number, corners: number): MeshKind {
  if (dimension === 3) return sizes.every((size) => size === sizes[0]) ? SOLID_KINDS[sizes[0]] : 'mixed';
  if (corners === 3 * elements) return 'triangle';
  return corners === 4 * elements ? 'quad' : 'hybrid';
}

/** Makes valid cells of a draft, whatever its format, and notes in the draft what that changed. */
export function cleanCells(draft: Draft): CleanCells {
  const dimension = draft.finish();
  const { notes, scanner } = draft;
  const list = draft.cells[dimension];
  const [tags, positions] = [list.tags.view(), list.positions.view()];
  const { points, pointMap, isSame } = keepUsedPoints(draft, list);
  const { cornerStart, corners, kept } = withoutRepeats(renumber(list, isSame ? undefined : pointMap));
  const elements = cornerStart.length - 1;
  const cellOf = (element: number): number => kept?.[element] ?? element;
  if (kept) draft.origin = { ...draft.origin, element: Int32Array.from(kept) };
  const repeats = tags.length - elements;
  if (repeats > 0) notes.push(`Left out ${counted(repeats, 'duplicate')} of elements that are listed more than once.`);

  const kind = kindOf(dimension, list.sizes.view(), elements, corners.length);
  const inSpace = { kind, planar: false, points, cornerStart, corners };
  const cells = { ...inSpace, planar: dimension === 2 && flatten(inSpace, notes) };
  const { turned, turnedPrisms } = orient(cells, (element, fault) =>
    draft.fail(`element ${tags[cellOf(element)]} is degenerate: ${fault}.`, positions[cellOf(element)]),
  );
  const prisms = draft.prismsGoEitherWay
    ? cornerStart.filter((start, at) => cornerStart[at + 1] - start === 6).length
    : 0;
  // The order that most of the prisms have is the file's own.
  const inverted = prisms > 0 ? turned - turnedPrisms + Math.min(turnedPrisms, prisms - turnedPrisms) : turned;
  if (inverted > 0)
    notes.push(`Reoriented ${counted(inverted, dimension === 3 ? 'inverted element' : 'clockwise element')}.`);

  const labels: Labels = {
    point: (point) =>
      draft.weld
        ? `(${points.subarray(3 * point, 3 * point + 3).join(', ')})`
        : draft.pointLabel(pointMap.indexOf(point)),
    element: (element) => {
      const cell = cellOf(element);
      return positions[cell] === NOWHERE || scanner.binary
        ? tags[cell]
        : `${tags[cell]} on ${scanner.place(positions[cell])}`;
    },
  };
  return { cells, pointMap, labels, turned };
}
