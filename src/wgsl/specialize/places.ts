/** Reads and writes parts of variables and of buffers. */
import { ShaderError } from '../syntax';
import { type Arithmetic, isPacked, isResident } from './arithmetic';
import type { Cell } from './control';
import { Node } from './graph';
import type { Memory, StoredPlace } from './target';
import {
  buildOfStates,
  countStates,
  isList,
  isStateType,
  listStates,
  partOf,
  partTypes,
  type Type,
  type Value,
} from './values';

export type Step = Node | string;

/** Part of a variable. */
export class LocalPlace {
  constructor(
    readonly cell: Cell,
    readonly path: readonly Step[] = [],
  ) {}
}

/** Part of a buffer. In one that holds only states, the path is the number of its first, and `spacing` is that to the next. */
export class BufferPlace {
  constructor(
    readonly at: StoredPlace,
    readonly spacing?: Node,
    /** For a whole buffer of states: the number of items that it has room for, if it is planar. */
    readonly room?: Node,
  ) {}
}

export type Place = LocalPlace | BufferPlace;
export const isPlace = (value: unknown): value is Place => value instanceof LocalPlace || value instanceof BufferPlace;

export class Places {
  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly memory: Memory,
  ) {}

  part(of: Value | Place, step: Step): Value | Place {
    if (of instanceof BufferPlace) return this.bufferPart(of, step);
    if (of instanceof LocalPlace) return new LocalPlace(of.cell, [...of.path, step]);
    return this.valuePart(of, step);
  }

  read(from: Value | Place): Value {
    if (from instanceof LocalPlace)
      return from.path.reduce((value, step) => this.valuePart(value, step), from.cell.value);
    if (!(from instanceof BufferPlace)) return from;
    if (!from.spacing) return this.memory.load(from.at);
    const { residence } = this.arithmetic;
    if (from.at.type === residence?.type) return residence.load(this.listStates(from)[0], from.spacing);
    const states = this.listStates(from).map((place) => this.memory.load(place));
    return buildOfStates(from.at.type, () => states.shift() as Value);
  }

  write(to: Place, value: Value): void {
    if (to instanceof LocalPlace) return void (to.cell.value = this.withPart(to.cell.value, to.path, value));
    const { residence } = this.arithmetic;
    if (to.spacing && to.at.type === residence?.type) {
      return residence.store(this.listStates(to)[0], to.spacing, this.arithmetic.reside(value));
    }
    if (to.spacing) residence?.noteStore();
    this.eachPart(to, value, (place, part) => this.memory.store(place, part));
  }

  atomic(operation: string, to: BufferPlace, value: Value): void {
    this.eachPart(to, value, (place, part) => this.memory.atomic(operation, place, part));
  }

  private eachPart(to: BufferPlace, value: Value, act: (place: StoredPlace, part: Value) => void): void {
    const typed = this.arithmetic.convert(value, to.at.type);
    if (!to.spacing) return act(to.at, typed);
    const states = listStates(to.at.type, typed);
    this.listStates(to).forEach((place, at) => act(place, states[at]));
  }

  private listStates({ at, spacing }: BufferPlace): StoredPlace[] {
    const { graph, stateType } = this.arithmetic;
    return Array.from({ length: countStates(at.type) }, (_, state) => ({
      binding: at.binding,
      type: stateType as Type,
      path: [this.advance(at.path[0] as Node, graph.constant('uint', state), spacing as Node)],
      isInColumn: !isStateType(at.type),
    }));
  }

  private advance(first: Node, count: Node, spacing: Node): Node {
    const { graph } = this.arithmetic;
    return graph.apply('+', first, graph.apply('*', count, spacing));
  }

  private bufferPart({ at, spacing, room }: BufferPlace, step: Step): BufferPlace {
    const { graph } = this.arithmetic;
    const { type: whole, path } = at;
    const type =
      whole.kind === 'list' && step instanceof Node ? whole.of : partOf(partTypes(whole) as never, String(step));
    if (!type) throw missing(step);
    const part = { ...at, type: type as Type };
    if (!spacing || isStateType(whole)) return new BufferPlace({ ...part, path: [...path, step] });
    const count = (states: number): Node => graph.constant('uint', states);
    if (path.length === 0) {
      const first = room ? (step as Node) : graph.apply('*', step as Node, count(countStates(part.type)));
      return new BufferPlace({ ...part, path: [first] }, room ?? spacing);
    }
    const fields = Object.entries(partTypes(whole));
    const earlier = fields.slice(
      0,
      fields.findIndex(([name]) => name === step),
    );
    const skipped =
      step instanceof Node
        ? graph.apply('*', step, count(countStates(part.type)))
        : count(earlier.reduce((sum, [, field]) => sum + countStates(field), 0));
    return new BufferPlace({ ...part, path: [this.advance(path[0] as Node, skipped, spacing)] }, spacing);
  }

  private valuePart(of: Value, step: Step): Value {
    const { arithmetic } = this;
    const { residence } = arithmetic;
    if (isResident(of) && step instanceof Node && step.isConstant && step.detail < (residence?.type?.length ?? 0)) {
      return residence?.stateAt(arithmetic.reside(of), step.detail) as Value;
    }
    const whole = isPacked(of) ? arithmetic.unpack(of) : arithmetic.spread(of);
    if (step instanceof Node && isList(whole) && !step.isConstant) {
      // A packed state may be chosen inside a loop, where threads that share it could not unpack it.
      return arithmetic.choose(step.operation === 'select' ? whole : (arithmetic.unpack(whole) as Value[]), step);
    }
    const part = whole instanceof Node ? undefined : partOf(whole, step instanceof Node ? step.detail : step);
    if (!part) throw missing(step);
    return part;
  }

  private withPart(whole: Value, [step, ...rest]: readonly Step[], part: Value): Value {
    const { arithmetic } = this;
    if (step === undefined) return arithmetic.convertLike(part, whole);
    if (isResident(whole)) return arithmetic.reside(this.withPart(arithmetic.spread(whole), [step, ...rest], part));
    if (isPacked(whole)) return arithmetic.pack(this.withPart(arithmetic.unpack(whole), [step, ...rest], part));
    if (step instanceof Node && isList(whole) && !step.isConstant) {
      return whole.map((item, at) =>
        arithmetic.select(item, this.withPart(item, rest, part), arithmetic.isEqual(step, at)),
      );
    }
    const changed = this.withPart(this.valuePart(whole, step), rest, part);
    return step instanceof Node
      ? (whole as Value[]).with(step.detail, changed)
      : { ...(whole as object), [step]: changed };
  }
}

const missing = (step: Step): ShaderError =>
  new ShaderError(step instanceof Node ? `There is no item ${step.detail}.` : `There is no field "${step}".`);
