// The mesh and the flow in memory. The host binds a buffer by its name, and takes each struct's layout from here.

import package::tables::{CURVED, ElementMap, FACE_BITS, Modes};
import package::vectors::Vector;

struct Sizes {
  elements: u32,
  sides: u32,
  boundaries: u32,
  // Each boundary side has a ghost as its right element, so that it has a place to write. Ghosts follow the elements.
  firstGhost: u32,
  // For elements and ghosts together.
  room: u32,
  // GUARDED_POINTS again. A loop up to a number that is read from memory stays a loop.
  guardedPoints: u32,
  // Add this to a stored position to get the true one.
  offset: Vector,
}

// A Side, with its faces packed.
struct SideRecord {
  left: u32,
  right: u32,
  normal: Vector,
  @if(CURVED) tilts: vec2f,
}

// A boundary side's first corner, and the steps from there to its others.
struct Boundary {
  start: Vector,
  along: Vector,
  across: Vector,
  // At each corner: how far a curved wall's true normal leans along those steps. The plane needs only the first pair,
  // which is for its two ends.
  tilts: vec2f,
  secondTilts: vec2f,
  thirdTilts: vec2f,
  // Which of the case's conditions holds on it.
  condition: u32,
  side: u32,
}

// Sides lie in memory color by color.
struct Color {
  firstSide: u32,
  endSide: u32,
}

var<uniform> sizes: Sizes;
var<storage, read> sides: array<SideRecord>;
var<storage, read> boundaries: array<Boundary>;
var<storage, read> maps: array<ElementMap>;
// The packed Face across each of an element's slots. See slotAddress.
var<storage, read> neighbors: array<u32>;

// The flow: at the step's start, as this stage finds it, and as this stage leaves it. Stages work in place, so
// `state` is only a name that the host binds: to `start` in the first stage, and to `next` in the others.
@room(sizes.room) var<storage, read> start: array<Modes>;
@room(sizes.room) var<storage, read> state: array<Modes>;
@room(sizes.room) var<storage, read_write> next: array<Modes>;

// The right-hand side, which starts as the volume integral, and to which sides add one color after another.
@room(sizes.room) var<storage, read_write> rhs: array<Modes>;
// The largest jump that an element's sides have seen in this stage, for the limiter.
var<storage, read_write> jumps: array<f32>;

fn slotAddress(element: u32, slot: u32) -> u32 {
  return slot * sizes.firstGhost + element;
}

// The element itself stands in for a ghost or an empty slot.
fn neighborIn(element: u32, slot: u32) -> u32 {
  let neighbor = neighbors[slotAddress(element, slot)] >> FACE_BITS;
  return select(element, neighbor, neighbor < sizes.firstGhost);
}
