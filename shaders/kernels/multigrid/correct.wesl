// A cell takes on the change that its parent went through.

import package::kernels::multigrid::level::{bounded, cells, level};
import package::physics::euler::{gasOf, State};
import package::storage::sizes;
import package::tables::Modes;

var<storage, read> coarserBases: array<State>;
var<storage, read> coarserMeans: array<State>;
var<storage, read_write> means: array<State>;
@room(sizes.room) var<storage, read_write> state: array<Modes>;

fn corrected(mean: State, change: State) -> State {
  return mean + level.strength * bounded(gasOf(mean), change);
}

@compute
fn correctCell(cell: u32) {
  if (cell >= level.cells) { return; }
  let parent = cells[cell].parent;
  means[cell] = corrected(means[cell], coarserMeans[parent] - coarserBases[parent]);
}

// An element's parent started from where the element's last step did, so that step is already part of the change.
@compute
fn correctElement(element: u32) {
  if (element >= level.cells) { return; }
  let mean = state[element][0];
  state[element][0] = corrected(mean, coarserMeans[cells[element].parent] - mean);
}
