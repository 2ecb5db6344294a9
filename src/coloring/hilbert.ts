import type { Cells } from '../mesh/mesh';

const KEY_BITS = 30;
const STEP_BITS = 6;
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

/** The same machine taking several levels at a step: STEP_BITS of coordinates in, x lowest, and as many of rank out. */
function strideTable(dimensions: number): Uint16Array {
  const table = hilbertTable(dimensions);
  const levels = STEP_BITS / dimensions;
  const rankMask = (1 << dimensions) - 1;
  return new Uint16Array((table.length >> dimensions) << STEP_BITS).map((_, index) => {
    let step = (index >> STEP_BITS) << dimensions;
    let rank = 0;
    for (let level = levels - 1; level >= 0; level--) {
      let octant = 0;
      for (let axis = 0; axis < dimensions; axis++) octant |= ((index >> (axis * levels + level)) & 1) << axis;
      step = table[(step & ~rankMask) | octant];
      rank = (rank << dimensions) | (step & rankMask);
    }
    return ((step >> dimensions) << STEP_BITS) | rank;
  });
}

/** The x, y and z of the centroid of each listed element. */
function centroids({ points, corners, cornerStart }: Cells, elements: Uint32Array): Float64Array {
  const centers = new Float64Array(3 * elements.length);
  for (let index = 0; index < elements.length; index++) {
    const start = cornerStart[elements[index]];
    const end = cornerStart[elements[index] + 1];
    let x = 0;
    let y = 0;
    let z = 0;
    for (let corner = start; corner < end; corner++) {
      const at = 3 * corners[corner];
      x += points[at];
      y += points[at + 1];
      z += points[at + 2];
    }
    centers[3 * index] = x / (end - start);
    centers[3 * index + 1] = y / (end - start);
    centers[3 * index + 2] = z / (end - start);
  }
  return centers;
}

/** The low corner and the edge of a cube that holds every center. */
function boundingCube(centers: Float64Array): [x: number, y: number, z: number, edge: number] {
  const cube: [number, number, number, number] = [0, 0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < centers.length; at += 3) {
      if (centers[at] < low) low = centers[at];
      if (centers[at] > high) high = centers[at];
    }
    cube[axis] = low;
    cube[3] = Math.max(cube[3], high - low);
  }
  return cube;
}

function hilbertKeys(centers: Float64Array, dimensions: number, table: Uint16Array): Uint32Array {
  const [lowX, lowY, lowZ, edge] = boundingCube(centers);
  const bits = KEY_BITS / dimensions;
  const levels = STEP_BITS / dimensions;
  const scale = edge > 0 ? (2 ** bits - 1) / edge : 0;
  const mask = (1 << levels) - 1;
  const rankMask = (1 << STEP_BITS) - 1;
  const keys = new Uint32Array(centers.length / 3);
  for (let index = 0; index < keys.length; index++) {
    const x = ((centers[3 * index] - lowX) * scale) | 0;
    const y = ((centers[3 * index + 1] - lowY) * scale) | 0;
    const z = dimensions === 3 ? ((centers[3 * index + 2] - lowZ) * scale) | 0 : 0;
    let key = 0;
    for (let shift = (bits - levels) | 0, step = 0; shift >= 0; shift = (shift - levels) | 0) {
      const cell = ((x >> shift) & mask) | (((y >> shift) & mask) << levels) | (((z >> shift) & mask) << (2 * levels));
      step = table[(step & ~rankMask) | cell];
      key = (key << STEP_BITS) | (step & rankMask);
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

/** Sorts a list of elements, in place, into the order in which a Hilbert curve visits their centroids. */
export function sortAlongCurve(cells: Cells, elements: Uint32Array): void {
  const dimensions = cells.planar ? 2 : 3;
  const table = strideTable(dimensions);
  const sort = (items: Uint32Array): void => {
    const keys = hilbertKeys(centroids(cells, items), dimensions, table);
    sortByKey(keys, items);
    for (let start = 0, end = 1; end <= items.length; end++) {
      if (end < items.length && keys[end] === keys[start]) continue;
      if (end - start > LONGEST_TIE && end - start < items.length) sort(items.subarray(start, end));
      start = end;
    }
  };
  sort(elements);
}
