import type { Node } from '../specialize/graph';

/** For each sum or difference that can be one operation with a product, that product. Nothing else uses it. */
export function findFusions(block: readonly Node[]): Map<Node, Node> {
  const uses = new Map<Node, number>();
  const blocks = [block];
  for (const nodes of blocks) {
    for (const { operands, body } of nodes) {
      for (const operand of operands) uses.set(operand, (uses.get(operand) ?? 0) + 1);
      if (body.length > 0) blocks.push(body);
    }
  }
  const fusions = new Map<Node, Node>();
  for (const nodes of blocks) {
    const products = new Set(
      nodes.filter((node) => node.operation === '*' && node.scalar === 'real' && uses.get(node) === 1),
    );
    for (const node of nodes) {
      const terms = node.operation === '+' ? node.operands : node.operation === '-' ? node.operands.slice(1) : [];
      const product = terms.findLast((term) => products.has(term));
      if (product) fusions.set(node, product);
    }
  }
  return fusions;
}
