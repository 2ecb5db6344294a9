// One ring of the margin: each element asks for the highest level that it or a neighbor asks for.

import package::adapt::wishes::{levelIn, nextWishes, wantedIn, wishes, wishOf};
import package::storage::{neighborIn, sizes};
import package::tables::SLOTS;

@compute
fn widenByOneRing(element: u32) {
  if (element >= sizes.elements) { return; }
  let wish = wishes[element];
  var wanted = wantedIn(wish);
  for (var slot = 0u; slot < SLOTS; slot++) {
    wanted = max(wanted, wantedIn(wishes[neighborIn(element, slot)]));
  }
  nextWishes[element] = wishOf(levelIn(wish), wanted);
}
