/** The values of shaders/tables.wesl, which says what each one means. */
import {
  dampingRate,
  LEAST_HEAT,
  LOADED_SCALE,
  POSITIVITY_FLOOR,
  SHOCK_FLOOR,
  SHOCK_MACH,
  SHOCKLESS_MACH,
  smoothJump,
  STEADY_SHOCK_FLOOR,
  STRONG_JUMP,
  velocityRate,
  WEAK_JUMP,
} from '../dg/limiting';
import { FACE_BITS, NO_NEIGHBOR } from '../dg/mesh-tables';
import { needsKeptState, rungeKutta, sliverGirthOf } from '../dg/runge-kutta';
import { jetsAt, listPowers } from '../dg/shapes';
import { elementConstants } from '../dg/tables';
import { padded } from '../dg/tables/discretization';
import { viscousConstants } from '../dg/viscous';
import type { Constant, Constants } from '../wgsl/kernel-source';
import { PARTIAL_SUMS } from './memory';
import type { Method } from './method';

export const ELEMENT_BITS = 28;

function limiterConstants({ scheme, precision, discretization: { shapes, degree, dimensions } }: Method): Constants {
  const ratesOf = (rate: typeof dampingRate): Constant =>
    padded(shapes.map((shape) => listPowers(shape, degree).map((powers) => rate(degree, shape.degreeOf(powers)))));
  return {
    LIMITER: scheme.limiter && degree > 0,
    DAMPING_RATES: ratesOf(dampingRate),
    VELOCITY_RATES: ratesOf(velocityRate),
    SMOOTH_JUMP: smoothJump(degree),
    WEAK_JUMP,
    STRONG_JUMP,
    SHOCK_MACH,
    SHOCKLESS_MACH,
    LINEAR_SLOPES: shapes.map((shape) =>
      jetsAt(shape, 1, shape.corners[0])
        .slice(1, 1 + dimensions)
        .map((jet) => jet.slice(1)),
    ),
    SHOCK_FLOOR: scheme.steady ? STEADY_SHOCK_FLOOR : SHOCK_FLOOR,
    POSITIVITY_FLOOR,
    LOADED_SCALE,
    LEAST_HEAT: LEAST_HEAT[precision],
  };
}

export function solverConstants(method: Method): Constants {
  const { problem, scheme, discretization, surface } = method;
  return {
    ...elementConstants(discretization),
    ...viscousConstants(problem.gas, discretization),
    ...limiterConstants(method),
    GAMMA: problem.gas.gamma,
    STEADY: scheme.steady,
    STAGES: rungeKutta(scheme.degree).stages.length,
    KEEPS_STATE: needsKeptState(scheme.degree),
    BOUNDARY_SPEED: method.boundarySpeed,
    SLIVER_GIRTH: sliverGirthOf(discretization),
    GATHERS: surface === 'buffer',
    FACE_BITS,
    NO_NEIGHBOR,
    ELEMENT_BITS,
    PARTIAL_SUMS,
  };
}
