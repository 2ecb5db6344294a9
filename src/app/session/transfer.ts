import { transfer } from 'comlink';
import { sleep } from './pacing';

/** Copying this much can take tens of milliseconds, most of it in first touching fresh memory. */
const SLICE_BYTES = 2 * 2 ** 20;

type NumberArray = Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;

const isPlain = (value: unknown): value is object =>
  Array.isArray(value) || (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype);

function collectArrays(value: unknown, arrays: Set<NumberArray> = new Set()): Set<NumberArray> {
  if (ArrayBuffer.isView(value)) arrays.add(value as NumberArray);
  else if (isPlain(value)) for (const part of Object.values(value)) collectArrays(part, arrays);
  return arrays;
}

/** Moves a worker's result to the page, which would otherwise block while it copied every array. */
export function handOver<Result>(result: Result): Result {
  return transfer(result, [...new Set([...collectArrays(result)].map(({ buffer }) => buffer as ArrayBuffer))]);
}

/** What was one object stays one, so a worker can still tell that two parts share a mesh. */
function substitute(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (isPlain(value) && !copies.has(value)) {
    const entries = Object.entries(value).map(([key, part]) => [key, substitute(part, copies)]);
    copies.set(value, Array.isArray(value) ? entries.map(([, part]) => part) : Object.fromEntries(entries));
  }
  return copies.get(value) ?? value;
}

/** A copy to pass to a worker, made in slices. Passing a large mesh as it is would block the page for the whole copy. */
export async function copyForWorker<Value extends object>(value: Value): Promise<Value> {
  const copies = new Map<unknown, unknown>();
  let bytesSinceRest = 0;
  for (const array of collectArrays(value)) {
    const copy = new (array.constructor as new (length: number) => NumberArray)(array.length);
    const sliceLength = SLICE_BYTES / array.BYTES_PER_ELEMENT;
    for (let start = 0; start < array.length; start += sliceLength) {
      const slice = array.subarray(start, start + sliceLength);
      copy.set(slice, start);
      bytesSinceRest += slice.byteLength;
      // A hidden page has no input to answer, and its timers are slow.
      if (bytesSinceRest < SLICE_BYTES || document.hidden) continue;
      await sleep(0);
      bytesSinceRest = 0;
    }
    copies.set(array, copy);
  }
  return handOver(substitute(value, copies) as Value);
}
