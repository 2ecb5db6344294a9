import type { Discretization } from './tables/discretization';

/**
 * One stage: a forward Euler step y = u + eulerFraction · dt · L(u), which then moves `startWeight` of the way to the
 * state that the step began with, and from there `keptWeight` of the way to `kept`.
 * Weights act on differences, so their rounding in f32 cannot make or lose mass.
 */
export interface Stage {
  /** The time at which L is evaluated, as a fraction of the step. */
  readonly timeFraction: number;
  readonly eulerFraction: number;
  readonly startWeight: number;
  readonly keptWeight: number;
  /** Whether y becomes `kept`. */
  readonly keeps: boolean;
}

export interface RungeKutta {
  readonly stages: readonly Stage[];
  /** dt is this times the inscribed diameter over the fastest wave's speed. */
  readonly courant: number;
}

const stage = (timeFraction: number, eulerFraction: number, mixing: Partial<Stage> = {}): Stage => ({
  timeFraction,
  eulerFraction,
  startWeight: 0,
  keptWeight: 0,
  keeps: false,
  ...mixing,
});

const FORWARD_EULER = [stage(0, 1)];

/** Shu and Osher, J. Comput. Phys. 77 (1988). */
const SECOND_ORDER = [stage(0, 1), stage(1, 1, { startWeight: 1 / 2 })];
const THIRD_ORDER = [stage(0, 1), stage(1, 1, { startWeight: 3 / 4 }), stage(1 / 2, 1, { startWeight: 1 / 3 })];

/** Ketcheson's ten-stage method, SIAM J. Sci. Comput. 30 (2008). Its long step pays for its stages. */
const FOURTH_ORDER = [
  ...[0, 1, 2, 3].map((sixths) => stage(sixths / 6, 1 / 6)),
  stage(4 / 6, 1 / 6, { startWeight: 3 / 5, keeps: true }),
  ...[2, 3, 4, 5].map((sixths) => stage(sixths / 6, 1 / 6)),
  stage(1, 1 / 6, { startWeight: 1 / 16, keptWeight: 9 / 25 }),
];

/**
 * By degree. All preserve strong stability. Each Courant number is about 85% of the largest that damps noise in the
 * hardest setting: gas at rest, with every element at its own limit. `npm run validate -- time-step` finds these and the
 * two tables below again.
 */
const METHODS: readonly RungeKutta[] = [
  { stages: FORWARD_EULER, courant: 0.45 },
  { stages: SECOND_ORDER, courant: 0.23 },
  { stages: THIRD_ORDER, courant: 0.16 },
  { stages: FOURTH_ORDER, courant: 0.56 },
  { stages: FOURTH_ORDER, courant: 0.38 },
  { stages: FOURTH_ORDER, courant: 0.28 },
];

export const rungeKutta = (degree: number): RungeKutta => METHODS[degree];

/** By degree: how a shape's Courant number compares with a triangle's. Stretched quads set theirs. */
const SHAPE_FACTORS = {
  triangle: [1, 1, 1, 1, 1, 1],
  quad: [0.95, 0.61, 0.55, 0.35, 0.36, 0.37],
  tet: [0.65, 0.69, 0.74, 0.6],
};

export const courantOf = ({ shapes, degree }: Pick<Discretization, 'shapes' | 'degree'>): number =>
  METHODS[degree].courant * Math.min(...shapes.map(({ name }) => SHAPE_FACTORS[name][degree]));

/** By degree: a thin triangle is stable only if its perimeter counts as at least this many times its longest side. */
const SLIVER_GIRTHS = [0, 2.1, 2.2, 2.9, 2.75, 2.65];

/** Among quads, a triangle's step is already short enough. */
export const sliverGirthOf = ({ shapes, degree }: Pick<Discretization, 'shapes' | 'degree'>): number =>
  shapes.every(({ name }) => name === 'triangle') ? SLIVER_GIRTHS[degree] : 0;

export const needsKeptState = (degree: number): boolean => METHODS[degree].stages.some(({ keeps }) => keeps);
