// The counters that the host needs to size its launches.

import package::adapt::forest::{flagWord, ranks, tally};
import package::tables::SIDE_PLANES;

// Per plane, and once more at the end: the flags before it. The first seven are `colorStart`.
var<storage, read_write> planeStart: array<u32>;

@compute
fn countSides(plane: u32) {
  if (plane <= SIDE_PLANES) { planeStart[plane] = ranks[flagWord(plane, 0u, tally.elements)].y; }
}
