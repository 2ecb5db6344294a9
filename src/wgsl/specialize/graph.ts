/**
 * A specialized kernel: straight-line scalar operations, in nested blocks. Operations on constants are done here, and
 * an operation that is already in scope is not made again.
 */
import { unsupported } from '../syntax';

/**
 * A `number` is a literal that has not yet met a type, `packed` a state of a column, and `resident` a whole column: see
 * target.ts.
 * Only a back end knows what an `address` or an `opaque` value is.
 */
export type Scalar = 'real' | 'uint' | 'bool' | 'number' | 'packed' | 'resident' | 'address' | 'opaque';

/** How far a value holds: through a whole launch, for all the items that run together, or for one item's lane. */
export const [PER_LAUNCH, PER_GROUP, PER_LANE] = [0, 1, 2];

/** When an operation is done, if not in the source's order: as soon as it can be, or only once it is needed. */
export type Timing = 'early' | 'late' | undefined;

export class Node {
  private static count = 0;
  readonly id: number = Node.count++;
  timing: Timing = undefined;

  constructor(
    readonly operation: string,
    readonly scalar: Scalar,
    readonly operands: readonly Node[],
    readonly variation: number,
    /** A constant's value, a lane's number, an offset, or a shuffle's pattern. */
    readonly detail: number = 0,
    /** Of `if` and `loop`. */
    public body: Node[] = [],
  ) {}

  get isConstant(): boolean {
    return this.operation === 'constant';
  }

  is(value: number): boolean {
    return this.isConstant && this.detail === value;
  }
}

/** Functions that WebAssembly lacks. It calls JavaScript's, lane by lane. */
export const MATH_FUNCTIONS = 'pow exp log sin cos tan asin acos atan atan2 sinh cosh tanh'.split(' ');
export const COMPARISONS = ['==', '!=', '<', '>', '<=', '>='];

type Fold = (a: number, b: number) => number | boolean;
const FOLDS: Readonly<Record<string, Fold>> = {
  ...Object.fromEntries([...MATH_FUNCTIONS, 'abs', 'sqrt', 'floor', 'min', 'max'].map((f) => [f, Math[f as 'pow']])),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >>> b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  negate: (a) => -a,
  not: (a) => !a,
  countOneBits: (a) => a.toString(2).replaceAll('0', '').length,
  countLeadingZeros: (a) => Math.clz32(a),
  countTrailingZeros: (a) => (a === 0 ? 32 : 31 - Math.clz32(a & -a)),
};

export const isOperation = (name: string): boolean => Object.hasOwn(FOLDS, name);

const isOfStates = ({ scalar }: Node): boolean => scalar === 'packed' || scalar === 'resident';

export class Graph {
  /** What holds through a launch, and so is computed once. */
  readonly prelude: Node[] = [];
  block: Node[] = [];
  /** The lanes whose results count, where that is not all of them. */
  mask: Node | undefined;
  /** Of the operations that are made now. */
  private timing: Timing;
  private readonly known = new Map<string, Node>();
  private readonly constants: Partial<Record<Scalar, Map<number, Node>>> = {};
  private keysOfBlock: string[] = [];

  constant(scalar: Scalar, value: number): Node {
    const exact = scalar === 'uint' ? value >>> 0 : value;
    const known = (this.constants[scalar] ??= new Map<number, Node>());
    const node =
      known.get(exact) ?? this.prelude[this.prelude.push(new Node('constant', scalar, [], PER_LAUNCH, exact)) - 1];
    known.set(exact, node);
    return node;
  }

  /** An operation whose result depends only on its operands. */
  pure(operation: string, scalar: Scalar, operands: readonly Node[], detail: number = 0, least: number = 0): Node {
    let key = `${operation} ${scalar} ${detail}`;
    let variation = least;
    for (const operand of operands) {
      key += ` ${operand.id}`;
      variation = Math.max(variation, operand.variation);
    }
    const found = this.known.get(key);
    if (found) return found;
    const node = new Node(operation, scalar, operands, variation, detail);
    node.timing = this.timing;
    this.known.set(key, node);
    (variation === PER_LAUNCH ? this.prelude : this.block).push(node);
    if (variation !== PER_LAUNCH) this.keysOfBlock.push(key);
    return node;
  }

  /** An operation that must stay where it is. */
  append(node: Node): Node {
    node.timing = this.timing;
    this.block.push(node);
    return node;
  }

  timed<Result>(timing: Timing, work: () => Result): Result {
    this.timing = timing;
    const result = work();
    this.timing = undefined;
    return result;
  }

  /** Collects what `work` makes in a block of its own. */
  inBlock(mask: Node | undefined, work: () => void): Node[] {
    const { block, keysOfBlock, mask: outerMask } = this;
    const inner: Node[] = [];
    [this.block, this.keysOfBlock, this.mask] = [inner, [], mask];
    try {
      work();
      return inner;
    } finally {
      for (const key of this.keysOfBlock) this.known.delete(key);
      [this.block, this.keysOfBlock, this.mask] = [block, keysOfBlock, outerMask];
    }
  }

  convert(node: Node, scalar: Scalar): Node {
    if (node.scalar === scalar) return node;
    if (node.isConstant) return this.constant(scalar, scalar === 'bool' ? Number(node.detail !== 0) : node.detail);
    if (node.scalar === 'bool') return this.select(this.constant(scalar, 0), this.constant(scalar, 1), node);
    if (node.scalar === 'uint' && scalar === 'real') return this.pure('convert', scalar, [node]);
    if (node.scalar === 'uint' && scalar === 'bool') return this.apply('!=', node, this.constant('uint', 0));
    throw unsupported(`a conversion from ${node.scalar} to ${scalar}`);
  }

  select(ifFalse: Node, ifTrue: Node, condition: Node): Node {
    const [no, yes] = this.unify([ifFalse, ifTrue]);
    if (condition.isConstant) return condition.detail ? yes : no;
    if (no === yes) return no;
    if (no.scalar === 'number') return this.select(this.convert(no, 'uint'), yes, condition);
    return this.pure('select', no.scalar, [yes, no, condition]);
  }

  /** An operator or a built-in function of one or two scalars. */
  apply(operation: string, ...given: Node[]): Node {
    const operands = this.unify(given);
    const [a, b] = operands;
    const scalar = COMPARISONS.includes(operation) ? 'bool' : b && isOfStates(b) ? b.scalar : a.scalar;
    if (b && a.scalar !== b.scalar && !isOfStates(a) && !isOfStates(b))
      throw unsupported(`${a.scalar} ${operation} ${b.scalar}`);
    if (a.isConstant && (!b || b.isConstant)) {
      const isProduct = operation === '*' && scalar === 'uint';
      const value = isProduct ? Math.imul(a.detail, b.detail) : Number(FOLDS[operation](a.detail, b?.detail));
      return this.constant(scalar, scalar === 'number' && operation === '/' ? Math.trunc(value) : value);
    }
    const simpler = b && this.simplify(operation, a, b);
    if (simpler?.isConstant) return this.convert(simpler, scalar);
    return simpler?.scalar === scalar ? simpler : this.pure(operation, scalar, operands);
  }

  private unify(operands: Node[]): Node[] {
    if (!operands.some((operand) => operand.scalar === 'number')) return operands;
    const scalar = operands.some(isOfStates)
      ? 'real'
      : (operands.find((operand) => operand.scalar !== 'number')?.scalar ?? 'number');
    return operands.map((operand) => (operand.scalar === 'number' ? this.convert(operand, scalar) : operand));
  }

  /** WGSL lets a compiler assume that there is no NaN or infinity, so a product with zero is zero. */
  private simplify(operation: string, a: Node, b: Node): Node | undefined {
    if (a.isConstant && '+*&|'.includes(operation)) return this.apply(operation, b, a);
    if (b.operation === 'negate' && operation === '+') return this.apply('-', a, b.operands[0]);
    if (a.operation === 'negate' && operation === '+') return this.apply('-', b, a.operands[0]);
    if (!b.isConstant) return undefined;
    if (b.is(-1) && operation === '*') return this.apply('negate', a);
    if (b.is(0) && ['+', '-', '|', '<<', '>>'].includes(operation)) return a;
    if (b.is(0) && (operation === '*' || operation === '&')) return b;
    if (b.is(1) && (operation === '*' || operation === '/')) return a;
    if (a.scalar === 'bool' && operation === '&') return a;
    if (a.scalar === 'bool' && operation === '|') return b;
    const shift = Math.log2(b.detail);
    if (a.scalar !== 'uint' || !Number.isInteger(shift)) return undefined;
    if (operation === '/') return this.apply('>>', a, this.constant('uint', shift));
    return operation === '%' ? this.apply('&', a, this.constant('uint', b.detail - 1)) : undefined;
  }
}
