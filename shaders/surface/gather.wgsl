// The second half of the buffer strategy, for by-element.wgsl. A link is twice a side, plus 1 from its right.

@group(0) @binding(6) var<storage, read> links: array<u32>;
@group(0) @binding(7) var<storage, read> sideFluxes: array<vec4f>;
@group(0) @binding(8) var<storage, read> sideJumps: array<f32>;

fn fluxInto(modes: Modes, shape: vec4f, faceCode: u32, link: u32) -> SideFlux {
  let side = link >> 1u;
  var flux: SideFlux;
  for (var point = 0u; point < SIDE_POINTS; point++) { // unroll
    flux.intoLeft[point] = sideFluxes[sideAddress(side, point)];
  }
  if ((link & 1u) == 1u) { flux.intoLeft = intoRight(flux.intoLeft); }
  if (LIMITER) { flux.jump = sideJumps[side]; }
  return flux;
}
