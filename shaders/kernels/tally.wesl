// Sums over time the mass and energy that leave through each boundary side, by the trapezoid rule. It follows
// measureBoundary, every few steps.

import package::clock::settledClock;
import package::kernels::measure::boundaryFluxes;
import package::storage::sizes;
import package::tables::SIDE_POINTS;

// Each has mass and energy.
struct Tally {
  lastFlux: vec2f,
  net: vec2f,
  // How far the rule is off at most, if the flux does not turn between two times.
  doubt: vec2f,
}

var<storage, read_write> tallies: array<Tally>;
// Of each last flux. A side that has none yet has 0.
var<storage, read_write> tallyTimes: array<f32>;

const EARLIEST = 1e-37;

@compute
fn tallyBoundary(boundary: u32) {
  if (boundary >= sizes.boundaries) { return; }
  let clock = settledClock();
  // A batch that has stopped early may have left its flow in the other buffer, which was not measured.
  if (clock.swapped == 1u) { return; }
  var flux = vec2f();
  for (var point = 0u; point < SIDE_POINTS; point++) {
    let whole = boundaryFluxes[boundary].whole[point];
    flux += vec2f(whole.density, whole.energy);
  }
  let before = tallies[boundary];
  let halfSpan = select(0.0, 0.5 * (clock.time - tallyTimes[boundary]), tallyTimes[boundary] > 0.0);
  let net = before.net + halfSpan * (flux + before.lastFlux);
  tallies[boundary] = Tally(flux, net, before.doubt + abs(halfSpan * (flux - before.lastFlux)));
  tallyTimes[boundary] = max(clock.time, EARLIEST);
}
