// The mass matrix. The polynomials are orthonormal on the reference shape, so in a straight triangle or tetrahedron it
// is the element's size, and these functions have nothing to do.

import package::element::map::{isWarped, jacobianAt, shapeOfMap, sizeOf};
import package::physics::euler::{Gas, gasOf, State};
import package::tables::{
  ElementMap, JACOBIAN_MODES, MODES, Modes, POINT_BASIS, POINT_WEIGHTS, POINTS, REFERENCE_SIZE, SHAPES, VALUES,
};

// The inverse mass matrix times the terms, and times sizeOf: it divides by the Jacobian point by point. That is exact on a
// quad, and on a curved triangle keeps the order and conserves. Chan, Hewett and Warburton, SIAM J. Sci. Comput. 39 (2017).
fn unwarp(terms: Modes, map: ElementMap) -> Modes {
  var rates = terms;
  for (var shape = 0u; shape < SHAPES; shape++) {
    if (isWarped(map) && shapeOfMap(map) == shape) {
      var values = apply(VALUES[shape], terms);
      for (var point = 0u; point < POINTS[shape]; point++) {
        values[point] *= (POINT_WEIGHTS[shape][point] / REFERENCE_SIZE[shape]) * sizeOf(map) / jacobianAt(map, shape, point);
      }
      rates = applyTransposed(VALUES[shape], values);
    }
  }
  return rates;
}

// Mode 0 is the mean over the reference shape. The true mean is that, plus this.
fn meanOfVariation(modes: array<State, MODES>, map: ElementMap) -> State {
  var sum = State();
  for (var shape = 0u; shape < SHAPES; shape++) {
    if (isWarped(map) && shapeOfMap(map) == shape) {
      var shares: array<f32, JACOBIAN_MODES>;
      for (var point = 0u; point < POINTS[shape]; point++) {
        shares += POINT_WEIGHTS[shape][point] * jacobianAt(map, shape, point) * POINT_BASIS[shape][point];
      }
      for (var mode = 1u; mode < JACOBIAN_MODES; mode++) {
        sum += shares[mode] * modes[mode];
      }
      sum *= 1.0 / shares[0];
    }
  }
  return sum;
}

fn meanOf(modes: Modes, map: ElementMap) -> Gas {
  let first: State = modes[0];
  return gasOf(first + meanOfVariation(modes, map));
}
