import type { Mesh } from '../mesh/mesh';
import { elementsAlongCurve } from './hilbert';
import type { Plan } from './plans';

export function planLocality(mesh: Mesh, colors: Uint8Array, colorStart: Uint32Array): Plan {
  const sourceElement = elementsAlongCurve(mesh);
  const elements = sourceElement.length;
  const position = new Uint32Array(elements);
  for (let index = 0; index < elements; index++) position[sourceElement[index]] = index;
  const sideOf = new Int32Array(elements * (colorStart.length - 1)).fill(-1);
  for (let side = 0; side < colors.length; side++) {
    const first = position[mesh.left[side]];
    const lower = mesh.right[side] < 0 ? first : Math.min(first, position[mesh.right[side]]);
    sideOf[(colors[side] - 1) * elements + lower] = side;
  }
  return {
    sourceElement,
    position,
    sourceSide: new Uint32Array(sideOf.filter((side) => side >= 0)),
    lowerOnLeft: true,
  };
}
