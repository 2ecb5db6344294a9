/** Wraps slow work so that one call runs at a time. Of the calls made meanwhile, only the last one runs. */
export function latestOnly<Input>(work: (input: Input) => Promise<void>): (input: Input) => Promise<void> {
  let waiting: { input: Input } | undefined;
  let draining: Promise<void> | undefined;
  async function drain(): Promise<void> {
    while (waiting) {
      const { input } = waiting;
      waiting = undefined;
      await work(input);
    }
  }
  return (input) => {
    waiting = { input };
    return (draining ??= drain().finally(() => (draining = undefined)));
  };
}
