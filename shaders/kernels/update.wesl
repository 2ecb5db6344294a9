// A thread for each element ends a stage and, while it holds the modes, begins the next with its volume integral.

import package::clock::{currentClock, recordClock, RESTING, stage};
import package::element::stage::{finishStage, modesInPlace, takeEulerStep};
import package::element::volume::volumeTerms;
import package::storage::{maps, jumps, rhs, sizes};
import package::tables::LIMITER;

@compute
fn updateElement(element: u32) {
  if (element >= sizes.elements) { return; }
  let clock = currentClock();
  recordClock(clock, element);
  if (clock.phase == RESTING) { return; }
  let map = maps[element];
  var jump = 0.0;
  if (LIMITER) { jump = jumps[element]; }
  var modes = modesInPlace(element);
  if (stage.primes == 0u) { takeEulerStep(&modes, rhs[element], element, map, clock); }
  // Where registers are short, reading the map again lets go of all that was worked out from it.
  finishStage(&modes, element, maps[element], jump, clock);
  rhs[element] = volumeTerms(modes, maps[element]);
  if (jump > 0.0) { jumps[element] = 0.0; }
}
