// What all kernels of an adaptation share. They run between steps, on either back end, in the order of
// src/solver/adapt/forest.ts. src/coloring/refinement/ has the rules.

// A path is a 1 bit, then two bits for the child taken at each level.
struct Leaf {
  root: u32,
  path: u32,
}

// A leaf of the new mesh, and the old element (or first of four) that it comes from.
struct NewLeaf {
  root: u32,
  path: u32,
  source: u32,
  change: u32,
}

const KEEP = 0u;
const REFINE = 1u;
const COARSEN = 2u;
const CENTER_CHILD = 3u;

// An element of the base mesh.
struct Root {
  edges: vec4f,
  // Per face: the reference across it. On the boundary: ON_BOUNDARY, the kind from KIND_SHIFT, and its first piece.
  across: vec3u,
  // Per face, in four bits: its color, plus 8 if this is the side's left element.
  colors: u32,
  origin: vec2f,
}

// What the coloring found for a new element.
struct Links {
  // Per left face: what lies across it, as in Root but with its own piece. Other faces hold NO_NEIGHBOR.
  rights: vec3u,
  // Per face, in six bits: the colors of its two halves. Above those: the level.
  tag: u32,
}

// The settings and the counters of one adaptation.
struct Tally {
  maxLevel: u32,
  mayCoarsen: u32,
  // The lowest level whose elements the budget keeps from splitting, or NO_LEVEL.
  refusedLevel: u32,
  // Of the new mesh.
  elements: u32,
  // Of flags, for rank.wesl.
  words: u32,
}

// The buffers as most kernels see them. One that writes a buffer declares it again.
var<uniform> tally: Tally;
var<storage, read> roots: array<Root>;
var<storage, read> leaves: array<Leaf>;
var<storage, read> newLeaves: array<NewLeaf>;
// Per word of flags: its flags, and how many are set before it. One more entry at the end holds the total.
var<storage, read> ranks: array<vec2u>;
var<storage, read_write> flags: array<atomic<u32>>;
// Per piece of a base boundary side: its bulge and its two tilts. Piece 0 of each side holds zeros.
var<storage, read> pieces: array<vec4f>;

fn levelOf(path: u32) -> u32 {
  return firstLeadingBit(path) >> 1u;
}

// The child taken at `depth` levels above the leaf.
fn childAt(path: u32, depth: u32) -> u32 {
  return (path >> (2u * depth)) & 3u;
}

// Sorts the leaves of one root depth first. A node and its first descendants have the same key.
fn keyOf(path: u32) -> u32 {
  return (path << countLeadingZeros(path)) << 1u;
}

// Flags come in planes of one bit per element.
fn wordsPerPlane(elements: u32) -> u32 {
  return (elements + 31u) >> 5u;
}

fn flagWord(plane: u32, element: u32, elements: u32) -> u32 {
  return plane * wordsPerPlane(elements) + (element >> 5u);
}

fn flagBit(element: u32) -> u32 {
  return 1u << (element & 31u);
}

// The flags that are set before an element's own. `ranked` is its word, and the count before that word.
fn rankOf(ranked: vec2u, element: u32) -> u32 {
  return ranked.y + countOneBits(ranked.x & (flagBit(element) - 1u));
}

// Per face of a child: whether it is the first half of its parent's face of the same number, or the second.
fn isFirstHalf(child: u32) -> vec3<bool> {
  return vec3u(child) == vec3u(0u, 1u, 2u);
}

fn isSecondHalf(child: u32) -> vec3<bool> {
  return vec3u(child) == vec3u(1u, 2u, 0u);
}

// Per face: which piece of its root's face a child's is, from its parent's. A face inside the root has piece 0.
fn childPieces(pieces: vec3u, child: u32) -> vec3u {
  let second = isSecondHalf(child);
  return select(vec3u(), 2u * pieces + vec3u(second), (isFirstHalf(child) | second) & (pieces != vec3u()));
}

// The vector along a face, from an element's map.
fn faceVector(edges: vec4f, face: u32) -> vec2f {
  return select(select(edges.xy, edges.zw - edges.xy, face == 1u), -edges.zw, face == 2u);
}
