/**
 * Threads that share an item meet at a barrier whenever they exchange a state's numbers, and no thread of the workgroup
 * may miss one. So an exchange moves out of a branch if it can. If it cannot, every thread takes that branch, and those
 * that were not meant to go through the motions and change nothing.
 */
import { Node, PER_LANE } from '../specialize/graph';
import { listDeeply } from '../specialize/schedule';
import { unsupported } from '../syntax';

const exchanges = (block: readonly Node[]): boolean =>
  listDeeply(block).some(({ operation }) => operation === 'exchange');

function diverges(node: Node): boolean {
  const test = node.operation === 'loop' ? node.body.find(({ operation }) => operation === 'leaveUnless') : node;
  return node.body.length > 0 && test?.operands[0].variation === PER_LANE;
}

/** A block for all threads to run, that has an effect only where `condition` holds. `own` are its operations. */
function withoutEffects(block: readonly Node[], condition: Node, own: ReadonlySet<Node>): Node[] {
  const guarded: Node[] = [];
  let guard: Node | undefined;
  for (const node of block) {
    const { operation, operands } = node;
    if (operation === 'store' || (operation === 'assign' && !own.has(operands[0])) || diverges(node)) {
      guard ??= guarded[guarded.push(new Node('if', 'bool', [condition], PER_LANE)) - 1];
      guard.body.push(node);
    } else {
      node.body = withoutEffects(node.body, condition, own);
      guarded.push(node);
      guard = undefined;
    }
  }
  return guarded;
}

export function keepBarriersUniform(block: readonly Node[]): Node[] {
  return block.flatMap((node) => {
    if (node.body.length === 0) return node;
    node.body = keepBarriersUniform(node.body);
    if (!diverges(node)) return node;
    const own = new Set(listDeeply(node.body));
    const movable = new Set(
      node.body.filter(({ operation, operands }) => operation === 'exchange' && !own.has(operands[0])),
    );
    const rest = node.body.filter((inner) => !movable.has(inner));
    if (!exchanges(rest)) {
      node.body = rest;
      return [...movable, node];
    }
    if (node.operation === 'loop')
      throw unsupported('a look into a state of a column that a loop of varying length made');
    return withoutEffects(node.body, node.operands[0], own);
  });
}
