// Each element asks for a level by the jumps in the means to its neighbors. See src/dg/adapt/policy.ts.

import package::adapt::forest::{leaves, levelOf, tally};
import package::adapt::wishes::{nextWishes, wishOf};
import package::physics::euler::{Gas, gasOf};
import package::storage::{neighborIn, sizes, state};
import package::tables::{GAMMA, KEEP_JUMP, REFINE_JUMP, SLOTS};

// All three are alike in a sound wave.
fn contrastOf(a: Gas, b: Gas) -> f32 {
  let density = abs(a.density - b.density) / (a.density + b.density);
  let pressure = abs(a.pressure - b.pressure) / (GAMMA * (a.pressure + b.pressure));
  let velocity = length(a.velocity - b.velocity) / (sqrt(a.soundSquared) + sqrt(b.soundSquared));
  return max(max(density, pressure), velocity);
}

@compute
fn askForLevel(element: u32) {
  if (element >= sizes.elements) { return; }
  let own = gasOf(state[element][0]);
  var jump = 0.0;
  for (var slot = 0u; slot < SLOTS; slot++) {
    jump = max(jump, contrastOf(own, gasOf(state[neighborIn(element, slot)][0])));
  }
  let level = levelOf(leaves[element].path);
  let wanted = select(0u, level + u32(jump > REFINE_JUMP), jump > KEEP_JUMP);
  nextWishes[element] = wishOf(level, min(wanted, tally.maxLevel));
}
