// A Runge–Kutta stage of one element whose right-hand side is whole.

import package::clock::{askForRate, Clock, reportFailure, stage, stepLength};
import package::element::limiter::limit;
import package::element::map::{shapeOfMap, sizeOf};
import package::element::mass::{meanOf, unwarp};
import package::element::positivity::{heatLostIn, keepPositive};
import package::element::time_step::{ownStepPerSize, stepRate};
import package::physics::euler::{gasOf, isPositiveAndFinite};
import package::storage::{next, sizes, start};
import package::tables::{ElementMap, KEEPS_STATE, LOADED_SCALE, Modes, STEADY};

@room(sizes.room) var<storage, read_write> kept: array<Modes>;

// For a kernel that updates an element in place, in `next`. A step leaves `start` as it was, in case the step fails.
fn modesInPlace(element: u32) -> Modes {
  if (stage.index == 0u) { return start[element]; }
  return next[element];
}

fn takeEulerStep(modes: ptr<function, Modes>, terms: Modes, element: u32, map: ElementMap, clock: Clock) {
  var stepPerSize = stepLength(clock) / sizeOf(map);
  if (STEADY) { stepPerSize = ownStepPerSize(gasOf(start[element][0]), map, clock.stepScale); }
  *modes += stage.eulerFraction * stepPerSize * unwarp(terms, map);
}

// Weights act on differences, so their rounding cannot make or lose mass.
fn mixStates(modes: ptr<function, Modes>, element: u32) {
  if (KEEPS_STATE && stage.keeps == 1u) { kept[element] = *modes; }
  if (stage.startWeight != 0.0) { *modes += stage.startWeight * (start[element] - *modes); }
  if (KEEPS_STATE && stage.keptWeight != 0.0) { *modes += stage.keptWeight * (kept[element] - *modes); }
}

// All that follows the Euler step. `jump` is the largest that the element's sides saw.
fn finishStage(modes: ptr<function, Modes>, element: u32, map: ElementMap, jump: f32, clock: Clock) {
  mixStates(modes, element);
  var mean = meanOf(*modes, map);
  // Only at speeds where rounding swallows the heat does this add anything.
  let lost = heatLostIn(mean);
  if (lost.energy > 0.0) {
    (*modes)[0] += lost;
    mean = gasOf(mean.state + lost);
  }
  if (!(isPositiveAndFinite(mean.density) && isPositiveAndFinite(mean.pressure))) { reportFailure(element); }
  let leastPressure = limit(modes, mean, element, map, jump, clock);
  keepPositive(modes, mean, shapeOfMap(map), leastPressure, select(1.0, LOADED_SCALE, stage.primes == 1u));
  next[element] = *modes;
  if (!STEADY && stage.endsStep == 1u) { askForRate(clock, stepRate(mean, map)); }
}
