// What the solver itself makes of the present flow, for the host to report. These kernels change nothing.

import package::clock::lastLedger;
import package::element::boundary::lookBeyond;
import package::element::limiter::isLimited;
import package::element::mass::meanOf;
import package::element::side::sideAt;
import package::element::side_flux::{addNumericalFlux, SideFlux};
import package::element::terms::sumTerms;
import package::element::time_step::stepRate;
import package::element::trace::viewBehind;
import package::element::viscous_flux::viscousInflows;
import package::storage::{boundaries, edges, sides, sizes, state};
import package::tables::{Trace, VISCOUS};

// Out of the gas, at each point of a boundary side, times that point's share of the side's size.
struct BoundaryFluxes {
  whole: Trace,
  viscous: Trace,
}

struct ElementMeasures {
  // The largest of its sides' mean jumps if the limiter acts on it, and otherwise 0.
  limitedJump: f32,
  stepRate: f32,
}

var<storage, read_write> boundaryFluxes: array<BoundaryFluxes>;
// The left face of each boundary side, packed.
var<storage, read_write> boundaryFaces: array<u32>;
var<storage, read_write> elementMeasures: array<ElementMeasures>;

@compute
fn measureBoundary(boundary: u32) {
  if (boundary >= sizes.boundaries) { return; }
  let index = boundaries[boundary].side;
  let side = sideAt(index);
  let view = viewBehind(side.left);
  let beyond = lookBeyond(side, view.trace, Trace(), lastLedger.clock.time);
  var flux: SideFlux;
  if (VISCOUS) { flux.intoLeft = viscousInflows(side, view.trace, beyond.held, view.friction); }
  let viscous = flux.intoLeft.fluxes;
  addNumericalFlux(&flux, side, view.trace, beyond);
  boundaryFluxes[boundary] = BoundaryFluxes(-flux.intoLeft.fluxes, -viscous);
  boundaryFaces[boundary] = sides[index].left;
}

@compute
fn measureElement(element: u32) {
  if (element >= sizes.elements) { return; }
  let map = edges[element];
  let modes = state[element];
  let mean = meanOf(modes, map);
  let jump = sumTerms(modes, element, map, lastLedger.clock.time).jump;
  elementMeasures[element] = ElementMeasures(select(0.0, jump, isLimited(modes, mean, map, jump)), stepRate(mean, map));
}
