import { NO_ELEMENT, NO_NAME, type Mesh } from '../mesh/mesh';
import type { ColoredMesh } from './colored-mesh';
import { planLocality } from './locality';
import type { Order } from './options';
import { planAsRead, planRenumbering, planReordering, type Plan } from './plans';
import { countSidesPerColor } from './side-graph';
import { assertValidColoring } from './validate';

const PLANNERS: Record<Order, (mesh: Mesh, colors: Uint8Array, colorStart: Uint32Array) => Plan> = {
  none: planAsRead,
  renumber: planRenumbering,
  reorder: planReordering,
  locality: planLocality,
};

type Elements = Pick<Mesh, 'cornerStart' | 'corners'>;
type Sides = Pick<Mesh, 'left' | 'right' | 'leftFace' | 'rightFace' | 'boundary'>;

function moveEqualElements(mesh: Mesh, sourceElement: Uint32Array, size: number): Uint32Array {
  const from = mesh.corners;
  const corners = new Uint32Array(from.length);
  for (let element = 0, to = 0; element < sourceElement.length; element++, to += size) {
    const start = Math.imul(sourceElement[element], size);
    corners[to] = from[start];
    corners[to + 1] = from[start + 1];
    corners[to + 2] = from[start + 2];
    if (size === 4) corners[to + 3] = from[start + 3];
  }
  return corners;
}

function moveElements(mesh: Mesh, sourceElement: Uint32Array): Elements {
  const size = mesh.corners.length / sourceElement.length;
  if (size === 3 || size === 4) {
    return { cornerStart: mesh.cornerStart, corners: moveEqualElements(mesh, sourceElement, size) };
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

function putLowerOnLeft({ left, right, leftFace, rightFace }: Sides): void {
  for (let side = 0; side < left.length; side++) {
    const lower = right[side];
    if (lower === NO_ELEMENT || lower >= left[side]) continue;
    const face = rightFace[side];
    right[side] = left[side];
    rightFace[side] = leftFace[side];
    left[side] = lower;
    leftFace[side] = face;
  }
}

function moveSides(mesh: Mesh, plan: Plan): Sides {
  const count = plan.sourceSide.length;
  const sides = {
    left: new Uint32Array(count),
    right: new Int32Array(count),
    leftFace: new Uint8Array(count),
    rightFace: new Uint8Array(count),
    boundary: new Int32Array(count).fill(NO_NAME),
  };
  gatherSides(mesh, plan.sourceSide, sides);
  renumber(mesh, plan, sides);
  if (plan.lowerOnLeft) putLowerOnLeft(sides);
  return sides;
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
  const plan = PLANNERS[order](mesh, colors, colorStart);
  return {
    mesh: { ...mesh, ...moveElements(mesh, plan.sourceElement), ...moveSides(mesh, plan) },
    colors: orderedColors,
    colorStart,
    sourceElement: plan.sourceElement,
    sourceSide: plan.sourceSide,
  };
}
