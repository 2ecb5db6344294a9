/**
 * Specializes a kernel by running its syntax tree on symbols in place of numbers, which leaves a graph. Calls are
 * inlined, vectors taken apart, loops with constant bounds written out, and all that is constant is worked out.
 */
import type { Linked, Program } from '../link';
import {
  type Assignment,
  type Block,
  type Expression,
  type Loop,
  ShaderError,
  type Statement,
  type TypeName,
  unsupported,
} from '../syntax';
import { Arithmetic } from './arithmetic';
import { applyBuiltIn } from './built-ins';
import { type Cell, Control } from './control';
import { BUILT_IN_TYPE, Globals } from './globals';
import { type Graph, Node, PER_LANE } from './graph';
import { BufferPlace, isPlace, LocalPlace, type Place, Places } from './places';
import { listDeeply } from './schedule';
import { applyTable, indexTables, isTables, type Tables } from './tables';
import type { Target } from './target';
import { isList, leavesOf, type Type, type Value } from './values';

/** What an expression can stand for. */
type Operand = Value | Place | Tables;

interface Scope {
  readonly module: string;
  /** Local names, with those of the enclosing block as its prototype. */
  readonly names: Record<string, Operand>;
  /** Of the routine that it is in. */
  readonly result?: Cell;
}

/** A loop with rounds of more operations than this is long. Fewer rounds than this are always written out. */
const [LONG_ROUND, FEWEST_ROUNDS] = [200, 3];
const NEEDS_ITS_COUNTER = new Error('A loop indexes a local array by its counter.');

const inside = (scope: Scope): Scope => ({ ...scope, names: Object.create(scope.names) });
const scopeOf = (module: string, result?: Cell): Scope => ({ module, names: Object.create(null), result });

function mayReturn(statement: Statement): boolean {
  if (statement.kind === 'if') return statement.ifTrue.some(mayReturn) || statement.ifFalse.some(mayReturn);
  return statement.kind === 'return' || ('body' in statement && statement.body.some(mayReturn));
}

const dependsOn = (node: Node, other: Node): boolean =>
  node === other || (node.id > other.id && node.operands.some((operand) => dependsOn(operand, other)));

export class Lowering {
  private readonly graph: Graph;
  private readonly arithmetic: Arithmetic;
  private readonly control: Control;
  private readonly places: Places;
  private readonly globals: Globals;
  private readonly known = new Map<Linked, Operand>();
  private readonly staysLoop = new Map<Loop, boolean>();
  /** That of the loop which is being tried as a loop. */
  private triedCounter: Node | undefined;
  private openingTest: Statement | undefined;

  constructor(
    private readonly program: Program,
    private readonly target: Target,
  ) {
    this.graph = target.graph;
    this.arithmetic = new Arithmetic(target.graph, target.packing, target.residence);
    this.control = new Control(target);
    this.places = new Places(this.arithmetic, target.memory);
    this.globals = new Globals(program, this.arithmetic, (expression, module) =>
      this.value(expression, scopeOf(module)),
    );
  }

  /** `thread` is the number of the item. */
  runEntry(thread: Node): void {
    const { entry } = this.program;
    const first = entry.body.find(({ kind }) => kind !== 'declare');
    const isTest = first?.kind === 'if' && first.ifTrue[0]?.kind === 'return' && first.ifFalse.length === 0;
    if (isTest && this.target.hasLanes) this.openingTest = first;
    this.call(entry, [thread]);
  }

  typeNamed(module: string, name: string): Type {
    return this.globals.typeOf({ name, parameters: [] }, module);
  }

  private call({ name, parameters, result, body, module }: Linked & { kind: 'routine' }, operands: Operand[]): Value {
    const { arithmetic, globals, control } = this;
    if (operands.length !== parameters.length) throw new ShaderError(`${name} takes ${parameters.length} operands.`);
    const cell = { value: result ? arithmetic.zero(globals.typeOf(result, module)) : [] };
    const scope = scopeOf(module, cell);
    parameters.forEach(({ name: parameter, type }, at) => {
      scope.names[parameter] =
        type.name === 'ptr' ? operands[at] : arithmetic.convert(this.read(operands[at]), globals.typeOf(type, module));
    });
    control.cells.push(cell);
    this.runBlock(body, scope);
    control.cells.pop();
    return cell.value;
  }

  /** `rest` is what follows the block. A branch that may return runs it only where it does not. */
  private runBlock(block: Block, outer: Scope, rest: () => void = () => undefined): void {
    const scope = inside(outer);
    const runFrom = (first: number): void => {
      const cellsBefore = this.control.cells.length;
      let at = first;
      try {
        for (; at < block.length && !mayReturn(block[at]); at++) this.run(block[at], scope);
        if (at < block.length) this.run(block[at], scope, () => runFrom(at + 1));
        else rest();
      } catch (error) {
        const line = block[at]?.line;
        throw error instanceof ShaderError && line ? error.locate(scope.module, line) : error;
      }
      this.control.cells.length = cellsBefore;
    };
    runFrom(0);
  }

  private run(statement: Statement, scope: Scope, rest?: () => void): void {
    const { graph, arithmetic } = this;
    switch (statement.kind) {
      case 'declare': {
        const type = statement.type && this.globals.typeOf(statement.type, scope.module);
        const given = statement.value ? this.value(statement.value, scope) : arithmetic.zero(type as Type);
        const cell = { value: type ? arithmetic.convert(given, type) : arithmetic.settle(given) };
        if (statement.isVariable) this.control.cells.push(cell);
        scope.names[statement.name] = statement.isVariable ? new LocalPlace(cell) : cell.value;
        return;
      }
      case 'assign':
        return this.assign(statement, scope);
      case 'evaluate':
        return void this.evaluate(statement.value, scope);
      case 'return':
        return (
          statement.value && this.places.write(new LocalPlace(scope.result as Cell), this.value(statement.value, scope))
        );
      case 'block':
        return this.runBlock(statement.body, scope, rest);
      case 'loop':
        return this.runLoop(statement, inside(scope));
      case 'if': {
        const condition = this.condition(statement.condition, scope);
        // An entry point's opening test drops the threads past its last item. See `guard` in wasm/emit.ts.
        if (statement === this.openingTest && !condition.isConstant) {
          graph.append(new Node('guard', 'bool', [condition], PER_LANE));
          return rest?.();
        }
        const arm = (block: Block) => (): void => this.runBlock(block, scope, rest);
        return this.control.branch(condition, arm(statement.ifTrue), arm(statement.ifFalse));
      }
    }
  }

  private assign({ target, operator, value }: Assignment, scope: Scope): void {
    const place = this.evaluate(target, scope);
    if (!isPlace(place)) throw unsupported('an assignment to a swizzle, or to what is not a variable');
    // A product goes straight into its sum, and needs no room of its own.
    if (operator === '+' && value.kind === 'call' && /^apply(Transposed)?$/.test(value.callee.name)) {
      const operands = value.operands.map((operand) => this.evaluate(operand, scope));
      return this.places.write(place, this.applyTable(value.callee.name, operands, this.read(place)));
    }
    const given = this.value(value, scope);
    this.places.write(place, operator ? this.arithmetic.operate(this.read(place), operator, given) : given);
  }

  private runLoop(loop: Loop, scope: Scope): void {
    if (mayReturn(loop)) throw unsupported('a return from a loop');
    const { control, target } = this;
    if (loop.counter) this.run(loop.counter, scope);
    const counter = loop.counter && control.cells.at(-1);
    const condition = (): Node => this.condition(loop.condition, scope);
    const round = (): void =>
      this.runBlock([{ kind: 'block', body: loop.body }, ...(loop.step ? [loop.step] : [])], scope);
    if (counter && condition().isConstant && this.keepsLoop(loop, counter, condition, round)) {
      // A GPU's compiler would write out a loop whose bounds it knew.
      counter.value = target.disguise?.(counter.value as Node) ?? counter.value;
    } else {
      while (condition().is(1)) round();
    }
    if (!condition().is(0)) control.repeat(counter, condition, round);
    if (counter) control.cells.pop();
  }

  /** Whether a loop with constant bounds is long, and can run with a counter that is not constant. */
  private keepsLoop(loop: Loop, counter: Cell, condition: () => Node, round: () => void): boolean {
    if (!this.program.source.schedule?.keepsLongLoops) return false;
    const [known, first, outer] = [this.staysLoop.get(loop), counter.value, this.triedCounter];
    if (known !== undefined) return known;
    counter.value = this.graph.constant('uint', (first as Node).detail + FEWEST_ROUNDS - 1);
    let isLong = condition().is(1);
    counter.value = first;
    try {
      const tryRound = (): void => {
        this.triedCounter = counter.value as Node;
        round();
      };
      isLong &&= listDeeply(this.control.rehearse(tryRound).block).length > LONG_ROUND;
    } catch (error) {
      if (error !== NEEDS_ITS_COUNTER) throw error;
      isLong = false;
    }
    this.triedCounter = outer;
    this.staysLoop.set(loop, isLong);
    return isLong;
  }

  private read(from: Operand): Value {
    if (isTables(from)) throw new ShaderError('A table can only be applied.');
    return this.places.read(from);
  }

  private value(expression: Expression, scope: Scope): Value {
    return this.read(this.evaluate(expression, scope));
  }

  private condition(expression: Expression, scope: Scope): Node {
    return this.arithmetic.convert(this.value(expression, scope), { kind: 'scalar', scalar: 'bool' }) as Node;
  }

  private evaluate(expression: Expression, scope: Scope): Operand {
    const { graph, arithmetic } = this;
    switch (expression.kind) {
      case 'number': {
        const { text } = expression;
        const isReal = !text.startsWith('0x') && /[.ef]/i.test(text);
        if (isReal) return graph.constant('real', Number.parseFloat(text));
        return graph.constant(text.endsWith('u') ? 'uint' : 'number', Number.parseInt(text));
      }
      case 'name':
        return scope.names[expression.name] ?? this.global(expression.name, scope.module);
      case 'member':
        return this.member(this.evaluate(expression.of, scope) as Value | Place, expression.name);
      case 'index': {
        const of = this.evaluate(expression.of, scope);
        return this.index(of, graph.convert(this.value(expression.index, scope) as Node, 'uint'));
      }
      case 'unary': {
        const { operator, operand } = expression;
        if (operator === '&' || operator === '*') return this.evaluate(operand, scope);
        const value = this.value(operand, scope);
        if (operator === '~') return arithmetic.operate(value, '^', graph.constant('uint', -1));
        return applyBuiltIn(arithmetic, operator === '-' ? 'negate' : 'not', [value]);
      }
      case 'binary': {
        const { operator, left, right } = expression;
        const first = this.value(left, scope);
        const isDecided = first instanceof Node && first.is(operator === '&&' ? 0 : operator === '||' ? 1 : NaN);
        return isDecided ? first : arithmetic.operate(first, operator, this.value(right, scope));
      }
      case 'call': {
        const operands = expression.operands.map((operand) => this.evaluate(operand, scope));
        return this.apply(expression.callee, operands, scope.module);
      }
    }
  }

  private global(name: string, module: string): Operand {
    if (name === 'true' || name === 'false') return this.graph.constant('bool', Number(name === 'true'));
    const item = this.program.find(module, name);
    // A buffer's room is read from memory, so it holds only in the block that reads it.
    if (item?.kind === 'buffer') return this.globals.buffer(item);
    if (item?.kind !== 'override' && item?.kind !== 'declare') throw new ShaderError(`The name "${name}" is unknown.`);
    if (!this.known.has(item)) {
      const scope = scopeOf(item.module);
      if (item.kind === 'declare') this.run(item, scope);
      this.known.set(item, item.kind === 'declare' ? scope.names[item.name] : this.globals.override(item));
    }
    return this.known.get(item) as Operand;
  }

  private member(of: Value | Place, name: string): Value | Place {
    const isVector =
      of instanceof BufferPlace ? of.at.type.kind === 'list' : /^[xyzw]+$/.test(name) && isList(this.read(of));
    if (!isVector) return this.places.part(of, name);
    const parts = [...name].map((letter) => this.places.part(of, this.graph.constant('uint', 'xyzw'.indexOf(letter))));
    return parts.length === 1 ? parts[0] : parts.map((part) => this.read(part));
  }

  private index(of: Operand, index: Node): Operand {
    const { target, triedCounter } = this;
    // Where threads share items, registers are short. So nothing that came of one visit to a buffer is kept for the next.
    if (of instanceof BufferPlace && target.packing && !index.isConstant && of.at.binding.access !== 'uniform') {
      return this.places.part(of, target.disguise?.(index) ?? index);
    }
    if (index.isConstant || of instanceof BufferPlace)
      return isTables(of) ? indexTables(of, index) : this.places.part(of, index);
    const isFromHost = isTables(of) || (!isPlace(of) && leavesOf(of).every((leaf) => leaf.isConstant));
    if (!isFromHost && index.operation !== 'select' && triedCounter && dependsOn(index, triedCounter))
      throw NEEDS_ITS_COUNTER;
    // A GPU's compiler would keep all that one use of a table chose until the next, when choosing again is far cheaper.
    const choosesAgain = isFromHost && this.program.source.schedule?.sparesRegisters;
    const fresh = (choosesAgain && target.disguise?.(index)) || index;
    return isTables(of) ? indexTables(of, fresh) : this.places.part(of, fresh);
  }

  private applyTable(name: string, [tables, operand]: readonly Operand[], start?: Value): Value {
    if (!isTables(tables) || Array.isArray(tables)) throw new ShaderError(`${name} takes a table and a column.`);
    const application = { tables, isTransposed: name === 'applyTransposed', operand: this.read(operand), start };
    return applyTable(this.arithmetic, this.control, application);
  }

  private apply(callee: TypeName, given: Operand[], module: string): Value {
    const { graph, arithmetic } = this;
    const { name, parameters } = callee;
    const item = this.program.find(module, name);
    if (item?.kind === 'routine') return this.call(item, given);
    if (name === 'apply' || name === 'applyTransposed') return this.applyTable(name, given);
    if (name === 'atomicLoad') return this.read(given[0]);
    if (name.startsWith('atomic')) {
      this.places.atomic(name, given[0] as BufferPlace, this.read(given[1]));
      return [];
    }
    const operands = given.map((operand) => this.read(operand));
    if (name === 'array' && parameters.length === 0) return operands;
    if (item || BUILT_IN_TYPE.test(name)) return arithmetic.construct(this.globals.typeOf(callee, module), operands);
    if (name !== 'bitcast') return applyBuiltIn(arithmetic, name, operands);
    const [real] = operands as Node[];
    if ((parameters[0] as TypeName).name !== 'u32' || real.scalar !== 'real')
      throw unsupported('a cast but from f32 to u32');
    if (!real.isConstant) return graph.pure('bits', 'uint', [real]);
    return graph.constant('uint', new Uint32Array(Float32Array.of(real.detail).buffer)[0]);
  }
}
