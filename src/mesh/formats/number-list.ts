type NumberArray = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** A typed array that grows with what is really read, so that no count in a header can claim memory. */
export class NumberList<Values extends NumberArray> {
  length = 0;
  private values: Values;
  private readonly Storage: new (length: number) => Values;

  constructor(Storage: new (length: number) => Values) {
    this.Storage = Storage;
    this.values = new Storage(64);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Storage(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  /** The values so far, not copied. */
  view(): Values {
    return this.values.subarray(0, this.length) as Values;
  }
}
