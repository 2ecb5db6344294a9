// How a boundary holds a viscous gas.

import package::physics::euler::{Gas, gasFrom, State};
import package::vectors::Vector;

// Not at all, and nothing varies across it.
const OPEN = 0u;
// With no shear and no heat.
const SLIPPING = 1u;
// A no-slip wall that no heat crosses, and one that holds the outside's temperature.
const ADIABATIC = 2u;
const ISOTHERMAL = 3u;
// To the outside's velocity and temperature.
const IMPOSED = 4u;

// The state on the boundary, which the viscous terms pull the inside toward. It keeps the inside's density.
fn heldState(grip: u32, inside: Gas, outside: Gas, ghost: Gas, normal: Vector) -> State {
  if (grip == OPEN) { return inside.state; }
  if (grip == SLIPPING) { return 0.5 * (inside.state + ghost.state); }
  if (grip == IMPOSED) { return (inside.density / ghost.density) * ghost.state; }
  // A wall moves only along itself.
  let velocity = outside.velocity - dot(outside.velocity, normal) * normal;
  let pressure = select(inside.density * (outside.pressure / outside.density), inside.pressure, grip == ADIABATIC);
  return gasFrom(inside.density, velocity, pressure).state;
}
