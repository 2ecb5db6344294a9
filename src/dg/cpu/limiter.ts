import { pressureOf } from '../euler';
import { DETAIL_FADE, POSITIVITY_FLOOR, SHOCK_FLOOR, SHOCK_JUMP, smoothJump } from '../limiting';
import { countSlots, FACE_BITS, NO_NEIGHBOR } from '../mesh-tables';
import { flatten } from './modal';
import type { Workspace } from './workspace';

/**
 * The kernel that fades one element of `work.next`, by the size of its jumps, toward its linear part as limited by
 * Barth and Jespersen (AIAA paper 89-0366). Neighbors' means come from the step's start, which no stage writes.
 * It gives the fraction of its mean pressure that the element must keep at every point.
 */
export function createLimiter(work: Workspace): (element: number) => number {
  const { jumps, neighbors, capacity } = work;
  const { modes, limiterBasis } = work.reference;
  const basis = flatten(limiterBasis);
  const smooth = smoothJump(work.scheme.degree);
  const slots = countSlots(work.scheme);

  const meanPressure = (state: Float64Array, element: number): number => {
    const at = 4 * modes * element;
    return pressureOf(state[at], state[at + 1], state[at + 2], state[at + 3]);
  };

  return (element: number): number => {
    const { state, next } = work;
    const fade = Math.min((jumps[element] - smooth) / (SHOCK_JUMP - smooth), 1);
    const detailScale = Math.max(1 - DETAIL_FADE * fade, 0);
    const first = 4 * modes * element;
    for (let variable = 0; variable < 4; variable++) {
      const at = first + variable;
      let roomAbove = 0;
      let roomBelow = 0;
      for (let slot = 0; slot < slots; slot++) {
        const neighbor = neighbors[slot * capacity.elements + element];
        if (neighbor === NO_NEIGHBOR) continue;
        const difference = state[4 * modes * (neighbor >>> FACE_BITS) + variable] - next[at];
        roomAbove = Math.max(roomAbove, difference);
        roomBelow = Math.max(roomBelow, -difference);
      }
      let allowed = 1;
      for (let row = 0; row < basis.length; row += 3) {
        const rise = basis[row + 1] * next[at + 4] + basis[row + 2] * next[at + 8];
        const room = rise > 0 ? roomAbove : roomBelow;
        if (allowed * Math.abs(rise) > room) allowed = room / Math.abs(rise);
      }
      const slopeScale = 1 - fade * (1 - allowed);
      for (let mode = 1; mode < modes; mode++) next[at + 4 * mode] *= mode < 3 ? slopeScale : detailScale;
    }
    const pressure = meanPressure(next, element);
    let lowest = pressure;
    for (let slot = 0; slot < slots; slot++) {
      const neighbor = neighbors[slot * capacity.elements + element];
      if (neighbor !== NO_NEIGHBOR) lowest = Math.min(lowest, meanPressure(state, neighbor >>> FACE_BITS));
    }
    return Math.max(POSITIVITY_FLOOR, (SHOCK_FLOOR * (1 - detailScale) * lowest) / pressure);
  };
}
