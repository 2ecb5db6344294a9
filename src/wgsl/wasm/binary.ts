/** WebAssembly's binary format, as far as kernels need it. */
import { MATH_FUNCTIONS } from '../specialize/graph';

export const [I32, I64, F32, F64, V128, VOID] = [0x7f, 0x7e, 0x7d, 0x7c, 0x7b, 0x40];
/** Pages of 64 KiB in the 4 GiB that 32-bit addresses reach. */
export const MOST_PAGES = 2 ** 16;

// prettier-ignore
export const OP = {
  block: 0x02, loop: 0x03, if: 0x04, else: 0x05, end: 0x0b, br: 0x0c, brIf: 0x0d, call: 0x10, drop: 0x1a, select: 0x1b,
  get: 0x20, set: 0x21, tee: 0x22, constant: 0x41, isZero: 0x45, atLeast: 0x4f, add: 0x6a, times: 0x6c,
  toF32: 0xb6, toF64: 0xbb, simd: 0xfd, atomic: 0xfe,
};

export function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...unsigned(Math.floor(value / 128))];
}

export function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) + 128, ...signed(value >> 7)];
}

const vector = (items: readonly (readonly number[])[]): number[] => unsigned(items.length).concat(...items);
const sized = (bytes: readonly number[]): number[] => unsigned(bytes.length).concat(bytes);
const text = (name: string): number[] => sized([...new TextEncoder().encode(name)]);
const section = (id: number, items: readonly (readonly number[])[]): number[] => [id].concat(sized(vector(items)));
const signature = (takes: readonly number[], gives: number[]): number[] => [0x60, ...sized(takes), ...sized(gives)];

/** A function that gives nothing. */
export interface Body {
  /** Their types. */
  readonly parameters: readonly number[];
  readonly locals: readonly number[];
  readonly code: readonly number[];
}

/** The number by which a kernel calls one of its routines. */
export const numberOfRoutine = (routine: number): number => MATH_FUNCTIONS.length + 1 + routine;

/** A module that exports its first function as `run`, and imports `env.memory` and each of MATH_FUNCTIONS, as (f64, f64) → f64. */
export function assemble(bodies: readonly Body[], isShared: boolean): Uint8Array<ArrayBuffer> {
  const functions = MATH_FUNCTIONS.map((name) => [...text('Math'), ...text(name), 0, 0]);
  const memory = [...text('env'), ...text('memory'), 2, isShared ? 3 : 1, 1, ...unsigned(MOST_PAGES)];
  const codeOf = ({ locals, code }: Body): number[] =>
    sized(
      unsigned(locals.length).concat(
        locals.flatMap((type) => [1, type]),
        code,
        OP.end,
      ),
    );
  return Uint8Array.from(
    [0, ...new TextEncoder().encode('asm'), 1, 0, 0, 0].concat(
      section(1, [signature([F64, F64], [F64]), ...bodies.map(({ parameters }) => signature(parameters, []))]),
      section(2, [...functions, memory]),
      section(
        3,
        bodies.map((_, at) => unsigned(1 + at)),
      ),
      section(7, [[...text('run'), 0, functions.length]]),
      section(10, bodies.map(codeOf)),
    ),
  );
}
