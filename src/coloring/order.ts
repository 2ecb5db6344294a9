import { countElements, type Mesh } from '../mesh/mesh';
import type { ColoredMesh } from './colored-mesh';
import { planLocality } from './locality';
import type { Order } from './options';
import { planAsRead, planRenumbering, type Plan } from './plans';
import { countSidesPerColor } from './side-graph';
import { assertValidColoring } from './validate';

const PLANNERS: Record<Order, (mesh: Mesh, colors: Uint8Array, colorStart: Uint32Array) => Plan> = {
  none: planAsRead,
  renumber: (mesh, colors, colorStart) => planRenumbering(mesh, colors, colorStart, false),
  reorder: (mesh, colors, colorStart) => planRenumbering(mesh, colors, colorStart, true),
  locality: planLocality,
};

function moveElements(mesh: Mesh, { sourceElement }: Plan): Pick<Mesh, 'cornerStart' | 'corners'> {
  const cornerStart = new Uint32Array(mesh.cornerStart.length);
  const corners = new Uint32Array(mesh.corners.length);
  for (let element = 0, next = 0; element < countElements(mesh); element++) {
    const source = sourceElement[element];
    for (let corner = mesh.cornerStart[source]; corner < mesh.cornerStart[source + 1]; corner++) {
      corners[next++] = mesh.corners[corner];
    }
    cornerStart[element + 1] = next;
  }
  return { cornerStart, corners };
}

function moveSides(mesh: Mesh, plan: Plan): Pick<Mesh, 'left' | 'right' | 'leftFace' | 'rightFace' | 'boundary'> {
  const { sourceSide, position, lowerOnLeft } = plan;
  const sides = sourceSide.length;
  const left = new Uint32Array(sides);
  const right = new Int32Array(sides);
  const leftFace = new Uint8Array(sides);
  const rightFace = new Uint8Array(sides);
  const boundary = new Int32Array(sides);
  for (let side = 0; side < sides; side++) {
    const source = sourceSide[side];
    const first = position[mesh.left[source]];
    const second = mesh.right[source] < 0 ? -1 : position[mesh.right[source]];
    const turned = lowerOnLeft && second >= 0 && second < first;
    left[side] = turned ? second : first;
    right[side] = turned ? first : second;
    leftFace[side] = turned ? mesh.rightFace[source] : mesh.leftFace[source];
    rightFace[side] = turned ? mesh.leftFace[source] : mesh.rightFace[source];
    boundary[side] = mesh.boundary[source];
  }
  return { left, right, leftFace, rightFace, boundary };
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
    mesh: { ...mesh, ...moveElements(mesh, plan), ...moveSides(mesh, plan) },
    colors: orderedColors,
    colorStart,
    sourceElement: plan.sourceElement,
    sourceSide: plan.sourceSide,
  };
}
