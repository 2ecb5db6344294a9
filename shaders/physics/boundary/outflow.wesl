import package::physics::euler::{Gas, gasFrom};
import package::physics::waves::{behindWave, MOST_NEWTON_STEPS, SETTLED, waveTo};
import package::tables::GAMMA;
import package::vectors::Vector;

// The gas on a boundary that is open to the outside's pressure. What leaves comes to that pressure, through a shock if
// need be, unless it chokes or sweeps that shock out. What enters is the outside's.
fn ghostGas(inside: Gas, outside: Gas, normal: Vector) -> Gas {
  let inward = waveTo(inside, outside.pressure).slowing - dot(inside.velocity, normal);
  if (inward <= 0.0) { return behindWave(inside, outside.pressure, normal); }
  return drawnIn(inside, outside, inward, normal);
}

// The outside's gas, brought in with no loss. It keeps its velocity along the boundary, and pays with pressure for any
// speed above its own: at a fixed pressure, backflow would feed on itself. `unpaid` is the speed that it would have then.
fn drawnIn(inside: Gas, outside: Gas, unpaid: f32, normal: Vector) -> Gas {
  let outward = dot(outside.velocity, normal);
  let approach = max(-outward, 0.0);
  let sonic = sqrt((2.0 * outside.soundSquared + (GAMMA - 1.0) * approach * approach) / (GAMMA + 1.0));
  var speed = min(unpaid, max(approach, sonic));
  // Its temperature and density, over the outside's.
  var cooling = 1.0;
  var thinning = 1.0;
  let coolingRate = 0.5 * (GAMMA - 1.0) / outside.soundSquared;
  // Newton's method lowers the speed until the wave into the inside's gas agrees with it.
  var steps = select(0u, MOST_NEWTON_STEPS, speed > approach);
  for (var step = 0u; step < steps; step++) {
    cooling = 1.0 - coolingRate * (speed * speed - approach * approach);
    thinning = pow(cooling, 1.0 / (GAMMA - 1.0));
    let wave = waveTo(inside, outside.pressure * thinning * cooling);
    let excess = speed + dot(inside.velocity, normal) - wave.slowing;
    let change = min(-excess / (1.0 + wave.slope * outside.density * thinning * speed), sonic - speed);
    // To first order, which is all that the last step needs.
    let warming = -2.0 * coolingRate * speed * change / cooling;
    cooling *= 1.0 + warming;
    thinning *= 1.0 + warming / (GAMMA - 1.0);
    speed += change;
    if (abs(change) <= SETTLED * sonic) { steps = 0u; }
  }
  let velocity = outside.velocity - (outward + speed) * normal;
  return gasFrom(outside.density * thinning, velocity, outside.pressure * thinning * cooling);
}
