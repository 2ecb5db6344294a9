import { transfer } from 'comlink';

function collectBuffers(value: unknown, buffers: Set<ArrayBuffer>): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) buffers.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value) for (const part of Object.values(value)) collectBuffers(part, buffers);
  return buffers;
}

/** Moves a worker's result to the page, which would otherwise block while it copied every array. */
export const handOver = <Result>(result: Result): Result => transfer(result, [...collectBuffers(result, new Set())]);
