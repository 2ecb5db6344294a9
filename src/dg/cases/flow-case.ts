import type { Domain } from '../../mesh/generators/domain';
import type { Box } from '../../mesh/geometry';
import type { GasState } from '../euler';
import type { BoundaryKind, CasePhysics } from '../problem';

export interface Line {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

/** All that the app, the command and the tests know of a case. It has either `endTime` or `steady`. */
export interface FlowCase extends CasePhysics {
  readonly title: string;
  readonly description: string;
  readonly domain: Domain;
  /** The size of the mesh when none is asked for. */
  readonly elements: number;
  /**
   * The kind of each of the domain's curves, by name, or one kind for all. Any mesh of the domain takes its kinds from
   * the nearest curve. `around-body` takes any mesh around an airfoil, and `guessed` any mesh at all.
   */
  readonly boundaries: Readonly<Record<string, BoundaryKind>> | 'wall' | 'inflow' | 'around-body' | 'guessed';
  readonly endTime?: number;
  /** The run ends when its residual falls to `tolerance`, or after `stepLimit` steps. */
  readonly steady?: { readonly tolerance: number; readonly stepLimit: number };
  /** The default free stream, for the cases that have one. The angle is in degrees. */
  readonly mach?: number;
  readonly angle?: number;
  exact?(x: number, y: number, time: number): GasState;
  /** The time after which `exact` no longer holds. */
  readonly exactUntil?: number;
  /** What to show first: a field, a line worth plotting, and a region if not the whole domain. */
  readonly field: 'density' | 'pressure' | 'mach';
  readonly line: Line;
  readonly view?: Box;
}

export const wgslState = ({ density, u, v, pressure }: GasState): string =>
  `vec4f(${density}, ${u}, ${v}, ${pressure})`;
