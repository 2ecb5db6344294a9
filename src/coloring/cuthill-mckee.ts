import { type Adjacency, degreesOf, highestOf, listAdjacency, search, sortByKey, UNREACHED } from './adjacency';
import type { SideGraph } from './side-graph';

/** The same lists, each in the order of `byDegree`. Filling them in that order sorts them all at once. */
function sortNeighbors({ start, neighbors }: Adjacency, byDegree: Uint32Array): Adjacency {
  const next = start.slice();
  const sorted = new Int32Array(neighbors.length);
  for (const element of byDegree) {
    for (let at = start[element]; at < start[element + 1]; at++) sorted[next[neighbors[at]]++] = element;
  }
  return { start, neighbors: sorted };
}

/**
 * The elements in reverse Cuthill–McKee order: breadth first, with the neighbors of each by rising degree, and then
 * backwards. Each connected part starts from one end of a long path through it (George and Liu, 1979).
 */
export function reverseCuthillMcKee(graph: SideGraph): Uint32Array {
  const unsorted = listAdjacency(graph);
  const degrees = degreesOf(unsorted);
  const byDegree = sortByKey(degrees, highestOf(degrees) + 1).sorted;
  const adjacency = sortNeighbors(unsorted, byDegree);
  const depth = new Int32Array(graph.elements).fill(UNREACHED);
  const order = new Uint32Array(graph.elements);
  let from = 0;
  for (const first of byDegree) {
    if (depth[first] !== UNREACHED) continue;
    const end = search(adjacency, first, depth, order, from);
    for (let reach = 0; depth[order[end - 1]] > reach;) {
      let root = order[end - 1];
      reach = depth[root];
      for (let at = end - 1; depth[order[at]] === reach; at--) if (degrees[order[at]] < degrees[root]) root = order[at];
      for (let at = from; at < end; at++) depth[order[at]] = UNREACHED;
      search(adjacency, root, depth, order, from);
    }
    from = end;
  }
  return order.reverse();
}
