import package::physics::euler::{Gas, gasFrom, gasOf};
import package::tables::GAMMA;
import package::vectors::Vector;

// Gas turns from leaving to entering over this share of its speed, so that rounding cannot flip a switch.
const TURNING_SHARE = 0.02;
// Nearly at rest, the speed of sound sets that scale.
const RESTING_MACH = 0.01;

// Lets gas leave, against the outside's pressure where it is subsonic. Gas that enters is the outside's.
fn ghostGas(inside: Gas, outside: Gas, normal: Vector) -> Gas {
  let speedSquared = dot(inside.velocity, inside.velocity);
  let pressure = select(inside.pressure, outside.pressure, speedSquared < inside.soundSquared);
  let leaving = gasFrom(inside.density, inside.velocity, pressure);
  let inward = -dot(inside.velocity, normal);
  if (inward <= 0.0) { return leaving; }
  let scale = sqrt(speedSquared + RESTING_MACH * RESTING_MACH * inside.soundSquared);
  let share = min(inward / (TURNING_SHARE * scale), 1.0);
  return gasOf(leaving.state + share * (drawnIn(outside, inward, normal).state - leaving.state));
}

// The outside's gas, brought to an inward speed with no loss. It keeps its entropy and its velocity along the boundary,
// and pays for its speed with pressure: at a fixed pressure, backflow would feed on itself.
fn drawnIn(outside: Gas, inward: f32, normal: Vector) -> Gas {
  let outward = dot(outside.velocity, normal);
  let approach = min(outward, 0.0);
  if (approach * approach >= outside.soundSquared) { return outside; }
  let restingSoundSquared = outside.soundSquared + 0.5 * (GAMMA - 1.0) * approach * approach;
  // It chokes at the speed of sound.
  let speed = min(inward, sqrt(2.0 / (GAMMA + 1.0) * restingSoundSquared));
  let cooling = (restingSoundSquared - 0.5 * (GAMMA - 1.0) * speed * speed) / outside.soundSquared;
  let thinning = pow(cooling, 1.0 / (GAMMA - 1.0));
  return gasFrom(outside.density * thinning, outside.velocity - (outward + speed) * normal, outside.pressure * thinning * cooling);
}
