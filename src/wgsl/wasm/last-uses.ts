import type { Node } from '../specialize/graph';

/** The last user of each value that never leaves its own block. */
export function findLastUses(block: readonly Node[], operandsOf: (node: Node) => readonly Node[]): Map<Node, Node> {
  const lastUses = new Map<Node, Node>();
  const leaving: Node[] = [];
  const visit = (nodes: readonly Node[]): void => {
    const own = new Set(nodes);
    for (const node of nodes) {
      for (const operand of operandsOf(node)) {
        if (own.has(operand)) lastUses.set(operand, node);
        else leaving.push(operand);
      }
      if (node.body.length > 0) visit(node.body);
    }
  };
  visit(block);
  for (const node of leaving) lastUses.delete(node);
  return lastUses;
}
