import package::physics::euler::Gas;
import package::physics::waves::{behindWave, MOST_NEWTON_STEPS, SETTLED, waveTo};
import package::vectors::Vector;

// Where the two gases part faster than they can expand, this share of the lower pressure stands in for a vacuum.
const VACUUM = 1e-6;

// The gas on the boundary in the exact solution of the Riemann problem, so that waves of any strength come in and go out.
fn ghostGas(inside: Gas, outside: Gas, normal: Vector) -> Gas {
  let closing = dot(inside.velocity - outside.velocity, normal);
  var pressure = min(inside.pressure, outside.pressure);
  let least = VACUUM * pressure;
  var speed = 0.0;
  // Newton's method finds the pressure at which both gases move alike. Their slowing is concave, so it overshoots only downward.
  var steps = MOST_NEWTON_STEPS;
  for (var step = 0u; step < steps; step++) {
    let inner = waveTo(inside, pressure);
    let outer = waveTo(outside, pressure);
    let wanted = (closing - inner.slowing - outer.slowing) / (inner.slope + outer.slope);
    let change = max(wanted, max(0.1 * pressure, least) - pressure);
    speed = dot(inside.velocity, normal) - inner.slowing - inner.slope * change;
    pressure += change;
    if (abs(change) <= SETTLED * pressure) { steps = 0u; }
  }
  var upwind = inside;
  if (speed < 0.0) { upwind = outside; }
  return behindWave(upwind, pressure, select(1.0, -1.0, speed < 0.0) * normal);
}
