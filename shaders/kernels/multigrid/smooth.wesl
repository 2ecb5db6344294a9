// A Jacobi sweep of first-order finite volumes, under the forcing of Brandt's full approximation scheme, Math. Comp.
// 31 (1977). A level's first sweep sets that forcing, so that its defects start as the sums of its children's.

import package::kernels::multigrid::level::{bounded, CellFace, cells, level};
import package::physics::euler::{Gas, gasOf, State};
import package::tables::{CONDUCTION, GAMMA, OPEN_FACE, VISCOSITY, VISCOUS, WALL_FACE};
// The run's own flux on the elements, and the sharpest on merged cells.
import host::flux::numericalFlux;

// A sweep's share of the longest step that is stable.
const RELAXATION = 0.85;

var<storage, read> faces: array<CellFace>;
var<storage, read> bases: array<State>;
var<storage, read> means: array<State>;
var<storage, read_write> smoothed: array<State>;
var<storage, read_write> forcing: array<State>;
var<storage, read_write> defects: array<State>;

// What diffuses into a gas from another, for a unit of conductance.
fn diffusion(gas: Gas, other: Gas) -> State {
  let drag = (4.0 / 3.0) * (other.velocity - gas.velocity);
  let heat = CONDUCTION / (GAMMA * (GAMMA - 1.0)) * (other.soundSquared - gas.soundSquared);
  return VISCOSITY * State(0.0, drag, heat + 0.5 * dot(drag, gas.velocity + other.velocity));
}

fn sweep(cell: u32, isFirst: bool) {
  let gas = gasOf(means[cell]);
  let base = bases[cell];
  let sound = sqrt(gas.soundSquared);
  let end = cells[cell + 1u].firstFace;
  var inflow = State();
  var rate = 0.0;
  for (var at = cells[cell].firstFace; at < end; at++) {
    let face = faces[at];
    let size = length(face.normal);
    let normal = face.normal * (1.0 / size);
    var beyond = means[select(face.neighbor, cell, face.neighbor >= OPEN_FACE)];
    // Corrections leave by an open boundary, and none comes in.
    if (face.neighbor == OPEN_FACE) { beyond = base; }
    if (face.neighbor == WALL_FACE) { beyond = State(gas.density, reflect(gas.state.momentum, normal), gas.state.energy); }
    inflow -= size * numericalFlux(gas, gasOf(beyond), normal);
    rate += 0.5 * size * (abs(dot(gas.velocity, normal)) + sound);
    if (VISCOUS) {
      // Every boundary holds the gas as it was. Where the true one is looser, that only corrects too little.
      if (face.neighbor == WALL_FACE) { beyond = base; }
      inflow += face.conductance * diffusion(gas, gasOf(beyond));
      rate += face.conductance * VISCOSITY * max(4.0 / 3.0, CONDUCTION) / gas.density;
    }
  }
  var defect = State();
  if (isFirst) {
    defect = defects[cell];
    forcing[cell] = defect - inflow;
  } else {
    defect = forcing[cell] + inflow;
    defects[cell] = defect;
  }
  smoothed[cell] = gas.state + bounded(gas, (RELAXATION / rate) * defect);
}

@compute
fn sweepFirst(cell: u32) {
  if (cell >= level.cells) { return; }
  sweep(cell, true);
}

@compute
fn sweepAgain(cell: u32) {
  if (cell >= level.cells) { return; }
  sweep(cell, false);
}
