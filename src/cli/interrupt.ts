import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Under npx or npm run, one Ctrl-C comes twice: from the terminal, and passed on by npm. */
const ECHO_MS = 500;

export class Interrupted extends Error {
  /** What a shell reports for a process that this signal ended. */
  readonly exitCode: number;

  constructor(signal: (typeof SIGNALS)[number]) {
    super('Interrupted.');
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** Lets `job` tidy up after Ctrl-C. A second one ends the process at once, as the first does outside such a job. */
export async function interruptibly<Result>(job: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const stopListening = (): void => SIGNALS.forEach((signal) => process.off(signal, interrupt));
  function interrupt(signal: (typeof SIGNALS)[number]): void {
    controller.abort(new Interrupted(signal));
    // A terminal that closes may hang up more than once, and nobody is there to insist.
    if (signal !== 'SIGHUP') setTimeout(stopListening, ECHO_MS).unref();
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await job(controller.signal);
  } finally {
    if (!controller.signal.aborted) stopListening();
  }
}
