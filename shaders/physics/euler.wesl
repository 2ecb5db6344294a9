// The Euler equations of an ideal gas, in any dimension.

import package::tables::GAMMA;
import package::vectors::Vector;

// What is conserved, for a unit of volume. States add, subtract and scale as vectors do.
@linear
struct State {
  density: f32,
  momentum: Vector,
  energy: f32,
}

// A state, and what follows from it.
struct Gas {
  state: State,
  density: f32,
  velocity: Vector,
  pressure: f32,
  soundSquared: f32,
}

fn gasOf(state: State) -> Gas {
  let volume = 1.0 / state.density;
  let velocity = state.momentum * volume;
  let pressure = (GAMMA - 1.0) * (state.energy - 0.5 * dot(state.momentum, velocity));
  return Gas(state, state.density, velocity, pressure, GAMMA * pressure * volume);
}

fn gasFrom(density: f32, velocity: Vector, pressure: f32) -> Gas {
  let momentum = density * velocity;
  let state = State(density, momentum, pressure / (GAMMA - 1.0) + 0.5 * dot(momentum, velocity));
  return Gas(state, density, velocity, pressure, GAMMA * pressure / density);
}

// The flux along a vector of any length.
fn fluxAlong(gas: Gas, direction: Vector) -> State {
  let speed = dot(gas.velocity, direction);
  let momentum = gas.state.momentum * speed + gas.pressure * direction;
  return State(gas.density * speed, momentum, (gas.state.energy + gas.pressure) * speed);
}

// It tests bits, because a compiler may assume that there is no NaN.
fn isPositiveAndFinite(value: f32) -> bool {
  return bitcast<u32>(value) - 1u < 0x7f7fffffu;
}
