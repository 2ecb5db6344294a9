// All that depends on the number of dimensions.

import package::tables::{DIMENSIONS, SPACE};

@if(SPACE) alias Vector = vec3f;
@else alias Vector = vec2f;

// A map's derivative by each reference coordinate, or the like.
alias Axes = array<Vector, DIMENSIONS>;

// The steps from a face's first corner to its others.
alias FaceSteps = array<Vector, DIMENSIONS - 1u>;

// The outward normal of a face, as long as the face is large.
@if(SPACE)
fn normalFrom(steps: FaceSteps) -> Vector {
  return 0.5 * cross(steps[0], steps[1]);
}

@else
fn normalFrom(steps: FaceSteps) -> Vector {
  return Vector(steps[0].y, -steps[0].x);
}

// From a map's derivatives: the gradient of each reference coordinate, times the Jacobian.
@if(SPACE)
fn cofactors(tangents: Axes) -> Axes {
  return Axes(cross(tangents[1], tangents[2]), cross(tangents[2], tangents[0]), cross(tangents[0], tangents[1]));
}

@else
fn cofactors(tangents: Axes) -> Axes {
  return Axes(Vector(tangents[1].y, -tangents[1].x), Vector(-tangents[0].y, tangents[0].x));
}

fn jacobianOf(tangents: Axes) -> f32 {
  return dot(tangents[0], cofactors(tangents)[0]);
}
