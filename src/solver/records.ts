import type { StructLayout } from '../wgsl/kernel-source';
import { REAL_ARRAYS, REAL_BYTES } from './backend';
import type { Precision } from './options';

/** An array of one of the shaders' structs, as a back end lays it out. The struct in the shader is the only definition. */
export class Records {
  readonly integers: Uint32Array<ArrayBuffer>;
  private readonly reals: Float32Array | Float64Array;

  constructor(
    private readonly layout: StructLayout,
    precision: Precision,
    contents: number | ArrayBuffer = 1,
  ) {
    const bytes = typeof contents === 'number' ? new ArrayBuffer(contents * layout.size) : contents;
    this.integers = new Uint32Array(bytes);
    this.reals = new REAL_ARRAYS[precision](bytes, 0, Math.floor(bytes.byteLength / REAL_BYTES[precision]));
  }

  /** Sets one component of a field, in every record. */
  fill(field: string, component: number, valueOf: (record: number) => number): this {
    const { numbers, first, stride } = this.column(field);
    for (let record = 0, at = first + component; at < numbers.length; at += stride) numbers[at] = valueOf(record++);
    return this;
  }

  set(fields: Readonly<Record<string, number | boolean | readonly number[]>>): this {
    for (const [field, values] of Object.entries(fields)) {
      [values].flat().forEach((value, component) => this.fill(field, component, () => Number(value)));
    }
    return this;
  }

  /** Visits the first component of a field, in every record. */
  each(field: string, visit: (value: number, record: number) => unknown): void {
    const { numbers, first, stride } = this.column(field);
    for (let record = 0, at = first; at < numbers.length; at += stride) visit(numbers[at], record++);
  }

  get(field: string): number {
    const { numbers, first } = this.column(field);
    return numbers[first];
  }

  private column(field: string): { numbers: Uint32Array | Float32Array | Float64Array; first: number; stride: number } {
    const { offset, isReal } = this.layout.fields[field];
    const numbers = isReal ? this.reals : this.integers;
    return { numbers, first: offset / numbers.BYTES_PER_ELEMENT, stride: this.layout.size / numbers.BYTES_PER_ELEMENT };
  }
}
