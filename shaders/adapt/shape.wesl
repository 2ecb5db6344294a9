// A leaf's triangle, by descent from its root. It does not depend on how the mesh came about, so a resumed run has
// the same bits. Away from a curved boundary the edges are the root's, halved exactly.

import package::adapt::forest::{childAt, childPieces, levelOf, NewLeaf, pieces, roots};
import package::tables::{BULGES, KIND_SHIFT, ON_BOUNDARY};

struct Shape {
  edges: vec4f,
  origin: vec2f,
}

fn triangleOf(leaf: NewLeaf) -> Shape {
  let root = roots[leaf.root];
  let firstPiece = select(vec3u(), root.across & vec3u((1u << KIND_SHIFT) - 1u), root.across >= vec3u(ON_BOUNDARY));
  var shape = Shape(root.edges, vec2f());
  var piece = vec3u(1u);
  for (var depth = levelOf(leaf.path); depth > 0u; depth--) {
    let child = childAt(leaf.path, depth - 1u);
    let half = 0.5 * shape.edges;
    var bulges: array<vec2f, 3>;
    if (BULGES) {
      let at = firstPiece + piece;
      bulges = array(pieces[at.x].xy, pieces[at.y].xy, pieces[at.z].xy);
      piece = childPieces(piece, child);
    }
    if (child == 0u) {
      shape.edges = half + vec4f(bulges[0], bulges[2]);
    } else if (child == 1u) {
      shape = Shape(half + vec4f(-bulges[0], bulges[1] - bulges[0]), shape.origin + half.xy + bulges[0]);
    } else if (child == 2u) {
      shape = Shape(half + vec4f(bulges[1] - bulges[2], -bulges[2]), shape.origin + half.zw + bulges[2]);
    } else {
      shape = Shape(vec4f(bulges[2], bulges[0]) - bulges[1].xyxy - half, shape.origin + half.xy + half.zw + bulges[1]);
    }
  }
  shape.origin += root.origin;
  return shape;
}
