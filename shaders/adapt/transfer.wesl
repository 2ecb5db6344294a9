// Moves the solution to the new mesh, a thread for each new element. Mass, momentum and energy stay, and so does positivity.

import package::adapt::forest::{KEEP, NewLeaf, newLeaves, REFINE};
import package::adapt::shape::triangleOf;
import package::element::positivity::keepPositive;
import package::physics::euler::{gasOf, State};
import package::storage::{next, sizes, state};
import package::tables::{BULGES, CHILD, CHILD_FLOOR, CHILD_OFFSETS, Modes};

var<storage, read> maps: array<vec4f>;

fn doubleArea(shape: vec4f) -> f32 {
  return shape.x * shape.w - shape.y * shape.z;
}

fn shareAbove(mean: f32, value: f32) -> f32 {
  return select(1.0, (1.0 - CHILD_FLOOR) * mean / (mean - value), value < CHILD_FLOOR * mean);
}

// How much of a parent's variation its children can keep with positive means.
fn positiveShare(parent: Modes) -> f32 {
  let mean = gasOf(parent[0]);
  let offsets: array<State, 4> = apply(CHILD_OFFSETS, parent);
  var densityShare = 1.0;
  var pressureShare = 1.0;
  for (var child = 0u; child < 4u; child++) {
    densityShare = min(densityShare, shareAbove(mean.density, mean.density + offsets[child].density));
  }
  for (var child = 0u; child < 4u; child++) {
    let pressure = gasOf(mean.state + densityShare * offsets[child]).pressure;
    pressureShare = min(pressureShare, shareAbove(mean.pressure, pressure));
  }
  return densityShare * pressureShare;
}

// What an old element's state counts for in a new one. It is `usual` unless a curved boundary has changed the area.
fn weightOf(source: u32, leaf: NewLeaf, usual: f32) -> f32 {
  if (!BULGES) { return usual; }
  let byArea = 0.25 / usual * doubleArea(maps[source]) / doubleArea(triangleOf(leaf).edges);
  return select(byArea, usual, abs(byArea - usual) < 1e-6 * usual);
}

fn childOf(leaf: NewLeaf) -> Modes {
  let parent = state[leaf.source];
  var modes = positiveShare(parent) * parent;
  modes[0] = parent[0];
  return weightOf(leaf.source, leaf, 1.0) * apply(CHILD[leaf.path & 3u], modes);
}

fn parentOf(leaf: NewLeaf) -> Modes {
  var modes: Modes;
  for (var child = leaf.source; child < leaf.source + 4u; child++) {
    modes += applyTransposed(CHILD[child - leaf.source], weightOf(child, leaf, 0.25) * state[child]);
  }
  return modes;
}

@compute
fn transferElement(element: u32) {
  if (element >= sizes.elements) { return; }
  let leaf = newLeaves[element];
  if (leaf.change == KEEP) {
    next[element] = state[leaf.source];
    return;
  }
  var modes: Modes;
  if (leaf.change == REFINE) { modes = childOf(leaf); } else { modes = parentOf(leaf); }
  keepPositive(&modes, gasOf(modes[0]), 0u, 0.0, 1.0);
  next[element] = modes;
}
