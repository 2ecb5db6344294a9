// Algorithm 1 of the paper: a thread for each side, and a launch for each color.

import package::clock::{currentClock, RESTING, stage, timeAt};
import package::element::side::{Face, mapBehind, sideAt};
import package::element::side_flux::fluxThrough;
import package::element::trace::{Inflows, intoRight, lift};
import package::storage::{Color, jumps, rhs};
import package::tables::{LIMITER, SMOOTH_JUMP};

var<uniform> color: Color;

// No atomics: a launch covers one color, and no two sides of one color share an element.
fn addTo(face: Face, inflows: Inflows, jump: f32) {
  var terms = rhs[face.element];
  lift(&terms, inflows, mapBehind(face), face);
  rhs[face.element] = terms;
  if (LIMITER && jump > SMOOTH_JUMP) { jumps[face.element] = max(jumps[face.element], jump); }
}

@compute
fn addSurfaceFluxesOfOneColor(thread: u32) {
  let index = color.firstSide + thread;
  if (index >= color.endSide) { return; }
  let clock = currentClock();
  if (clock.phase == RESTING) { return; }
  let side = sideAt(index);
  let flux = fluxThrough(side, timeAt(clock, stage.timeFraction));
  addTo(side.left, flux.intoLeft, flux.jump);
  // Beyond the boundary this writes to a ghost, which spares a branch.
  addTo(side.right, intoRight(flux.intoLeft, side.right), flux.jump);
}
