/** A GPU's memory and threads, as operations that carry their own WGSL. In that, `$0` stands for the first operand. */
import { Graph, Node, PER_GROUP, PER_LANE, type Scalar } from '../specialize/graph';
import type { Binding, Memory, Packing, StoredPlace, Target } from '../specialize/target';
import {
  build,
  countLeaves,
  isStateType,
  leavesOf,
  type ListType,
  partTypes,
  type Type,
  type Value,
} from '../specialize/values';
import { printType } from './print-types';

export interface Snippet {
  readonly text: string;
  readonly binding?: Binding;
}

/** A scalar or a vector in a buffer. */
interface Access {
  readonly text: string;
  readonly type: Type;
  readonly indices: readonly Node[];
}

const holdsStates = ({ type }: Binding): boolean => type.kind === 'list' && isStateType(type.of);

export class GpuTarget implements Target, Memory {
  readonly graph = new Graph();
  readonly memory: Memory = this;
  readonly hasLanes = false;
  readonly packing?: Packing;
  /** By an operation's `detail`. */
  readonly snippets: Snippet[] = [];
  private readonly details = new Map<string, number>();
  private disguises = 0;

  /** `sharers` threads share each item. See shaders/gpu/shared.wgsl. */
  constructor(readonly sharers: number) {
    if (sharers > 1) this.packing = { pack: (numbers) => this.own(numbers), unpack: (packed) => this.exchange(packed) };
  }

  /** A buffer of states is one of vectors where a thread moves four numbers at once, and otherwise of single numbers. */
  storedType(binding: Binding): Type {
    if (!holdsStates(binding)) return binding.type;
    const number: Type = { kind: 'scalar', scalar: 'real', isAtomic: binding.isAtomic };
    const isVector = countLeaves((binding.type as ListType).of) === 4 && this.sharers === 1 && !binding.isAtomic;
    return {
      kind: 'list',
      form: 'array',
      length: 0,
      of: isVector ? { kind: 'list', form: 'vector', of: number, length: 4 } : number,
    };
  }

  disguise(index: Node): Node {
    return this.pure('text', 'uint', { text: `($0 + ${++this.disguises}u * hiddenZero)` }, [index]);
  }

  load(place: StoredPlace): Value {
    const { binding } = place;
    const leaves = this.listAccesses(place).flatMap(({ text, type, indices }) => {
      const scalar = type.kind === 'scalar' ? type.scalar : 'opaque';
      const isAtomic = type.kind === 'scalar' && type.isAtomic;
      const snippet = {
        text: isAtomic ? `bitcast<${scalar === 'real' ? 'f32' : 'u32'}>(atomicLoad(&${text}))` : text,
        binding,
      };
      const loaded =
        binding.access === 'read_write'
          ? this.graph.append(new Node('text', scalar, indices, PER_LANE, this.detailOf(snippet)))
          : this.pure('text', scalar, snippet, indices);
      let part = 0;
      return type.kind === 'scalar'
        ? loaded
        : leavesOf(build(type, (of) => this.pure('part', of, { text: `$0.${'xyzw'[part++]}` }, [loaded])));
    });
    return leaves[0].scalar === 'packed' ? leaves[0] : build(place.type, () => leaves.shift() as Node);
  }

  store(place: StoredPlace, value: Value): void {
    this.change(
      place,
      value,
      (text, type, given) => `${text} = ${type.kind === 'scalar' ? given : `${printType(type)}(${given})`}`,
    );
  }

  atomic(operation: string, place: StoredPlace, value: Value): void {
    // Positive reals sort as their bits do, but a sum of reals needs shaders/gpu/atomic-add.wgsl.
    this.change(place, value, (text, _, given) =>
      operation === 'atomicAdd' && holdsStates(place.binding)
        ? `addAtomically(${text.slice(text.indexOf('[') + 1, -1)}, ${given})`
        : `${operation}(&${text}, bitcast<u32>(${given}))`,
    );
  }

  private change(
    place: StoredPlace,
    value: Value,
    statement: (text: string, type: Type, given: string) => string,
  ): void {
    const leaves = leavesOf(
      place.isInColumn && this.packing && !(value instanceof Node) ? this.own(leavesOf(value)) : value,
    );
    for (const { text, type, indices } of this.listAccesses(place)) {
      const numbers = leaves.splice(0, countLeaves(type));
      const given = numbers.map((_, at) => `$${indices.length + at}`).join(', ');
      const detail = this.detailOf({ text: statement(text, type, given), binding: place.binding });
      this.graph.append(new Node('store', 'bool', [...indices, ...numbers], PER_LANE, detail));
    }
  }

  /** The scalars and vectors that a place is made of. */
  private listAccesses(place: StoredPlace): Access[] {
    const { binding, type, path } = place;
    if (holdsStates(binding)) return this.listStateAccesses(place);
    if (type.kind !== 'scalar' && !(type.kind === 'list' && type.form === 'vector')) {
      return Object.entries(partTypes(type)).flatMap(([key, part]) => {
        const step = type.kind === 'list' ? this.graph.constant('uint', Number(key)) : key;
        return this.listAccesses({ binding, type: part, path: [...path, step] });
      });
    }
    const indices: Node[] = [];
    const steps = path.map((step) => (typeof step === 'string' ? `.${step}` : `[$${indices.push(step) - 1}]`));
    return [{ text: binding.name + steps.join(''), type, indices }];
  }

  private listStateAccesses({ binding, path, isInColumn }: StoredPlace): Access[] {
    const [indices, { of: type }] = [path as Node[], this.storedType(binding) as ListType];
    const count = countLeaves((binding.type as ListType).of);
    if (type.kind !== 'scalar') return [{ text: `${binding.name}[$0]`, type, indices }];
    const textOf = (number: string): string => `${binding.name}[${count}u * $0 + ${number}]`;
    if (isInColumn && this.packing) return [{ text: textOf('sharer'), type: { ...type, scalar: 'packed' }, indices }];
    return Array.from({ length: count }, (_, number) => ({ text: textOf(`${number}u`), type, indices }));
  }

  /** This thread's number of a state. */
  private own(numbers: readonly Node[]): Node {
    if (numbers.every((number) => number.is(0))) return this.graph.constant('packed', 0);
    const text = numbers
      .slice(1)
      .reduce((chosen, _, at) => `select(${chosen}, $${at + 1}, sharer == ${at + 1}u)`, '$0');
    return this.pure('own', 'packed', { text }, numbers, PER_LANE);
  }

  /** All of a state's numbers, from the threads that hold them. */
  private exchange(packed: Node): Node[] {
    if (packed.operation === 'own') return [...packed.operands];
    if (packed.isConstant) return Array<Node>(this.sharers).fill(this.graph.constant('real', packed.detail));
    const exchange = this.graph.pure('exchange', 'opaque', [packed], 0, PER_LANE);
    return Array.from({ length: this.sharers }, (_, at) => this.pure('part', 'real', { text: `$0_${at}` }, [exchange]));
  }

  /** Nothing is hoisted to the start of the kernel, where it would hold a register throughout. */
  private pure(
    operation: string,
    scalar: Scalar,
    snippet: Snippet,
    operands: readonly Node[],
    least: number = PER_GROUP,
  ): Node {
    return this.graph.pure(operation, scalar, operands, this.detailOf(snippet), scalar === 'packed' ? PER_LANE : least);
  }

  private detailOf(snippet: Snippet): number {
    if (!this.details.has(snippet.text)) this.details.set(snippet.text, this.snippets.push(snippet) - 1);
    return this.details.get(snippet.text) as number;
  }
}
