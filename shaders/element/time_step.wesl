// The longest step that an element can take.

import package::clock::batch;
import package::element::map::{leastSizeOf, normalOfFace, perimeterOf, sizeOf};
import package::physics::euler::Gas;
import package::tables::{BOUNDARY_SPEED, DIMENSIONS, ElementMap, FACES, SLIVER_GIRTH, STIFFNESS, VISCOUS, WARPED};

// The element's size over that step. A simplex's inscribed diameter is 2 DIMENSIONS size / perimeter.
fn sweepRate(mean: Gas, map: ElementMap) -> f32 {
  let perimeter = perimeterOf(map);
  var speed = max(length(mean.velocity) + sqrt(mean.soundSquared), BOUNDARY_SPEED);
  if (VISCOUS) { speed += STIFFNESS / mean.density * (perimeter / leastSizeOf(map)); }
  var girth = perimeter;
  if (SLIVER_GIRTH > 0.0) {
    for (var face = 0u; face < FACES; face++) {
      girth = max(girth, SLIVER_GIRTH * length(normalOfFace(map, face)));
    }
  }
  return girth * speed * (0.5 / f32(DIMENSIONS) / batch.courant);
}

// 1 over that step.
fn stepRate(mean: Gas, map: ElementMap) -> f32 {
  return sweepRate(mean, map) / leastSizeOf(map);
}

// In a steady run, each element takes its own step, by the mean that it starts from. This is that over sizeOf.
fn ownStepPerSize(startingMean: Gas, map: ElementMap, stepScale: f32) -> f32 {
  return stepScale / sweepRate(startingMean, map) * select(1.0, leastSizeOf(map) / sizeOf(map), WARPED);
}
