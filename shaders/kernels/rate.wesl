// The plain L(u) of du/dt = L(u): how fast each mode changes, with no step, no limiter and no coloring.

import package::clock::lastLedger;
import package::element::map::sizeOf;
import package::element::mass::unwarp;
import package::element::terms::sumTerms;
import package::storage::{maps, sizes, state};
import package::tables::Modes;

@room(sizes.room) var<storage, read_write> rates: array<Modes>;

@compute
fn findRates(element: u32) {
  if (element >= sizes.elements) { return; }
  let map = maps[element];
  let sum = sumTerms(state[element], element, map, lastLedger.clock.time);
  rates[element] = unwarp(sum.terms, map) * (1.0 / sizeOf(map));
}
