// The first half of the `buffer` strategy: a thread for each side stores its fluxes where no other thread writes.
// It stores the values at the side's points, which is less than the paper's two sets of modes.

import package::clock::{currentClock, RESTING, stage, timeAt};
import package::element::side::sideAt;
import package::element::side_flux::fluxThrough;
import package::element::trace::Inflows;
import package::storage::sizes;
import package::tables::LIMITER;

@room(sizes.sides) var<storage, read_write> sideFluxes: array<Inflows>;
var<storage, read_write> sideJumps: array<f32>;

@compute
fn storeSideFluxes(index: u32) {
  if (index >= sizes.sides) { return; }
  let clock = currentClock();
  if (clock.phase == RESTING) { return; }
  let flux = fluxThrough(sideAt(index), timeAt(clock, stage.timeFraction));
  sideFluxes[index] = flux.intoLeft;
  if (LIMITER) { sideJumps[index] = flux.jump; }
}
