// Zhang and Shu's scaling toward the mean, J. Comput. Phys. 229 (2010).

import package::physics::euler::{Gas, gasOf, State};
import package::storage::sizes;
import package::tables::{
  GAMMA, GUARDED_POINTS, LEAST_HEAT, MODE_BOUNDS, MODES, Modes, POSITIVITY_FLOOR, SHAPES, WARPED,
};
import package::vectors::Vector;

// [shape][point][mode]: the polynomials at the guarded points, four to a vector. All threads of a warp read one entry.
var<uniform> guardedBasis: array<vec4f, SHAPES * GUARDED_POINTS * MODE_VECTORS>;
const MODE_VECTORS = (MODES + 3u) / 4u;

// The energy that a gas lacks if its heat is lost in the rounding of its motion, as in f32 from about Mach 1,000.
fn heatLostIn(gas: Gas) -> State {
  let least = LEAST_HEAT * gas.state.energy;
  let heat = gas.pressure / (GAMMA - 1.0);
  return State(0.0, Vector(), select(0.0, 1.25 * least - heat, abs(heat) < least));
}

// A cheap bound that clears most elements without a visit to any point. The floors are of density and of pressure.
fn isSurelyPositive(modes: Modes, floors: vec2f) -> bool {
  let first: State = modes[0];
  let reach: State = apply(MODE_BOUNDS, abs(modes))[0];
  let density = first.density - reach.density;
  let momentum = abs(first.momentum) + reach.momentum;
  let energy = first.energy - reach.energy;
  return density > floors.x && (GAMMA - 1.0) * (energy * density - 0.5 * dot(momentum, momentum)) > floors.y * density;
}

// The largest share of its variation that an element can keep, and stay above the floors at every guarded point.
fn positiveScale(modes: array<State, MODES>, mean: Gas, shape: u32, floors: vec2f) -> f32 {
  var scale = 1.0;
  for (var point = 0u; point < sizes.guardedPoints; point++) {
    var change = State();
    if (WARPED) { change = modes[0] - mean.state; }
    for (var mode = 1u; mode < MODES; mode++) {
      change += guardedBasis[(shape * GUARDED_POINTS + point) * MODE_VECTORS + mode / 4u][mode % 4u] * modes[mode];
    }
    var reach = select(1.0, (floors.x - mean.density) / change.density, mean.density + change.density < floors.x);
    let pressure = gasOf(mean.state + reach * change).pressure;
    // Pressure is concave, so it lies above this chord.
    reach *= select(1.0, (mean.pressure - floors.y) / (mean.pressure - pressure), pressure < floors.y);
    scale = min(scale, reach);
  }
  return scale;
}

// Lifts density and pressure to POSITIVITY_FLOOR of their means, and pressure to `leastPressure`, at every point where a flux
// is evaluated. A scale of `harmless` or more is not applied.
fn keepPositive(modes: ptr<function, Modes>, mean: Gas, shape: u32, leastPressure: f32, harmless: f32) {
  let rounding = 0.5 * (GAMMA - 1.0) * LEAST_HEAT * mean.state.energy;
  let floors = vec2f(POSITIVITY_FLOOR * mean.density, max(max(POSITIVITY_FLOOR * mean.pressure, rounding), leastPressure));
  if (MODES > 1u && !isSurelyPositive(*modes, floors)) {
    let states: array<State, MODES> = *modes;
    let scale = positiveScale(states, mean, shape, floors);
    var scaled = select(1.0, scale, scale < harmless) * states;
    scaled[0] = select(states[0], mean.state + scale * (states[0] - mean.state), WARPED && scale < harmless);
    *modes = scaled;
  }
}
