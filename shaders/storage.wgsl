// How the solver's data lie in memory. See dg/mesh-tables.ts.

alias Modes = array<vec4f, MODES>;

struct Sizes {
  elements: u32,
  sides: u32,
  boundaries: u32,
  // Room for elements. Ghosts follow them, and `stride` counts both.
  firstGhost: u32,
  stride: u32,
  // Add this to a stored position to get the true one.
  offset: vec2f,
}

// `left` and `right` are references. The normal points out of the left element, and is as long as the side.
struct Side {
  left: u32,
  right: u32,
  normal: vec2f,
}

struct Boundary {
  face: u32,
  kind: u32,
  tilts: vec2f,
}

// The time stays on the GPU. Only clock.wgsl writes it.
struct Clock {
  // 1 while a step is under way. Otherwise every kernel of a step does nothing.
  running: u32,
  steps: u32,
  firstBad: u32,
  time: f32,
  dt: f32,
  stepEnd: f32,
  stepScale: f32,
  fastestRate: f32,
  courant: f32,
}

// What the elements report to the clock.
struct Findings {
  // The bits of the largest 1 / dt. Positive floats sort as their bits do.
  fastestRate: atomic<u32>,
  // The earliest stage to fail, above the ELEMENT_BITS of an element that failed in it, or ALL_GOOD.
  firstBad: atomic<u32>,
}

// See dg/runge-kutta.ts.
struct Stage {
  index: u32,
  endsStep: u32,
  keeps: u32,
  // 1 for the pass that readies a loaded state and takes no step.
  primes: u32,
  timeFraction: f32,
  eulerFraction: f32,
  startWeight: f32,
  keptWeight: f32,
}

@group(0) @binding(0) var<uniform> sizes: Sizes;

fn address(element: u32, mode: u32) -> u32 {
  return select(element * MODES + mode, mode * sizes.stride + element, PLANAR);
}

fn elementOf(reference: u32) -> u32 {
  return reference >> FACE_BITS;
}

fn faceOf(reference: u32) -> u32 {
  return reference & 3u;
}

// 0 for a whole face, 1 for its first half, 2 for its second.
fn partOf(reference: u32) -> u32 {
  return (reference >> 2u) & 3u;
}

// Where an element's entry for one face (slots 0 to 2) or second half (3 to 5) lies in a table of neighbors.
fn slotAddress(element: u32, slot: u32) -> u32 {
  return slot * sizes.firstGhost + element;
}

// The vector along a face, from an element's `edges` entry.
fn faceVector(edges: vec4f, face: u32) -> vec2f {
  return select(select(edges.xy, edges.zw - edges.xy, face == 1u), -edges.zw, face == 2u);
}

// Where the buffer strategy keeps the flux at one point of a side.
fn sideAddress(side: u32, point: u32) -> u32 {
  return select(side * SIDE_POINTS + point, point * sizes.sides + side, PLANAR);
}
