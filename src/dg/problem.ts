import type { Mesh } from '../mesh/mesh';
import { KINDS } from './boundary-kinds';
import type { Gas, GasState } from './euler';
import { createEvaluator, type Formula } from './formula';
import type { Region } from './region';

/** The kinds that have a default condition. */
export const BOUNDARY_KINDS = ['wall', 'farfield', 'inflow', 'outflow'] as const;
export type BoundaryKind = (typeof BOUNDARY_KINDS)[number];

export type ConditionKind = keyof typeof KINDS;
export const CONDITION_KINDS = Object.keys(KINDS) as ConditionKind[];

export const isWall = (kind: ConditionKind): boolean => KINDS[kind].shader === 'wall';

/** The kinds that a setting can give. */
export const SETTABLE_KINDS = [...BOUNDARY_KINDS, 'no-slip'] as const;
export type SettableKind = (typeof SETTABLE_KINDS)[number];

/** A formula whose results are density, u, v, perhaps w, and pressure. */
export type StateFormula = Formula;

export interface Condition {
  readonly kind: ConditionKind;
  /** The gas beyond the boundary. */
  readonly outside: StateFormula;
  /** The case's boundary that gives that state, unless it is the default. */
  readonly boundary?: string;
  /** Whether a no-slip wall holds the outside's temperature. If not, no heat crosses it. */
  readonly isIsothermal?: boolean;
}

export interface ExactSolution {
  readonly state: StateFormula;
  /** The time after which it no longer holds. */
  readonly until?: number;
}

/** A case set on a mesh. It is plain data, so it can pass to a worker. */
export interface Problem {
  /** Only to label results. */
  readonly caseName: string;
  readonly gas: Gas;
  readonly initial: StateFormula;
  readonly exact?: ExactSolution;
  /** When the case ends, if it runs in true time. */
  readonly endTime?: number;
  /** The state that lift, drag and the pressure coefficient are measured against. */
  readonly stream: GasState;
  /** The length that divides lift and drag, if that is not the body's chord. */
  readonly referenceLength?: number;
  /** In space: the area that divides them, if that is not the body's planform, and the span's direction, if not z. */
  readonly referenceArea?: number;
  readonly referenceSpan?: readonly number[];
  /** The names of the walls that have lift and drag, and the point that their moment is about, if the case gives them. */
  readonly referenceBodies?: readonly string[];
  readonly referenceCenter?: readonly number[];
  /** To report over the domain. The formula has a result for each name. */
  readonly integrals?: { readonly names: readonly string[]; readonly formula: Formula };
  /** The true shape of the boundary, where it is known. */
  readonly region?: Region;
  /** Conforming elements, in the order in which they were read or generated. */
  readonly mesh: Mesh;
  /** At most 256. The first are BOUNDARY_KINDS in order, with the case's default outside state. */
  readonly conditions: readonly Condition[];
  /** Per side: an index into `conditions`. Interior sides hold 0. */
  readonly sideKinds: Uint8Array;
  /**
   * Per side, at its start and its end: how far a curved wall's true normal leans along the side. It points along
   * n + tilt · t, where n is the side's outward unit normal and t its unit tangent. Straight walls hold 0,
   * and so do sides that bend with their wall.
   * In space each of a side's three corners has two, a and b: the normal, as long as the side is large, plus a and b
   * times the steps from the first corner to the others.
   */
  readonly wallTilts: Float32Array;
}

export const tiltsPerSide = ({ planar }: Pick<Mesh, 'planar'>): number => (planar ? 2 : 6);

export type SideConditions = Pick<Problem, 'conditions' | 'sideKinds'>;

/** Of a boundary side. */
export const kindOf = ({ conditions, sideKinds }: SideConditions, side: number): ConditionKind =>
  conditions[sideKinds[side]].kind;

export type StateField = (x: number, y: number, time?: number, z?: number) => GasState;

export function createStateField(formula: StateFormula): StateField {
  const evaluate = createEvaluator(formula);
  return (x, y, time = 0, z = 0) => {
    const values = evaluate(x, y, time, z);
    return values.length === 4
      ? { density: values[0], u: values[1], v: values[2], pressure: values[3] }
      : { density: values[0], u: values[1], v: values[2], w: values[3], pressure: values[4] };
  };
}

/** At a place with two coordinates or three. */
export const stateAt = (field: StateField, place: readonly number[], time: number = 0): GasState =>
  field(place[0], place[1], time, place[2]);
