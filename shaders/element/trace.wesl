// From an element's modes to the points of one of its sides, and back.

import package::element::gradient_trace::{FrictionView, frictionViewOf, GradientTrace, liftPulls};
import package::element::side::{Face, fromAcross, mapBehind};
import package::storage::state;
import package::tables::{DIMENSIONS, ElementMap, HANGING, Modes, PART, Trace, TRACE, VISCOUS};

// What an element shows to a side.
struct View {
  trace: Trace,
  @if(VISCOUS) friction: FrictionView,
}

// What a side gives an element: the flux into it at each point, times that point's share of the side's size.
struct Inflows {
  fluxes: Trace,
  // These meet the gradients of the element's polynomials, where the others meet their values.
  @if(VISCOUS) pulls: GradientTrace,
}

fn viewOf(modes: Modes, map: ElementMap, face: Face) -> View {
  var view: View;
  view.trace = apply(TRACE[face.shape][face.number], modes);
  if (HANGING) { view.trace = apply(PART[face.part], view.trace); }
  if (VISCOUS) { view.friction = frictionViewOf(modes, map, face); }
  return view;
}

// Of the flow as this stage finds it.
fn viewBehind(face: Face) -> View {
  return viewOf(state[face.element], mapBehind(face), face);
}

// The transpose of viewOf: adds to each mode's term the integral over the side of its polynomial times the flux.
fn lift(terms: ptr<function, Modes>, inflows: Inflows, map: ElementMap, face: Face) {
  var fluxes = inflows.fluxes;
  if (HANGING) { fluxes = applyTransposed(PART[face.part], fluxes); }
  *terms += applyTransposed(TRACE[face.shape][face.number], fluxes);
  if (VISCOUS) { liftPulls(terms, inflows.pulls, map, face); }
}

// What enters the left element leaves the right one. Gradients meet the same in both.
fn intoRight(intoLeft: Inflows, right: Face) -> Inflows {
  var inflows: Inflows;
  inflows.fluxes = -fromAcross(intoLeft.fluxes, right);
  if (VISCOUS) {
    for (var axis = 0u; axis < DIMENSIONS; axis++) {
      inflows.pulls[axis] = fromAcross(intoLeft.pulls[axis], right);
    }
  }
  return inflows;
}
