import { wrap, type Remote } from 'comlink';

/** Rejects if the worker cannot load or crashes, which a call through comlink would never report. */
export function workerFailure(worker: Worker): Promise<never> {
  return new Promise((_, reject) => {
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      reject(new Error(`Background work stopped: ${event.message || 'its script could not be loaded'}.`));
    });
  });
}

/** Makes one call on a worker, then ends it. Aborting ends it at once, and rejects with the signal's reason. */
export async function runInWorker<Api, Result>(
  worker: Worker,
  call: (api: Remote<Api>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const finished = new AbortController();
  try {
    signal?.throwIfAborted();
    const aborted = new Promise<never>((_, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: finished.signal });
    });
    return await Promise.race([call(wrap<Api>(worker)), aborted, workerFailure(worker)]);
  } finally {
    finished.abort();
    worker.terminate();
  }
}
