import package::physics::boundary::outflow::ghostGas as openTo;
import package::physics::euler::{Gas, gasFrom};
import package::vectors::Vector;

// The pressure is let go over this much Mach number, so that rounding cannot flip a switch.
const RELEASE = 0.05;

// An outflow that was given no state has that of the start. In a supersonic stream that is no back pressure, so there
// supersonic gas leaves as it is, at any angle.
fn ghostGas(inside: Gas, outside: Gas, normal: Vector) -> Gas {
  let perSound = 1.0 / sqrt(inside.soundSquared);
  let mach = min(length(inside.velocity) * perSound, length(outside.velocity) / sqrt(outside.soundSquared));
  let share = clamp(min(mach - 1.0, dot(inside.velocity, normal) * perSound + RELEASE) / RELEASE, 0.0, 1.0);
  return openTo(inside, gasFrom(outside.density, outside.velocity, mix(outside.pressure, inside.pressure, share)), normal);
}
