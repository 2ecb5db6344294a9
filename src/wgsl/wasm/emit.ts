/**
 * Turns a graph into the body of `run(buffers, first, end, thread)`, which takes the items from `first` up to `end` a vector
 * at a time. `buffers` is the address of a list of the addresses of the kernel's bindings.
 */
import { MATH_FUNCTIONS, type Node, PER_LAUNCH } from '../specialize/graph';
import { listDeeply, type Scheduled } from '../specialize/schedule';
import { unsupported } from '../syntax';
import { type Body, I32, I64, numberOfRoutine, OP, signed, unsigned, V128, VOID } from './binary';
import { findFusions } from './fuse';
import { findLastUses } from './last-uses';
import { type Dialect, REAL, SIMD, UINT } from './opcodes';

/** For 32 bits and then 64. */
const WORD = {
  load: [0x10, 0x11],
  exchange: [0x48, 0x49],
  atomicMin: [0x4f, 0x5a],
  atomicMax: [0x4d, 0x58],
  same: [0x46, 0x51],
};

/** What SIMD lacks is done word by word, with these opcodes for an i32. */
// prettier-ignore
const BY_WORD: Readonly<Record<string, number>> = {
  countLeadingZeros: 0x67, countTrailingZeros: 0x68, countOneBits: 0x69, '/': 0x6e, '%': 0x70, '<<': 0x74, '>>': 0x76,
};
const ATOMIC_UPDATES: Readonly<Record<string, number>> = { atomicAdd: 0x1e, atomicOr: 0x33 };
const HAS_NO_VALUE = /^(store|put|atomic|guard|leaveUnless|if|loop|assign)/;

const [BUFFERS, ITEM, END, THREAD, WIDTH] = [0, 1, 2, 3, 4];
/** Engines allow 50,000 locals. A kernel that nears that takes spent ones again. */
const PLENTY_OF_LOCALS = 20_000;

/** Where a kernel's resident columns lie in a thread's scratch. */
export interface Rooms {
  /** Of each `scratch` operation in a lane's share, and of the next lane's share. */
  readonly offsets: ReadonlyMap<number, number>;
  readonly laneBytes: number;
}

class Emitter {
  private readonly code: number[] = [];
  private readonly localTypes: number[] = [I32];
  private readonly locals = new Map<Node, number>();
  private readonly lastUses: ReadonlyMap<Node, Node>;
  private readonly isRelaxed: boolean;
  private readonly fusions: ReadonlyMap<Node, Node>;
  private readonly fused: ReadonlySet<Node>;
  private readonly spentVectors: number[] = [];
  private readonly isWide: 0 | 1;
  private readonly lanes: number;

  constructor(
    private readonly graph: Scheduled,
    { realBytes, isRelaxed }: Dialect,
    private readonly rooms: Rooms,
  ) {
    this.isRelaxed = isRelaxed;
    this.fusions = isRelaxed ? findFusions(graph.block) : new Map();
    this.fused = new Set(this.fusions.values());
    this.isWide = realBytes === 8 ? 1 : 0;
    this.lanes = 16 / realBytes;
    this.lastUses =
      listDeeply(graph.block).length > PLENTY_OF_LOCALS
        ? findLastUses(graph.block, (node) => this.operandsOf(node))
        : new Map();
  }

  body(): Body {
    this.block(this.graph.prelude);
    this.put(OP.constant, this.lanes, OP.set, WIDTH);
    this.put(OP.block, VOID, OP.loop, VOID, OP.get, ITEM, OP.get, END, OP.atLeast, OP.brIf, 1, OP.block, VOID);
    this.block(this.graph.block);
    this.put(OP.end, OP.get, ITEM, OP.get, WIDTH, OP.add, OP.set, ITEM, OP.br, 0, OP.end, OP.end);
    return { parameters: [I32, I32, I32, I32], locals: this.localTypes, code: this.code };
  }

  private put(...bytes: number[]): void {
    this.code.push(...bytes);
  }

  private simd(opcode: number, ...immediates: number[]): void {
    this.put(OP.simd, ...unsigned(opcode), ...immediates);
  }

  private opcodeOf(operation: string, scalar: Node['scalar']): number {
    const opcode = scalar === 'real' ? REAL[operation]?.[this.isWide] : UINT[operation];
    if (opcode === undefined) throw unsupported(`"${operation}" on a ${scalar} that is not constant`);
    return opcode;
  }

  private newLocal(type: number): number[] {
    return unsigned(THREAD + this.localTypes.push(type));
  }

  private get(...nodes: readonly Node[]): void {
    for (const node of nodes) this.put(OP.get, ...unsigned(this.locals.get(node) as number));
  }

  private shuffle(words: number): void {
    const taken = [9, 6, 3, 0].map((shift) => (words >> shift) & 7);
    this.simd(SIMD.shuffle, ...taken.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte)));
  }

  private extract(vector: Node, lane: number): void {
    this.get(vector);
    this.simd(this.opcodeOf('extract', vector.scalar), vector.scalar === 'real' ? lane : lane << this.isWide);
  }

  private block(nodes: readonly Node[]): void {
    for (const node of nodes) {
      if (this.fused.has(node)) continue;
      if (HAS_NO_VALUE.test(node.operation)) this.effect(node);
      else this.define(node);
      for (const operand of this.lastUses.size > 0 ? new Set(this.operandsOf(node)) : []) {
        const isSpent = this.lastUses.get(operand) === node && operand.scalar !== 'address' && this.locals.has(operand);
        if (isSpent) this.spentVectors.push(this.locals.get(operand) as number);
      }
    }
  }

  /** With those of a product that is part of it, in the order of a multiply-add. */
  private operandsOf(node: Node): readonly Node[] {
    const product = this.fusions.get(node);
    return product ? [...product.operands, ...node.operands.filter((operand) => operand !== product)] : node.operands;
  }

  /** Calls a routine for each lane that takes part. Past a guard all lanes may hold one item, which is stored once. */
  private callRoutine({ operation, operands: [lanes, ...parameters], detail }: Node): void {
    for (let lane = 0; lane < this.lanes; lane++) {
      const isSpare = operation === 'storeColumn' && lane > 0;
      if (isSpare) this.put(OP.get, WIDTH, OP.constant, 2, OP.atLeast, OP.if, VOID);
      if (!lanes.isConstant) this.extract(lanes, lane);
      if (!lanes.isConstant) this.put(OP.if, VOID);
      for (const parameter of parameters) {
        if (parameter.scalar === 'real') this.get(parameter, parameter);
        if (parameter.scalar === 'real') this.shuffle(this.isWide ? 0o0101 + 0o2222 * lane : 0o1111 * lane);
        else this.extract(parameter, lane);
      }
      this.put(OP.call, ...unsigned(numberOfRoutine(detail)));
      if (!lanes.isConstant) this.put(OP.end);
      if (isSpare) this.put(OP.end);
    }
  }

  private buffer(number: number): void {
    this.put(OP.get, BUFFERS);
    this.simd(UINT.loadSplat, 0, ...unsigned(4 * number));
  }

  /** Adds a number for each lane to the vector on the stack. */
  private addToLanes(numberOf: (lane: number) => number): void {
    const words = Uint32Array.from([0, 1, 2, 3], (word) => numberOf(word >> this.isWide));
    this.simd(SIMD.constant, ...new Uint8Array(words.buffer));
    this.simd(UINT['+']);
  }

  private define(node: Node): void {
    this.value(node);
    const type = node.scalar === 'address' ? I32 : V128;
    const spent = type === V128 && this.localTypes.length > PLENTY_OF_LOCALS ? this.spentVectors.pop() : undefined;
    const local = spent ?? THREAD + this.localTypes.push(type);
    this.locals.set(node, local);
    this.put(OP.set, ...unsigned(local));
  }

  private any(mask: Node): void {
    this.get(mask);
    this.simd(SIMD.any);
  }

  private effect(node: Node): void {
    const { operation, operands, scalar, detail } = node;
    const [first, second, lane] = operands;
    switch (operation) {
      case 'assign':
        this.get(second);
        return this.put(OP.set, ...unsigned(this.locals.get(first) as number));
      case 'storeColumn':
        return this.callRoutine(node);
      case 'store':
      case 'put':
        this.get(first, second);
        return this.simd(SIMD.store, 0, ...unsigned(detail));
      case 'storeLane':
      case 'putLane':
        this.get(first, second);
        return this.simd(
          this.opcodeOf('storeLane', scalar),
          0,
          ...unsigned(detail),
          lane.detail << (scalar === 'real' ? 0 : this.isWide),
        );
      case 'guard':
        // Where a lane would leave, go on one item at a time, with all lanes alike. So no mask burdens the whole kernel.
        this.any(first);
        this.put(OP.if, VOID, OP.get, WIDTH, OP.constant, this.lanes, WORD.same[0], OP.constant, 1, OP.set, WIDTH);
        return this.put(OP.brIf, 2, OP.br, 1, OP.end);
      case 'leaveUnless':
        this.any(first);
        return this.put(OP.isZero, OP.brIf, 1);
      case 'if':
        this.any(first);
        this.put(OP.if, VOID);
        this.block(node.body);
        return this.put(OP.end);
      case 'loop':
        this.put(OP.block, VOID, OP.loop, VOID);
        this.block(node.body);
        return this.put(OP.br, 0, OP.end, OP.end);
      default:
        return operation in ATOMIC_UPDATES ? this.atomicUpdate(node) : this.atomicExtreme(node);
    }
  }

  /** Past a guard all lanes may hold one item, which must count once. */
  private atomicUpdate({ operation, operands: [address, value, lane], scalar, detail }: Node): void {
    if (scalar !== 'uint') throw unsupported(`${operation} of a ${scalar} on the CPU`);
    this.put(OP.get, WIDTH, OP.constant, lane.detail + 1, OP.atLeast, OP.if, VOID);
    this.get(address);
    this.extract(value, lane.detail);
    this.put(OP.atomic, ATOMIC_UPDATES[operation], 2, ...unsigned(detail), OP.drop, OP.end);
  }

  private byWord({ operation, operands }: Node): void {
    // An idle lane may hold anything, and a division by zero would stop the kernel.
    if ('/%'.includes(operation) && !operands[1].isConstant) throw unsupported('a divisor that is not constant');
    for (let word = 0; word < 4; word++) {
      for (const operand of operands) {
        this.get(operand);
        this.simd(UINT.extract, word);
      }
      this.put(BY_WORD[operation]);
      if (word === 0) this.simd(UINT.splat);
      else this.simd(UINT.replace, word);
    }
  }

  /** Compares bits, as the GPU does. Positive reals sort as their bits do. */
  private atomicExtreme({ operation, operands: [address, value, lane], scalar, detail }: Node): void {
    const size = scalar === 'real' ? this.isWide : 0;
    const [seen, wanted] = [this.newLocal(size ? I64 : I32), this.newLocal(size ? I64 : I32)];
    const place = [2 + size, ...unsigned(detail)];
    this.get(value);
    this.simd(size ? SIMD.extract64 : UINT.extract, lane.detail << (this.isWide - size));
    this.put(OP.set, ...wanted, OP.block, VOID, OP.loop, VOID, OP.get, ...wanted);
    this.get(address);
    this.put(OP.atomic, WORD.load[size], ...place, OP.tee, ...seen, WORD[operation as 'atomicMin'][size], OP.brIf, 1);
    this.get(address);
    this.put(OP.get, ...seen, OP.get, ...wanted, OP.atomic, WORD.exchange[size], ...place);
    this.put(OP.get, ...seen, WORD.same[size], OP.isZero, OP.brIf, 0, OP.end, OP.end);
  }

  private constant({ scalar, detail }: Node): void {
    const Lanes = scalar !== 'real' ? Uint32Array : this.isWide ? Float64Array : Float32Array;
    const lanes = new Lanes(16 / Lanes.BYTES_PER_ELEMENT).fill(scalar === 'bool' ? -detail : detail);
    this.simd(SIMD.constant, ...new Uint8Array(lanes.buffer));
  }

  private callMath({ operation, operands, variation }: Node): void {
    for (let lane = 0; lane < (variation === PER_LAUNCH ? 1 : this.lanes); lane++) {
      for (const operand of [operands[0], operands[operands.length - 1]]) {
        this.extract(operand, lane);
        if (!this.isWide) this.put(OP.toF64);
      }
      this.put(OP.call, MATH_FUNCTIONS.indexOf(operation), ...(this.isWide ? [] : [OP.toF32]));
      if (lane === 0) this.simd(this.opcodeOf('splat', 'real'));
      else this.simd(this.opcodeOf('replace', 'real'), lane);
    }
  }

  /** Leaves a node's value on the stack. */
  private value(node: Node): void {
    const { operation, operands, scalar, detail } = node;
    const [first, second] = operands;
    if (MATH_FUNCTIONS.includes(operation)) return this.callMath(node);
    switch (operation) {
      case 'constant':
        // The constants begin with a column of zeros.
        return scalar === 'resident' ? this.buffer(0) : this.constant(node);
      case 'buffer':
        return this.buffer(detail);
      case 'constants':
        this.buffer(0);
        return this.addToLanes(() => detail);
      case 'scratch': {
        const { offsets, laneBytes } = this.rooms;
        this.buffer(1);
        this.put(OP.get, THREAD, OP.constant, ...signed(this.lanes * laneBytes), OP.times);
        this.simd(UINT.splat);
        this.simd(UINT['+']);
        return this.addToLanes((lane) => lane * laneBytes + (offsets.get(detail) as number));
      }
      case 'column':
        this.callRoutine(node);
        return this.get(second);
      case 'filled':
        return this.get(first);
      case 'item':
        this.put(OP.get, ITEM);
        this.simd(UINT.splat);
        this.simd(
          SIMD.constant,
          ...new Uint8Array(Uint32Array.from([0, 1, 2, 3], (word) => word >> this.isWide).buffer),
        );
        this.put(OP.get, WIDTH, OP.constant, ...signed(-1), OP.add);
        this.simd(UINT.splat);
        this.simd(UINT.min);
        return this.simd(UINT['+']);
      case 'lane':
        return this.extract(first, detail);
      case '<<':
      case '>>':
        if (!second.isConstant) break;
        this.get(first);
        this.put(OP.constant, second.detail);
        return this.simd(UINT[operation]);
    }
    if (scalar === 'uint' && operation in BY_WORD) return this.byWord(node);
    this.get(...this.operandsOf(node));
    if (this.fusions.has(node))
      return this.simd(REAL[operation === '+' ? 'multiplyAdd' : 'multiplySubtract'][this.isWide]);
    switch (operation) {
      case 'addressOf':
      case 'variable':
      case 'read':
        return;
      case 'load':
        return this.simd(SIMD.load, 0, ...unsigned(detail));
      case 'loadSplat':
        return this.simd(this.opcodeOf(operation, scalar), 0, ...unsigned(detail));
      case 'shuffle':
        return this.shuffle(detail);
      case 'select':
        return this.simd(this.isRelaxed ? SIMD.selectLanes : SIMD.select);
      case 'convert':
        if (!this.isWide) return this.simd(SIMD.fromUint);
        this.get(first);
        this.shuffle(0o0202);
        return this.simd(SIMD.fromLowUints);
      case 'bits':
        // An f64 shows the bits of the nearest f32.
        if (!this.isWide) return;
        this.simd(SIMD.demote);
        this.get(first);
        return this.shuffle(0o0011);
      default:
        if (scalar === 'resident') throw unsupported('a sum of columns that is not given a name');
        return scalar === 'address' ? this.put(OP.add) : this.simd(this.opcodeOf(operation, first.scalar));
    }
  }
}

export const emit = (graph: Scheduled, dialect: Dialect, rooms: Rooms): Body =>
  new Emitter(graph, dialect, rooms).body();
