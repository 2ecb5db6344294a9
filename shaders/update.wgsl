// All of a stage's work on one element, while its modes are in registers: the Runge–Kutta update, the limiter,
// positivity, its bid for the next time step, and the volume terms that begin the next right-hand side.

@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<uniform> stage: Stage;
@group(0) @binding(3) var<storage, read> edges: array<vec4f>;
@group(0) @binding(4) var<storage, read> neighbors: array<u32>;
@group(0) @binding(5) var<storage, read> start: array<vec4f>;
@group(0) @binding(6) var<storage, read_write> next: array<vec4f>;
@group(0) @binding(7) var<storage, read_write> kept: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> rhs: array<vec4f>;
@group(0) @binding(9) var<storage, read_write> jumps: array<f32>;
@group(0) @binding(10) var<storage, read_write> findings: Findings;

// The area over the longest stable step. The inscribed diameter is 4 area / perimeter.
fn sweepRate(mean: Gas, shape: vec4f) -> f32 {
  let perimeter = length(shape.xy) + length(shape.zw) + length(shape.zw - shape.xy);
  return perimeter * (length(mean.velocity) + sqrt(mean.soundSquared)) / (4.0 * clock.courant);
}

fn steppedMode(at: u32, gain: f32) -> vec4f {
  var mixed: vec4f;
  if (PLAIN_STAGE) {
    mixed = next[at] + gain * rhs[at];
  } else {
    // Every stage but a plain one starts the step or mixes its start in.
    let first = start[at];
    var value = first;
    if (stage.index != 0u) { value = next[at]; }
    if (stage.primes == 0u) { value += gain * rhs[at]; }
    mixed = value + stage.startWeight * (first - value);
    if (KEEPS_STATE) {
      if (stage.keeps == 1u) { kept[at] = value; }
      if (stage.keptWeight != 0.0) { mixed += stage.keptWeight * (kept[at] - value); }
    }
  }
  return mixed;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn updateElement(thread: Thread) {
  let element = flatIndex(thread);
  if (element >= sizes.elements || (clock.running | stage.primes) == 0u) { return; }
  let shape = edges[element];
  let inverseArea = 2.0 / (shape.x * shape.w - shape.y * shape.z);
  var stepPerArea = clock.dt * inverseArea;
  if (STEADY) { stepPerArea = clock.stepScale / sweepRate(gasOf(start[address(element, 0u)]), shape); }

  var modes: Modes;
  for (var mode = 0u; mode < MODES; mode++) { // unroll
    modes[mode] = steppedMode(address(element, mode), stage.eulerFraction * stepPerArea);
  }
  let mean = gasOf(modes[0]);
  if (!(isPositiveAndFinite(mean.state.x) && isPositiveAndFinite(mean.pressure))) {
    atomicMin(&findings.firstBad, (stage.index << ELEMENT_BITS) | element);
  }
  var leastPressure = 0.0;
  if (LIMITER) {
    let jump = jumps[element];
    if (jump > SMOOTH_JUMP) {
      leastPressure = limit(&modes, element, jump, mean.pressure);
      jumps[element] = 0.0;
    }
  }
  let floorFraction = select(POSITIVITY_FLOOR, LOADED_FLOOR, stage.primes == 1u);
  if (MODES > 1u) { keepPositive(&modes, mean, floorFraction, leastPressure); }
  for (var mode = 0u; mode < MODES; mode++) { // unroll
    next[address(element, mode)] = modes[mode];
  }

  if (!STEADY && !PLAIN_STAGE && stage.endsStep == 1u) {
    // Few elements beat the running maximum, so the read spares nearly all of them the atomic write.
    let rate = bitcast<u32>(sweepRate(mean, shape) * inverseArea);
    if (rate > atomicLoad(&findings.fastestRate)) { atomicMax(&findings.fastestRate, rate); }
  }
  if (STARTS_RHS) {
    let terms = volumeTerms(modes, shape);
    for (var mode = 0u; mode < MODES; mode++) { // unroll
      rhs[address(element, mode)] = terms[mode];
    }
  }
}
