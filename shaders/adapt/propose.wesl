// Turns each wish into a change that the element's neighbors allow, and counts the splits of each level.

import package::adapt::forest::{COARSEN, KEEP, REFINE, tally};
import package::adapt::wishes::{finestAround, levelIn, nextWishes, wantedIn, wishes, wishOf};
import package::storage::sizes;

var<storage, read_write> splits: array<atomic<u32>>;

@compute
fn proposeChange(element: u32) {
  if (element >= sizes.elements) { return; }
  let level = levelIn(wishes[element]);
  let wanted = wantedIn(wishes[element]);
  var change = select(KEEP, COARSEN, wanted < level && tally.mayCoarsen == 1u && finestAround(element) <= level);
  if (wanted > level) {
    change = REFINE;
    atomicAdd(&splits[level], 1u);
  }
  nextWishes[element] = wishOf(level, change);
}
