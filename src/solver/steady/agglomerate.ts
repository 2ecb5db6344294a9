/** Coarse meshes for the multigrid. They are graphs with normals, and know nothing of shapes. */
import { FACE_BITS, type MeshTables } from '../../dg/mesh-tables';

/** In place of a neighbor. */
export const OPEN_FACE = 0xfffffffe;
export const WALL_FACE = 0xffffffff;

/** Lists by cell: cell c owns the entries from first[c] up to, but not including, first[c + 1]. */
export interface Lists {
  readonly first: Uint32Array;
  readonly entries: Uint32Array<ArrayBuffer>;
}

/** Each cell lists its neighbors. An entry's normal points to the neighbor, and is as long as the face is large. */
export interface CellGraph extends Lists {
  readonly dimension: number;
  readonly normals: Float64Array;
  /** For diffusion: a face's size over the distance between the centers on its two sides. */
  readonly conductances: Float64Array;
}

export const countCells = ({ first }: Lists): number => first.length - 1;

/** Boundary faces of a cell merge while the cosine between them is above this. */
const LEAST_ALIGNMENT = 0.7;
/** Faces between two cells that cancel to this share of their sizes are dropped. */
const CANCELLED = 1e-6;

function dotAt(a: Float64Array, inA: number, b: Float64Array, inB: number, dimension: number): number {
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++) sum += a[dimension * inA + axis] * b[dimension * inB + axis];
  return sum;
}

const sizeAt = (normals: Float64Array, face: number, dimension: number): number =>
  Math.sqrt(dotAt(normals, face, normals, face, dimension));

/** The indices of `owners`, listed by owner. An owner that is not below `count` gets none. */
export function listByOwner(owners: Uint32Array, count: number): Lists {
  const first = new Uint32Array(count + 1);
  for (const owner of owners) if (owner < count) first[owner + 1]++;
  for (let owner = 0; owner < count; owner++) first[owner + 1] += first[owner];
  const [entries, free] = [new Uint32Array(first[count]), first.slice()];
  for (let at = 0; at < owners.length; at++) if (owners[at] < count) entries[free[owners[at]]++] = at;
  return { first, entries };
}

/**
 * The elements, numbered as they were read and with their faces in their own order, so that no ordering shows.
 * `volumes` are in that numbering too, and `isWall` is by condition.
 */
export function graphOfElements(
  { elements, sides, faces, normals: sideNormals, boundaryConditions }: MeshTables,
  sourceElement: Uint32Array,
  volumes: Float64Array,
  isWall: readonly boolean[],
): CellGraph {
  const dimension = sideNormals.length / sides;
  const cells = faces.map((reference) => sourceElement[reference >>> FACE_BITS] ?? OPEN_FACE);
  const { first, entries: ends } = listByOwner(cells, elements);
  for (let cell = 0; cell < elements; cell++) {
    ends.subarray(first[cell], first[cell + 1]).sort((a, b) => faces[a] - faces[b]);
  }
  const normals = new Float64Array(dimension * ends.length);
  const conductances = new Float64Array(ends.length);
  const entries = ends.map((end, at) => {
    for (let axis = 0; axis < dimension; axis++) {
      normals[dimension * at + axis] = (end & 1 ? -1 : 1) * sideNormals[dimension * (end >> 1) + axis];
    }
    const halves = (volumes[cells[end]] + (volumes[cells[end ^ 1]] ?? 0)) / 2;
    conductances[at] = dotAt(normals, at, normals, at, dimension) / halves;
    const ghost = (faces[end ^ 1] >>> FACE_BITS) - elements;
    return ghost >= 0 && isWall[boundaryConditions[ghost]] ? WALL_FACE : cells[end ^ 1];
  });
  return { dimension, first, entries, normals, conductances };
}

/** The cells in the order of a front that spreads from the walls. */
function spreadFromWalls({ first, entries }: CellGraph): number[] {
  const isMet = new Uint8Array(first.length - 1);
  const order: number[] = [];
  function meet(cell: number): void {
    if (isMet[cell] === 0) order.push(cell);
    isMet[cell] = 1;
  }
  for (let cell = 0; cell < isMet.length; cell++) {
    for (let at = first[cell]; at < first[cell + 1]; at++) if (entries[at] === WALL_FACE) meet(cell);
  }
  for (let next = 0, seed = 0; next < isMet.length; next++) {
    while (next === order.length) meet(seed++);
    for (let at = first[order[next]]; at < first[order[next] + 1]; at++) if (entries[at] < OPEN_FACE) meet(entries[at]);
  }
  return order;
}

/**
 * Gives each cell a parent, which it shares with the free neighbor across its largest face. Thin cells so merge across
 * their thickness. A cell with no free neighbor joins a pair.
 */
function pairCells(graph: CellGraph): { parents: Uint32Array; count: number } {
  const { first, entries, normals, dimension } = graph;
  const parents = new Uint32Array(countCells(graph)).fill(OPEN_FACE);
  let count = 0;
  for (const cell of spreadFromWalls(graph)) {
    if (parents[cell] !== OPEN_FACE) continue;
    let [partner, best] = [cell, 0];
    for (let at = first[cell]; at < first[cell + 1]; at++) {
      if (entries[at] >= OPEN_FACE) continue;
      // The margins settle ties alike whatever the rounding, and favor a free neighbor unless its face is far smaller.
      const merit = sizeAt(normals, at, dimension) * (parents[entries[at]] === OPEN_FACE ? 1 : 0.3);
      if (merit > 1.001 * best) [partner, best] = [entries[at], merit];
    }
    if (parents[partner] === OPEN_FACE) parents[partner] = count++;
    parents[cell] = parents[partner];
  }
  return { parents, count };
}

/** The graph of the parents. The faces between two of them become one. */
function mergeCells(graph: CellGraph, parents: Uint32Array, count: number): CellGraph {
  const { dimension } = graph;
  const children = listByOwner(parents, count);
  const [first, entries] = [new Uint32Array(count + 1), new Uint32Array(graph.entries.length)];
  const normals = new Float64Array(graph.normals.length);
  const conductances = new Float64Array(graph.entries.length);
  // Centers move apart by this much, on average.
  const widening = 2 ** (1 / dimension);
  const isAligned = (face: number, at: number): boolean =>
    dotAt(normals, face, graph.normals, at, dimension) >
    LEAST_ALIGNMENT * sizeAt(normals, face, dimension) * sizeAt(graph.normals, at, dimension);
  for (let cell = 0, end = 0; cell < count; first[++cell] = end) {
    for (let place = children.first[cell]; place < children.first[cell + 1]; place++) {
      const child = children.entries[place];
      for (let at = graph.first[child]; at < graph.first[child + 1]; at++) {
        const neighbor = graph.entries[at] < OPEN_FACE ? parents[graph.entries[at]] : graph.entries[at];
        if (neighbor === cell) continue;
        let face = first[cell];
        while (face < end && !(entries[face] === neighbor && (neighbor < OPEN_FACE || isAligned(face, at)))) face++;
        if (face === end) entries[end++] = neighbor;
        for (let axis = 0; axis < dimension; axis++) {
          normals[dimension * face + axis] += graph.normals[dimension * at + axis];
        }
        conductances[face] += graph.conductances[at] / widening;
        if (sizeAt(normals, face, dimension) > CANCELLED * sizeAt(graph.normals, at, dimension)) continue;
        entries[face] = entries[--end];
        [conductances[face], conductances[end]] = [conductances[end], 0];
        normals.copyWithin(dimension * face, dimension * end, dimension * (end + 1));
        normals.fill(0, dimension * end, dimension * (end + 1));
      }
    }
  }
  const faces = first[count];
  return {
    dimension,
    first,
    entries: entries.slice(0, faces),
    normals: normals.slice(0, dimension * faces),
    conductances: conductances.slice(0, faces),
  };
}

/** A graph whose cells are about twice as wide, by a pairing for each dimension, and each old cell's parent in it. */
export function coarsen(finer: CellGraph): { graph: CellGraph; parents: Uint32Array } {
  let graph = finer;
  let parents = Uint32Array.from({ length: countCells(finer) }, (_, cell) => cell);
  for (let round = 0; round < finer.dimension; round++) {
    const pairs = pairCells(graph);
    graph = mergeCells(graph, pairs.parents, pairs.count);
    parents = parents.map((parent) => pairs.parents[parent]);
  }
  return { graph, parents };
}
