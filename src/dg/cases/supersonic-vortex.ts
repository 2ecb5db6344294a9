import { quarterAnnulus } from '../../mesh/generators/domain';
import { GAMMA, type GasState } from '../euler';
import type { FlowCase } from './flow-case';

const INNER_MACH = 2.25;
const HEATING = ((GAMMA - 1) / 2) * INNER_MACH ** 2;

function exact(x: number, y: number): GasState {
  const inverseSquare = 1 / (x * x + y * y);
  const soundSquared = 1 + HEATING * (1 - inverseSquare);
  const density = soundSquared ** (1 / (GAMMA - 1));
  const turning = INNER_MACH * inverseSquare;
  return { density, u: -turning * y, v: turning * x, pressure: (density * soundSquared) / GAMMA };
}

/** It keeps its order only with true wall normals: Krivodonova and Berger, J. Comput. Phys. 211 (2006). */
export const supersonicVortex: FlowCase = {
  title: 'Supersonic vortex',
  description: 'Steady, smooth flow turns between two arcs: the test of curved walls.',
  domain: quarterAnnulus(1, 1.384),
  elements: 700,
  boundaries: { bottom: 'inflow', outer: 'wall', left: 'outflow', inner: 'wall' },
  hasShocks: false,
  steady: { tolerance: 1e-10, stepLimit: 5000 },
  initial: exact,
  exact,
  outside: {
    state: exact,
    wgsl: `
      let inverseSquare = 1.0 / (x * x + y * y);
      let soundSquared = 1.0 + ${HEATING} * (1.0 - inverseSquare);
      let density = pow(soundSquared, ${1 / (GAMMA - 1)});
      let turning = ${INNER_MACH} * inverseSquare;
      return vec4f(density, -turning * y, turning * x, density * soundSquared / ${GAMMA});`,
  },
  field: 'density',
  line: { x0: 0.71, y0: 0.71, x1: 0.97, y1: 0.97 },
};
