// A boundary condition is a ghost's gas beyond the side. The flux is then the same as between two elements,
// unless the ghost is the solved state on the boundary itself. Its own flux is then exact, where a numerical one would
// let a shock stick in the last element.

import package::element::positivity::heatLostIn;
import package::element::side::{isGhost, normalAt, Side};
import package::physics::euler::gasOf;
import package::physics::grip::{heldState, IMPOSED};
import package::storage::{boundaries, Boundary, sizes};
import package::tables::{SIDE_BULGE, SIDE_POINTS, SIDE_SHARES, SPACE, Trace, VISCOUS};
import package::vectors::Vector;
// The host writes these for the case. They give the gas that it names outside a boundary, the ghost that the file of
// that boundary's kind in physics/boundary/ makes of it, whether that is solved, and the kind's grip.
import host::boundaries::{outsideGas, ghostGas, isSolved, gripOf};

// What the left element meets at the side's points, in its own order.
struct Beyond {
  trace: Trace,
  // What the viscous terms take for it, which differs on the boundary.
  held: Trace,
  isSolved: bool,
}

fn boundaryOf(side: Side) -> Boundary {
  return boundaries[side.right.element - sizes.firstGhost];
}

fn gripOn(side: Side) -> u32 {
  if (isGhost(side.right)) { return gripOf(boundaryOf(side).condition); }
  return IMPOSED;
}

fn placeOf(boundary: Boundary, side: Side, point: u32) -> Vector {
  let shares = SIDE_SHARES[point];
  let onChord = sizes.offset + boundary.start + shares.x * boundary.along + shares.y * boundary.across;
  let bulge = SIDE_BULGE[point];
  return onChord + (dot(side.tilts, bulge) * side.normal + 0.25 * dot(side.tilts * side.tilts, bulge) * boundary.along);
}

// A straight side that stands for a curved wall takes the wall's true normal.
fn trueNormal(boundary: Boundary, side: Side, point: u32) -> Vector {
  let shares = SIDE_SHARES[point];
  var lean = mix(boundary.tilts.x, boundary.tilts.y, shares.x) * boundary.along;
  if (SPACE) {
    let blend = (1.0 - shares.x - shares.y) * boundary.tilts + shares.x * boundary.secondTilts + shares.y * boundary.thirdTilts;
    lean = blend.x * boundary.along + blend.y * boundary.across;
  }
  return normalize(normalAt(side, point) + lean);
}

// `across` is the right element's trace, which on the boundary means nothing.
fn lookBeyond(side: Side, leftTrace: Trace, across: Trace, time: f32) -> Beyond {
  var beyond = Beyond(across, across, false);
  let boundaryPoints = select(0u, SIDE_POINTS, isGhost(side.right));
  for (var point = 0u; point < boundaryPoints; point++) {
    let boundary = boundaryOf(side);
    let normal = trueNormal(boundary, side, point);
    let inside = gasOf(leftTrace[point]);
    let outside = outsideGas(boundary.condition, placeOf(boundary, side, point), time);
    let ghost = ghostGas(boundary.condition, inside, outside, normal);
    beyond.trace[point] = ghost.state + heatLostIn(gasOf(ghost.state));
    beyond.isSolved = isSolved(boundary.condition);
    if (VISCOUS) { beyond.held[point] = heldState(gripOf(boundary.condition), inside, outside, ghost, normal); }
  }
  return beyond;
}
