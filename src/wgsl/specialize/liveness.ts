/** Which of a kernel's operations matter. */
import type { Node } from './graph';

const HAS_EFFECT = /^(store|atomic|guard)/;

/** The operations with an effect, and all that those depend on. */
export function findLive(block: readonly Node[]): Set<Node> {
  const live = new Set<Node>();
  /** What an operation needs besides its operands: its branch or loop, its assignments, or its way out. */
  const needs = new Map<Node, Node[]>();
  const pending: Node[] = [];
  const need = (node: Node, other: Node): unknown => needs.get(node)?.push(other) ?? needs.set(node, [other]);
  const parents = new Map<Node, Node>();
  const collect = (node: Node, parent?: Node): void => {
    if (parent) parents.set(node, parent);
    if (parent && node.operation === 'leaveUnless') need(parent, node);
    if (node.operation === 'assign') need(node.operands[0], node);
    if (HAS_EFFECT.test(node.operation)) pending.push(node);
    for (const inner of node.body) collect(inner, node);
  };
  for (const node of block) collect(node);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (live.has(node)) continue;
    live.add(node);
    pending.push(...node.operands, ...(needs.get(node) ?? []), parents.get(node) ?? node);
  }
  return live;
}
