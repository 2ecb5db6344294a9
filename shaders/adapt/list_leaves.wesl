// Each old element writes the new leaves that it gives rise to, at the place that the prefix sum found for them.

import package::adapt::forest::{
  COARSEN, flagBit, flagWord, KEEP, keyOf, leaves, NewLeaf, rankOf, ranks, REFINE, Tally, wordsPerPlane,
};
import package::storage::sizes;
import package::tables::SIDE_PLANES;

var<storage, read_write> tally: Tally;
var<storage, read_write> newLeaves: array<NewLeaf>;
// Root r owns the new leaves from rootStart[r] up to, but not including, rootStart[r + 1].
var<storage, read_write> rootStart: array<u32>;

@compute
fn listLeaves(element: u32) {
  if (element >= sizes.elements) { return; }
  let leaf = leaves[element];
  let splitting = ranks[flagWord(0u, element, sizes.elements)];
  let merging = ranks[flagWord(1u, element, sizes.elements)];
  let allSplits = ranks[wordsPerPlane(sizes.elements)].y;
  // A split adds three elements, and four that merge take away three.
  let place = element + 3u * rankOf(splitting, element) - 3u * ((rankOf(merging, element) - allSplits) / 4u);
  if ((splitting.x & flagBit(element)) != 0u) {
    for (var child = 0u; child < 4u; child++) {
      newLeaves[place + child] = NewLeaf(leaf.root, (leaf.path << 2u) | child, element, REFINE);
    }
  } else if ((merging.x & flagBit(element)) == 0u) {
    newLeaves[place] = NewLeaf(leaf.root, leaf.path, element, KEEP);
  } else if ((leaf.path & 3u) == 0u) {
    newLeaves[place] = NewLeaf(leaf.root, leaf.path >> 2u, element, COARSEN);
  }
  if (keyOf(leaf.path) == 0u) { rootStart[leaf.root] = place; }
  if (element == sizes.elements - 1u) {
    let allMerging = ranks[2u * wordsPerPlane(sizes.elements)].y - allSplits;
    let elements = sizes.elements + 3u * allSplits - 3u * (allMerging / 4u);
    rootStart[leaf.root + 1u] = elements;
    tally.elements = elements;
    tally.words = SIDE_PLANES * wordsPerPlane(elements);
  }
}
