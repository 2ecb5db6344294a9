import { box } from '../../mesh/generators/domain';
import { GAMMA, type GasState } from '../euler';
import type { FlowCase } from './flow-case';

const STRENGTH = 5 / (2 * Math.PI);
const COOLING = (GAMMA - 1) / (2 * GAMMA);

function exact(x: number, y: number, time: number): GasState {
  const swirl = STRENGTH * Math.exp((1 - (x - time) ** 2 - (y - time) ** 2) / 2);
  const temperature = 1 - COOLING * swirl * swirl;
  const density = temperature ** (1 / (GAMMA - 1));
  return { density, u: 1 - swirl * (y - time), v: 1 + swirl * (x - time), pressure: density * temperature };
}

export const isentropicVortex: FlowCase = {
  title: 'Isentropic vortex',
  description: 'A smooth vortex drifts without change of shape: the test of the order of accuracy.',
  domain: box(-10, -10, 10, 10),
  elements: 3700,
  boundaries: 'inflow',
  hasShocks: false,
  endTime: 1,
  initial: (x, y) => exact(x, y, 0),
  exact,
  outside: {
    state: exact,
    wgsl: `
      let offset = vec2f(x, y) - time;
      let swirl = ${STRENGTH} * exp(0.5 * (1.0 - dot(offset, offset)));
      let temperature = 1.0 - ${COOLING} * swirl * swirl;
      let density = pow(temperature, ${1 / (GAMMA - 1)});
      return vec4f(density, 1.0 - swirl * offset.y, 1.0 + swirl * offset.x, density * temperature);`,
  },
  field: 'density',
  line: { x0: -4, y0: -4, x1: 5, y1: 5 },
  view: { minX: -4, minY: -4, maxX: 5, maxY: 5 },
};
