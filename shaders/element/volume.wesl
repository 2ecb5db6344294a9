// The integral over an element of the flux against each polynomial's gradient: equation (2) of the paper.

import package::element::map::{shapeOfMap, tangentsAt};
import package::physics::euler::{fluxAlong, gasOf, State};
import package::physics::viscous::{componentAlong, Gradient, viscousFlux};
import package::tables::{
  CONDUCTION, DIMENSIONS, ElementMap, Modes, POINT_MAP, POINT_WEIGHTS, PointGradients, POINTS, REFERENCE_SIZE,
  SHAPES, SLOPES, VALUES, VISCOSITY, VISCOUS,
};
import package::vectors::{Axes, cofactors, jacobianOf};

// The flux along each reference coordinate at one point, where the state has these slopes, times the point's weight.
fn fluxesAt(state: State, slopes: Gradient, tangents: Axes, weight: f32) -> Gradient {
  let axes = cofactors(tangents);
  let gas = gasOf(state);
  var fluxes: Gradient;
  for (var axis = 0u; axis < DIMENSIONS; axis++) {
    fluxes[axis] = fluxAlong(gas, weight * axes[axis]);
  }
  if (VISCOUS) {
    let friction = VISCOSITY / jacobianOf(tangents);
    var gradient: Gradient;
    for (var axis = 0u; axis < DIMENSIONS; axis++) {
      for (var other = 0u; other < DIMENSIONS; other++) {
        gradient[axis] += (friction * axes[other][axis]) * slopes[other];
      }
    }
    let viscous = viscousFlux(state, gradient, CONDUCTION);
    for (var axis = 0u; axis < DIMENSIONS; axis++) {
      fluxes[axis] -= componentAlong(viscous, weight * axes[axis]);
    }
  }
  return fluxes;
}

fn integrateFlux(modes: Modes, map: ElementMap, shape: u32) -> Modes {
  let values = apply(VALUES[shape], modes);
  var slopes: PointGradients;
  if (VISCOUS) { slopes = apply(SLOPES[shape], modes); }
  var fluxes: PointGradients;
  for (var point = 0u; point < POINTS[shape]; point++) {
    let weight = REFERENCE_SIZE[shape] * POINT_WEIGHTS[shape][point];
    fluxes[point] = fluxesAt(values[point], slopes[point], tangentsAt(map, POINT_MAP[shape][point]), weight);
  }
  return applyTransposed(SLOPES[shape], fluxes);
}

fn volumeTerms(modes: Modes, map: ElementMap) -> Modes {
  var terms: Modes;
  for (var shape = 0u; shape < SHAPES; shape++) {
    if (shapeOfMap(map) == shape) { terms = integrateFlux(modes, map, shape); }
  }
  return terms;
}
