/** What the specializer asks of a back end. */
import type { Matrix } from '../kernel-source';
import type { Access } from '../syntax';
import type { Graph, Node } from './graph';
import type { ListType, Type, Value } from './values';

/** A buffer as it lies in memory. One that holds only states is an array of single states. */
export interface Binding {
  readonly name: string;
  readonly access: Access;
  readonly type: Type;
  /** Whether its items are atomic. */
  readonly isAtomic: boolean;
}

/** Part of a buffer. */
export interface StoredPlace {
  readonly binding: Binding;
  readonly type: Type;
  /** Indices and the names of fields, from the whole buffer down. */
  readonly path: readonly (Node | string)[];
  /** Whether it is a state that is moved as part of a column. */
  readonly isInColumn?: boolean;
}

export interface Memory {
  load(place: StoredPlace): Value;
  store(place: StoredPlace, value: Value): void;
  /** `operation` is WGSL's name for it, such as `atomicMax`. */
  atomic(operation: string, place: StoredPlace, value: Value): void;
}

/** Turns a state into the one node that stands for it in a column, and back. */
export interface Packing {
  pack(numbers: readonly Node[]): Node;
  unpack(packed: Node): Node[];
}

export interface Multiplication {
  /** The factors of each table among which `index` chooses. */
  readonly options: readonly (readonly Matrix[])[];
  readonly index?: Node;
  readonly operand: Node;
  /** What the product is added to. */
  readonly start?: Node;
  readonly rows: number;
}

/** Keeps columns of one type in memory. One node stands for a whole column, and arithmetic on it waits for `settle`. */
export interface Residence {
  readonly typeName: string;
  /** Known once a kernel has named it. */
  type: ListType | undefined;
  /** `spacing` counts the buffer's states from one of the column's to the next. */
  load(first: StoredPlace, spacing: Node): Node;
  store(first: StoredPlace, spacing: Node, column: Node): void;
  noteStore(): void;
  gather(states: readonly Value[]): Node;
  stateAt(column: Node, index: number): Value;
  settle(column: Node): Node;
  multiply(multiplication: Multiplication): Node;
  /** The same columns, where a loop's next round will not overwrite them. */
  carry(columns: readonly Node[]): Node[];
}

export interface Target {
  readonly graph: Graph;
  readonly memory: Memory;
  /** Whether several items run as the lanes of one vector, so that a branch needs masks. */
  readonly hasLanes: boolean;
  /** Without one, a column holds its states as they are. */
  readonly packing?: Packing;
  readonly residence?: Residence;
  /** The same number, though the back end's own compiler cannot tell. */
  disguise?(index: Node): Node;
}
