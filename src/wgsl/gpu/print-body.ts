/** Prints a graph as the statements of one WGSL function. */
import type { Node } from '../specialize/graph';
import { listDeeply } from '../specialize/schedule';
import type { GpuTarget } from './gpu-target';

const LARGEST_F32 = 3.4028234e38;
/** The longest expression that goes into the statement after it without a name of its own. */
const LONGEST_NAMELESS = 120;
const PREFIXES: Readonly<Record<string, string>> = { negate: '-', not: '!' };
const ZEROS: Readonly<Record<string, string>> = { real: '0f', packed: '0f', uint: '0u', number: '0u', bool: 'false' };
const FUNCTIONS: Readonly<Record<string, string>> = { convert: 'f32', bits: 'bitcast<u32>' };

function printConstant({ scalar, detail }: Node): string {
  if (scalar === 'bool') return String(detail !== 0);
  if (scalar === 'uint' || scalar === 'number') return `${detail}u`;
  // Only a branch that is never taken can hold what is not finite.
  const size = Number(Math.min(Math.fround(Math.abs(detail) || 0), LARGEST_F32).toPrecision(9));
  return detail < 0 ? `(-${size}f)` : `${size}f`;
}

const areOpposite = (first: Node, second: Node): boolean => second.operation === 'not' && second.operands[0] === first;

export function printBody(block: readonly Node[], { snippets, sharers }: GpuTarget): string {
  const uses = new Map<Node, number>();
  const lastUsers = new Map<Node, Node>();
  for (const node of listDeeply(block)) {
    for (const operand of node.operands) uses.set(operand, (uses.get(operand) ?? 0) + 1);
    if (node.operands[0]?.operation === 'variable') lastUsers.set(node.operands[0], node);
  }
  // WGSL promises a function only 8,192 bytes of variables, so one that is done with serves again.
  const spent: Record<string, string[]> = {};
  let variables = '';
  const texts = new Map<Node, string>();
  const textOf = (node: Node): string => (node.isConstant ? printConstant(node) : (texts.get(node) as string));
  const nameFor = (node: Node): string => texts.set(node, `v${texts.size}`).get(node) as string;

  function takeVariable(node: Node): string {
    const zero = ZEROS[node.scalar];
    const name = spent[zero]?.pop();
    if (name) return texts.set(node, name).get(node) as string;
    variables += `var ${nameFor(node)} = ${zero};\n`;
    return textOf(node);
  }

  function expressionOf({ operation, operands, detail }: Node): string {
    const [a, b, c] = operands.map(textOf);
    if (/^(text|part|own|store)$/.test(operation))
      return snippets[detail].text.replace(/\$(\d+)/g, (_, at) => textOf(operands[at]));
    if (operation === 'item') return 'item';
    if (operation === 'read') return a;
    if (operation === 'select') return `select(${b}, ${a}, ${c})`;
    if (operation in PREFIXES) return `(${PREFIXES[operation]}${a})`;
    if (!/^[a-z]/.test(operation)) return `(${a} ${operation} ${b})`;
    return `${FUNCTIONS[operation] ?? operation}(${operands.map(textOf).join(', ')})`;
  }

  /** An expression stays where it is in the order of work, which is what keeps registers few. */
  function needsNoName(node: Node, next: Node | undefined, text: string): boolean {
    if (node.operation === 'part' || node.operation === 'item') return true;
    const isUsedOnceAtOnce = uses.get(node) === 1 && next?.operands.includes(node) && next.operation !== 'part';
    return Boolean(isUsedOnceAtOnce) && node.operation !== 'read' && text.length < LONGEST_NAMELESS;
  }

  function printBlock(nodes: readonly Node[]): string {
    let code = '';
    let lastIf: Node | undefined;
    nodes.forEach((node, at) => {
      const [{ operation, operands, body }, before] = [node, nodes[at - 1]];
      const [first, second] = operands.map(textOf);
      if (operation === 'if') {
        const isElse = before === lastIf && before && areOpposite(before.operands[0], operands[0]);
        lastIf = isElse ? undefined : node;
        code += `${isElse ? 'else' : `if (${first})`} {\n${printBlock(body)}}\n`;
      } else if (operation === 'loop') code += `loop {\n${printBlock(body)}}\n`;
      else if (operation === 'leaveUnless') code += `if (!${first}) { break; }\n`;
      else if (operation === 'assign') code += `${first} = ${second};\n`;
      else if (operation === 'store') code += `${expressionOf(node)};\n`;
      else if (operation === 'variable') code += `${takeVariable(node)} = ${first};\n`;
      else if (operation === 'exchange') {
        const name = nameFor(node);
        code += `let ${name} = share(${first});\n`;
        for (let sharer = 0; sharer < sharers; sharer++)
          code += `let ${name}_${sharer} = board[${name} + ${sharer}u];\n`;
      } else {
        const text = expressionOf(node);
        if (needsNoName(node, nodes[at + 1], text)) texts.set(node, text);
        else code += `let ${nameFor(node)} = ${text};\n`;
      }
      if (lastUsers.get(operands[0]) === node) (spent[ZEROS[operands[0].scalar]] ??= []).push(first);
    });
    return code;
  }
  const statements = printBlock(block);
  return variables + statements;
}
