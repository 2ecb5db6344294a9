import { NO_ELEMENT, WHOLE_FACE, facePart } from '../../mesh/mesh';
import type { Forest } from './forest';

/** A mark is a wish to change an element's level by this much. A change is a mark that was granted. */
export const REFINE = 1;
export const KEEP = 0;
export const COARSEN = -1;

export interface Plan {
  /** Per element: REFINE, KEEP, or COARSEN, which four siblings have together. */
  readonly changes: Int8Array;
  /** The levels of the elements after those changes. */
  readonly levels: Uint8Array;
  readonly budgetReached: boolean;
}

/** Whether this element and the next three are the four children of one parent. */
export function startsFamily({ levels, leaves }: Forest, element: number): boolean {
  const level = levels[element];
  if (level === 0 || (leaves.path[element] & 3) !== 0) return false;
  return levels[element + 1] === level && levels[element + 2] === level && levels[element + 3] === level;
}

/**
 * Grants marks so that neighbors still differ by at most one level: a refinement spreads to coarser neighbors, and
 * four siblings merge only if all wish to and no neighbor is, or is about to be, finer than they are.
 */
export function planChanges(forest: Forest, marks: Int8Array, budget: number): Plan {
  const changes = marks.slice();
  spreadRefinement(forest, changes);
  confirmCoarsening(forest, changes);
  const budgetReached = trimToBudget(forest, changes, budget);
  return { changes, levels: applyChanges(forest.levels, changes), budgetReached };
}

function spreadRefinement({ mesh }: Forest, changes: Int8Array): void {
  const hanging: number[] = [];
  for (let side = 0; side < mesh.left.length; side++) {
    if (facePart(mesh.rightFace[side]) !== WHOLE_FACE) hanging.push(side);
  }
  for (let spreading = true; spreading;) {
    spreading = false;
    for (const side of hanging) {
      if (changes[mesh.left[side]] !== REFINE || changes[mesh.right[side]] === REFINE) continue;
      changes[mesh.right[side]] = REFINE;
      spreading = true;
    }
  }
}

function confirmCoarsening(forest: Forest, changes: Int8Array): void {
  const { mesh, levels } = forest;
  const holdBack = (element: number, neighbor: number): void => {
    const neighborLevel = levels[neighbor] + (changes[neighbor] === REFINE ? 1 : 0);
    if (changes[element] === COARSEN && neighborLevel > levels[element]) changes[element] = KEEP;
  };
  for (let side = 0; side < mesh.left.length; side++) {
    if (mesh.right[side] === NO_ELEMENT) continue;
    holdBack(mesh.left[side], mesh.right[side]);
    holdBack(mesh.right[side], mesh.left[side]);
  }
  for (let element = 0; element < changes.length; element++) {
    if (changes[element] !== COARSEN) continue;
    const sum = changes[element] + changes[element + 1] + changes[element + 2] + changes[element + 3];
    if (startsFamily(forest, element) && sum === 4 * COARSEN) element += 3;
    else changes[element] = KEEP;
  }
}

/** Gives up whole levels of refinement, the finest first. That keeps the balance, and favors no part of the mesh. */
function trimToBudget({ levels }: Forest, changes: Int8Array, budget: number): boolean {
  const splitsAtLevel = new Uint32Array(256);
  for (let element = 0; element < changes.length; element++) {
    if (changes[element] === REFINE) splitsAtLevel[levels[element]]++;
  }
  let elements = changes.length;
  const firstRefused = splitsAtLevel.findIndex((splits) => splits > 0 && (elements += 3 * splits) > budget);
  if (firstRefused < 0) return false;
  for (let element = 0; element < changes.length; element++) {
    if (changes[element] === REFINE && levels[element] >= firstRefused) changes[element] = KEEP;
  }
  return true;
}

function applyChanges(levels: Uint8Array, changes: Int8Array): Uint8Array {
  let count = 0;
  for (let element = 0; element < changes.length; element++) {
    count += changes[element] === KEEP ? 1 : changes[element] === REFINE ? 4 : 1 / 4;
  }
  const next = new Uint8Array(count);
  for (let element = 0, at = 0; at < count; element += changes[element] === COARSEN ? 4 : 1) {
    const level = levels[element] + changes[element];
    for (let copies = changes[element] === REFINE ? 4 : 1; copies > 0; copies--) next[at++] = level;
  }
  return next;
}
