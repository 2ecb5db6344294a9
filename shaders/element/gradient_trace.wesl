// What viscosity adds to trace.wesl: from an element's modes to their gradient at the points of a side, and back.

import package::element::map::{normalOfFace, sizeOf, tangentsAt};
import package::element::side::Face;
import package::tables::{
  DIMENSIONS, ElementMap, FACE_MAP, HANGING, Modes, PART, SHAPES, SIDE_POINTS, SLOPE_TRACE, STRAIGHT_VECTORS, Trace,
};
import package::vectors::{Axes, cofactors, jacobianOf};

// A trace for each axis.
alias GradientTrace = array<Trace, DIMENSIONS>;

struct FrictionView {
  // Times the depth.
  gradients: GradientTrace,
  // The element's size over the face's.
  depth: f32,
}

// How the element lies behind a face.
struct Frames {
  depth: f32,
  // [point][reference coordinate]: the depth times the gradient of that coordinate.
  axes: array<Axes, SIDE_POINTS>,
}

fn framesBehind(map: ElementMap, face: Face) -> Frames {
  let slopes = FACE_MAP[face.shape][face.number];
  // A quad's gradients are steepest where it is tightest, and the penalty must match them, so it counts as that small.
  let isQuad = STRAIGHT_VECTORS > DIMENSIONS && face.shape == SHAPES - 1u;
  var size = sizeOf(map);
  var tangents: array<Axes, SIDE_POINTS>;
  for (var point = 0u; point < SIDE_POINTS; point++) {
    tangents[point] = tangentsAt(map, slopes[point]);
    size = select(size, min(size, jacobianOf(tangents[point])), isQuad);
  }
  var frames: Frames;
  frames.depth = size / length(normalOfFace(map, face.number));
  for (var point = 0u; point < SIDE_POINTS; point++) {
    frames.axes[point] = frames.depth / jacobianOf(tangents[point]) * cofactors(tangents[point]);
  }
  return frames;
}

fn frictionViewOf(modes: Modes, map: ElementMap, face: Face) -> FrictionView {
  let frames = framesBehind(map, face);
  var gradients: GradientTrace;
  for (var coordinate = 0u; coordinate < DIMENSIONS; coordinate++) {
    var slopes = apply(SLOPE_TRACE[face.shape][coordinate][face.number], modes);
    if (HANGING) { slopes = apply(PART[face.part], slopes); }
    for (var point = 0u; point < SIDE_POINTS; point++) {
      for (var axis = 0u; axis < DIMENSIONS; axis++) {
        gradients[axis][point] += frames.axes[point][coordinate][axis] * slopes[point];
      }
    }
  }
  return FrictionView(gradients, frames.depth);
}

// The transpose of frictionViewOf.
fn liftPulls(terms: ptr<function, Modes>, pulls: GradientTrace, map: ElementMap, face: Face) {
  let frames = framesBehind(map, face);
  for (var coordinate = 0u; coordinate < DIMENSIONS; coordinate++) {
    var slopes: Trace;
    for (var point = 0u; point < SIDE_POINTS; point++) {
      for (var axis = 0u; axis < DIMENSIONS; axis++) {
        slopes[point] += frames.axes[point][coordinate][axis] * pulls[axis][point];
      }
    }
    if (HANGING) { slopes = applyTransposed(PART[face.part], slopes); }
    *terms += applyTransposed(SLOPE_TRACE[face.shape][coordinate][face.number], slopes);
  }
}
