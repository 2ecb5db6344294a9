/** Types, and values as trees whose leaves are scalars. Vectors, arrays and columns are all lists. */
import { Node, type Scalar } from './graph';

export interface ListType {
  readonly kind: 'list';
  readonly form: 'vector' | 'array' | 'column';
  readonly of: Type;
  /** 0 for a buffer's array. */
  readonly length: number;
}

export interface StructType {
  readonly kind: 'struct';
  readonly name: string;
  readonly fields: Readonly<Record<string, Type>>;
  /** Whether it is the `@linear` struct, of which columns are made. */
  readonly isState: boolean;
}

export type Type =
  | ListType
  | StructType
  | { readonly kind: 'scalar'; readonly scalar: Scalar; readonly isAtomic?: boolean }
  | { readonly kind: 'table'; readonly from: Type; readonly to: Type };

export type Value = Node | readonly Value[] | { readonly [field: string]: Value };
export type Key = number | string;

export const isList = (value: Value): value is readonly Value[] => Array.isArray(value);
export const partOf = (value: Value, key: Key): Value => (value as Record<Key, Value>)[key];
export const isStateType = (type: Type): boolean => type.kind === 'struct' && type.isState;

export function mapParts<Part>(parts: object, change: (part: Part, key: Key) => Value): Value {
  if (Array.isArray(parts)) return parts.map(change);
  const changed: Record<string, Value> = {};
  for (const name in parts) changed[name] = change((parts as Record<string, Part>)[name], name);
  return changed;
}

/** The types of a list's items, or of a struct's fields. */
export function partTypes(type: Type): readonly Type[] | Readonly<Record<string, Type>> {
  return type.kind === 'list' ? Array<Type>(type.length).fill(type.of) : type.kind === 'struct' ? type.fields : [];
}

/** Combines values leaf by leaf. A scalar goes with every leaf of the others. */
export function zip(values: readonly Value[], combine: (...leaves: Node[]) => Node): Value {
  const shape = values.find((value) => !(value instanceof Node));
  if (!shape) return combine(...(values as Node[]));
  const partsAt = (key: Key): Value[] => values.map((value) => (value instanceof Node ? value : partOf(value, key)));
  return mapParts(shape, (_, key) => zip(partsAt(key), combine));
}

export function leavesOf(value: Value): Node[] {
  return value instanceof Node ? [value] : Object.values(value).flatMap(leavesOf);
}

/** A value of a type, whose leaves `make` gives in order. */
export function build(type: Type, make: (scalar: Scalar) => Node): Value {
  return type.kind === 'scalar' ? make(type.scalar) : mapParts<Type>(partTypes(type), (part) => build(part, make));
}

export function countLeaves(type: Type): number {
  return type.kind === 'scalar' ? 1 : Object.values(partTypes(type)).reduce((sum, part) => sum + countLeaves(part), 0);
}

/** The states in a type, or NaN if it holds anything else. */
export function countStates(type: Type): number {
  if (isStateType(type)) return 1;
  if (type.kind === 'list') return type.length * countStates(type.of);
  return type.kind === 'struct' ? Object.values(type.fields).reduce((sum, part) => sum + countStates(part), 0) : NaN;
}

/** The states of a value that holds nothing else, in order. */
export function listStates(type: Type, value: Value): Value[] {
  if (isStateType(type)) return [value];
  return Object.entries(partTypes(type)).flatMap(([key, part]) => listStates(part, partOf(value, key)));
}

/** The reverse of `listStates`. */
export function buildOfStates(type: Type, next: () => Value): Value {
  return isStateType(type) ? next() : mapParts<Type>(partTypes(type), (part) => buildOfStates(part, next));
}

export function nameOfType(type: Type): string {
  if (type.kind === 'list') return `${type.form} of ${type.length} (${nameOfType(type.of)})`;
  return type.kind === 'struct' ? type.name : type.kind === 'scalar' ? type.scalar : type.kind;
}
