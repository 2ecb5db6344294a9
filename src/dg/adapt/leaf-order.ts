import { invert } from '../../coloring/adjacency';
import type { ColoredMesh } from '../../coloring/colored-mesh';
import type { Leaves } from '../../coloring/leaves';

/** The same leaves in two orders: a saved flow's, by source root, and a solver's, by the roots' memory positions. */
export interface Reordered {
  readonly leaves: Leaves;
  /** Per leaf in memory order: its index in the saved order. */
  readonly savedLeaf: Uint32Array;
}

/** Renames the roots, and sorts by the new names. `target` gives each leaf's new index. */
function renameRoots({ root, path }: Leaves, newName: Uint32Array): { leaves: Leaves; target: Uint32Array } {
  const next = new Uint32Array(newName.length + 1);
  for (let leaf = 0; leaf < root.length; leaf++) next[newName[root[leaf]] + 1]++;
  for (let name = 0; name < newName.length; name++) next[name + 1] += next[name];
  const leaves = { root: new Uint32Array(root.length), path: new Uint32Array(root.length) };
  const target = new Uint32Array(root.length);
  for (let leaf = 0; leaf < root.length; leaf++) {
    const at = (target[leaf] = next[newName[root[leaf]]]++);
    leaves.root[at] = newName[root[leaf]];
    leaves.path[at] = path[leaf];
  }
  return { leaves, target };
}

export function toMemoryOrder(saved: Leaves | undefined, { sourceElement }: ColoredMesh): Reordered {
  const unrefined = (): Leaves => ({ root: sourceElement.map((_, root) => root), path: sourceElement.map(() => 1) });
  const { leaves, target } = renameRoots(saved ?? unrefined(), invert(sourceElement));
  return { leaves, savedLeaf: invert(target) };
}

export function toSavedOrder(inMemory: Leaves, { sourceElement }: ColoredMesh): Reordered {
  const { leaves, target } = renameRoots(inMemory, sourceElement);
  return { leaves, savedLeaf: target };
}
