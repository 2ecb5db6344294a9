import type { Gas, GasState } from '../dg/euler';
import type { Line } from '../dg/analysis/sample';
import { CONDITION_KINDS, type ExactSolution, type Problem, type StateFormula } from '../dg/problem';
import type { Region } from '../dg/region';
import type { Box } from '../mesh/geometry';
import type { Place } from './errors';

export const CASE_BOUNDARY_KINDS = [...CONDITION_KINDS, 'periodic', 'interior'] as const;
export const FIRST_FIELDS = ['density', 'pressure', 'temperature', 'speed', 'mach', 'vorticity', 'schlieren'] as const;

/**
 * How a mesh other than the domain's own gets its boundaries: by their `names`; from the nearest part of the
 * `outline`, which it must fill; or as a far field around any `airfoil`.
 */
export const FITS = ['names', 'outline', 'airfoil'] as const;

export interface CaseState {
  readonly state: StateFormula;
  /** Of each of its results, to point at one that turns out not to be physical. */
  readonly places: readonly (Place | undefined)[];
}

export interface CaseBoundary {
  readonly name: string;
  readonly place: Place;
  readonly kind: (typeof CASE_BOUNDARY_KINDS)[number];
  /** The gas beyond it, if that is not the case's default. For a no-slip wall, the gas on it at a density of 1. */
  readonly outside?: CaseState;
  /** Whether a no-slip wall holds the temperature of `outside`, rather than being adiabatic. */
  readonly isIsothermal?: boolean;
  /** The boundary that a periodic one is joined to. */
  readonly partner?: string;
}

/** One that the file gives as a plain number. */
export interface NumericParameter {
  readonly name: string;
  /** In force, and in the file. */
  readonly value: number;
  readonly written: number;
  readonly place: Place;
}

/** A case file with its parameters worked in. It is plain data. */
export interface Case {
  /** A built-in case's name, or a file's. */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly parameters: readonly NumericParameter[];
  /** The parameters of these names, which have settings of their own. */
  readonly mach?: number;
  readonly angle?: number;
  /** Defaults for the settings, as yet unchecked. */
  readonly settings: readonly { readonly name: string; readonly value: unknown; readonly place: Place }[];
  /** Whether shock capturing is on by default. */
  readonly hasShocks: boolean;

  /** A path from the case file's folder. A case has this or `region`. */
  readonly meshFile?: string;
  readonly region?: Region;
  readonly regionPlace?: Place;
  readonly fit: (typeof FITS)[number];
  /** The size of the mesh when none is asked for. */
  readonly elements: number;

  readonly endTime?: number;
  /** The run ends when its residual falls to `tolerance`, or after `stepLimit` steps. */
  readonly steady?: { readonly tolerance: number; readonly stepLimit: number };

  readonly gas: Gas;
  readonly initial: CaseState;
  readonly exact?: ExactSolution & CaseState;
  readonly boundaries: readonly CaseBoundary[];
  readonly reference: Partial<GasState> & {
    readonly length?: number;
    readonly area?: number;
    readonly span?: 'y' | 'z';
    readonly bodies?: readonly string[];
    readonly center?: readonly number[];
    readonly places?: { readonly bodies?: Place; readonly center?: Place };
  };
  readonly integrals?: Problem['integrals'];
  /** The keys of `reference` that a plane has no use for. */
  readonly solidKeys: readonly { readonly name: string; readonly place: Place }[];
  /** Where the file can be read in two ways. */
  readonly warnings: readonly string[];

  /** What to show first: a field, a line worth plotting, and a region if not the whole domain. */
  readonly field: (typeof FIRST_FIELDS)[number];
  /** Of that field's colors. */
  readonly range?: readonly [low: number, high: number];
  readonly line?: Line;
  readonly view?: Box;
  /** In space: the cutting plane, with its place from 0 to 1 across the mesh. */
  readonly cut?: { readonly axis: 'x' | 'y' | 'z'; readonly position: number };
}
