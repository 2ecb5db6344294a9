// The flux across one side, which every strategy computes in this way.

import package::element::boundary::{Beyond, lookBeyond};
import package::element::gradient_trace::FrictionView;
import package::element::limiter::jumpBetween;
import package::element::side::{fromAcross, normalAt, Side};
import package::element::trace::{Inflows, View, viewBehind};
import package::element::viscous_flux::{joinViews, viscousInflows};
import package::physics::euler::gasOf;
import package::tables::{LIMITER, SIDE_POINTS, SIDE_WEIGHTS, Trace, VISCOUS};
// The run's choice among the files in physics/flux/.
import host::flux::numericalFlux;

struct SideFlux {
  intoLeft: Inflows,
  // Its mean over the side, for the limiter.
  jump: f32,
}

// The Euler equations' part. Both traces are in the left element's order.
fn addNumericalFlux(flux: ptr<function, SideFlux>, side: Side, leftTrace: Trace, beyond: Beyond) {
  for (var point = 0u; point < SIDE_POINTS; point++) {
    let stretched = normalAt(side, point);
    let size = length(stretched);
    let left = gasOf(leftTrace[point]);
    let right = gasOf(beyond.trace[point]);
    // Where a boundary has solved for the gas on the side itself, the flux between that gas and itself is the exact one.
    var near = left;
    if (beyond.isSolved) { near = right; }
    (*flux).intoLeft.fluxes[point] += -SIDE_WEIGHTS[point] * size * numericalFlux(near, right, stretched * (1.0 / size));
    if (LIMITER) { (*flux).jump += SIDE_WEIGHTS[point] * jumpBetween(left, right); }
  }
}

fn fluxAcross(side: Side, leftView: View, rightView: View, time: f32) -> SideFlux {
  var friction: FrictionView;
  if (VISCOUS) { friction = joinViews(side, leftView.friction, rightView.friction); }
  let beyond = lookBeyond(side, leftView.trace, fromAcross(rightView.trace, side.right), time);
  var flux: SideFlux;
  if (VISCOUS) { flux.intoLeft = viscousInflows(side, leftView.trace, beyond.held, friction); }
  addNumericalFlux(&flux, side, leftView.trace, beyond);
  return flux;
}

// Of the flow as this stage finds it.
fn fluxThrough(side: Side, time: f32) -> SideFlux {
  return fluxAcross(side, viewBehind(side.left), viewBehind(side.right), time);
}
