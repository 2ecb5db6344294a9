import type { Mesh } from '../mesh/mesh';
import type { ColoredMesh } from './colored-mesh';
import { layOutForLocality } from './locality';
import { isSorted, type Order } from './options';
import { createSides, planAsRead, planRenumbering, planReordering, type Layout, type Plan, type Sides } from './plans';
import { countSidesPerColor, sideGraph } from './side-graph';
import { planSorted, sortElements, turnSides } from './sorted';
import { assertValidColoring } from './validate';

const PLANNERS = { none: planAsRead, renumber: planRenumbering, reorder: planReordering };

type Elements = Pick<Mesh, 'cornerStart' | 'corners'>;

function moveEqualElements(mesh: Mesh, sourceElement: Uint32Array, size: number): Uint32Array {
  const from = mesh.corners;
  const corners = new Uint32Array(from.length);
  for (let element = 0, to = 0; element < sourceElement.length; element++, to += size) {
    const start = Math.imul(sourceElement[element], size);
    corners[to] = from[start];
    corners[(to + 1) | 0] = from[(start + 1) | 0];
    corners[(to + 2) | 0] = from[(start + 2) | 0];
    if (size === 4) corners[(to + 3) | 0] = from[(start + 3) | 0];
  }
  return corners;
}

function moveElements(mesh: Mesh, sourceElement: Uint32Array): Elements {
  const size = mesh.corners.length / sourceElement.length;
  if (size === 3 || size === 4) {
    return { cornerStart: mesh.cornerStart, corners: moveEqualElements(mesh, sourceElement, size | 0) };
  }
  const cornerStart = new Uint32Array(mesh.cornerStart.length);
  const corners = new Uint32Array(mesh.corners.length);
  for (let element = 0, next = 0; element < sourceElement.length; element++) {
    const source = sourceElement[element];
    for (let corner = mesh.cornerStart[source]; corner < mesh.cornerStart[source + 1]; corner++) {
      corners[next++] = mesh.corners[corner];
    }
    cornerStart[element + 1] = next;
  }
  return { cornerStart, corners };
}

function moveBends({ cornerStart }: Mesh, bends: Float64Array, sourceElement: Uint32Array): Float64Array {
  const moved = new Float64Array(bends.length);
  let next = 0;
  for (const source of sourceElement)
    for (let at = 2 * cornerStart[source]; at < 2 * cornerStart[source + 1]; at++) moved[next++] = bends[at];
  return moved;
}

/** This and `renumber` are separate loops, since a load that waits on another hides few of its cache misses. */
function gatherSides(mesh: Mesh, sourceSide: Uint32Array, to: Sides): void {
  const { left, right, leftFace, rightFace } = to;
  const { left: fromLeft, right: fromRight, leftFace: fromLeftFace, rightFace: fromRightFace } = mesh;
  for (let side = 0; side < sourceSide.length; side++) {
    const source = sourceSide[side];
    left[side] = fromLeft[source];
    right[side] = fromRight[source];
    leftFace[side] = fromLeftFace[source];
    rightFace[side] = fromRightFace[source];
  }
}

function renumber(mesh: Mesh, { position, sourceSide }: Plan, { left, right, boundary }: Sides): void {
  for (let side = 0; side < left.length; side++) {
    left[side] = position[left[side]];
    if (right[side] >= 0) right[side] = position[right[side]];
    else boundary[side] = mesh.boundary[sourceSide[side]];
  }
}

function moveSides(mesh: Mesh, plan: Plan): Layout {
  const sides = createSides(plan.sourceSide.length);
  gatherSides(mesh, plan.sourceSide, sides);
  renumber(mesh, plan, sides);
  if (plan.turnsSides) turnSides(sides);
  return { ...plan, sides };
}

function layOut(mesh: Mesh, colors: Uint8Array, colorStart: Uint32Array, order: Order): Layout {
  if (order === 'locality') return layOutForLocality(mesh, colors, colorStart);
  const graph = sideGraph(mesh);
  return moveSides(
    mesh,
    isSorted(order) ? planSorted(graph, colors, sortElements(mesh, order)) : PLANNERS[order](graph, colors, colorStart),
  );
}

/** Validates a coloring, then lays the mesh out in memory with the sides of each color together. */
export function orderMesh(mesh: Mesh, colors: Uint8Array, order: Order): ColoredMesh {
  assertValidColoring(mesh, colors);
  const counts = countSidesPerColor(colors);
  const colorStart = new Uint32Array(counts.length + 1);
  const orderedColors = new Uint8Array(colors.length);
  counts.forEach((count, index) => {
    colorStart[index + 1] = colorStart[index] + count;
    orderedColors.fill(index + 1, colorStart[index], colorStart[index + 1]);
  });
  const { sourceElement, sourceSide, sides } = layOut(mesh, colors, colorStart, order);
  const bent = mesh.bends && { bends: moveBends(mesh, mesh.bends, sourceElement) };
  const moved = { ...mesh, ...moveElements(mesh, sourceElement), ...sides, ...bent };
  return { mesh: moved, colors: orderedColors, colorStart, sourceElement, sourceSide };
}
