import type { Cells } from '../mesh/mesh';

type Places = Omit<Cells, 'kind'>;

const KEY_BITS = 30;
const STEP_BITS = 6;
const RADIX_BITS = KEY_BITS / 3;
const RADIX = 1 << RADIX_BITS;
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

/** Centroids, `dimensions` numbers each. */
interface Centers {
  readonly dimensions: number;
  readonly places: Float64Array;
  /** The least x, y and z, then the greatest. */
  readonly bounds: Float64Array;
}

function findCenters({ points, corners, cornerStart }: Places, elements: Uint32Array, centers: Centers): void {
  const { dimensions, places, bounds } = centers;
  const put = (at: number, axis: number, place: number): void => {
    places[at + axis] = place;
    if (place < bounds[axis]) bounds[axis] = place;
    if (place > bounds[axis + 3]) bounds[axis + 3] = place;
  };
  for (let index = 0; index < elements.length; index++) {
    const start = cornerStart[elements[index]] | 0;
    const end = cornerStart[elements[index] + 1] | 0;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let corner = start; corner < end; corner++) {
      const at = Math.imul(3, corners[corner]);
      x += points[at];
      y += points[at + 1];
      if (dimensions === 3) z += points[at + 2];
    }
    const share = 1 / (end - start);
    put(dimensions * index, 0, x * share);
    put(dimensions * index, 1, y * share);
    if (dimensions === 3) put(dimensions * index, 2, z * share);
  }
}

/** Each center's rank along the curve through the bounding cube. `counts` tallies each radix digit of those. */
function hilbertKeys({ dimensions, places, bounds }: Centers, table: Uint16Array, counts: Int32Array): Int32Array {
  const [lowX, lowY, lowZ] = bounds;
  const edge = Math.max(bounds[3] - lowX, bounds[4] - lowY, bounds[5] - lowZ);
  const bits = (KEY_BITS / dimensions) | 0;
  const levels = (STEP_BITS / dimensions) | 0;
  const scale = edge > 0 ? (2 ** bits - 1) / edge : 0;
  const mask = (1 << levels) - 1;
  const rankMask = (1 << STEP_BITS) - 1;
  const keys = new Int32Array(places.length / dimensions);
  for (let index = 0, at = 0; index < keys.length; index++, at += dimensions) {
    const x = ((places[at] - lowX) * scale) | 0;
    const y = ((places[at + 1] - lowY) * scale) | 0;
    const z = dimensions === 3 ? ((places[at + 2] - lowZ) * scale) | 0 : 0;
    let key = 0;
    for (let shift = (bits - levels) | 0, step = 0; shift >= 0; shift = (shift - levels) | 0) {
      const cell = ((x >> shift) & mask) | (((y >> shift) & mask) << levels) | (((z >> shift) & mask) << (2 * levels));
      step = table[(step & ~rankMask) | cell];
      key = (key << STEP_BITS) | (step & rankMask);
    }
    keys[index] = key;
    counts[key & (RADIX - 1)]++;
    counts[RADIX + ((key >> RADIX_BITS) & (RADIX - 1))]++;
    counts[2 * RADIX + (key >> (2 * RADIX_BITS))]++;
  }
  return keys;
}

type Keyed = readonly [keys: Int32Array, items: Uint32Array];

/** One pass of a least-significant-digit radix sort. */
function sortByDigit([keys, items]: Keyed, [toKeys, toItems]: Keyed, counts: Int32Array, pass: number): void {
  const next = countsToStarts(counts.subarray(pass * RADIX, (pass + 1) * RADIX));
  const shift = pass * RADIX_BITS;
  for (let index = 0; index < keys.length; index++) {
    const target = next[(keys[index] >> shift) & (RADIX - 1)]++;
    toKeys[target] = keys[index];
    toItems[target] = items[index];
  }
}

function countsToStarts(counts: Int32Array): Int32Array {
  for (let digit = 0, start = 0; digit < counts.length; digit++) {
    const count = counts[digit];
    counts[digit] = start;
    start += count;
  }
  return counts;
}

/** The start and the end of each run of equal keys that is too long, unless all are equal. */
function findTies(keys: Int32Array): [start: number, end: number][] {
  const ties: [number, number][] = [];
  for (let start = 0; start + LONGEST_TIE < keys.length; start++) {
    if (keys[start] !== keys[start + LONGEST_TIE]) continue;
    let end = start + LONGEST_TIE;
    while (end < keys.length && keys[end] === keys[start]) end++;
    if (end - start < keys.length) ties.push([start, end]);
    start = end - 1;
  }
  return ties;
}

/** Sorts a list of elements, in place, into the order in which a Hilbert curve visits their centroids. */
export function sortAlongCurve(cells: Places, elements: Uint32Array): void {
  const dimensions = cells.planar ? 2 : 3;
  const table = strideTable(dimensions);
  const sort = (items: Uint32Array): void => {
    const bounds = new Float64Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
    const centers = { dimensions, places: new Float64Array(dimensions * items.length), bounds };
    findCenters(cells, items, centers);
    const counts = new Int32Array(3 * RADIX);
    const keyed: Keyed = [hilbertKeys(centers, table, counts), items];
    // The centers are spent, and memory that was touched before is cheaper than new.
    const { buffer } = centers.places;
    const spare: Keyed = [
      new Int32Array(buffer, 0, items.length),
      new Uint32Array(buffer, 4 * items.length, items.length),
    ];
    sortByDigit(keyed, spare, counts, 0);
    sortByDigit(spare, keyed, counts, 1);
    sortByDigit(keyed, spare, counts, 2);
    items.set(spare[1]);
    for (const [start, end] of findTies(spare[0])) sort(items.subarray(start, end));
  };
  sort(elements);
}
