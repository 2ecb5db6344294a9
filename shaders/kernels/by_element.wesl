// The strategies `element` and `buffer`, which need no coloring: a thread for each element sums its terms and updates it.

import package::clock::{currentClock, recordClock, RESTING, stage, timeAt};
import package::element::stage::{finishStage, modesInPlace, takeEulerStep};
import package::element::terms::sumTerms;
import package::storage::{maps, sizes, state};
import package::tables::{GATHERS, Modes};

@compute
fn sumTermsAndUpdate(element: u32) {
  if (element >= sizes.elements) { return; }
  let clock = currentClock();
  recordClock(clock, element);
  if (clock.phase == RESTING) { return; }
  let map = maps[element];
  var modes: Modes;
  // Where neighbors read this element's modes, it cannot be updated in place.
  if (GATHERS) { modes = modesInPlace(element); } else { modes = state[element]; }
  var jump = 0.0;
  if (stage.primes == 0u) {
    let sum = sumTerms(modes, element, map, timeAt(clock, stage.timeFraction));
    takeEulerStep(&modes, sum.terms, element, map, clock);
    jump = sum.jump;
  }
  finishStage(&modes, element, map, jump, clock);
}
