// Algorithm 1 of Giuliani and Krivodonova: a thread per side, and a dispatch per color.

struct Color {
  firstSide: u32,
  endSide: u32,
}

@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<uniform> color: Color;
@group(0) @binding(3) var<storage, read> sides: array<Side>;
@group(0) @binding(4) var<storage, read> state: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> rhs: array<vec4f>;
@group(0) @binding(6) var<storage, read_write> jumps: array<f32>;

// No atomics: a dispatch covers one color, and no two sides of one color share an element.
fn addToElement(reference: u32, inflows: Trace, jump: f32) {
  let element = elementOf(reference);
  let terms = lift(inflows, reference);
  for (var mode = 0u; mode < MODES; mode++) { // unroll
    rhs[address(element, mode)] += terms[mode];
  }
  if (LIMITER && jump > SMOOTH_JUMP) { jumps[element] = max(jumps[element], jump); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn addSurfaceFluxesOfOneColor(thread: Thread) {
  let index = color.firstSide + flatIndex(thread);
  if (index >= color.endSide || clock.running == 0u) { return; }
  let side = sides[index];
  let flux = fluxAcross(side);
  addToElement(side.left, flux.intoLeft, flux.jump);
  addToElement(side.right, intoRight(flux.intoLeft), flux.jump);
}
