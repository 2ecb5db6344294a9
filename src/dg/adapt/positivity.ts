import { internalEnergy } from '../euler';
import { POSITIVITY_FLOOR } from '../limiting';

/** Does what shaders/element/positivity.wesl does, to the element whose modes start at `first`. */
export function keepPositive(guardedBasis: readonly number[][], state: Float64Array, first: number): void {
  const [density, momentumX, momentumY, energy] = state.subarray(first, first + 4);
  const meanHeat = internalEnergy(density, momentumX, momentumY, energy);
  const change = [0, 0, 0, 0];
  let scale = 1;
  for (const basis of guardedBasis) {
    change.fill(0);
    for (let at = 4; at < 4 * basis.length; at++) change[at & 3] += basis[at >> 2] * state[first + at];
    const [a, b, c, d] = change;
    let reach = a < (POSITIVITY_FLOOR - 1) * density ? ((POSITIVITY_FLOOR - 1) * density) / a : 1;
    const heat = internalEnergy(density + reach * a, momentumX + reach * b, momentumY + reach * c, energy + reach * d);
    if (heat < POSITIVITY_FLOOR * meanHeat) reach *= ((1 - POSITIVITY_FLOOR) * meanHeat) / (meanHeat - heat);
    scale = Math.min(scale, reach);
  }
  for (let at = first + 4; at < first + 4 * guardedBasis[0].length; at++) state[at] *= scale;
}
