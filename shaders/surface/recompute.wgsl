// The element strategy, for by-element.wgsl: both elements of a side compute its flux. A link is a neighbor's reference.

@group(0) @binding(6) var<storage, read> links: array<u32>;

fn fluxInto(modes: Modes, shape: vec4f, faceCode: u32, link: u32) -> SideFlux {
  let along = faceVector(shape, faceOf(faceCode)) * select(1.0, 0.5, partOf(faceCode) != 0u);
  return fluxBetween(traceOf(modes, faceCode), traceOf(loadModes(elementOf(link)), link), vec2f(along.y, -along.x));
}
