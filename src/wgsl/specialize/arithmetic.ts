/** Operators, conversions and constructors, on values of any type. */
import { ShaderError, unsupported } from '../syntax';
import { type Graph, Node } from './graph';
import type { Packing, Residence } from './target';
import {
  build,
  countLeaves,
  isList,
  isStateType,
  leavesOf,
  type ListType,
  mapParts,
  nameOfType,
  partOf,
  partTypes,
  type StructType,
  type Type,
  type Value,
} from './values';

export const isPacked = (value: Value): value is Node => value instanceof Node && value.scalar === 'packed';
export const isResident = (value: Value): value is Node => value instanceof Node && value.scalar === 'resident';
const isStruct = (value: Value): boolean => !(value instanceof Node || isList(value));

export class Arithmetic {
  /** Known once a kernel has named it. */
  stateType: StructType | undefined;

  constructor(
    readonly graph: Graph,
    private readonly packing?: Packing,
    readonly residence?: Residence,
  ) {}

  /** Combines values leaf by leaf. A scalar goes with every leaf of the others, and a packed state packs the others. */
  combine(values: readonly Value[], combine: (...leaves: Node[]) => Node): Value {
    if (values.some(isPacked) && !values.some(isList)) {
      return combine(...values.map((value) => (value instanceof Node ? value : this.pack(value))));
    }
    if (values.some(isResident)) {
      return combine(...values.map((value) => (value instanceof Node ? value : this.reside(value))));
    }
    const shape = values.find(isList) ?? values.find(isStruct);
    if (!shape) return combine(...(values as Node[]));
    const isAlike = (value: Value): boolean => (isList(shape) ? isList(value) && value.length === shape.length : true);
    if (!values.every((value) => value instanceof Node || isAlike(value)))
      throw unsupported('operands of unlike types');
    return mapParts(shape, (_, key) => {
      const parts = values.map((value) => (value instanceof Node ? value : partOf(value, key)));
      if (!parts.every(Boolean)) throw unsupported('operands of unlike types');
      return this.combine(parts, combine);
    });
  }

  /** A WGSL operator, on scalars or leaf by leaf. */
  operate(a: Value, operator: string, b: Value): Value {
    // Kernels' conditions have no effects, so both sides may be evaluated.
    const operation = operator === '&&' || operator === '||' ? operator[0] : operator;
    return this.combine([a, b], (left, right) => this.graph.apply(operation, left, right));
  }

  select(ifFalse: Value, ifTrue: Value, condition: Value): Value {
    return this.combine([this.settle(ifFalse), this.settle(ifTrue), condition], (no, yes, test) =>
      this.graph.select(no, yes, test),
    );
  }

  /** The item of a list at an index that is not constant. */
  choose(items: readonly Value[], index: Node): Value {
    const [ifTrue, ifFalse, condition] = index.operands;
    // An index that was itself chosen among constants can reach only their items.
    if (index.isConstant) return items[index.detail];
    if (index.operation === 'select' && isAmongConstants(index)) {
      return this.select(this.choose(items, ifFalse), this.choose(items, ifTrue), condition);
    }
    return items.reduce((chosen, item, at) => this.select(chosen, item, this.isEqual(index, at)));
  }

  isEqual(index: Node, count: number): Node {
    return this.graph.apply('==', index, this.graph.constant('uint', count));
  }

  pack(state: Value): Node {
    return isPacked(state) ? state : (this.packing as Packing).pack(leavesOf(state));
  }

  /** A column, in memory. */
  reside(column: Value): Node {
    const residence = this.residence as Residence;
    if (isResident(column)) return residence.settle(column);
    return residence.gather(this.convert(column, { ...(residence.type as ListType) }) as Value[]);
  }

  settle(value: Value): Value {
    return isResident(value) ? this.reside(value) : value;
  }

  /** The states of a column that is in memory. Any other value stays as it is. */
  spread(value: Value): Value {
    if (!isResident(value)) return value;
    const [residence, column] = [this.residence as Residence, this.reside(value)];
    return Array.from({ length: (residence.type as ListType).length }, (_, at) => residence.stateAt(column, at));
  }

  /** The same value, with any packed state in it unpacked. */
  unpack(value: Value): Value {
    if (!this.packing) return value;
    if (!isPacked(value)) return value instanceof Node ? value : mapParts<Value>(value, (part) => this.unpack(part));
    const numbers = this.packing.unpack(value);
    return build(this.stateType as StructType, () => numbers.shift() as Node);
  }

  /** Gives a value the form that a declared type asks for, or says that it is of another type. */
  convert(value: Value, type: Type, isInColumn: boolean = false): Value {
    if (type === this.residence?.type) return this.reside(value);
    if (isResident(value)) return this.convert(this.spread(value), type);
    if (isStateType(type) && isInColumn && this.packing) return this.pack(value);
    if (isStateType(type) && isPacked(value)) return this.unpack(value);
    if (type.kind === 'scalar' && value instanceof Node && [type.scalar, 'number'].includes(value.scalar)) {
      return this.graph.convert(value, type.scalar);
    }
    const parts = partTypes(type);
    const fits =
      type.kind === 'list'
        ? isList(value) && value.length === type.length
        : type.kind === 'struct' && Object.keys(parts).every((name) => name in value);
    if (!fits) throw new ShaderError(`A value is not the ${nameOfType(type)} that is declared.`);
    const holdsColumn = isInColumn || (type.kind === 'list' && type.form === 'column');
    return mapParts<Type>(parts, (part, key) => this.convert(partOf(value, key), part, holdsColumn));
  }

  /** Gives a value the form of the one that it replaces. */
  convertLike(value: Value, old: Value): Value {
    if (isResident(old)) return this.reside(value);
    if (isResident(value)) return this.convertLike(this.spread(value), old);
    if (isPacked(old)) return this.pack(value);
    if (isPacked(value)) return this.unpack(value);
    if (old instanceof Node && value instanceof Node && [old.scalar, 'number'].includes(value.scalar)) {
      return this.graph.convert(value, old.scalar);
    }
    if (old instanceof Node || value instanceof Node || Object.keys(old).join() !== Object.keys(value).join()) {
      throw new ShaderError('A value is not of the type of what it is assigned to.');
    }
    return mapParts<Value>(old, (part, key) => this.convertLike(partOf(value, key), part));
  }

  zero(type: Type): Value {
    const zeros = build(type, (scalar) => this.graph.constant(scalar, 0));
    return this.packing || this.residence ? this.convert(zeros, type) : zeros;
  }

  /** What a constructor makes of its operands. A scalar or a vector takes their leaves, or copies of one, and casts them. */
  construct(type: Type, operands: readonly Value[]): Value {
    if (operands.length === 0) return this.zero(type);
    if (type.kind === 'scalar' || (type.kind === 'list' && type.form === 'vector')) {
      const leaves = operands.flatMap(leavesOf);
      if (leaves.length > 1 && leaves.length !== countLeaves(type)) throw this.miscount(type);
      return build(type, (scalar) =>
        this.graph.convert(leaves.length > 1 ? (leaves.shift() as Node) : leaves[0], scalar),
      );
    }
    const parts = partTypes(type);
    if (Object.keys(parts).length !== operands.length) throw this.miscount(type);
    let next = 0;
    return this.convert(
      mapParts(parts, () => operands[next++]),
      type,
    );
  }

  private miscount(type: Type): ShaderError {
    return new ShaderError(`A ${nameOfType(type)} is given too many parts, or too few.`);
  }
}

function isAmongConstants(node: Node): boolean {
  return node.isConstant || (node.operation === 'select' && node.operands.slice(0, 2).every(isAmongConstants));
}
