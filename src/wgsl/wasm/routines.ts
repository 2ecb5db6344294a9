/**
 * Small functions that work on one item's columns where they lie in memory. A vector there holds the numbers of one
 * state, so nothing is transposed, and a face is only a pointer to its table. A kernel calls each for every lane, and for
 * both elements of a side, so their code stays in the processor's caches.
 */
import type { Matrix } from '../kernel-source';
import { type Body, I32, OP, signed, unsigned, V128, VOID } from './binary';
import { type Dialect, REAL, SIMD } from './opcodes';

/** A sum of columns and scalars: an operation with its operands, or the number of a parameter. */
export type Formula = { readonly column: number } | { readonly scalar: number } | readonly [string, ...Formula[]];

/** The first parameter of each is the address of its result. */
export type Task =
  | {
      readonly kind: 'formula';
      readonly rows: number;
      readonly columns: number;
      readonly scalars: number;
      readonly formula: Formula;
    }
  /** From an address, with the bytes from one state to the next in the result and in the source. */
  | { readonly kind: 'copy'; readonly rows: number }
  /** From the addresses of the operand, of what the product is added to, of room for inner sums, and of the entries. */
  | {
      readonly kind: 'product';
      readonly rows: number;
      readonly options: readonly (readonly Matrix[])[];
      readonly adds: boolean;
    };

export interface Routine extends Body {
  /** For each of a product's options, the entries that it reads. Each fills a vector, which V8 loads in one instruction and not two. */
  readonly entries: readonly (readonly number[])[];
}

const [RESULT, OPERAND, START, SUMS, ENTRIES] = [0, 1, 2, 3, 4];
const VECTOR_BYTES = 16;
/** Of sixteen registers, a product leaves a few for its sum and its entries. */
const MOST_HELD = 11;

class Writer {
  readonly code: number[] = [];
  readonly locals: number[] = [];
  /** Whether it now moves single numbers, which are left over when the vectors are done. */
  private isAtRest = false;
  private readonly wide: 0 | 1;

  constructor(
    readonly parameters: readonly number[],
    private readonly dialect: Dialect,
  ) {
    this.wide = dialect.realBytes === 8 ? 1 : 0;
  }

  newLocal(type: number): number {
    return this.parameters.length + this.locals.push(type) - 1;
  }

  local(opcode: number, local: number): void {
    this.code.push(opcode, ...unsigned(local));
  }

  simd(opcode: number, ...immediates: number[]): void {
    this.code.push(OP.simd, ...unsigned(opcode), ...immediates);
  }

  real(operation: string): void {
    this.simd(REAL[operation][this.wide]);
  }

  zero(): void {
    this.simd(SIMD.constant, ...Array<number>(VECTOR_BYTES).fill(0));
  }

  load(pointer: number, offset: number, isOne: boolean = this.isAtRest): void {
    this.local(OP.get, pointer);
    this.simd(isOne ? REAL.loadSplat[this.wide] : SIMD.load, 0, ...unsigned(offset));
  }

  store(pointer: number, offset: number, value: () => void, isOne: boolean = this.isAtRest): void {
    this.local(OP.get, pointer);
    value();
    if (isOne) this.simd(REAL.storeLane[this.wide], 0, ...unsigned(offset), 0);
    else this.simd(SIMD.store, 0, ...unsigned(offset));
  }

  advance(pointer: number, step: number[]): void {
    this.code.push(OP.get, pointer, ...step, OP.add, OP.set, pointer);
  }

  repeat(times: number, body: () => void): void {
    if (times === 1) return body();
    const left = this.newLocal(I32);
    this.code.push(OP.constant, ...signed(times), OP.set, ...unsigned(left), OP.loop, VOID);
    body();
    this.code.push(
      OP.get,
      ...unsigned(left),
      OP.constant,
      ...signed(-1),
      OP.add,
      OP.tee,
      ...unsigned(left),
      OP.brIf,
      0,
      OP.end,
    );
  }

  /** Writes `body` for each vector of a state, and for any number that is left. `pointers` move along with them. */
  forEachPart(stateBytes: number, pointers: readonly number[], body: () => void): void {
    this.repeat(Math.floor(stateBytes / VECTOR_BYTES), () => {
      body();
      for (const pointer of pointers) this.advance(pointer, [OP.constant, VECTOR_BYTES]);
    });
    this.singly(0, stateBytes % VECTOR_BYTES, body);
  }

  /** Writes `body` for each number from one offset up to another. */
  singly(from: number, to: number, body: (offset: number) => void): void {
    this.isAtRest = true;
    for (let offset = from; offset < to; offset += this.dialect.realBytes) body(offset);
    this.isAtRest = false;
  }

  /** Adds to the sum on the stack the product of a local and an entry. */
  addProduct(value: number, entry: () => void, sum: number): void {
    if (this.dialect.isRelaxed) this.local(OP.set, sum);
    entry();
    this.local(OP.get, value);
    if (this.dialect.isRelaxed) this.local(OP.get, sum);
    for (const operation of this.dialect.isRelaxed ? ['multiplyAdd'] : ['*', '+']) this.real(operation);
  }
}

function writeFormula(
  writer: Writer,
  { rows, columns, formula }: Task & { kind: 'formula' },
  stateBytes: number,
): void {
  const write = (part: Formula, offset: number): void => {
    if ('column' in part) return writer.load(OPERAND + part.column, offset);
    if ('scalar' in part) return writer.local(OP.get, OPERAND + columns + part.scalar);
    const [operation, ...operands] = part;
    for (const operand of operands) write(operand, offset);
    writer.real(operation);
  };
  // All of a column's numbers are treated alike, so vectors may straddle its states.
  const bytes = rows * stateBytes;
  const whole = bytes - (bytes % VECTOR_BYTES);
  for (let at = 0; at < whole; at += VECTOR_BYTES) writer.store(RESULT, at, () => write(formula, at));
  writer.singly(whole, bytes, (at) => writer.store(RESULT, at, () => write(formula, at)));
}

function writeCopy(writer: Writer, rows: number, stateBytes: number): void {
  const whole = stateBytes - (stateBytes % VECTOR_BYTES);
  const copy = (at: number): void => writer.store(RESULT, at, () => writer.load(OPERAND, at));
  writer.repeat(rows, () => {
    for (let at = 0; at < whole; at += VECTOR_BYTES) copy(at);
    writer.singly(whole, stateBytes, copy);
    for (const pointer of [RESULT, OPERAND]) writer.advance(pointer, [OP.get, 2 + pointer]);
  });
}

interface Term {
  readonly column: number;
  /** Where every option has 1 or −1, or else 0. */
  readonly sign: number;
  readonly entries: readonly number[];
}

/** Each pass holds some inputs in registers, and adds their terms to each row in turn. */
function planPasses(matrices: readonly Matrix[], isZero: (column: number) => boolean): Map<number, Term[]>[] {
  const [first] = matrices;
  const termsOf = (column: number): [row: number, Term][] =>
    first.flatMap((_, row) => {
      const entries = matrices.map((matrix) => matrix[row][column]);
      const sign = entries.every((entry) => entry === entries[0]) && Math.abs(entries[0]) === 1 ? entries[0] : 0;
      return entries.some((entry) => entry !== 0) ? [[row, { column, sign, entries }] as [number, Term]] : [];
    });
  const columns = first[0]
    .map((_, column) => (isZero(column) ? [] : termsOf(column)))
    .filter(({ length }) => length > 0);
  // Inputs that reach the same rows share a pass, so that each row is visited by few.
  columns.sort((one, other) => one[0][0] - other[0][0]);
  const count = Math.ceil(columns.length / MOST_HELD);
  const passes = Array.from({ length: count }, () => new Map<number, Term[]>());
  columns.forEach((terms, at) => {
    const pass = passes[Math.floor((at * count) / columns.length)];
    for (const [row, term] of terms) pass.set(row, [...(pass.get(row) ?? []), term]);
  });
  return passes;
}

function writeProduct(
  writer: Writer,
  { rows, options, adds }: Task & { kind: 'product' },
  stateBytes: number,
  realBytes: number,
): number[][] {
  const entries = new Map<string, readonly number[]>();
  const loadEntry = (term: Term) => (): void => {
    const key = term.entries.join();
    if (!entries.has(key)) entries.set(key, [entries.size, ...term.entries]);
    writer.load(ENTRIES, VECTOR_BYTES * (entries.get(key) as number[])[0], false);
  };
  const [sum, ...held] = Array.from({ length: 1 + MOST_HELD }, () => writer.newLocal(V128));
  writer.forEachPart(stateBytes, [RESULT, OPERAND, START], () => {
    let from = { pointer: OPERAND, first: 0, stride: stateBytes };
    let [given, room]: [Set<number> | undefined, number] = [undefined, 0];
    options[0].forEach((factor, step) => {
      const isLast = step === options[0].length - 1;
      const to = isLast
        ? { pointer: RESULT, first: 0, stride: stateBytes }
        : { pointer: SUMS, first: room, stride: VECTOR_BYTES };
      const written = new Set<number>();
      const matrices = options.map((factors) => factors[step]);
      for (const pass of planPasses(matrices, (column) => given?.has(column) === false)) {
        const columns = [...new Set([...pass.values()].flat().map(({ column }) => column))];
        columns.forEach((column, at) => {
          writer.load(from.pointer, from.first + column * from.stride);
          writer.local(OP.set, held[at]);
        });
        for (const [row, terms] of pass) {
          const offset = to.first + row * to.stride;
          const goesOn = written.has(row) || (isLast && adds);
          writer.store(to.pointer, offset, () => {
            if (goesOn) writer.load(written.has(row) ? to.pointer : START, offset);
            terms.forEach((term, at) => {
              const [value, isFirst] = [held[columns.indexOf(term.column)], at === 0 && !goesOn];
              if (term.sign === 0 && !isFirst) return writer.addProduct(value, loadEntry(term), sum);
              writer.local(OP.get, value);
              if (term.sign === 0) loadEntry(term)();
              if (term.sign === 0) writer.real('*');
              else if (!isFirst) writer.real(term.sign > 0 ? '+' : '-');
              else if (term.sign < 0) writer.real('negate');
            });
          });
          written.add(row);
        }
      }
      for (let row = 0; isLast && row < rows; row++) {
        const keep = (): void => (adds ? writer.load(START, row * stateBytes) : writer.zero());
        if (!written.has(row)) writer.store(RESULT, row * stateBytes, keep);
      }
      [from, given, room] = [to, written, room + factor.length * VECTOR_BYTES];
    });
  });
  return options.map((_, option) =>
    [...entries.values()].flatMap((row) => Array<number>(VECTOR_BYTES / realBytes).fill(row[1 + option])),
  );
}

/** The bytes that a product needs for its inner sums. */
export const roomForSums = (factors: readonly Matrix[]): number =>
  factors.slice(0, -1).reduce((bytes, { length }) => bytes + length * VECTOR_BYTES, 0);

export function writeRoutine(task: Task, stateBytes: number, dialect: Dialect): Routine {
  const [addresses, scalars] =
    task.kind === 'formula' ? [1 + task.columns, task.scalars] : [task.kind === 'copy' ? 4 : 5, 0];
  const writer = new Writer([...Array<number>(addresses).fill(I32), ...Array<number>(scalars).fill(V128)], dialect);
  if (task.kind === 'formula') writeFormula(writer, task, stateBytes);
  if (task.kind === 'copy') writeCopy(writer, task.rows, stateBytes);
  const entries = task.kind === 'product' ? writeProduct(writer, task, stateBytes, dialect.realBytes) : [];
  return { parameters: writer.parameters, locals: writer.locals, code: writer.code, entries };
}
