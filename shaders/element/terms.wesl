// The whole right-hand side of one element, for kernels with no coloring: it never leaves the thread.

import package::element::map::{normalOfFace, shapeOfMap};
import package::element::side::{Face, Side, unpackFace};
import package::element::side_flux::{fluxAcross, SideFlux};
import package::element::trace::{Inflows, intoRight, lift, viewBehind, viewOf};
import package::element::volume::volumeTerms;
import package::storage::{neighbors, sizes, slotAddress};
import package::tables::{
  BEND_VECTORS, ElementMap, FACES, GATHERS, HANGING, LIMITER, Modes, NO_NEIGHBOR, SHAPES, SLOTS, STRAIGHT_VECTORS,
  TURNS,
};

@room(sizes.sides) var<storage, read> sideFluxes: array<Inflows>;
var<storage, read> sideJumps: array<f32>;

struct Sum {
  terms: Modes,
  jump: f32,
}

// The `buffer` strategy reads what kernels/store_fluxes.wesl left. SLOTS more entries of `neighbors` then hold links:
// four times the side, and from its right 1 more than the turn.
fn storedFlux(element: u32, slot: u32) -> SideFlux {
  let link = neighbors[slotAddress(element, SLOTS + slot)];
  var flux = SideFlux(sideFluxes[link >> 2u], 0.0);
  let isRight = (link & 3u) != 0u;
  let right = Face(element, 0u, 0u, 0u, select(0u, (link & 3u) - 1u, TURNS > 1u && isRight));
  flux.intoLeft = select(flux.intoLeft, intoRight(flux.intoLeft, right), isRight);
  if (LIMITER) { flux.jump = sideJumps[link >> 2u]; }
  return flux;
}

// Otherwise both elements of a side compute its flux, each as the left one.
fn ownFlux(modes: Modes, map: ElementMap, face: Face, across: Face, time: f32) -> SideFlux {
  let normal = normalOfFace(map, face.number) * select(1.0, 0.5, face.part != 0u);
  var tilts = vec2f();
  for (var bend = 0u; bend < BEND_VECTORS; bend++) {
    if (face.number == bend / 2u) { tilts[bend % 2u] = dot(map[STRAIGHT_VECTORS + bend], normal) / dot(normal, normal); }
  }
  let neighbor = viewBehind(across);
  return fluxAcross(Side(face, across, normal, tilts), viewOf(modes, map, face), neighbor, time);
}

fn faceIn(element: u32, slot: u32, map: ElementMap) -> Face {
  var face = Face(element, slot, 0u, shapeOfMap(map), 0u);
  if (HANGING) {
    face.number = select(slot, slot - FACES, slot >= FACES);
    let hangs = neighbors[slotAddress(element, face.number + FACES)] != NO_NEIGHBOR;
    face.part = select(0u, select(1u, 2u, slot >= FACES), hangs);
  }
  return face;
}

fn sumTerms(modes: Modes, element: u32, map: ElementMap, time: f32) -> Sum {
  var terms = volumeTerms(modes, map);
  var jump = 0.0;
  for (var slot = 0u; slot < SLOTS; slot++) {
    let across = neighbors[slotAddress(element, slot)];
    if (!(HANGING || SHAPES > 1u) || across != NO_NEIGHBOR) {
      let face = faceIn(element, slot, map);
      var flux: SideFlux;
      if (GATHERS) { flux = storedFlux(element, slot); } else { flux = ownFlux(modes, map, face, unpackFace(across), time); }
      lift(&terms, flux.intoLeft, map, face);
      jump = max(jump, flux.jump);
    }
  }
  return Sum(terms, jump);
}
