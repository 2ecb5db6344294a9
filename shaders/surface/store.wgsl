// The first half of the buffer strategy: a thread per side stores its fluxes where no other thread writes.
// It stores the values at the side's points, which is less than the paper's two sets of modes.

@group(0) @binding(1) var<uniform> clock: Clock;
@group(0) @binding(2) var<storage, read> sides: array<Side>;
@group(0) @binding(3) var<storage, read> state: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> sideFluxes: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> sideJumps: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn storeSideFluxes(thread: Thread) {
  let index = flatIndex(thread);
  if (index >= sizes.sides || clock.running == 0u) { return; }
  let flux = fluxAcross(sides[index]);
  for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
    sideFluxes[sideAddress(index, point)] = flux.intoLeft[point];
  }
  if (LIMITER) { sideJumps[index] = flux.jump; }
}
