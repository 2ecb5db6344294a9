import { wrap, type Remote } from 'comlink';

export interface Connection<Api> {
  readonly worker: Worker;
  readonly api: Remote<Api>;
}

export const connectWorker = <Api>(worker: Worker): Connection<Api> => ({ worker, api: wrap<Api>(worker) });

/** Rejects on abort, and if the worker cannot load or crashes, which comlink alone would never report. */
export async function callWorker<Api, Result>(
  { worker, api }: Connection<Api>,
  call: (api: Remote<Api>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  signal?.throwIfAborted();
  const finished = new AbortController();
  const whileWaiting = { signal: finished.signal };
  const stopped = new Promise<never>((_, reject) => {
    const onError = (event: ErrorEvent): void => {
      event.preventDefault();
      reject(new Error(`Background work stopped: ${event.message || 'its script could not be loaded'}.`));
    };
    worker.addEventListener('error', onError, whileWaiting);
    signal?.addEventListener('abort', () => reject(signal.reason), whileWaiting);
  });
  try {
    return await Promise.race([call(api), stopped]);
  } finally {
    finished.abort();
  }
}

/** Makes one call on a worker, then ends it. Aborting ends it at once, and rejects with the signal's reason. */
export async function runInWorker<Api, Result>(
  worker: Worker,
  call: (api: Remote<Api>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  try {
    return await callWorker(connectWorker<Api>(worker), call, signal);
  } finally {
    worker.terminate();
  }
}
