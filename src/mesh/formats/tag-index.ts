export const NO_TAG = -1;

/** A table is used while it has at most this many entries for each tag. */
const MAX_SPARSENESS = 8;

/** Finds things by the numbers that a file gives them, which may be in any order and have gaps. */
export class TagIndex {
  /** Indices in the order of their tags. */
  readonly order: Uint32Array;
  /** A tag that is given twice, if there is one. */
  readonly repeated: number | undefined;
  private readonly sorted: Float64Array;
  private readonly table: Int32Array | undefined;

  constructor(tags: Float64Array) {
    const ascending = tags.every((tag, index) => index === 0 || tags[index - 1] < tag);
    const sorted = ascending ? tags : tags.toSorted();
    this.sorted = sorted;
    this.repeated = ascending ? undefined : sorted.find((tag, rank) => sorted[rank + 1] === tag);
    const span = tags.length === 0 ? 0 : sorted[tags.length - 1] - sorted[0] + 1;
    this.order = new Uint32Array(tags.length);
    if (span <= MAX_SPARSENESS * tags.length) {
      const table = new Int32Array(span).fill(NO_TAG);
      for (let index = 0; index < tags.length; index++) table[tags[index] - sorted[0]] = index;
      for (let rank = 0; rank < tags.length; rank++) this.order[rank] = table[sorted[rank] - sorted[0]];
      this.table = table;
    } else {
      for (let index = 0; index < tags.length; index++) this.order[this.rankOf(tags[index])] = index;
    }
  }

  /** The index of a tag, or NO_TAG. */
  find(tag: number): number {
    if (this.table) return this.table[tag - this.sorted[0]] ?? NO_TAG;
    const rank = this.rankOf(tag);
    return this.sorted[rank] === tag ? this.order[rank] : NO_TAG;
  }

  private rankOf(tag: number): number {
    let [low, high] = [0, this.sorted.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.sorted[middle] < tag) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
