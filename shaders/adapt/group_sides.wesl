// Writes the sides, grouped by color and sorted by left element within it. The rank of a side's flag is its place.

import package::adapt::forest::{faceVector, flagWord, Links, pieces, rankOf, ranks};
import package::storage::{Boundary, SideRecord, sizes};
import package::tables::{FACE_BITS, KIND_SHIFT, NO_NEIGHBOR, ON_BOUNDARY};
import package::vectors::{FaceSteps, normalFrom};

var<storage, read> links: array<Links>;
var<storage, read_write> tags: array<u32>;
var<storage, read> maps: array<vec4f>;
var<storage, read_write> sides: array<SideRecord>;
var<storage, read_write> boundaries: array<Boundary>;
var<storage, read> origins: array<vec2f>;

fn flagsBefore(plane: u32, element: u32) -> u32 {
  return rankOf(ranks[flagWord(plane, element, sizes.elements)], element);
}

@compute
fn groupSides(element: u32) {
  if (element >= sizes.elements) { return; }
  let shape = maps[element];
  let own = links[element];
  tags[element] = own.tag;
  for (var face = 0u; face < 3u; face++) {
    var right = own.rights[face];
    if (right != NO_NEIGHBOR) {
      let left = (element << FACE_BITS) | face;
      let color = (own.tag >> (6u * face)) & 7u;
      let along = faceVector(shape, face);
      let side = flagsBefore(color - 1u, element);
      if (right >= ON_BOUNDARY) {
        let boundary = flagsBefore(color + 5u, element) - flagsBefore(6u, 0u);
        let tilts = pieces[right & ((1u << KIND_SHIFT) - 1u)].zw;
        let start = origins[element] + array(vec2f(), shape.xy, shape.zw)[face];
        let condition = (right - ON_BOUNDARY) >> KIND_SHIFT;
        boundaries[boundary] = Boundary(start, along, vec2f(), tilts, vec2f(), vec2f(), condition, side);
        right = (sizes.firstGhost + boundary) << FACE_BITS;
      }
      sides[side] = SideRecord(left, right, normalFrom(FaceSteps(along)));
    }
  }
}
