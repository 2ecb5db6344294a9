import { GAMMA, pressureOf, type GasState } from '../euler';
import { FAR_FIELD_FLOOR } from '../limiting';
import { FACE_BITS, FACE_MASK } from '../mesh-tables';
import { BOUNDARY_KINDS, type BoundaryKind } from '../problem';
import { accumulate, evaluate, flatten } from './modal';
import type { Workspace } from './workspace';

export type OutsideState = (x: number, y: number, time: number) => GasState;

/** Turns `gas` (density, u, v, pressure) from the state inside into the ghost's. `normal` is the true unit normal. */
type Condition = (gas: Float64Array, normal: Float64Array, outside: GasState) => void;

/** Reflects about the true normal. Krivodonova and Berger, J. Comput. Phys. 211 (2006). */
function wall(gas: Float64Array, normal: Float64Array): void {
  const normalSpeed = gas[1] * normal[0] + gas[2] * normal[1];
  gas[1] -= 2 * normalSpeed * normal[0];
  gas[2] -= 2 * normalSpeed * normal[1];
}

function inflow(gas: Float64Array, _normal: Float64Array, outside: GasState): void {
  gas[0] = outside.density;
  gas[1] = outside.u;
  gas[2] = outside.v;
  gas[3] = outside.pressure;
}

function outflow(gas: Float64Array, _normal: Float64Array, outside: GasState): void {
  if (gas[0] * (gas[1] * gas[1] + gas[2] * gas[2]) < GAMMA * gas[3]) gas[3] = outside.pressure;
}

/** Each acoustic wave, linearized about the inside state, comes from the side that it travels from. */
function farfield(gas: Float64Array, normal: Float64Array, outside: GasState): void {
  const insideSpeed = gas[1] * normal[0] + gas[2] * normal[1];
  const outsideSpeed = outside.u * normal[0] + outside.v * normal[1];
  const impedance = Math.sqrt(GAMMA * gas[3] * gas[0]);
  if (gas[0] * insideSpeed >= impedance) return;
  if (outsideSpeed <= -Math.sqrt((GAMMA * outside.pressure) / outside.density)) return inflow(gas, normal, outside);
  const pressure = Math.max(
    0.5 * (gas[3] + outside.pressure + impedance * (insideSpeed - outsideSpeed)),
    FAR_FIELD_FLOOR * Math.min(gas[3], outside.pressure),
  );
  const normalSpeed = insideSpeed + (gas[3] - pressure) / impedance;
  if (normalSpeed < 0) inflow(gas, normal, outside);
  const gain = normalSpeed - (normalSpeed < 0 ? outsideSpeed : insideSpeed);
  gas[0] *= (pressure / gas[3]) ** (1 / GAMMA);
  gas[1] += gain * normal[0];
  gas[2] += gain * normal[1];
  gas[3] = pressure;
}

const CONDITIONS: Record<BoundaryKind, Condition> = { wall, farfield, inflow, outflow };

/** The kernel that fills each boundary side's ghost element. */
export function createBoundaryKernel(
  work: Workspace,
  outsideState: OutsideState,
): (state: Float64Array, time: number) => void {
  const { modes, sidePositions, faceBasis, ghostFit } = work.reference;
  const points = sidePositions.length;
  const [trace, fit] = [flatten(faceBasis.flat()), flatten(ghostFit)];
  const conditions = BOUNDARY_KINDS.map((kind) => CONDITIONS[kind]);
  const [gas, normal, ghosts] = [new Float64Array(4), new Float64Array(2), new Float64Array(4 * points)];

  return (state: Float64Array, time: number): void => {
    const { boundaries, boundaryFaces, boundaryTilts, edges, origins } = work.mesh;
    for (let boundary = 0; boundary < boundaries; boundary++) {
      const element = boundaryFaces[2 * boundary] >>> FACE_BITS;
      const face = boundaryFaces[2 * boundary] & FACE_MASK;
      const startX = face === 0 ? 0 : edges[4 * element + 2 * face - 2];
      const startY = face === 0 ? 0 : edges[4 * element + 2 * face - 1];
      const alongX = (face === 2 ? 0 : edges[4 * element + 2 * face]) - startX;
      const alongY = (face === 2 ? 0 : edges[4 * element + 2 * face + 1]) - startY;
      for (let point = 0; point < points; point++) {
        const at = sidePositions[point];
        const tilt = (1 - at) * boundaryTilts[2 * boundary] + at * boundaryTilts[2 * boundary + 1];
        const length = Math.sqrt((alongX * alongX + alongY * alongY) * (1 + tilt * tilt));
        normal[0] = (alongY + tilt * alongX) / length;
        normal[1] = (tilt * alongY - alongX) / length;
        evaluate(trace, (face * points + point) * modes, modes, state, 4 * modes * element, gas, 0);
        gas[3] = pressureOf(gas[0], gas[1], gas[2], gas[3]);
        gas[1] /= gas[0];
        gas[2] /= gas[0];
        const x = origins[2 * element] + startX + at * alongX;
        const y = origins[2 * element + 1] + startY + at * alongY;
        conditions[boundaryFaces[2 * boundary + 1]](gas, normal, outsideState(x, y, time));
        ghosts[4 * point] = gas[0];
        ghosts[4 * point + 1] = gas[0] * gas[1];
        ghosts[4 * point + 2] = gas[0] * gas[2];
        ghosts[4 * point + 3] = gas[3] / (GAMMA - 1) + 0.5 * gas[0] * (gas[1] * gas[1] + gas[2] * gas[2]);
      }
      const first = 4 * modes * (work.capacity.elements + boundary);
      state.fill(0, first, first + 4 * modes);
      accumulate(fit, 0, modes, points, ghosts, state, first);
    }
  };
}
