// A side is where two elements meet: an edge in the plane, and a triangle in space. Each of the two calls it a face.

import package::storage::{maps, sides, sizes};
import package::tables::{
  CURVED, ElementMap, FACE_BITS, HANGING, MATCHING_POINT, SHAPES, SIDE_LEAN, SIDE_POINTS, Trace, TURNS, VISCOUS,
};
import package::vectors::Vector;

struct Face {
  element: u32,
  // Which of the element's faces it is.
  number: u32,
  // With refinement: 0 for all of that face, 1 for its first half, 2 for its second.
  part: u32,
  // The element's.
  shape: u32,
  // Which way round the side's two faces lie on each other.
  turn: u32,
}

struct Side {
  left: Face,
  right: Face,
  // Out of the left element, and as long as the side is large. A curved side has its chord's.
  normal: Vector,
  // How a curved side leaves its chord.
  tilts: vec2f,
}

// In memory a face is one word. Part, shape and turn take turns at two of its bits, since no mesh needs two of them.
fn unpackFace(packed: u32) -> Face {
  let extra = (packed >> 2u) & 3u;
  let part = select(0u, extra, HANGING);
  return Face(packed >> FACE_BITS, packed & 3u, part, select(0u, extra, SHAPES > 1u), select(0u, extra, TURNS > 1u));
}

fn sideAt(index: u32) -> Side {
  let record = sides[index];
  var side = Side(unpackFace(record.left), unpackFace(record.right), record.normal, vec2f());
  if (CURVED) { side.tilts = record.tilts; }
  return side;
}

fn isGhost(face: Face) -> bool {
  return face.element >= sizes.firstGhost;
}

// Only gradients need it. A ghost has no map, and borrows one.
fn mapBehind(face: Face) -> ElementMap {
  if (!VISCOUS) { return ElementMap(); }
  return maps[select(face.element, 0u, isGhost(face))];
}

// The normal at one of the side's points, as long as the side is stretched there. Only sides in the plane bend.
fn normalAt(side: Side, point: u32) -> Vector {
  if (!CURVED) { return side.normal; }
  let leans = side.tilts * SIDE_LEAN[point];
  let along = Vector(-side.normal.y, side.normal.x);
  return (1.0 - 0.25 * dot(leans, side.tilts)) * side.normal + (leans.x + leans.y) * along;
}

// The same values in the order of the element across the side. Doing it twice changes nothing.
fn fromAcross(trace: Trace, face: Face) -> Trace {
  let order = MATCHING_POINT[face.turn];
  var matched: Trace;
  for (var point = 0u; point < SIDE_POINTS; point++) {
    matched[point] = trace[order[point]];
  }
  return matched;
}
