import { GAMMA, pressureOf } from '../euler';
import type { ReferenceElement } from '../reference-element';
import { evaluate, flatten } from './modal';

/**
 * Zhang and Shu's scaling toward the mean, J. Comput. Phys. 229 (2010). The function returned lifts density and
 * pressure to `floor` times their means at the guarded points of the element whose modes start at `first`.
 * Pressure may be given a floor of its own.
 */
export function createPositivityGuard(
  { modes, guardedBasis, modeBounds }: ReferenceElement,
  floor: number,
): (state: Float64Array, first: number, pressureFloor?: number) => void {
  const basis = flatten(guardedBasis);
  const bounds = Float64Array.from(modeBounds);
  const gas = new Float64Array(4);

  /** A cheap bound that clears most elements without a visit to any point. */
  function isSurelyPositive(state: Float64Array, first: number, pressureFloor: number): boolean {
    let density = state[first];
    let momentumX = Math.abs(state[first + 1]);
    let momentumY = Math.abs(state[first + 2]);
    let energy = state[first + 3];
    const meanPressure = pressureOf(density, momentumX, momentumY, energy);
    for (let mode = 1, at = first + 4; mode < modes; mode++, at += 4) {
      density -= bounds[mode] * Math.abs(state[at]);
      momentumX += bounds[mode] * Math.abs(state[at + 1]);
      momentumY += bounds[mode] * Math.abs(state[at + 2]);
      energy -= bounds[mode] * Math.abs(state[at + 3]);
    }
    const kinetic = 0.5 * (momentumX * momentumX + momentumY * momentumY);
    return (
      density > floor * state[first] &&
      (GAMMA - 1) * (energy * density - kinetic) > pressureFloor * meanPressure * density
    );
  }

  function scaleTowardMean(state: Float64Array, first: number, pressureFloor: number): void {
    const density = state[first];
    const momentumX = state[first + 1];
    const momentumY = state[first + 2];
    const energy = state[first + 3];
    const meanPressure = pressureOf(density, momentumX, momentumY, energy);
    let scale = 1;
    for (let row = 0; row < basis.length; row += modes) {
      evaluate(basis, row, modes, state, first, gas, 0);
      let reach = gas[0] < floor * density ? ((1 - floor) * density) / (density - gas[0]) : 1;
      const pressure = pressureOf(
        density + reach * (gas[0] - density),
        momentumX + reach * (gas[1] - momentumX),
        momentumY + reach * (gas[2] - momentumY),
        energy + reach * (gas[3] - energy),
      );
      // Pressure is concave, so it lies above this chord.
      if (pressure < pressureFloor * meanPressure)
        reach *= ((1 - pressureFloor) * meanPressure) / (meanPressure - pressure);
      if (reach < scale) scale = reach;
    }
    for (let at = first + 4; at < first + 4 * modes; at++) state[at] *= scale;
  }

  return (state: Float64Array, first: number, pressureFloor: number = floor): void => {
    if (!isSurelyPositive(state, first, pressureFloor)) scaleTowardMean(state, first, pressureFloor);
  };
}
