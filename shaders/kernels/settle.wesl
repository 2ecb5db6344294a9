// Ends a batch. Steps take turns to read one state buffer and write the other; this moves an odd result back.

import package::clock::{Clock, settledClock};
import package::storage::{next, sizes};
import package::tables::{MODES, Modes};

var<storage, read_write> restingClock: Clock;
@room(sizes.room) var<storage, read_write> state: array<Modes>;

@compute
fn settle(element: u32) {
  if (element >= sizes.elements) { return; }
  var clock = settledClock();
  if (clock.swapped == 1u) {
    for (var mode = 0u; mode < MODES; mode++) {
      state[element][mode] = next[element][mode];
    }
  }
  clock.swapped = 0u;
  if (element == 0u) { restingClock = clock; }
}
