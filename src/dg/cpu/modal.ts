/** Sums of modes times basis values, on all four variables at once. Tables are rows of `modes` numbers. */

export const flatten = (rows: readonly (readonly number[])[]): Float64Array => Float64Array.from(rows.flat());

/** Writes to out[to...] the state, at the table's row that starts at `row`, of the modes that start at `from`. */
export function evaluate(
  table: Float64Array,
  row: number,
  modes: number,
  state: Float64Array,
  from: number,
  out: Float64Array,
  to: number,
): void {
  // Mode 0 is the constant 1.
  let density = state[from];
  let momentumX = state[from + 1];
  let momentumY = state[from + 2];
  let energy = state[from + 3];
  for (let mode = 1, at = from + 4; mode < modes; mode++, at += 4) {
    const basis = table[row + mode];
    density += basis * state[at];
    momentumX += basis * state[at + 1];
    momentumY += basis * state[at + 2];
    energy += basis * state[at + 3];
  }
  out[to] = density;
  out[to + 1] = momentumX;
  out[to + 2] = momentumY;
  out[to + 3] = energy;
}

/** Adds to the modes at out[to...] the products of `points` values with the table's rows, one row a mode. */
export function accumulate(
  table: Float64Array,
  row: number,
  modes: number,
  points: number,
  values: Float64Array,
  out: Float64Array,
  to: number,
): void {
  for (let mode = 0, entry = row, at = to; mode < modes; mode++, at += 4) {
    let density = out[at];
    let momentumX = out[at + 1];
    let momentumY = out[at + 2];
    let energy = out[at + 3];
    for (let from = 0; from < 4 * points; from += 4) {
      const weight = table[entry++];
      density += weight * values[from];
      momentumX += weight * values[from + 1];
      momentumY += weight * values[from + 2];
      energy += weight * values[from + 3];
    }
    out[at] = density;
    out[at + 1] = momentumX;
    out[at + 2] = momentumY;
    out[at + 3] = energy;
  }
}
