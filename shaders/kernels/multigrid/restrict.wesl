// A cell starts from the mean of its children, and with the sum of their defects.

import package::kernels::multigrid::level::{cells, level};
import package::physics::euler::State;

var<storage, read> children: array<u32>;
var<storage, read> finerMeans: array<State>;
var<storage, read> finerDefects: array<State>;
var<storage, read_write> bases: array<State>;
var<storage, read_write> defects: array<State>;

@compute
fn gatherChildren(cell: u32) {
  if (cell >= level.cells) { return; }
  let end = cells[cell + 1u].firstChild;
  var sum = State();
  var defect = State();
  var count = 0.0;
  for (var at = cells[cell].firstChild; at < end; at++) {
    sum += finerMeans[children[at]];
    defect += finerDefects[children[at]];
    count += 1.0;
  }
  bases[cell] = sum * (1.0 / count);
  defects[cell] = defect;
}
