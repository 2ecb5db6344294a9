import { ShaderError } from '../syntax';
import type { Arithmetic } from './arithmetic';
import { isOperation, type Node } from './graph';
import { leavesOf, partOf, type Value } from './values';

/** One of WGSL's built-in functions. Those not named here work leaf by leaf. */
export function applyBuiltIn(arithmetic: Arithmetic, name: string, operands: readonly Value[]): Value {
  const { graph } = arithmetic;
  const [a, b, c] = operands;
  const call = (other: string, ...values: Value[]): Value => applyBuiltIn(arithmetic, other, values);
  const operate = (left: Value, operator: string, right: Value): Value => arithmetic.operate(left, operator, right);
  const fold = (operator: string, value: Value): Node => leavesOf(value).reduce((x, y) => graph.apply(operator, x, y));
  const real = (value: number): Node => graph.constant('real', value);
  switch (name) {
    case 'select':
      return arithmetic.select(a, b, c);
    case 'dot':
      return fold('+', operate(a, '*', b));
    case 'cross':
      return [0, 1, 2].map((axis) => {
        const product = (one: number, other: number): Value =>
          operate(partOf(a, (axis + one) % 3), '*', partOf(b, (axis + other) % 3));
        return operate(product(1, 2), '-', product(2, 1));
      });
    case 'all':
      return fold('&', a);
    case 'any':
      return fold('|', a);
    case 'length':
      return call('sqrt', call('dot', a, a));
    case 'inverseSqrt':
      return operate(real(1), '/', call('sqrt', a));
    case 'normalize':
      return operate(a, '/', call('length', a));
    case 'reflect':
      return operate(a, '-', operate(operate(real(2), '*', call('dot', a, b)), '*', b));
    case 'mix':
      return operate(a, '+', operate(operate(b, '-', a), '*', c));
    case 'clamp':
      return call('min', call('max', a, b), c);
    case 'saturate':
      return call('clamp', a, real(0), real(1));
    case 'firstLeadingBit':
      return operate(graph.constant('uint', 31), '-', call('countLeadingZeros', a));
    case 'sign':
      return call(
        'select',
        call('select', real(0), real(-1), operate(a, '<', real(0))),
        real(1),
        operate(a, '>', real(0)),
      );
    default:
      if (!isOperation(name)) throw new ShaderError(`The function "${name}" is unknown.`);
      return arithmetic.combine(operands, (...leaves) => graph.apply(name, ...leaves));
  }
}
