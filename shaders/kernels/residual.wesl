// Partial sums over the elements' means in the two state buffers, whose difference is the last step's.
// src/solver/steady/residual.ts reads them. Each pair holds a figure for density and one for momentum.

import package::physics::euler::State;
import package::storage::{next, sizes, state};
import package::tables::{GAMMA, PARTIAL_SUMS};

var<storage, read_write> partialSums: array<vec2f>;

fn sizesOf(mean: State) -> vec2f {
  return vec2f(mean.density, length(mean.momentum));
}

// The speed of the gas, and that of sound.
fn speedsOf(mean: State) -> vec2f {
  let speed = length(mean.momentum / mean.density);
  return vec2f(speed, sqrt(GAMMA * (GAMMA - 1.0) * (mean.energy / mean.density - 0.5 * speed * speed)));
}

@compute
fn sumChanges(index: u32) {
  if (index >= PARTIAL_SUMS) { return; }
  // In units of one element's gas, no square overflows. Measured from that gas, small variations keep their digits.
  let first = 0.5 * (state[0][0] + next[0][0]);
  let perUnit = 1.0 / (first.density * vec2f(1.0, speedsOf(first).y));
  var sums: array<vec2f, 5>;
  for (var element = index; element < sizes.elements; element += PARTIAL_SUMS) {
    let one = state[element][0];
    let other = next[element][0];
    let mean = 0.5 * (one + other);
    let speeds = speedsOf(mean);
    let difference = one - other;
    let change = vec2f(difference.density, length(difference.momentum)) * perUnit;
    let offset = (sizesOf(mean) - sizesOf(first)) * perUnit;
    // Pressure is in the flux of momentum, so that is rounded as if the gas moved with sound too.
    let rounded = mean.density * vec2f(1.0, speeds.x + speeds.y) * perUnit;
    sums[0] += change * change;
    sums[1] += offset;
    sums[2] += offset * offset;
    sums[3] += rounded * rounded;
    sums[4] += vec2f(mean.density, (speeds.x * speeds.x) / (speeds.y * speeds.y));
  }
  for (var sum = 0u; sum < 5u; sum++) {
    partialSums[sum * PARTIAL_SUMS + index] = sums[sum];
  }
}
