// One thread finds the level from which splits no longer fit, and clears the counts for the next adaptation.

import package::adapt::forest::{Tally, wordsPerPlane};
import package::storage::sizes;
import package::tables::NO_LEVEL;

var<storage, read_write> tally: Tally;
var<storage, read_write> splits: array<u32>;

@compute
fn trimToBudget(thread: u32) {
  if (thread > 0u) { return; }
  var elements = sizes.elements;
  var refused = NO_LEVEL;
  for (var level = 0u; level < tally.maxLevel; level++) {
    elements += 3u * splits[level];
    splits[level] = 0u;
    if (elements > sizes.firstGhost) { refused = min(refused, level); }
  }
  tally.refusedLevel = refused;
  tally.words = 2u * wordsPerPlane(sizes.elements);
}
