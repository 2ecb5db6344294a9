// Colors each element's faces by the rule of Giuliani and Krivodonova, finds its neighbors, and flags the sides of
// which it is the left element: in plane c − 1 for color c, and on the boundary in plane c + 5 too. An element has no
// color twice, so one bit per color is enough. No thread depends on another.

import package::adapt::forest::{
  CENTER_CHILD, childAt, childPieces, flagBit, flags, flagWord, isFirstHalf, isSecondHalf, keyOf, levelOf, Links,
  NewLeaf, newLeaves, roots, tally,
};
import package::element::side::unpackFace;
import package::tables::{FACE_BITS, FIRST_HALF, NO_NEIGHBOR, ON_BOUNDARY, SECOND_HALF};

var<storage, read> rootStart: array<u32>;
var<storage, read_write> links: array<Links>;

// Times a child's number, it is that child at every level.
const EVERY_LEVEL = 0x55555555u;

struct Faces {
  colors: vec3u,
  // Whether the element travels in the edge's own direction.
  owns: vec3<bool>,
  pieces: vec3u,
}

struct Node {
  root: u32,
  path: u32,
  face: u32,
}

fn shiftColors(colors: vec3u) -> vec3u {
  return select(colors + 3u, colors - 3u, colors > vec3u(3u));
}

// An edge's first half keeps its color and its second is shifted by three. An inner edge takes the color of the
// parent's edge to which it is parallel, and the direction of the center child.
fn facesOf(leaf: NewLeaf) -> Faces {
  let codes = vec3u(roots[leaf.root].colors) >> vec3u(0u, 4u, 8u);
  var faces = Faces(codes & vec3u(7u), (codes & vec3u(8u)) != vec3u(), vec3u(1u));
  for (var depth = levelOf(leaf.path); depth > 0u; depth--) {
    let child = childAt(leaf.path, depth - 1u);
    let second = isSecondHalf(child);
    let isHalf = isFirstHalf(child) | second;
    faces.colors = select(faces.colors, shiftColors(faces.colors), isHalf & (second == faces.owns));
    faces.owns = select(vec3<bool>(child == CENTER_CHILD), faces.owns, isHalf);
    faces.pieces = childPieces(faces.pieces, child);
  }
  return faces;
}

// The low bit of each level at which the path takes this child.
fn levelsTaking(path: u32, child: u32) -> u32 {
  let difference = path ^ (child * EVERY_LEVEL);
  return ~(difference | (difference >> 1u)) & EVERY_LEVEL;
}

// The node of the same level across a face. The path is mirrored up to the level at which the face was made.
fn nodeAcross(leaf: NewLeaf, face: u32, rootAcross: u32) -> Node {
  let top = 1u << firstLeadingBit(leaf.path);
  let opposite = (face + 2u) % 3u;
  let made = (levelsTaking(leaf.path, opposite) | levelsTaking(leaf.path, CENTER_CHILD)) & (top - 1u);
  if (made != 0u) {
    // This one mask swaps the center child with the opposite one, and the other two with each other.
    let mirror = (opposite ^ CENTER_CHILD) * EVERY_LEVEL;
    return Node(leaf.root, leaf.path ^ (mirror & ((4u << countTrailingZeros(made)) - 1u)), face);
  }
  let otherFace = unpackFace(rootAcross).number;
  let firstHalves = levelsTaking(leaf.path, face);
  let path = firstHalves * ((otherFace + 1u) % 3u) + (firstHalves ^ EVERY_LEVEL) * otherFace;
  return Node(unpackFace(rootAcross).element, top | (path & (top - 1u)), otherFace);
}

// The leaf that is this node or holds it, or else the first leaf within it.
fn findLeaf(node: Node) -> u32 {
  var low = rootStart[node.root];
  var high = rootStart[node.root + 1u];
  while (high - low > 1u) {
    let middle = (low + high) >> 1u;
    if (keyOf(newLeaves[middle].path) <= keyOf(node.path)) { low = middle; } else { high = middle; }
  }
  return low;
}

fn raiseFlag(plane: u32, element: u32) {
  atomicOr(&flags[flagWord(plane, element, tally.elements)], flagBit(element));
}

@compute
fn colorElement(element: u32) {
  if (element >= tally.elements) { return; }
  let leaf = newLeaves[element];
  let level = levelOf(leaf.path);
  let faces = facesOf(leaf);
  let across = roots[leaf.root].across;
  var rights: vec3u;
  var hangs: vec3<bool>;
  for (var face = 0u; face < 3u; face++) {
    var right = across[face] + faces.pieces[face];
    if (across[face] >= ON_BOUNDARY && faces.pieces[face] != 0u) {
      raiseFlag(faces.colors[face] + 5u, element);
    } else {
      let node = nodeAcross(leaf, face, across[face]);
      let neighbor = findLeaf(node);
      let neighborLevel = levelOf(newLeaves[neighbor].path);
      let part = select(0u, select(SECOND_HALF, FIRST_HALF, (node.path & 3u) == node.face), neighborLevel < level);
      let isLeft = neighborLevel < level || (neighborLevel == level && faces.owns[face]);
      right = select(NO_NEIGHBOR, (neighbor << FACE_BITS) | part | node.face, isLeft);
      hangs[face] = neighborLevel > level;
    }
    rights[face] = right;
    if (right != NO_NEIGHBOR) { raiseFlag(faces.colors[face] - 1u, element); }
  }
  let shifted = shiftColors(faces.colors);
  let firstHalves = select(faces.colors, shifted, hangs & !faces.owns);
  let halves = firstHalves | (select(faces.colors, shifted, hangs & faces.owns) << vec3u(3u));
  links[element] = Links(rights, halves.x | (halves.y << 6u) | (halves.z << 12u) | (level << 18u));
}
