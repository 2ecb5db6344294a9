/**
 * Keeps an element's modes in memory, in a buffer or in the thread's scratch, and works on them with routines.ts. Such a
 * column is the address of its first state, in each lane. It never changes: each operation has room of its own for its result.
 */
import type { Matrix } from '../kernel-source';
import { type Graph, Node, PER_LANE } from '../specialize/graph';
import type { Multiplication, Residence, StoredPlace } from '../specialize/target';
import { build, leavesOf, type ListType, type Value } from '../specialize/values';
import type { LaneMemory } from './lane-memory';
import { layoutOf } from './layout';
import type { Dialect } from './opcodes';
import { type Formula, roomForSums, type Routine, type Task, writeRoutine } from './routines';

/** The operations of a formula that has not been worked out yet. */
const IS_PENDING = /^([-+*/]|negate|abs|min|max)$/;

/** How a column was made, and how many stores to buffers had come before. */
interface Origin {
  readonly task: Task;
  readonly operands: readonly Node[];
  readonly stores: number;
  /** Whether it is a plain copy of a buffer's column, which a later store might change. */
  readonly isSnapshot?: boolean;
}

export class ResidentColumns implements Residence {
  type: ListType | undefined;
  /** By the `detail` of a call. */
  readonly routines: Routine[] = [];
  /** Those of each `scratch` operation, for one lane. */
  readonly scratchBytes: number[] = [];
  /** What `constants` operations point into. They begin with a column of zeros. */
  readonly constants: number[] = [];
  private readonly known = new Map<string, { detail: number; entries: number }>();
  private readonly origins = new Map<Node, Origin>();
  private readonly roomsForSums = new Map<number, Node>();
  private stores = 0;

  constructor(
    readonly typeName: string,
    private readonly graph: Graph,
    private readonly memory: LaneMemory,
    private readonly dialect: Dialect,
  ) {}

  load(first: StoredPlace, spacing: Node): Node {
    const address = this.memory.addressOf(first);
    if (!spacing.is(1))
      return this.make({ kind: 'copy', rows: this.rows }, [address, ...this.strides(this.count(1), spacing)]);
    if (first.binding.access !== 'read_write') return address;
    const copy = this.make(this.copying, [address]);
    this.origins.set(copy, { task: this.copying, operands: [address], stores: this.stores, isSnapshot: true });
    return copy;
  }

  store(first: StoredPlace, spacing: Node, column: Node): void {
    const origin = this.origins.get(column);
    // Doing the last operation again, straight into the buffer, usually leaves the first try unused.
    const isFresh = origin?.stores === this.stores && this.graph.block.includes(column);
    const [task, operands]: [Task, readonly Node[]] = !spacing.is(1)
      ? [{ kind: 'copy', rows: this.rows }, [column, ...this.strides(spacing, this.count(1))]]
      : isFresh && !(origin.task.kind === 'product' && origin.operands[0].operation === 'addressOf')
        ? [origin.task, origin.operands]
        : [this.copying, [column]];
    this.call('storeColumn', task, this.memory.addressOf(first), operands);
    this.stores++;
  }

  /** To be told of any other store to a buffer of states. */
  noteStore(): void {
    this.stores++;
  }

  gather(states: readonly Value[]): Node {
    const { graph, stateBytes } = this;
    if (states.length <= this.rows && states.flatMap(leavesOf).every((leaf) => leaf.is(0)))
      return graph.constant('resident', 0);
    const room = this.takeRoom(states.length * stateBytes);
    // Each state leaves its registers as soon as it is known.
    const puts = graph.timed('early', () =>
      states.flatMap((state, at) => this.memory.put(room, at * stateBytes, this.column.of, state)),
    );
    return graph.append(new Node('filled', 'resident', [room, ...puts], PER_LANE));
  }

  stateAt(column: Node, index: number): Value {
    const { graph } = this;
    if (column.isConstant) return build(this.column.of, (scalar) => graph.constant(scalar, 0));
    return graph.timed('late', () => this.memory.get(column, index * this.stateBytes, this.column.of));
  }

  settle(column: Node): Node {
    if (!IS_PENDING.test(column.operation)) return column;
    const [columns, scalars]: Node[][] = [[], []];
    const placeIn = (list: Node[], node: Node): number =>
      list.includes(node) ? list.indexOf(node) : list.push(node) - 1;
    const formulaOf = (node: Node): Formula => {
      if (node.scalar === 'real') return { scalar: placeIn(scalars, node) };
      if (!IS_PENDING.test(node.operation)) return { column: placeIn(columns, this.sourceOf(node)) };
      return [node.operation, ...node.operands.map(formulaOf)];
    };
    const formula = formulaOf(column);
    return this.make({ kind: 'formula', rows: this.rows, columns: columns.length, scalars: scalars.length, formula }, [
      ...columns,
      ...scalars,
    ]);
  }

  multiply({ options, index, operand, start, rows }: Multiplication): Node {
    const { graph } = this;
    const adds = start !== undefined && !start.isConstant;
    const task: Task = { kind: 'product', rows, options, adds };
    const { detail, entries } = this.routineFor(task);
    const bytes = this.dialect.realBytes * this.routines[detail].entries[0].length;
    const first = graph.pure('constants', 'uint', [], this.dialect.realBytes * entries);
    const table = index ? graph.apply('+', first, graph.apply('*', index, this.count(bytes))) : first;
    const source = this.sourceOf(operand);
    return this.make(task, [source, adds ? this.sourceOf(start) : source, this.sumsFor(options[0]), table]);
  }

  carry(columns: readonly Node[]): Node[] {
    const copy = (column: Node): Node =>
      this.call('column', this.copying, this.takeRoom(this.rows * this.stateBytes), [column]);
    // One may lie in the room of another, from the round before.
    return (columns.length > 1 ? columns.map(copy) : columns).map(copy);
  }

  private get column(): ListType {
    return this.type as ListType;
  }

  private get rows(): number {
    return this.column.length;
  }

  private get stateBytes(): number {
    return layoutOf(this.column.of, this.dialect.realBytes).size;
  }

  private get copying(): Task {
    return { kind: 'formula', rows: this.rows, columns: 1, scalars: 0, formula: { column: 0 } };
  }

  private count(value: number): Node {
    return this.graph.constant('uint', value);
  }

  private strides(...spacings: Node[]): Node[] {
    return spacings.map((spacing) => this.graph.apply('*', spacing, this.count(this.stateBytes)));
  }

  /** While no buffer has changed, a snapshot's source serves as well, and the snapshot may never be needed. */
  private sourceOf(column: Node): Node {
    const origin = this.origins.get(column);
    return origin?.isSnapshot && origin.stores === this.stores ? origin.operands[0] : column;
  }

  private takeRoom(bytes: number): Node {
    return this.graph.pure('scratch', 'resident', [], this.scratchBytes.push(bytes) - 1);
  }

  /** Inner sums do not outlive their routine, so routines share their room. */
  private sumsFor(factors: readonly Matrix[]): Node {
    const bytes = roomForSums(factors);
    if (!this.roomsForSums.has(bytes)) this.roomsForSums.set(bytes, this.takeRoom(bytes));
    return this.roomsForSums.get(bytes) as Node;
  }

  private make(task: Task, operands: readonly Node[]): Node {
    const column = this.call('column', task, this.takeRoom(task.rows * this.stateBytes), operands);
    this.origins.set(column, { task, operands, stores: this.stores });
    return column;
  }

  /** Its operands are the lanes that take part, and then the routine's parameters. */
  private call(operation: string, task: Task, result: Node, operands: readonly Node[]): Node {
    const { graph } = this;
    const lanes = graph.mask ?? graph.constant('bool', 1);
    return graph.append(
      new Node(operation, 'resident', [lanes, result, ...operands], PER_LANE, this.routineFor(task).detail),
    );
  }

  private routineFor(task: Task): { detail: number; entries: number } {
    const key = JSON.stringify(task);
    if (!this.known.has(key)) {
      const { constants, stateBytes, dialect } = this;
      const routine = writeRoutine(task, stateBytes, dialect);
      if (constants.length === 0)
        constants.push(...Array<number>((this.rows * stateBytes) / dialect.realBytes).fill(0));
      this.known.set(key, { detail: this.routines.push(routine) - 1, entries: constants.length });
      constants.push(...routine.entries.flat());
    }
    return this.known.get(key) as { detail: number; entries: number };
  }
}
