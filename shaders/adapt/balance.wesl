// One pass of 2:1 balance: an element splits if a finer neighbor does. Each pass reaches one level further down.

import package::adapt::wishes::{finestAround, levelIn, nextWishes, wishes, wishOf};
import package::storage::sizes;

@compute
fn spreadRefinement(element: u32) {
  if (element >= sizes.elements) { return; }
  let wish = wishes[element];
  let level = levelIn(wish);
  nextWishes[element] = select(wish, wishOf(level, level + 1u), finestAround(element) > level + 1u);
}
