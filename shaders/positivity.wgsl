// Zhang and Shu's scaling toward the mean, J. Comput. Phys. 229 (2010).

// The basis at the guarded points, four modes to a vector. All threads of a warp read the same entry.
@group(0) @binding(11) var<uniform> guardedBasis: array<vec4f, GUARDED_POINTS * MODE_VECTORS>;

// A cheap bound that clears most elements without a visit to any point.
fn isSurelyPositive(modes: Modes, floors: vec2f) -> bool {
  var spread = vec4f();
  for (var mode = 1u; mode < MODES; mode++) { // unroll
    spread += MODE_BOUNDS[mode] * abs(modes[mode]);
  }
  let worst = vec4f(modes[0].x - spread.x, abs(modes[0].yz) + spread.yz, modes[0].w - spread.w);
  return worst.x > floors.x && (GAMMA - 1.0) * (worst.w * worst.x - 0.5 * dot(worst.yz, worst.yz)) > floors.y * worst.x;
}

// Lifts density and pressure to `fraction` of their means, and pressure to `leastPressure`, at every point where a flux
// is evaluated.
fn keepPositive(modes: ptr<function, Modes>, mean: Gas, fraction: f32, leastPressure: f32) {
  let floors = vec2f(fraction * mean.state.x, max(fraction * mean.pressure, leastPressure));
  let points = select(GUARDED_POINTS, 0u, isSurelyPositive(*modes, floors));
  var scale = 1.0;
  for (var point = 0u; point < points; point++) {
    var change = vec4f();
    for (var mode = 1u; mode < MODES; mode++) { // unroll
      change += guardedBasis[point * MODE_VECTORS + mode / 4u][mode % 4u] * (*modes)[mode];
    }
    var reach = select(1.0, (floors.x - mean.state.x) / change.x, mean.state.x + change.x < floors.x);
    let pressure = gasOf(mean.state + reach * change).pressure;
    // Pressure is concave, so it lies above this chord.
    reach *= select(1.0, (mean.pressure - floors.y) / (mean.pressure - pressure), pressure < floors.y);
    scale = min(scale, reach);
  }
  for (var mode = 1u; mode < MODES; mode++) { // unroll
    (*modes)[mode] *= scale;
  }
}
