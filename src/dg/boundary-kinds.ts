/** One entry for each kind of boundary. The solver, the case reader, the page and the export all read it. */

export interface KindEntry {
  readonly label: string;
  /** In the picture. It stands apart from the edge colors, so that a boundary is not taken for one. */
  readonly color: string;
  /** Its file in shaders/physics/boundary/. */
  readonly shader: string;
  /** Another, for where the case gives it no state. */
  readonly bareShader?: string;
  /** Whether that gives the state on the boundary itself, and not a ghost beyond it. */
  readonly isSolved?: boolean;
  /** How it holds a viscous gas. See shaders/physics/grip.wesl. */
  readonly grip: 'OPEN' | 'SLIPPING' | 'ADIABATIC' | 'IMPOSED';
  /** The parts of the outside's state that a case file may give it. */
  readonly takes: readonly string[];
}

const [THERMAL, VELOCITY] = [
  ['density', 'pressure', 'temperature'],
  ['u', 'v', 'w'],
];
const STATE = [...THERMAL, ...VELOCITY];

export const KINDS = {
  /** Reflects about the true normal. */
  wall: { label: 'Wall', color: '#8a6a4f', shader: 'wall', grip: 'SLIPPING', takes: [] },
  /** Takes the waves that come in from the outside state. */
  farfield: { label: 'Far field', color: '#9467f0', shader: 'farfield', isSolved: true, grip: 'OPEN', takes: STATE },
  /** Imposes the outside state. */
  inflow: { label: 'Inflow', color: '#e5484d', shader: 'inflow', grip: 'IMPOSED', takes: STATE },
  /** Lets gas leave against the outside's pressure. */
  outflow: {
    label: 'Outflow',
    color: '#12b5cb',
    shader: 'outflow',
    bareShader: 'bare_outflow',
    isSolved: true,
    grip: 'OPEN',
    takes: STATE,
  },
  /** Feeds gas from rest in the outside state. */
  reservoir: {
    label: 'Reservoir',
    color: '#d6409f',
    shader: 'reservoir',
    isSolved: true,
    grip: 'OPEN',
    takes: THERMAL,
  },
  /** A wall that moves along itself at the outside's velocity. */
  'no-slip': {
    label: 'No-slip wall',
    color: '#b5651d',
    shader: 'wall',
    grip: 'ADIABATIC',
    takes: [...VELOCITY, 'temperature'],
  },
} as const satisfies Record<string, KindEntry>;
