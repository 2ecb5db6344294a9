// An element's geometry, from the vectors of its map.

import package::tables::{
  BEND_VECTORS, CENTROID_MAP, CURVED, DIMENSIONS, ElementMap, FACE_STEPS, FACES, MapSlopes, POINT_MAP, POINTS,
  REFERENCE_SIZE, SHAPES, STRAIGHT_VECTORS, WARPED,
};
import package::vectors::{Axes, FaceSteps, jacobianOf, normalFrom, Vector};

// Among quads, which are shape 1, a triangle has the twist of a quad whose last two corners meet.
fn shapeOfMap(map: ElementMap) -> u32 {
  return u32(SHAPES > 1u && any(map[STRAIGHT_VECTORS - 1u] != -map[0]));
}

fn isBent(map: ElementMap) -> bool {
  var bent = false;
  for (var bend = 0u; bend < BEND_VECTORS; bend++) {
    bent = bent || any(map[STRAIGHT_VECTORS + bend] != Vector());
  }
  return bent;
}

// The derivative of the position by each reference coordinate, were the faces straight.
fn straightTangents(map: ElementMap, slopes: MapSlopes) -> Axes {
  var tangents: Axes;
  for (var axis = 0u; axis < DIMENSIONS; axis++) {
    for (var part = 0u; part < STRAIGHT_VECTORS; part++) {
      tangents[axis] += slopes[part][axis] * map[part];
    }
  }
  return tangents;
}

fn tangentsAt(map: ElementMap, slopes: MapSlopes) -> Axes {
  var tangents = straightTangents(map, slopes);
  if (CURVED && isBent(map)) {
    for (var axis = 0u; axis < DIMENSIONS; axis++) {
      for (var bend = 0u; bend < BEND_VECTORS; bend++) {
        tangents[axis] += slopes[STRAIGHT_VECTORS + bend][axis] * map[STRAIGHT_VECTORS + bend];
      }
    }
  }
  return tangents;
}

// Whether the Jacobian varies within it, as it does in a quad or beside a curved face.
fn isWarped(map: ElementMap) -> bool {
  return WARPED && (isBent(map) || (STRAIGHT_VECTORS > DIMENSIONS && shapeOfMap(map) == SHAPES - 1u));
}

fn jacobianAt(map: ElementMap, shape: u32, point: u32) -> f32 {
  return jacobianOf(tangentsAt(map, POINT_MAP[shape][point]));
}

// The area or volume, were the faces straight.
fn sizeOf(map: ElementMap) -> f32 {
  var size = 0.0;
  for (var shape = 0u; shape < SHAPES; shape++) {
    if (shapeOfMap(map) == shape) { size = REFERENCE_SIZE[shape] * jacobianOf(straightTangents(map, CENTROID_MAP[shape])); }
  }
  return size;
}

// The size that the element would have if it were everywhere as tight as at its tightest point.
fn leastSizeOf(map: ElementMap) -> f32 {
  var least = sizeOf(map);
  for (var shape = 0u; shape < SHAPES; shape++) {
    if (isWarped(map) && shapeOfMap(map) == shape) {
      for (var point = 0u; point < POINTS[shape]; point++) {
        least = min(least, REFERENCE_SIZE[shape] * jacobianAt(map, shape, point));
      }
    }
  }
  return least;
}

// Outward, and as long as the face's chord is large. A triangle's fourth is zero.
fn normalOfFace(map: ElementMap, face: u32) -> Vector {
  let shares = FACE_STEPS[shapeOfMap(map)][face];
  var steps: FaceSteps;
  for (var corner = 0u; corner < DIMENSIONS - 1u; corner++) {
    for (var part = 0u; part < STRAIGHT_VECTORS; part++) {
      steps[corner] += shares[corner][part] * map[part];
    }
  }
  return normalFrom(steps);
}

fn perimeterOf(map: ElementMap) -> f32 {
  var perimeter = 0.0;
  for (var face = 0u; face < FACES; face++) {
    perimeter += length(normalOfFace(map, face));
  }
  return perimeter;
}
