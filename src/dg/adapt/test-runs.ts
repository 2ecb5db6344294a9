/** Small adaptive runs for the CPU's and the GPU's tests. */
import { colorMesh } from '../../coloring/color';
import type { ColoredMesh } from '../../coloring/colored-mesh';
import { orderMesh } from '../../coloring/order';
import { COARSEN, KEEP, REFINE, planChanges } from '../../coloring/refinement/balance';
import type { Forest } from '../../coloring/refinement/forest';
import { generateDomain } from '../../mesh/generators';
import { totals } from '../analysis/totals';
import { CASES } from '../cases';
import type { GasState } from '../euler';
import { projectField } from '../initial';
import type { CaseName, Problem } from '../problem';
import { setUpProblem } from '../setup';
import { START, type Flow, type Scheme } from '../solver';
import { flowMesh, growOnProblem, levelsOf } from './flow-mesh';

export interface TestRun {
  readonly problem: Problem;
  readonly colored: ColoredMesh;
  readonly scheme: Scheme;
}

export function testRun(caseName: CaseName, elements: number, settings: Partial<Scheme> = {}): TestRun {
  const { problem } = setUpProblem(caseName, generateDomain(CASES[caseName].domain, elements));
  const colored = orderMesh(problem.mesh, colorMesh(problem.mesh).colors, 'locality');
  const usual = { degree: 1, flux: 'lax-friedrichs', limiter: true, steady: false, cfl: 1, adapt: 2 } as const;
  return { problem, colored, scheme: { ...usual, budget: 1e6, ...settings } };
}

/** Few refinements and many coarsenings, so that whole families get to merge. */
export function randomMarks({ levels }: Forest, maxLevel: number, random: () => number): Int8Array {
  return Int8Array.from(levels, (level) => {
    if (random() < 0.12 && level < maxLevel) return REFINE;
    return random() < 0.85 && level > 0 ? COARSEN : KEEP;
  });
}

/** A field on a randomly refined mesh. */
export function randomlyRefinedFlow(
  { problem, scheme }: TestRun,
  field: (x: number, y: number) => GasState,
  random: () => number,
): Flow {
  let forest = growOnProblem(problem, levelsOf(problem, undefined));
  for (let round = 0; round < scheme.adapt; round++) {
    const { levels } = planChanges(forest, randomMarks(forest, scheme.adapt, random), scheme.budget);
    forest = growOnProblem(problem, levels);
  }
  const { degree } = scheme;
  return { degree, modes: projectField(forest.mesh, field, degree), leaves: forest.leaves, progress: START };
}

/** The relative change in total mass or energy, whichever is larger. */
export function drift(problem: Problem, before: Flow, after: Flow): number {
  const [start, end] = [before, after].map((flow) => totals(flowMesh(problem, flow), flow));
  return Math.max(Math.abs(end.mass / start.mass - 1), Math.abs(end.energy / start.energy - 1));
}

export function largestGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let gap = a.length === b.length ? 0 : Infinity;
  for (let at = 0; at < a.length; at++) gap = Math.max(gap, Math.abs(a[at] - b[at]));
  return gap;
}
