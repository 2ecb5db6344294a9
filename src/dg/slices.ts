/** Each of these takes some tens of milliseconds, most of it in first touching fresh memory. */
const ELEMENTS_PER_SLICE = 100_000;
export const NUMBERS_PER_SLICE = 2 ** 20;

/** Covers 0 to `count` in ranges of `size`, and lets a page handle input before each if there are several. */
export async function inSlices(
  count: number,
  work: (first: number, end: number) => void,
  size: number = ELEMENTS_PER_SLICE,
): Promise<void> {
  for (let first = 0; first < count; first += size) {
    if (count > size) await new Promise((resolve) => setTimeout(resolve));
    work(first, Math.min(first + size, count));
  }
}
