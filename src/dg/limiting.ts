/** Thresholds of the limiter and of positivity. */

export const relativeJump = (a: number, b: number): number => Math.abs(a - b) / (a + b);

/**
 * The limiter acts where the mean relative jump, |a − b| / (a + b) of density or pressure, on one of an element's sides
 * passes this. Jumps shrink like h^(p + 1) in smooth flow, which so keeps its order. All that follows is continuous in
 * the jump, so rounding cannot flip a switch and make two orderings disagree.
 */
export const smoothJump = (degree: number): number => (degree > 3 ? 0.0001 : degree > 1 ? 0.0005 : 0.004);

/**
 * How fast diffusion within an element wears down a mode of this degree, beside a linear one: the eigenvalues of the
 * operator whose eigenfunctions a triangle's modes are. Such diffusion makes no new extrema, as a sharper filter would.
 */
export const diffusionRate = (modeDegree: number): number => (modeDegree * (modeDegree + 2)) / 3;

/** By degree. Slopes carry waves through a shock, so they are damped only as much as the ringing needs. */
const SLOPE_RATES = [0, 1, 0.2, 0.3, 0.9, 1.5];

/** A mode's fastest decay, per time that a wave takes to cross the element. */
export const dampingRate = (degree: number, modeDegree: number): number =>
  SLOPE_RATES[degree] + Math.min(degree, 3) * (diffusionRate(modeDegree) - 1);

/**
 * The further decay of a mode's velocity, which acts as viscosity does. Without it, a shock leaves a streak of shear
 * along each row of elements, and those bend the waves behind it.
 */
export const velocityRate = (degree: number, modeDegree: number): number => 1.5 * degree * diffusionRate(modeDegree);

/** Density and pressure stay above this fraction of the element's mean, which also bounds the wave speeds. */
export const POSITIVITY_FLOOR = 0.02;

/**
 * Damping would let pressure dip nearly to zero at the foot of a strong shock. So each step ends with pressure above a
 * fraction of the least mean pressure around, which grows to this as the jump goes from weak to strong. Held at every
 * stage, it would shift the waves that pass through a shock.
 */
export const SHOCK_FLOOR = 0.9;
/** A shock that stands still chatters against a higher floor, and its run never converges. */
export const STEADY_SHOCK_FLOOR = 0.5;
export const WEAK_JUMP = 0.01;
export const STRONG_JUMP = 0.04;

/**
 * A weak shock stands still only in gas near the speed of sound or above it. So a steady run overlooks a weak jump below
 * the first of these Mach numbers, and none above the second. Damping there would only make false drag.
 */
export const SHOCKLESS_MACH = 0.7;
export const SHOCK_MACH = 0.9;

/** A loaded state that needs less scaling than this is positive, and left alone: a saved one comes back bit for bit. */
export const LOADED_SCALE = 0.99;

/** Eight roundings of the energy. Pressure is a difference of two energies, and a stage rounds each a few times. */
export const LEAST_HEAT = { f32: 2 ** -20, f64: 2 ** -49 };
