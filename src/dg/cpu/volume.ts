import { GAMMA } from '../euler';
import { accumulate, evaluate, flatten } from './modal';
import type { Workspace } from './workspace';

/** The kernel that sets one element's right-hand side to its volume integral. */
export function createVolumeKernel(work: Workspace): (state: Float64Array, element: number) => void {
  const { rhs } = work;
  const { modes, volumeBasis, weightedByR, weightedByS } = work.reference;
  const points = modes > 1 ? volumeBasis.length : 0;
  const basis = flatten(volumeBasis);
  // [mode from 1][volume point][by r, by s]. The constant mode has no gradient.
  const gradients = flatten(
    volumeBasis[0]
      .slice(1)
      .flatMap((_, mode) => weightedByR.map((row, at) => [row[mode + 1], weightedByS[at][mode + 1]])),
  );
  const gas = new Float64Array(4);
  const fluxes = new Float64Array(8 * points);

  return (state: Float64Array, element: number): void => {
    const { edges } = work.mesh;
    const first = 4 * modes * element;
    // The normals of the lines of constant r and of constant s, times the Jacobian.
    const rX = edges[4 * element + 3];
    const rY = -edges[4 * element + 2];
    const sX = -edges[4 * element + 1];
    const sY = edges[4 * element];
    for (let point = 0, at = 0; point < points; point++, at += 8) {
      evaluate(basis, point * modes, modes, state, first, gas, 0);
      const volume = 1 / gas[0];
      const pressure = (GAMMA - 1) * (gas[3] - 0.5 * (gas[1] * gas[1] + gas[2] * gas[2]) * volume);
      const massR = gas[1] * rX + gas[2] * rY;
      const massS = gas[1] * sX + gas[2] * sY;
      const speedR = massR * volume;
      const speedS = massS * volume;
      fluxes[at] = massR;
      fluxes[at + 1] = gas[1] * speedR + pressure * rX;
      fluxes[at + 2] = gas[2] * speedR + pressure * rY;
      fluxes[at + 3] = (gas[3] + pressure) * speedR;
      fluxes[at + 4] = massS;
      fluxes[at + 5] = gas[1] * speedS + pressure * sX;
      fluxes[at + 6] = gas[2] * speedS + pressure * sY;
      fluxes[at + 7] = (gas[3] + pressure) * speedS;
    }
    for (let at = first; at < first + 4 * modes; at++) rhs[at] = 0;
    accumulate(gradients, 0, modes - 1, 2 * points, fluxes, rhs, first + 4);
  };
}
