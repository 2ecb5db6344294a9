/** The constants of the viscous terms. See shaders/element/viscous_flux.wesl. */
import type { Constants } from '../wgsl/kernel-source';
import type { Gas } from './euler';
import { QUAD, type Shape } from './shapes';
import type { Discretization } from './tables/discretization';

/**
 * Over the sum of two elements' depths, it turns their jump into a gradient. The faces times the constant of a simplex's trace
 * inequality (Warburton and Hesthaven, 2003) are enough on any mesh. Degree 0 divides by the distance between centroids.
 * A quad's is measured: two thirds of it lets noise grow on squares.
 */
function penaltyOf(shape: Shape, degree: number): number {
  const { dimensions, faces } = shape;
  if (shape === QUAD) return degree === 0 ? 2 : 1.5 * (degree + 1) ** 2;
  return degree === 0
    ? (dimensions + 1) / dimensions
    : (faces.length * degree * (degree + dimensions - 1)) / dimensions;
}

/**
 * By a mesh's largest shape, and degree: diffusion limits the step as a wave would whose speed is this times the diffusivity times the perimeter
 * over the area. Each keeps the step within about 85% of the longest that damps noise, on the worst shape tried.
 * `npm run validate -- time-step` finds them again.
 */
const STIFFNESS = {
  triangle: [0.75, 1.45, 4.6, 9.5, 16, 25],
  quad: [1, 2, 4.1, 4.8, 7.9, 11.5],
  tet: [0.55, 1.65, 4.5, 6.8],
};

export const stiffnessOf = ({ shapes, degree }: Discretization): number =>
  STIFFNESS[shapes[shapes.length - 1].name][degree];

/** The traces that a side gives an element: one that meets its modes and, with viscosity, those that meet their gradients. */
export const countInflows = ({ viscosity }: Gas, dimensions: number): number => (viscosity > 0 ? 1 + dimensions : 1);

export function viscousConstants(gas: Gas, discretization: Discretization): Constants {
  const { shapes, degree } = discretization;
  const conduction = gas.gamma / gas.prandtl;
  return {
    VISCOUS: gas.viscosity > 0,
    VISCOSITY: gas.viscosity,
    CONDUCTION: conduction,
    PENALTY: Math.max(...shapes.map((shape) => penaltyOf(shape, degree))),
    STIFFNESS: stiffnessOf(discretization) * Math.max(4 / 3, conduction) * gas.viscosity,
  };
}
