import { InputError } from '../../mesh/errors';
import { NO_ELEMENT, type Mesh } from '../../mesh/mesh';
import { COARSEN, KEEP, REFINE, planChanges, startsFamily } from './balance';
import { growForest, plantForest, type Forest } from './forest';

/** The most elements that `refineDisk` and `paint` make. */
const ELEMENT_LIMIT = 6_000_000;
/** An edge is not halved below this fraction of its coordinates: its ends would be a few roundings apart. */
const SHORTEST_EDGE = 2 ** -48;

export interface Disk {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export interface Stroke extends Disk {
  /** `surround` splits the neighbors of the element under the center, which then has six. */
  readonly tool: 'refine' | 'coarsen' | 'surround';
  /** On a surface, where the brush is a ball. */
  readonly z?: number;
  /** `refine` leaves elements of this level alone, so that a drag does not go deeper with every event. */
  readonly maxLevel?: number;
}

type Vector = readonly [x: number, y: number, z: number];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

function cornerOf({ points, corners }: Mesh, element: number, corner: number): Vector {
  const at = 3 * corners[3 * element + corner];
  return [points[at], points[at + 1], points[at + 2]];
}

/** Without `z`, the distance is that seen from above. */
function distanceToCentroid({ points, corners }: Mesh, element: number, x: number, y: number, z?: number): number {
  const [a, b, c] = [3 * corners[3 * element], 3 * corners[3 * element + 1], 3 * corners[3 * element + 2]];
  const alongX = (points[a] + points[b] + points[c]) / 3 - x;
  const alongY = (points[a + 1] + points[b + 1] + points[c + 1]) / 3 - y;
  const alongZ = z === undefined ? 0 : (points[a + 2] + points[b + 2] + points[c + 2]) / 3 - z;
  return Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
}

/** Whether a point lies over a triangle, and near its plane. */
function holdsPoint(mesh: Mesh, element: number, point: Vector): boolean {
  const origin = cornerOf(mesh, element, 0);
  const first = minus(cornerOf(mesh, element, 1), origin);
  const second = minus(cornerOf(mesh, element, 2), origin);
  const offset = minus(point, origin);
  const [firstSquared, mixed, secondSquared] = [dot(first, first), dot(first, second), dot(second, second)];
  const determinant = firstSquared * secondSquared - mixed * mixed;
  const r = (secondSquared * dot(offset, first) - mixed * dot(offset, second)) / determinant;
  const s = (firstSquared * dot(offset, second) - mixed * dot(offset, first)) / determinant;
  const heightSquared = dot(offset, offset) - r * dot(offset, first) - s * dot(offset, second);
  return r >= 0 && s >= 0 && r + s <= 1 && heightSquared <= 0.01 * Math.max(firstSquared, secondSquared);
}

function checkResolution({ base, mesh, leaves, levels }: Forest, element: number): void {
  const magnitude = Math.max(...[0, 1, 2].flatMap((at) => cornerOf(base, leaves.root[element], at)).map(Math.abs));
  for (let face = 0; face < 3; face++) {
    const edge = minus(cornerOf(mesh, element, face), cornerOf(mesh, element, (face + 1) % 3));
    if (Math.hypot(...edge) >= SHORTEST_EDGE * magnitude) continue;
    throw new InputError(`Level ${levels[element] + 1} would be finer than 64-bit coordinates can tell apart.`);
  }
}

/** Grants the marks as far as balance allows. Returns the same forest if nothing changes. */
function applyMarks(forest: Forest, marks: Int8Array): Forest {
  const { changes, levels, budgetReached } = planChanges(forest, marks, ELEMENT_LIMIT);
  if (budgetReached) {
    const limit = ELEMENT_LIMIT.toLocaleString('en-US');
    throw new InputError(
      `That refinement would make more than ${limit} elements. Use fewer levels or a smaller radius.`,
    );
  }
  if (changes.every((change) => change === KEEP)) return forest;
  // Checking costs more than splitting, and no mesh comes near the limit in its first levels.
  const shallowLevels = 12;
  changes.forEach((change, element) => {
    if (change === REFINE && forest.levels[element] > shallowLevels) checkResolution(forest, element);
  });
  return growForest(forest.base, forest.baseColors, levels);
}

/** Splits each element whose centroid is in the disk, and what balance then needs, `levels` times over. */
export function refineDisk(mesh: Mesh, colors: Uint8Array, disk: Disk & { readonly levels: number }): Forest {
  let forest = plantForest(mesh, colors);
  for (let round = 0; round < disk.levels; round++) {
    const marks = new Int8Array(forest.levels.length);
    for (let element = 0; element < marks.length; element++) {
      if (distanceToCentroid(forest.mesh, element, disk.x, disk.y) <= disk.radius) marks[element] = REFINE;
    }
    if (!marks.includes(REFINE)) break;
    forest = applyMarks(forest, marks);
  }
  return forest;
}

/**
 * Changes by one level the elements under a brush: the one that holds its center, and those whose centroids it covers.
 * Returns the same forest if nothing changes.
 */
export function paint(forest: Forest, { tool, x, y, z = 0, radius, maxLevel = Infinity }: Stroke): Forest {
  const { mesh, levels } = forest;
  const center: Vector = [x, y, z];
  const held = levels.findIndex((_, element) => holdsPoint(mesh, element, center));
  const isBrushed = (element: number): boolean =>
    element === held || distanceToCentroid(mesh, element, x, y, z) <= radius;
  const marks = new Int8Array(levels.length);
  if (tool === 'surround') {
    mesh.right.forEach((right, side) => {
      const left = mesh.left[side];
      if (right === NO_ELEMENT || (left !== held && right !== held)) return;
      const neighbor = left === held ? right : left;
      if (levels[neighbor] <= levels[held]) marks[neighbor] = REFINE;
    });
  }
  for (let element = 0; element < levels.length; element++) {
    if (tool === 'refine' && levels[element] < maxLevel && isBrushed(element)) marks[element] = REFINE;
    if (tool === 'coarsen' && startsFamily(forest, element) && [0, 1, 2, 3].some((at) => isBrushed(element + at))) {
      marks.fill(COARSEN, element, element + 4);
    }
  }
  return applyMarks(forest, marks);
}
