import { type GridFlow, solveOnGrid } from '../finite-volume';
import { checkDensities, checkFronts, coveringLines, type Front } from '../fronts';
import { type Check, knownMiss, lineOf, near, solve } from '../study';

const FLOW: GridFlow = {
  width: 3,
  until: 4,
  given: () => [1.4, 3, 0, 1],
  isSolid: (x, y) => y < (x > 0.6 ? 0.2 : 0) || y > 1,
};
const FRONTS: readonly Front[] = [
  { name: 'bow shock at y = 0.05', axis: 'x', level: 3.4, line: lineOf(0, 0.05, 0.6, 0.05, 601) },
  { name: 'bow shock at y = 0.5', axis: 'x', level: 3, line: lineOf(0, 0.5, 1, 0.5, 1001) },
  { name: 'Mach stem at y = 0.95', axis: 'x', level: 3.4, line: lineOf(0, 0.95, 1, 0.95, 1001) },
  { name: 'second reflected shock at y = 0.9', axis: 'x', level: 1.7, line: lineOf(2, 0.9, 3, 0.9, 1001) },
];
/** Rayleigh's pitot formula at Mach 3. The bow shock has all but stopped. */
const PITOT = 12.06;

export async function* forwardStep(): AsyncGenerator<Check> {
  const lines = [...FRONTS.map(({ line }) => line), lineOf(0.59, 0.01, 0.59, 0.01, 1), ...coveringLines(3)];
  const run = await solve({ case: 'forward-step', backend: 'cpu', precision: 'f32', lines });
  const [[foot], ...covering] = run.lines.slice(FRONTS.length);
  const reference = solveOnGrid(FLOW, 80);
  yield* checkFronts(run, FRONTS, reference, 0.04);
  yield knownMiss(near('Pressure at the foot of the step', foot.pressure ?? NaN, PITOT, 0.02 * PITOT));
  yield checkDensities(covering, reference, 0.05);
}
