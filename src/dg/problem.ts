import type { Mesh } from '../mesh/mesh';
import type { GasState } from './euler';

export const CASE_NAMES = [
  'double-mach',
  'sod',
  'isentropic-vortex',
  'supersonic-vortex',
  'forward-step',
  'naca0012',
  'riemann-2d',
  'kelvin-helmholtz',
  'blast',
  'free-stream',
] as const;
export type CaseName = (typeof CASE_NAMES)[number];

/**
 * `wall` reflects about the true normal. `inflow` imposes the case's outside state. `farfield` takes incoming
 * characteristics from it. `outflow` lets gas leave, and imposes the outside pressure only where it is subsonic.
 */
export const BOUNDARY_KINDS = ['wall', 'farfield', 'inflow', 'outflow'] as const;
export type BoundaryKind = (typeof BOUNDARY_KINDS)[number];

/** What a solver needs to know of a case. */
export interface CasePhysics {
  /** Whether shock capturing is on by default. */
  readonly hasShocks: boolean;
  initial(x: number, y: number, stream: GasState): GasState;
  /** The gas beyond the boundary. Without it, that is the free stream. */
  readonly outside?: {
    state(x: number, y: number, time: number): GasState;
    /** The same in WGSL: the body of `fn(x: f32, y: f32, time: f32) -> vec4f`, giving density, u, v, pressure. */
    readonly wgsl: string;
  };
}

/** A case set on a mesh. It is plain data, so it can pass to a worker. */
export interface Problem {
  readonly caseName: CaseName;
  readonly stream: GasState;
  /** Planar, conforming triangles, in the order in which they were read or generated. */
  readonly mesh: Mesh;
  /** Per side: an index into BOUNDARY_KINDS. Interior sides hold 0. */
  readonly sideKinds: Uint8Array;
  /**
   * Per side, at its start and its end: how far a curved wall's true normal leans along the side. It points along
   * n + tilt · t, where n is the side's outward unit normal and t its unit tangent. Straight walls hold 0.
   */
  readonly wallTilts: Float32Array;
}
