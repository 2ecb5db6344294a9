/**
 * A split triangle has four children. Child k of the first three is the parent shrunk toward corner k. The center
 * child is the parent shrunk and turned by half a circle. So face f of every child is parallel to the parent's face f.
 */
export const CENTER_CHILD = 3;

/** `firstChild` of a leaf. */
export const NO_CHILD = -1;

/** The quadtrees over a base mesh. Node r is root r, and four siblings are consecutive nodes. */
export interface Tree {
  /** Per node: its child 0, or NO_CHILD. */
  readonly firstChild: Int32Array;
  /** Per node that is a leaf: its place in depth-first order. */
  readonly leafOf: Uint32Array;
  /** Per leaf: its node, its root and its path, as in `Leaves`. A path deeper than 15 levels keeps its last steps. */
  readonly nodeOf: Uint32Array;
  readonly root: Uint32Array;
  readonly path: Uint32Array;
}

export const levelOfPath = (path: number): number => (31 - Math.clz32(path)) >> 1;

/** The levels of the leaves, in depth-first order, determine the trees. Parents get lower numbers than children. */
export function buildTree(roots: number, levels: Uint8Array): Tree {
  const nodes = levels.length + Math.ceil((levels.length - roots) / 3);
  const tree: Tree = {
    firstChild: new Int32Array(nodes).fill(NO_CHILD),
    leafOf: new Uint32Array(nodes),
    nodeOf: new Uint32Array(levels.length),
    root: new Uint32Array(levels.length),
    path: new Uint32Array(levels.length),
  };
  let nextNode = roots;
  let nextLeaf = 0;
  const descend = (root: number, node: number, level: number, path: number): void => {
    if (!(levels[nextLeaf] >= level)) throw new Error('The leaves do not tile the base mesh.');
    if (levels[nextLeaf] === level) {
      tree.leafOf[node] = nextLeaf;
      tree.nodeOf[nextLeaf] = node;
      tree.root[nextLeaf] = root;
      tree.path[nextLeaf++] = path;
      return;
    }
    const first = nextNode;
    tree.firstChild[node] = first;
    nextNode += 4;
    for (let child = 0; child < 4; child++) descend(root, first + child, level + 1, (path << 2) | child);
  };
  for (let root = 0; root < roots; root++) descend(root, root, 0, 1);
  if (nextLeaf !== levels.length) throw new Error('The leaves do not tile the base mesh.');
  return tree;
}
