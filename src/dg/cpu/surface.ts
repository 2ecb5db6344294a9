import { GAMMA } from '../euler';
import { FACE_BITS, FACE_MASK } from '../mesh-tables';
import type { ReferenceElement } from '../reference-element';
import { NUMERICAL_FLUXES, type SideGas } from './fluxes';
import { accumulate, evaluate, flatten } from './modal';
import type { Workspace } from './workspace';

/** [face code][side point][mode]: the basis on each face and half face. Unused codes repeat a face. */
function basisByFaceCode({ faceBasis, halfFromWhole }: ReferenceElement): (readonly (readonly number[])[])[] {
  return Array.from({ length: 11 }, (_, code) => {
    const whole = faceBasis[(code & 3) % 3];
    if (code < 4) return whole;
    return halfFromWhole[(code >> 2) - 1].map((weights) =>
      whole[0].map((_basis, mode) => weights.reduce((sum, weight, point) => sum + weight * whole[point][mode], 0)),
    );
  });
}

/** Turns the conserved state in `gas` into the side's frame. */
function toSideFrame(gas: SideGas, normal: Float64Array): void {
  const volume = 1 / gas[0];
  const u = gas[1] * volume;
  const v = gas[2] * volume;
  gas[4] = gas[3];
  gas[3] = (GAMMA - 1) * (gas[3] - 0.5 * (gas[1] * u + gas[2] * v));
  gas[1] = u * normal[0] + v * normal[1];
  gas[2] = v * normal[0] - u * normal[1];
}

/** The kernel that adds every side's flux to the right-hand sides of its two elements. */
export function createSurfaceKernel(work: Workspace): (state: Float64Array) => void {
  const { reference, rhs, jumps } = work;
  const { modes, sideWeights } = reference;
  const points = sideWeights.length;
  const block = points * modes;
  const byCode = basisByFaceCode(reference);
  const trace = flatten(byCode.flat());
  // [face code][mode][side point], in the left element's direction of travel, with each element's sign.
  const liftTable = (weighted: (rows: (typeof byCode)[0], point: number, mode: number) => number): Float64Array =>
    flatten(byCode.flatMap((rows) => rows[0].map((_, mode) => rows.map((_row, point) => weighted(rows, point, mode)))));
  const leftLift = liftTable((rows, point, mode) => -sideWeights[point] * rows[point][mode]);
  const rightLift = liftTable((rows, point, mode) => sideWeights[point] * rows[points - 1 - point][mode]);
  const numericalFlux = NUMERICAL_FLUXES[work.scheme.flux];
  const sensesJumps = work.scheme.limiter;
  const [left, right] = [new Float64Array(5), new Float64Array(5)];
  const [normal, flux, fluxes] = [new Float64Array(2), new Float64Array(4), new Float64Array(4 * points)];

  return (state: Float64Array): void => {
    const { sides, faces, normals } = work.mesh;
    for (let side = 0; side < sides; side++) {
      const leftElement = faces[2 * side] >>> FACE_BITS;
      const rightElement = faces[2 * side + 1] >>> FACE_BITS;
      const leftRows = (faces[2 * side] & FACE_MASK) * block;
      const rightRows = (faces[2 * side + 1] & FACE_MASK) * block;
      const normalX = normals[2 * side];
      const normalY = normals[2 * side + 1];
      const inverseLength = 1 / Math.sqrt(normalX * normalX + normalY * normalY);
      normal[0] = normalX * inverseLength;
      normal[1] = normalY * inverseLength;
      let jump = 0;
      for (let point = 0; point < points; point++) {
        evaluate(trace, leftRows + point * modes, modes, state, 4 * modes * leftElement, left, 0);
        evaluate(trace, rightRows + (points - 1 - point) * modes, modes, state, 4 * modes * rightElement, right, 0);
        toSideFrame(left, normal);
        toSideFrame(right, normal);
        numericalFlux(left, right, flux);
        fluxes[4 * point] = flux[0] / inverseLength;
        fluxes[4 * point + 1] = flux[1] * normalX - flux[2] * normalY;
        fluxes[4 * point + 2] = flux[1] * normalY + flux[2] * normalX;
        fluxes[4 * point + 3] = flux[3] / inverseLength;
        if (sensesJumps) {
          const densityJump = Math.abs(left[0] - right[0]) / (left[0] + right[0]);
          jump += sideWeights[point] * Math.max(densityJump, Math.abs(left[3] - right[3]) / (left[3] + right[3]));
        }
      }
      accumulate(leftLift, leftRows, modes, points, fluxes, rhs, 4 * modes * leftElement);
      accumulate(rightLift, rightRows, modes, points, fluxes, rhs, 4 * modes * rightElement);
      if (sensesJumps) {
        if (jump > jumps[leftElement]) jumps[leftElement] = jump;
        if (jump > jumps[rightElement]) jumps[rightElement] = jump;
      }
    }
  };
}
