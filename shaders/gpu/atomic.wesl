// The `atomic` strategy: a thread for each side, all in one launch. See atomic-add.wgsl for what each sum costs.

import package::clock::{currentClock, RESTING, stage, timeAt};
import package::element::side::{Face, mapBehind, sideAt};
import package::element::side_flux::fluxThrough;
import package::element::trace::{Inflows, intoRight, lift};
import package::storage::sizes;
import package::tables::{LIMITER, Modes, SMOOTH_JUMP};

// The right-hand side.
@room(sizes.room) var<storage, read_write> sums: array<atomic<Modes>>;
var<storage, read_write> jumps: array<atomic<f32>>;

fn addTo(face: Face, inflows: Inflows, jump: f32) {
  var terms: Modes;
  lift(&terms, inflows, mapBehind(face), face);
  atomicAdd(&sums[face.element], terms);
  if (LIMITER && jump > SMOOTH_JUMP) { atomicMax(&jumps[face.element], jump); }
}

@compute
fn addSurfaceFluxesAtomically(index: u32) {
  if (index >= sizes.sides) { return; }
  let clock = currentClock();
  if (clock.phase == RESTING) { return; }
  let side = sideAt(index);
  let flux = fluxThrough(side, timeAt(clock, stage.timeFraction));
  addTo(side.left, flux.intoLeft, flux.jump);
  addTo(side.right, intoRight(flux.intoLeft, side.right), flux.jump);
}
