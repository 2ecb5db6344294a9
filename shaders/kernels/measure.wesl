// What the solver itself makes of the present flow, for the host to report. These kernels change nothing.

import package::clock::settledClock;
import package::element::boundary::lookBeyond;
import package::element::mass::meanOf;
import package::element::side::sideAt;
import package::element::side_flux::{addNumericalFlux, SideFlux};
import package::element::time_step::stepRate;
import package::element::trace::viewBehind;
import package::element::viscous_flux::viscousInflows;
import package::storage::{boundaries, maps, sides, sizes, state};
import package::tables::{Trace, VISCOUS};

// Out of the gas, at each point of a boundary side, times that point's share of the side's size.
struct BoundaryFluxes {
  whole: Trace,
  viscous: Trace,
}

struct ElementMeasures {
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
  let beyond = lookBeyond(side, view.trace, Trace(), settledClock().time);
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
  let map = maps[element];
  elementMeasures[element] = ElementMeasures(stepRate(meanOf(state[element], map), map));
}
