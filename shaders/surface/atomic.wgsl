// A thread per side, all in one dispatch. WGSL has no float atomics, so each sum is a compare-and-swap loop on bits.

@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read> sides: array<Side>;
@group(0) @binding(3) var<storage, read> state: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> rhs: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> jumps: array<atomic<u32>>;

fn addAtomically(at: u32, term: f32) {
  var seen = atomicLoad(&rhs[at]);
  loop {
    let swap = atomicCompareExchangeWeak(&rhs[at], seen, bitcast<u32>(bitcast<f32>(seen) + term));
    if (swap.exchanged) { break; }
    seen = swap.old_value;
  }
}

fn addToElement(reference: u32, inflows: Trace, jump: f32) {
  let element = elementOf(reference);
  let terms = lift(inflows, reference);
  for (var mode = 0u; mode < MODES; mode++) {
    let term = terms[mode];
    for (var variable = 0u; variable < 4u; variable++) { // unroll
      addAtomically(4u * address(element, mode) + variable, term[variable]);
    }
  }
  if (LIMITER && jump > SMOOTH_JUMP) { atomicMax(&jumps[element], bitcast<u32>(jump)); }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn addSurfaceFluxesAtomically(thread: Thread) {
  let index = flatIndex(thread);
  if (index >= sizes.sides || clock.running == 0u) { return; }
  let side = sides[index];
  let flux = fluxAcross(side);
  addToElement(side.left, flux.intoLeft, flux.jump);
  addToElement(side.right, intoRight(flux.intoLeft), flux.jump);
}
