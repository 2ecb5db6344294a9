import package::physics::euler::{Gas, gasFrom};
import package::tables::{FAR_FIELD_FLOOR, GAMMA};
import package::vectors::Vector;

// Each acoustic wave, linearized about the inside state, comes from the side that it travels from.
fn ghostGas(inside: Gas, outside: Gas, normal: Vector) -> Gas {
  let insideSpeed = dot(inside.velocity, normal);
  let outsideSpeed = dot(outside.velocity, normal);
  let impedance = inside.density * sqrt(inside.soundSquared);
  if (inside.density * insideSpeed >= impedance) { return inside; }
  if (outsideSpeed <= -sqrt(outside.soundSquared)) { return outside; }
  let pressure = max(
    0.5 * (inside.pressure + outside.pressure + impedance * (insideSpeed - outsideSpeed)),
    FAR_FIELD_FLOOR * min(inside.pressure, outside.pressure),
  );
  let normalSpeed = insideSpeed + (inside.pressure - pressure) / impedance;
  var upwind = inside;
  if (normalSpeed < 0.0) { upwind = outside; }
  let velocity = upwind.velocity + (normalSpeed - dot(upwind.velocity, normal)) * normal;
  return gasFrom(upwind.density * pow(pressure / upwind.pressure, 1.0 / GAMMA), velocity, pressure);
}
