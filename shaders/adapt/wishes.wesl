// A wish holds an element's level, and below it the level that the element asks for.

import package::storage::neighborIn;
import package::tables::{SLOTS, WISH_BITS};

var<storage, read> wishes: array<u32>;
var<storage, read_write> nextWishes: array<u32>;

fn wishOf(level: u32, wanted: u32) -> u32 {
  return (level << WISH_BITS) | wanted;
}

fn levelIn(wish: u32) -> u32 {
  return wish >> WISH_BITS;
}

fn wantedIn(wish: u32) -> u32 {
  return wish & ((1u << WISH_BITS) - 1u);
}

// The level after a split, if the wish is for one.
fn grownLevel(wish: u32) -> u32 {
  return levelIn(wish) + u32(wantedIn(wish) > levelIn(wish));
}

// The highest level that a neighbor has, or is about to have.
fn finestAround(element: u32) -> u32 {
  var finest = 0u;
  for (var slot = 0u; slot < SLOTS; slot++) {
    finest = max(finest, grownLevel(wishes[neighborIn(element, slot)]));
  }
  return finest;
}
