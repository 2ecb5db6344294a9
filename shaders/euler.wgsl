// The Euler equations of an ideal gas. A state is (density, x momentum, y momentum, total energy).

struct Gas {
  state: vec4f,
  velocity: vec2f,
  pressure: f32,
  soundSquared: f32,
}

fn gasOf(state: vec4f) -> Gas {
  let volume = 1.0 / state.x;
  let velocity = state.yz * volume;
  let pressure = (GAMMA - 1.0) * (state.w - 0.5 * dot(state.yz, velocity));
  return Gas(state, velocity, pressure, GAMMA * pressure * volume);
}

// `primitive` is (density, u, v, pressure).
fn stateOf(primitive: vec4f) -> vec4f {
  let momentum = primitive.x * primitive.yz;
  return vec4f(primitive.x, momentum, primitive.w / (GAMMA - 1.0) + 0.5 * dot(momentum, primitive.yz));
}

// The flux along a vector of any length.
fn fluxAlong(gas: Gas, direction: vec2f) -> vec4f {
  let speed = dot(gas.velocity, direction);
  return vec4f(gas.state.x * speed, gas.state.yz * speed + gas.pressure * direction, (gas.state.w + gas.pressure) * speed);
}

// It tests bits, because a compiler may assume that there is no NaN.
fn isPositiveAndFinite(value: f32) -> bool {
  return bitcast<u32>(value) - 1u < 0x7f7fffffu;
}
