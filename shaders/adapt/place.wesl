// The new leaves become the mesh's elements, and the transferred solution their state.

import package::adapt::forest::{Leaf, newLeaves};
import package::adapt::shape::triangleOf;
import package::storage::{next, sizes};
import package::tables::Modes;

@room(sizes.room) var<storage, read_write> state: array<Modes>;
var<storage, read_write> leaves: array<Leaf>;
var<storage, read_write> maps: array<vec4f>;
var<storage, read_write> origins: array<vec2f>;

@compute
fn placeElement(element: u32) {
  if (element >= sizes.elements) { return; }
  let leaf = newLeaves[element];
  let shape = triangleOf(leaf);
  leaves[element] = Leaf(leaf.root, leaf.path);
  maps[element] = shape.edges;
  origins[element] = shape.origin;
  state[element] = next[element];
}
