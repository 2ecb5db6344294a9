// Flags, in plane 0, the elements that split, and in plane 1 those that merge with their three siblings.

import package::adapt::forest::{COARSEN, flagBit, flags, flagWord, leaves, REFINE, tally};
import package::adapt::wishes::{levelIn, wishes, wishOf};
import package::storage::sizes;

@compute
fn grantChange(element: u32) {
  if (element >= sizes.elements) { return; }
  let proposal = wishes[element];
  let level = levelIn(proposal);
  let splits = proposal == wishOf(level, REFINE) && level < tally.refusedLevel;
  // If a sibling is split itself, one of these four places holds a finer element.
  let firstSibling = element - select(0u, leaves[element].path & 3u, level > 0u);
  var merges = proposal == wishOf(level, COARSEN);
  for (var sibling = 0u; sibling < 4u; sibling++) {
    merges &= wishes[min(firstSibling + sibling, sizes.elements - 1u)] == proposal;
  }
  if (splits || merges) { atomicOr(&flags[flagWord(u32(merges), element, sizes.elements)], flagBit(element)); }
}
