import { countElements, type Mesh } from '../mesh/mesh';
import { otherElement } from './side-graph';

/** Where an order puts things, before anything is moved. */
export interface Plan {
  /** Per new element: the old one. */
  readonly sourceElement: Uint32Array;
  /** Per old element: the new one. */
  readonly position: Uint32Array;
  /** Per new side: the old one. */
  readonly sourceSide: Uint32Array;
  /** Whether to turn each interior side so that its left element comes first in memory. */
  readonly lowerOnLeft: boolean;
}

function groupByColor(colors: Uint8Array, colorStart: Uint32Array): Uint32Array {
  const sourceSide = new Uint32Array(colors.length);
  const next = colorStart.slice();
  for (let side = 0; side < colors.length; side++) sourceSide[next[colors[side] - 1]++] = side;
  return sourceSide;
}

export function planAsRead(mesh: Mesh, colors: Uint8Array, colorStart: Uint32Array): Plan {
  const identity = new Uint32Array(countElements(mesh));
  for (let element = 0; element < identity.length; element++) identity[element] = element;
  return {
    sourceElement: identity,
    position: identity,
    sourceSide: groupByColor(colors, colorStart),
    lowerOnLeft: false,
  };
}

/**
 * Giuliani and Krivodonova, section 5: side k of color 1 joins elements k and N1 + k. That leaves no gaps only if its
 * boundary sides come last. Elements with no side of color 1 follow. `reorder` sorts other colors by left element.
 */
export function planRenumbering(mesh: Mesh, colors: Uint8Array, colorStart: Uint32Array, reorder: boolean): Plan {
  const { left, right } = mesh;
  const elements = countElements(mesh);
  const sourceSide = groupByColor(colors, colorStart);
  const pairs = colorStart[1] ?? 0;
  const sourceElement = new Uint32Array(elements);
  const position = new Uint32Array(elements).fill(elements);
  const boundarySides: number[] = [];
  let next = 0;
  const place = (element: number): void => {
    position[element] = next;
    sourceElement[next++] = element;
  };
  let interior = 0;
  for (let index = 0; index < pairs; index++) {
    const side = sourceSide[index];
    if (otherElement(left[side], right[side]) < 0) boundarySides.push(side);
    else sourceSide[interior++] = side;
  }
  sourceSide.set(boundarySides, interior);
  for (let index = 0; index < pairs; index++) place(left[sourceSide[index]]);
  for (let index = 0; index < interior; index++) place(right[sourceSide[index]]);
  for (let element = 0; next < elements; element++) if (position[element] === elements) place(element);
  if (reorder) {
    const sideOf = new Int32Array(elements);
    for (let color = 2; color < colorStart.length; color++) {
      sideOf.fill(-1);
      for (let index = colorStart[color - 1]; index < colorStart[color]; index++) {
        sideOf[position[left[sourceSide[index]]]] = sourceSide[index];
      }
      for (let element = 0, index = colorStart[color - 1]; element < elements; element++) {
        if (sideOf[element] >= 0) sourceSide[index++] = sideOf[element];
      }
    }
  }
  return { sourceElement, position, sourceSide, lowerOnLeft: false };
}
