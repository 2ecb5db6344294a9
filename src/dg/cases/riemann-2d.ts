import { box } from '../../mesh/generators/domain';
import type { GasState } from '../euler';
import { wgslState, type FlowCase } from './flow-case';

const SPLIT = 0.8;
const UPPER_RIGHT: GasState = { density: 1.5, u: 0, v: 0, pressure: 1.5 };
const UPPER_LEFT: GasState = { density: 0.5323, u: 1.206, v: 0, pressure: 0.3 };
const LOWER_LEFT: GasState = { density: 0.138, u: 1.206, v: 1.206, pressure: 0.029 };
const LOWER_RIGHT: GasState = { density: 0.5323, u: 0, v: 1.206, pressure: 0.3 };

const shockSpeed = (left: GasState, right: GasState): number =>
  (right.density * right.u - left.density * left.u) / (right.density - left.density);
/** By symmetry these are also the speeds of the right and the left shock. */
const UPPER_SPEED = shockSpeed(UPPER_LEFT, UPPER_RIGHT);
const LOWER_SPEED = shockSpeed(LOWER_LEFT, LOWER_RIGHT);

/** The four shocks where they have not yet met, as they are along the boundary. */
function quadrants(x: number, y: number, time: number): GasState {
  const isRight = x > SPLIT + time * (y > x ? UPPER_SPEED : LOWER_SPEED);
  const isUpper = y > SPLIT + time * (x > y ? UPPER_SPEED : LOWER_SPEED);
  if (isUpper) return isRight ? UPPER_RIGHT : UPPER_LEFT;
  return isRight ? LOWER_RIGHT : LOWER_LEFT;
}

export const riemann2d: FlowCase = {
  title: 'Four-shock Riemann problem',
  description: 'Four shocks collide and drive a mushroom-shaped jet along the diagonal.',
  domain: box(0, 0, 1, 1),
  elements: 10_000,
  boundaries: 'inflow',
  hasShocks: true,
  endTime: 0.8,
  initial: (x, y) => quadrants(x, y, 0),
  outside: {
    state: quadrants,
    wgsl: `
      let isRight = x > ${SPLIT} + time * select(${LOWER_SPEED}, ${UPPER_SPEED}, y > x);
      let isUpper = y > ${SPLIT} + time * select(${LOWER_SPEED}, ${UPPER_SPEED}, x > y);
      let upper = select(${wgslState(UPPER_LEFT)}, ${wgslState(UPPER_RIGHT)}, isRight);
      let lower = select(${wgslState(LOWER_LEFT)}, ${wgslState(LOWER_RIGHT)}, isRight);
      return select(lower, upper, isUpper);`,
  },
  field: 'density',
  line: { x0: 0, y0: 0, x1: 1, y1: 1 },
};
