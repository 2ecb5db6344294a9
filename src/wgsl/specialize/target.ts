/** What the specializer asks of a back end. */
import type { Access } from '../syntax';
import type { Graph, Node } from './graph';
import type { Type, Value } from './values';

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

export interface Target {
  readonly graph: Graph;
  readonly memory: Memory;
  /** Whether several items run as the lanes of one vector, so that a branch needs masks. */
  readonly hasLanes: boolean;
  /** Without one, a column holds its states as they are. */
  readonly packing?: Packing;
  /** The same number, though the back end's own compiler cannot tell. */
  disguise?(index: Node): Node;
}
