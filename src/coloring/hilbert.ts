import { countElements, type Cells } from '../mesh/mesh';

const KEY_BITS = 30;
const RADIX_BITS = 10;
/** Runs of equal keys longer than this are sorted again in their own box, which is how graded meshes stay in order. */
const LONGEST_TIE = 8;

/**
 * The Hilbert curve as a state machine (Hamilton, "Compact Hilbert indices", 2006). At state × 2^dimensions + octant
 * it holds the next state × 2^dimensions + the octant's rank along the curve.
 */
function hilbertTable(dimensions: number): Uint8Array {
  const octants = 1 << dimensions;
  const gray = (rank: number): number => rank ^ (rank >> 1);
  const rotate = (bits: number, by: number): number => ((bits << by) | (bits >> (dimensions - by))) & (octants - 1);
  const trailingOnes = (bits: number): number => 31 - Math.clz32(~bits & (bits + 1));
  const table = new Uint8Array(dimensions * octants * octants);
  for (let axis = 0; axis < dimensions; axis++) {
    for (let entry = 0; entry < octants; entry++) {
      for (let rank = 0; rank < octants; rank++) {
        const turn = (axis + 1) % dimensions;
        const octant = rotate(gray(rank), turn) ^ entry;
        const nextEntry = entry ^ rotate(rank === 0 ? 0 : gray((rank - 1) & ~1), turn);
        const nextAxis = (turn + (rank === 0 ? 0 : trailingOnes(rank & 1 ? rank : rank - 1))) % dimensions;
        table[(axis * octants + entry) * octants + octant] = (nextAxis * octants + nextEntry) * octants + rank;
      }
    }
  }
  return table;
}

function centroids(cells: Cells, dimensions: number): Float64Array {
  const { points, corners, cornerStart } = cells;
  const centers = new Float64Array(countElements(cells) * dimensions);
  for (let element = 0; element < cornerStart.length - 1; element++) {
    const start = cornerStart[element];
    const end = cornerStart[element + 1];
    for (let axis = 0; axis < dimensions; axis++) {
      let sum = 0;
      for (let corner = start; corner < end; corner++) sum += points[3 * corners[corner] + axis];
      centers[element * dimensions + axis] = sum / (end - start);
    }
  }
  return centers;
}

function hilbertKeys(items: Uint32Array, centers: Float64Array, dimensions: number, table: Uint8Array): Uint32Array {
  const low = [Infinity, Infinity, Infinity];
  let extent = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    let high = -Infinity;
    for (let index = 0; index < items.length; index++) {
      const value = centers[items[index] * dimensions + axis];
      if (value < low[axis]) low[axis] = value;
      if (value > high) high = value;
    }
    extent = Math.max(extent, high - low[axis]);
  }
  const levels = KEY_BITS / dimensions;
  const scale = extent > 0 ? (2 ** levels - 1) / extent : 0;
  const rankMask = (1 << dimensions) - 1;
  const keys = new Uint32Array(items.length);
  for (let index = 0; index < items.length; index++) {
    const at = items[index] * dimensions;
    const x = ((centers[at] - low[0]) * scale) | 0;
    const y = ((centers[at + 1] - low[1]) * scale) | 0;
    const z = dimensions === 3 ? ((centers[at + 2] - low[2]) * scale) | 0 : 0;
    let key = 0;
    for (let level = levels - 1, step = 0; level >= 0; level--) {
      step = table[(step & ~rankMask) | ((x >> level) & 1) | (((y >> level) & 1) << 1) | (((z >> level) & 1) << 2)];
      key = (key << dimensions) | (step & rankMask);
    }
    keys[index] = key;
  }
  return keys;
}

/** Sorts both arrays by key, in place, with a least-significant-digit radix sort. */
function sortByKey(keys: Uint32Array, items: Uint32Array): void {
  const mask = (1 << RADIX_BITS) - 1;
  let [fromKeys, fromItems, toKeys, toItems]: Uint32Array[] = [keys.slice(), items.slice(), keys, items];
  for (let shift = 0; shift < KEY_BITS; shift += RADIX_BITS) {
    const next = new Uint32Array(mask + 2);
    for (let index = 0; index < keys.length; index++) next[((fromKeys[index] >> shift) & mask) + 1]++;
    for (let digit = 0; digit <= mask; digit++) next[digit + 1] += next[digit];
    for (let index = 0; index < keys.length; index++) {
      const target = next[(fromKeys[index] >> shift) & mask]++;
      toKeys[target] = fromKeys[index];
      toItems[target] = fromItems[index];
    }
    [fromKeys, fromItems, toKeys, toItems] = [toKeys, toItems, fromKeys, fromItems];
  }
}

/** The elements in the order that a Hilbert curve visits their centroids. */
export function elementsAlongCurve(cells: Cells): Uint32Array {
  const dimensions = cells.planar ? 2 : 3;
  const table = hilbertTable(dimensions);
  const centers = centroids(cells, dimensions);
  const sort = (items: Uint32Array): void => {
    const keys = hilbertKeys(items, centers, dimensions, table);
    sortByKey(keys, items);
    for (let start = 0, end = 1; end <= items.length; end++) {
      if (end < items.length && keys[end] === keys[start]) continue;
      if (end - start > LONGEST_TIE && end - start < items.length) sort(items.subarray(start, end));
      start = end;
    }
  };
  const elements = new Uint32Array(countElements(cells));
  for (let element = 0; element < elements.length; element++) elements[element] = element;
  sort(elements);
  return elements;
}
