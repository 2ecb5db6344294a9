const MOST_SAMPLES = 1000;

/** Adds a sample to a run's history. A run that has gone back forgets what came after, and a long one is thinned. */
export function withSample<Sample extends { readonly steps: number }>(
  history: readonly Sample[],
  sample: Sample,
): readonly Sample[] {
  const earlier = history.filter(({ steps }) => steps < sample.steps);
  if (earlier.length < MOST_SAMPLES) return [...earlier, sample];
  // One sample from each of equal spans of steps. Each span is two of the last, so the start is thinned no more than the rest.
  const span = 2 ** Math.ceil(Math.log2((2 * (sample.steps - earlier[0].steps)) / MOST_SAMPLES));
  const spanOf = (at: number): number => Math.floor((earlier[at].steps - earlier[0].steps) / span);
  return [...earlier.filter((_, at) => at === 0 || spanOf(at) !== spanOf(at - 1)), sample];
}
