/**
 * Puts a kernel's operations in their final order, and drops those that do not matter. Taken in the source's order, the
 * volume integral would hold the state and the flux at all of its points at once, and no thread has registers for that.
 * So each point's state is found only when it is needed, and its flux is added to the sums as soon as it is known.
 */
import type { Graph, Node } from './graph';
import { findLive } from './liveness';

export interface Scheduled {
  /** What holds through a launch. */
  readonly prelude: readonly Node[];
  readonly block: readonly Node[];
}

/** A block's operations, with those of the blocks in it. */
export const listDeeply = (block: readonly Node[]): Node[] =>
  block.flatMap((node) => (node.body.length > 0 ? [node, ...listDeeply(node.body)] : node));

function scheduleBlock(block: readonly Node[], live: ReadonlySet<Node>): Node[] {
  const nodes = block.filter((node) => live.has(node));
  for (const node of nodes) if (node.body.length > 0) node.body = scheduleBlock(node.body, live);
  if (!nodes.some(({ timing }) => timing)) return nodes;
  const waiting = new Set(nodes);
  const earlyUsers = new Map<Node, Node[]>();
  for (const user of nodes.filter(({ timing }) => timing === 'early')) {
    for (const operand of user.operands) earlyUsers.set(operand, [...(earlyUsers.get(operand) ?? []), user]);
  }
  const order: Node[] = [];
  const place = (node: Node): void => {
    if (!waiting.delete(node)) return;
    node.operands.forEach(place);
    for (const inner of listDeeply(node.body)) inner.operands.forEach(place);
    order.push(node);
  };
  for (let [next, followed] = [0, 0]; next < nodes.length; next++) {
    if (nodes[next].timing !== 'late') place(nodes[next]);
    for (; followed < order.length; followed++) {
      const users = earlyUsers.get(order[followed]) ?? [];
      for (const user of users) if (!user.operands.some((operand) => waiting.has(operand))) place(user);
    }
  }
  // Only an outer block's values can be needed later, so none of these is left.
  return order;
}

export function schedule({ prelude, block }: Graph): Scheduled {
  const live = findLive(block);
  return { prelude: prelude.filter((node) => live.has(node)), block: scheduleBlock(block, live) };
}
