// The net flux into each element, as its last step shows it. Where the steps stand still this is zero, whatever the
// limiter does between their stages, so the multigrid leads to the very flow that plain steps do.

import package::element::time_step::sweepRate;
import package::kernels::multigrid::level::level;
import package::physics::euler::{gasOf, State};
import package::storage::{maps, sizes, start};
import package::tables::Modes;

@room(sizes.room) var<storage, read> result: array<Modes>;
var<storage, read_write> means: array<State>;
var<storage, read_write> defects: array<State>;

@compute
fn measureDefects(element: u32) {
  if (element >= level.cells) { return; }
  let gas = gasOf(start[element][0]);
  means[element] = gas.state;
  defects[element] = sweepRate(gas, maps[element]) * (result[element][0] - gas.state);
}
