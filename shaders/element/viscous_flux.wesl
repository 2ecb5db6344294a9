// The symmetric interior penalty flux (Hartmann and Houston, J. Comput. Phys. 227, 2008), which needs only a side's two
// elements. Each one's gradient is weighted by its depth, so a thin element does not shorten its neighbor's step.

import package::element::boundary::gripOn;
import package::element::gradient_trace::FrictionView;
import package::element::side::{fromAcross, isGhost, normalAt, Side};
import package::element::trace::Inflows;
import package::physics::euler::State;
import package::physics::grip::{ADIABATIC, OPEN, SLIPPING};
import package::physics::viscous::{componentAlong, Gradient, viscousFlux};
import package::tables::{CONDUCTION, DIMENSIONS, PENALTY, SIDE_POINTS, SIDE_WEIGHTS, Trace, VISCOSITY};

// The sums of both elements' gradients and depths, in the left element's order.
fn joinViews(side: Side, left: FrictionView, right: FrictionView) -> FrictionView {
  var view = left;
  if (!isGhost(side.right)) {
    view.depth += right.depth;
    for (var axis = 0u; axis < DIMENSIONS; axis++) {
      view.gradients[axis] += fromAcross(right.gradients[axis], side.right);
    }
  }
  return view;
}

// Into the left element, whose trace meets `held`. `view` is that of joinViews.
fn viscousInflows(side: Side, trace: Trace, held: Trace, view: FrictionView) -> Inflows {
  let grip = gripOn(side);
  let conduction = select(CONDUCTION, 0.0, grip == ADIABATIC || grip == SLIPPING);
  let perDepth = VISCOSITY / view.depth;
  var inflows: Inflows;
  for (var point = 0u; point < SIDE_POINTS; point++) {
    let stretched = normalAt(side, point);
    let normal = stretched * (1.0 / length(stretched));
    let scale = SIDE_WEIGHTS[point] * (perDepth * length(stretched));
    var gradient: Gradient;
    for (var axis = 0u; axis < DIMENSIONS; axis++) {
      gradient[axis] = view.gradients[axis][point];
    }
    let beyond: State = held[point];
    let jump: State = held[point] - trace[point];
    let middle = beyond - select(0.5, 0.0, isGhost(side.right)) * jump;
    var correction = PENALTY * jump;
    if (grip == OPEN) { correction = -componentAlong(gradient, normal); }
    var jumpGradient: Gradient;
    for (var axis = 0u; axis < DIMENSIONS; axis++) {
      gradient[axis] += normal[axis] * correction;
      jumpGradient[axis] = normal[axis] * jump;
    }
    var flux = componentAlong(viscousFlux(middle, gradient, conduction), normal);
    if (grip == SLIPPING) { flux = State(0.0, dot(flux.momentum, normal) * normal, 0.0); }
    inflows.fluxes[point] = scale * flux;
    // These make the method symmetric, which even degrees need for their full order.
    let jumpFlux = viscousFlux(middle, jumpGradient, conduction);
    for (var axis = 0u; axis < DIMENSIONS; axis++) {
      inflows.pulls[axis][point] = -scale * jumpFlux[axis];
    }
  }
  return inflows;
}
