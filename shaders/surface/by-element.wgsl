// A thread per element sums its volume terms and its sides' terms, and writes its right-hand side once.
// The strategy supplies `links`, a table by slot, and fluxInto.

@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read> edges: array<vec4f>;
@group(0) @binding(3) var<storage, read> state: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> rhs: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> jumps: array<f32>;

struct Sum {
  terms: Modes,
  jump: f32,
}

fn addSide(sum: ptr<function, Sum>, modes: Modes, shape: vec4f, faceCode: u32, link: u32) {
  let flux = fluxInto(modes, shape, faceCode, link);
  let terms = lift(flux.intoLeft, faceCode);
  for (var mode = 0u; mode < MODES; mode++) { // unroll
    (*sum).terms[mode] += terms[mode];
  }
  (*sum).jump = max((*sum).jump, flux.jump);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn sumTermsOfOneElement(thread: Thread) {
  let element = flatIndex(thread);
  if (element >= sizes.elements || clock.running == 0u) { return; }
  let modes = loadModes(element);
  let shape = edges[element];
  var sum = Sum(volumeTerms(modes, shape), 0.0);
  if (HANGING) {
    var slot = 0u;
    while (slot < 6u) {
      // Each face gives its whole self, or its two halves in turn.
      let face = slot >> 1u;
      let hangs = links[slotAddress(element, face + 3u)] != NO_NEIGHBOR;
      let half = slot & 1u;
      addSide(&sum, modes, shape, face + select(0u, 4u << half, hangs), links[slotAddress(element, face + 3u * half)]);
      slot += select(2u, 1u, hangs);
    }
  } else {
    for (var face = 0u; face < 3u; face++) { // unroll
      addSide(&sum, modes, shape, face, links[slotAddress(element, face)]);
    }
  }
  for (var mode = 0u; mode < MODES; mode++) { // unroll
    rhs[address(element, mode)] = sum.terms[mode];
  }
  if (LIMITER) { jumps[element] = sum.jump; }
}
