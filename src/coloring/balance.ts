import { countSidesPerColor, type SideGraph } from './side-graph';

const NO_SIDE = -1;

/** At e × width + c − 1: the side of element e that has color c, or NO_SIDE. */
function sidesByColor({ elements, left, right }: SideGraph, colors: Uint8Array, width: number): Int32Array {
  const sideWith = new Int32Array(elements * width).fill(NO_SIDE);
  for (let side = 0; side < left.length; side++) {
    if (colors[side] > width) continue;
    sideWith[left[side] * width + colors[side] - 1] = side;
    if (right[side] >= 0) sideWith[right[side] * width + colors[side] - 1] = side;
  }
  return sideWith;
}

/** Flips up to `wanted` chains that begin and end with the color in slot `common`, and returns how many. */
function shiftSides(
  { elements, left, right }: SideGraph,
  colors: Uint8Array,
  sideWith: Int32Array,
  [common, rare]: [number, number],
  wanted: number,
): number {
  const width = sideWith.length / elements;
  const beyond = (side: number, element: number): number =>
    right[side] < 0 || right[side] === left[side] ? -1 : left[side] + right[side] - element;
  const chain = new Int32Array(elements);
  let shifted = 0;
  for (let start = 0; start < elements && shifted < wanted; start++) {
    const commonSide = sideWith[start * width + common];
    if (commonSide === NO_SIDE) continue;
    const startsOnBoundary = beyond(commonSide, start) < 0;
    if (!startsOnBoundary && sideWith[start * width + rare] !== NO_SIDE) continue;
    let length = 0;
    let out = startsOnBoundary ? rare : common;
    let last = common;
    for (let element = start; element >= 0; out = common + rare - out) {
      chain[length++] = element;
      const side = sideWith[element * width + out];
      if (side === NO_SIDE) break;
      last = out;
      element = beyond(side, element);
    }
    if (last !== common) continue;
    for (let index = 0; index < length; index++) {
      const row = chain[index] * width;
      const [wasCommon, wasRare] = [sideWith[row + common], sideWith[row + rare]];
      sideWith[row + common] = wasRare;
      sideWith[row + rare] = wasCommon;
      if (wasCommon !== NO_SIDE) colors[wasCommon] = rare + 1;
      if (wasRare !== NO_SIDE) colors[wasRare] = common + 1;
    }
    shifted++;
  }
  return shifted;
}

/**
 * Evens out the first `width` colors until the largest and smallest differ by one side, or by `tolerance` of the
 * smallest. Two colors that differ by more always have a chain that evens them: one that begins and ends in the larger.
 */
export function balanceColors(graph: SideGraph, colors: Uint8Array, width: number, tolerance: number): Uint8Array {
  const counts = countSidesPerColor(colors).slice(0, width);
  const isEven = (): boolean =>
    Math.max(...counts) - Math.min(...counts) <= Math.max(1, tolerance * Math.min(...counts));
  if (width === 0 || isEven()) return colors;
  const balanced = colors.slice();
  const sideWith = sidesByColor(graph, colors, width);
  while (!isEven()) {
    const common = counts.indexOf(Math.max(...counts));
    const rare = counts.indexOf(Math.min(...counts));
    const shifted = shiftSides(graph, balanced, sideWith, [common, rare], (counts[common] - counts[rare]) >> 1);
    counts[common] -= shifted;
    counts[rare] += shifted;
  }
  return balanced;
}
