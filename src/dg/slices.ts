/** Each of these takes some tens of milliseconds, most of it in first touching fresh memory. */
const ELEMENTS_PER_SLICE = 100_000;
export const NUMBERS_PER_SLICE = 2 ** 20;

/** Lets a page handle input before more work on a large mesh. */
export const breathe = (items: number, fewest: number = ELEMENTS_PER_SLICE): Promise<void> | undefined =>
  items > fewest ? new Promise((resolve) => setTimeout(resolve)) : undefined;

/** Covers 0 to `count` in ranges of `size`, with a breath before each if there are several. */
export async function inSlices(
  count: number,
  work: (first: number, end: number) => void,
  size: number = ELEMENTS_PER_SLICE,
): Promise<void> {
  for (let first = 0; first < count; first += size) {
    await breathe(count, size);
    work(first, Math.min(first + size, count));
  }
}
