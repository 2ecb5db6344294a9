// Turns the list of sides into tables by element and slot. Each slot has one side, so no two threads write one entry.

import package::element::side::{Face, isGhost, sideAt};
import package::storage::{sides, sizes, slotAddress};
import package::tables::{FACES, GATHERS, HANGING, NO_NEIGHBOR, SHAPES, SLOTS};

var<storage, read_write> neighbors: array<u32>;

fn fillSlot(element: u32, slot: u32, across: u32, link: u32) {
  neighbors[slotAddress(element, slot)] = across;
  // See storedFlux in element/terms.wesl.
  if (GATHERS) { neighbors[slotAddress(element, SLOTS + slot)] = link; }
}

fn linkFace(face: Face, across: u32, link: u32) {
  if (isGhost(face)) { return; }
  fillSlot(face.element, face.number + select(0u, FACES, face.part == 2u), across, link);
  if (HANGING && face.part == 0u) { fillSlot(face.element, face.number + FACES, NO_NEIGHBOR, NO_NEIGHBOR); }
  // A triangle among quads has no fourth face.
  if (SHAPES > 1u && face.shape == 0u && face.number == 0u) { fillSlot(face.element, 3u, NO_NEIGHBOR, NO_NEIGHBOR); }
}

@compute
fn linkElements(index: u32) {
  if (index >= sizes.sides) { return; }
  let side = sideAt(index);
  linkFace(side.left, sides[index].right, 4u * index);
  linkFace(side.right, sides[index].left, 4u * index + 1u + side.right.turn);
}
