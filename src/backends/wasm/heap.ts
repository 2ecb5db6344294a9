import { InputError } from '../../mesh/errors';
import type { Buffer } from '../../solver/backend';
import { IDLE_BYTES, MOST_PAGES } from '../../wgsl/wasm';
import { describeAddressLimit, readAddressLimit } from './host-limits';

const PAGE_BYTES = 2 ** 16;
const LINE_BYTES = 128;
/** Room for all but the mesh and the flow. */
const SPARE_BYTES = 2 ** 22;

/** Room for a second copy of the flow. */
const COPY_GROWTH = 1.5;

export const HEAP_BYTES = MOST_PAGES * PAGE_BYTES - SPARE_BYTES;

export interface HeapBuffer extends Buffer {
  readonly address: number;
}

const pagesFor = (bytes: number): number => Math.ceil(bytes / PAGE_BYTES);

/** One WebAssembly memory, from which buffers are taken and never given back. */
export class Heap {
  bytes: number = 0;
  private top: number = IDLE_BYTES;
  private made: WebAssembly.Memory | undefined;

  /** Phones reserve a shared memory's maximum at once, so it can grow only to `growth` times what is taken first. */
  constructor(
    private readonly isShared: boolean,
    private readonly growth: number = COPY_GROWTH,
    private readonly scratchBytes: number = 0,
  ) {}

  get memory(): WebAssembly.Memory {
    if (!this.made) throw new Error('This solver holds no memory: it was destroyed, or has no buffers yet.');
    return this.made;
  }

  /** Memory that is not shared moves when it grows, so a view is good only until the next `take`. */
  view({ address, size }: HeapBuffer, offset: number = 0, length: number = size - offset): Uint8Array {
    return new Uint8Array(this.memory.buffer, address + offset, length);
  }

  take(sizes: readonly number[]): HeapBuffer[] {
    let { top } = this;
    const buffers = sizes.map((size) => {
      const address = top;
      top += LINE_BYTES * Math.ceil(size / LINE_BYTES);
      return { address, size };
    });
    try {
      const maximum = Math.min(pagesFor(this.growth * top + SPARE_BYTES + this.scratchBytes), MOST_PAGES);
      this.made ??= new WebAssembly.Memory({ initial: pagesFor(top), maximum, shared: this.isShared });
      const missing = pagesFor(top) - pagesFor(this.made.buffer.byteLength);
      if (missing > 0) this.made.grow(missing);
    } catch (cause) {
      const mebibytes = Math.ceil(top / 2 ** 20).toLocaleString('en-US');
      const cure =
        readAddressLimit() < Infinity
          ? `${describeAddressLimit()}, and WebAssembly reserves 10 GiB of that for any memory. Raise the limit, or set ` +
            'NODE_OPTIONS=--disable-wasm-trap-handler, which reserves less and runs more slowly.'
          : 'Try fewer elements, a lower degree or f32.';
      throw new InputError(`The CPU solver could not get ${mebibytes} MiB of memory. ${cure}`, { cause });
    }
    this.bytes += top - this.top;
    this.top = top;
    return buffers;
  }

  release(): void {
    this.made = undefined;
  }
}
