import { listBoundarySides, sideCenter } from '../mesh/geometry';
import { soundSpeedOf, speedOf } from './analysis/fields';
import { createStateField, isWall, type Problem, stateAt } from './problem';

/** A state that varies is tried at this many times after the start, evenly up to the case's end. */
const TIMES_TRIED = 32;

/**
 * The least wave speed that the time step must allow for, whatever the gas inside. It is half that of the fastest wave
 * that an open boundary can send in, since a side is at most half of its element's perimeter.
 */
export function findBoundarySpeed({ mesh, gas, conditions, sideKinds, endTime = 0 }: Problem): number {
  const fields = conditions.map(({ outside }) => createStateField(outside));
  const times = Array.from({ length: TIMES_TRIED + 1 }, (_, at) => (at * endTime) / TIMES_TRIED);
  const timesOf = conditions.map(({ outside }) => (endTime > 0 && outside.steps.includes('t') ? times : [0]));
  let fastest = 0;
  for (const side of listBoundarySides(mesh)) {
    const condition = sideKinds[side];
    if (isWall(conditions[condition].kind)) continue;
    const place = sideCenter(mesh, side);
    for (const time of timesOf[condition]) {
      const state = stateAt(fields[condition], place, time);
      const sound = soundSpeedOf(state, gas);
      // Gas at rest outside may be drawn in at the speed of sound.
      const speed = Math.max(speedOf(state), sound) + sound;
      if (Number.isFinite(speed)) fastest = Math.max(fastest, speed);
    }
  }
  return fastest / 2;
}
