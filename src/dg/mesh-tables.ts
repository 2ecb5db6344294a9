import type { ColoredMesh } from '../coloring/colored-mesh';
import { countCorners, countElements, countSides, facePoint, type Mesh, NO_ELEMENT, sidePoint } from '../mesh/mesh';
import { elementMap, isBent } from './element-map';
import { type Problem, tiltsPerSide } from './problem';
import { inSlices } from './slices';
import { type Discretization, discretize } from './tables/discretization';

/**
 * A reference names a face of an element: the element shifted left by this many bits, plus a face code. See
 * shaders/element/side.wesl. Each boundary side has a ghost element as its right element, so that it has a place to write.
 */
export const FACE_BITS = 4;

/** In the neighbor table: the second half of a face that does not hang, or a face that is not there. */
export const NO_NEIGHBOR = 0xffffffff;

/** How many of each there are, or how many there is room for. Boundary b's ghost is element `elements` + b. */
export interface MeshCounts {
  readonly elements: number;
  readonly sides: number;
  readonly boundaries: number;
}

/** A mesh as the kernels read it, in memory order. A vector or a point has a number for each dimension. */
export interface MeshTables extends MeshCounts {
  /** Per element: the vectors of its map, as Discretization counts them. */
  readonly edges: Float64Array;
  /** Per element: corner 0. */
  readonly origins: Float64Array;
  /** Per side: the references of its left and right faces. A ghost shows its face 0. */
  readonly faces: Uint32Array;
  /** Per side: the normal out of its left element, as long as the side is large. */
  readonly normals: Float64Array;
  /** Per side of a curved mesh: the two `bends` of its left face. */
  readonly tilts?: Float64Array;
  /** As in ColoredMesh. */
  readonly colorStart: Uint32Array;
  /** Per boundary side: its number among all sides. */
  readonly boundarySides: Uint32Array;
  /** Per boundary side: an index into the problem's conditions. */
  readonly boundaryConditions: Uint8Array;
  /** Per boundary side: its first corner, and then the step from there to each other corner. */
  readonly boundaryVectors: Float64Array;
  /** Per boundary side: its wall tilts, as in Problem. */
  readonly boundaryTilts: Float32Array;
}

export function countMesh(mesh: Mesh): MeshCounts {
  let boundaries = 0;
  for (let side = 0; side < mesh.right.length; side++) if (mesh.right[side] === NO_ELEMENT) boundaries++;
  return { elements: countElements(mesh), sides: countSides(mesh), boundaries };
}

type Ordered = Pick<ColoredMesh, 'mesh' | 'colorStart' | 'sourceSide'> & Partial<Pick<ColoredMesh, 'sourceElement'>>;

async function elementTables(
  source: Mesh,
  { mesh, sourceElement }: Ordered,
  { dimensions, straightVectors, mapVectors }: Discretization,
): Promise<Pick<MeshTables, 'edges' | 'origins'>> {
  const { points, corners, cornerStart } = mesh;
  const edges = new Float64Array(mapVectors * dimensions * countElements(mesh));
  const origins = new Float64Array(dimensions * countElements(mesh));
  await inSlices(countElements(mesh), (first, end) => {
    for (let element = first; element < end; element++) {
      const [start, last, at] = [cornerStart[element], cornerStart[element + 1] - 1, mapVectors * dimensions * element];
      for (let axis = 0; axis < dimensions; axis++) {
        const origin = (origins[dimensions * element + axis] = points[3 * corners[start] + axis]);
        const along = (edges[at + axis] = points[3 * corners[start + 1] + axis] - origin);
        const [third, lastCorner] = [points[3 * corners[start + 2] + axis], points[3 * corners[last] + axis]];
        edges[at + (dimensions - 1) * dimensions + axis] = lastCorner - origin;
        if (dimensions === 3) edges[at + 3 + axis] = third - origin;
        else if (straightVectors === 3) edges[at + 4 + axis] = third - lastCorner - along;
      }
      if (source.bends && sourceElement && isBent(source, sourceElement[element])) {
        const bends = elementMap(source, sourceElement[element]).vectors.slice(last - start);
        edges.set(bends.flat(), at + 2 * straightVectors);
      }
    }
  });
  return { edges, origins };
}

/** Writes the step from a side's first corner to each of its others. */
function findSteps(mesh: Mesh, side: number, dimensions: number, steps: Float64Array): void {
  const first = 3 * sidePoint(mesh, side, 0);
  for (let corner = 1; corner < dimensions; corner++) {
    const other = 3 * sidePoint(mesh, side, corner);
    for (let axis = 0; axis < dimensions; axis++)
      steps[dimensions * (corner - 1) + axis] = mesh.points[other + axis] - mesh.points[first + axis];
  }
}

/** Corner c of a side's left face is corner turn − c of its right one. Across a periodic side they are a shift apart. */
function turnOf(mesh: Mesh, side: number, steps: Float64Array): number {
  const rightCorner = (corner: number): number => facePoint(mesh, mesh.right[side], mesh.rightFace[side], corner % 3);
  for (let turn = 0; turn < 3; turn++) if (rightCorner(turn) === sidePoint(mesh, side, 0)) return turn;
  const misfits = [0, 1, 2].map((turn) =>
    Math.hypot(
      ...[0, 1, 2].map(
        (axis) =>
          mesh.points[3 * rightCorner(turn + 2) + axis] - mesh.points[3 * rightCorner(turn) + axis] - steps[axis],
      ),
    ),
  );
  return misfits.indexOf(Math.min(...misfits));
}

/** The problem is indexed by `sourceSide` and `sourceElement`. Ghosts are numbered from `firstGhost`. */
export async function buildMeshTables(
  problem: Pick<Problem, 'mesh' | 'sideKinds' | 'wallTilts'>,
  ordered: Ordered,
  firstGhost: number = countElements(ordered.mesh),
): Promise<MeshTables> {
  const { mesh, colorStart, sourceSide, sourceElement } = ordered;
  const { bends, cornerStart } = problem.mesh;
  const discretization = discretize(problem.mesh, { degree: 0, adapt: 0 });
  const { dimensions, shapes } = discretization;
  const counts = countMesh(mesh);
  const faces = new Uint32Array(2 * counts.sides);
  const normals = new Float64Array(dimensions * counts.sides);
  const tilts = bends && new Float64Array(2 * counts.sides);
  const boundarySides = new Uint32Array(counts.boundaries);
  const boundaryConditions = new Uint8Array(counts.boundaries);
  const boundaryVectors = new Float64Array(dimensions * dimensions * counts.boundaries);
  const tiltCount = tiltsPerSide(mesh);
  const boundaryTilts = new Float32Array(tiltCount * counts.boundaries);
  const steps = new Float64Array(dimensions * (dimensions - 1));
  const reference = (element: number, code: number): number =>
    (element << FACE_BITS) | code | (shapes.length > 1 ? (countCorners(mesh, element) - 3) << 2 : 0);
  let ghost = 0;
  await inSlices(counts.sides, (first, end) => {
    for (let side = first; side < end; side++) {
      findSteps(mesh, side, dimensions, steps);
      for (let axis = 0; axis < dimensions; axis++) {
        const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
        normals[dimensions * side + axis] =
          dimensions === 2 ? (1 - 2 * axis) * steps[1 - axis] : (steps[a] * steps[3 + b] - steps[b] * steps[3 + a]) / 2;
      }
      if (tilts && sourceElement) {
        const at = 2 * (cornerStart[sourceElement[mesh.left[side]]] + mesh.leftFace[side]);
        tilts.set(bends.subarray(at, at + 2), 2 * side);
      }
      const isInner = mesh.right[side] !== NO_ELEMENT;
      const turn = isInner && dimensions === 3 ? turnOf(mesh, side, steps) << 2 : 0;
      faces[2 * side] = reference(mesh.left[side], mesh.leftFace[side] | turn);
      faces[2 * side + 1] = isInner
        ? reference(mesh.right[side], mesh.rightFace[side] | turn)
        : (firstGhost + ghost) << FACE_BITS;
      if (isInner) continue;
      const [source, start] = [sourceSide[side], 3 * sidePoint(mesh, side, 0)];
      boundarySides[ghost] = side;
      boundaryConditions[ghost] = problem.sideKinds[source];
      boundaryVectors.set(
        [...mesh.points.subarray(start, start + dimensions), ...steps],
        dimensions * dimensions * ghost,
      );
      boundaryTilts.set(problem.wallTilts.subarray(tiltCount * source, tiltCount * (source + 1)), tiltCount * ghost++);
    }
  });
  const boundary = { boundarySides, boundaryConditions, boundaryVectors, boundaryTilts };
  return {
    ...counts,
    ...(await elementTables(problem.mesh, ordered, discretization)),
    faces,
    normals,
    tilts,
    colorStart,
    ...boundary,
  };
}
