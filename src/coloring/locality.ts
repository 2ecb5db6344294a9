import { countElements, type Mesh } from '../mesh/mesh';
import { sortAlongCurve } from './hilbert';
import { cutPairs } from './max-cut';
import { countUpTo, groupByColor, sortSides, type Plan } from './plans';
import { fewestColorsOfMesh, sideGraph } from './side-graph';

/** Per element: the one across its side of color 1, or else itself. */
function findPartners(mesh: Mesh, firstColor: Uint32Array): Uint32Array {
  const { left, right } = mesh;
  const partner = countUpTo(countElements(mesh));
  for (let index = 0; index < firstColor.length; index++) {
    const side = firstColor[index];
    if (right[side] < 0) continue;
    partner[left[side]] = right[side];
    partner[right[side]] = left[side];
  }
  return partner;
}

/** The lower element of each pair, and each element that has no partner. */
function listLeaders(partner: Uint32Array): Uint32Array {
  const leaders = new Uint32Array(partner.length);
  let count = 0;
  for (let element = 0; element < partner.length; element++) {
    leaders[count] = element;
    count += (element - partner[element] - 1) >>> 31;
  }
  return leaders.subarray(0, count);
}

/** Per element: 2p for the leader of pair p, and 2p + 1 for its partner. */
function seatPairs(leaders: Uint32Array, partner: Uint32Array): Uint32Array {
  const seat = new Uint32Array(partner.length);
  for (let pair = 0; pair < leaders.length; pair++) {
    seat[partner[leaders[pair]]] = 2 * pair + 1;
    seat[leaders[pair]] = 2 * pair;
  }
  return seat;
}

/** Per seat: its place in memory. Positive seats come first, then negative ones, each in the order of their pairs. */
function placeSeats(seat: Uint32Array, sign: Int8Array): Uint32Array {
  const place = new Uint32Array(sign.length);
  for (let element = 0; element < seat.length; element++) place[seat[element]] = 1;
  let positives = 0;
  for (let index = 0; index < sign.length; index++) positives += place[index] & (-sign[index] >>> 31);
  const next = Int32Array.of(0, positives);
  for (let index = 0; index < sign.length; index++) {
    const half = sign[index] >>> 31;
    const taken = place[index];
    place[index] = next[half];
    next[half] += taken;
  }
  return place;
}

function placeElements(seat: Uint32Array, place: Uint32Array): Pick<Plan, 'position' | 'sourceElement'> {
  const position = new Uint32Array(seat.length);
  const sourceElement = new Uint32Array(seat.length);
  for (let element = 0; element < seat.length; element++) position[element] = place[seat[element]];
  for (let element = 0; element < seat.length; element++) sourceElement[position[element]] = element;
  return { position, sourceElement };
}

/** Per side: whichever of its elements comes first in memory. */
function findLowerElements({ left, right }: Mesh, position: Uint32Array): Uint32Array {
  const lower = new Uint32Array(left.length);
  for (let side = 0; side < left.length; side++) {
    const first = left[side] | 0;
    const second = right[side] < 0 ? first : right[side];
    lower[side] = first ^ ((first ^ second) & ((position[second] - position[first]) >> 31));
  }
  return lower;
}

/**
 * Like the paper's renumbering, this splits the pairs of color 1 between the two halves of memory. It also sorts them
 * along a Hilbert curve, and turns each so that most other sides, too, join the first half to the second. Every color
 * then follows the curve, and a warp reads one short stretch of each half.
 */
export function planLocality(mesh: Mesh, colors: Uint8Array, colorStart: Uint32Array): Plan {
  const sourceSide = groupByColor(colors, colorStart);
  const partner = findPartners(mesh, sourceSide.subarray(0, colorStart[1]));
  const leaders = listLeaders(partner);
  sortAlongCurve(mesh, leaders);
  const seat = seatPairs(leaders, partner);
  const mostSides = fewestColorsOfMesh(mesh);
  const sign = cutPairs(sideGraph(mesh), seat, leaders.length, Math.max(mostSides, 2 * mostSides - 2));
  const { position, sourceElement } = placeElements(seat, placeSeats(seat, sign));
  const lower = findLowerElements(mesh, position);
  const sideAt = new Int32Array(sign.length);
  for (let color = 1; color < colorStart.length; color++) {
    sortSides(sourceSide.subarray(colorStart[color - 1], colorStart[color]), seat, lower, sideAt);
  }
  return { sourceElement, position, sourceSide, lowerOnLeft: true };
}
