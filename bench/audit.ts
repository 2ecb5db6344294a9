/** What the audits add to a run on the CPU: npm run bench:audit -- [CASE...] */
import { dependsOn } from '../src/dg/formula';
import { integrateStart } from '../src/dg/initial-integrals';
import { projectStart } from '../src/dg/initial';
import { colorAndOrder, loadMesh } from '../src/engine/prepare';
import { setUp } from '../src/engine/problem';
import { runEnd, runToEnd, schemeFor } from '../src/engine/run';
import { parseSettings } from '../src/engine/settings';
import { createSolver } from '../src/engine/solver';
import { toRunState, warnOfFlow } from '../src/engine/warnings';
import { countElements } from '../src/mesh/mesh';
import { row, rule, verdict } from './markdown';

const CASES = ['double-mach', 'naca0012', 'forward-step', 'kelvin-helmholtz', 'sod', 'isentropic-vortex'];
const MOST_SHARE = 0.02;

async function timed<Result>(job: () => Result | Promise<Result>): Promise<[Result, number]> {
  const start = performance.now();
  return [await job(), performance.now() - start];
}

async function measure(name: string): Promise<string> {
  const startedAt = performance.now();
  const settings = parseSettings({ case: name });
  const { problem } = setUp((await loadMesh(settings)).mesh, settings);
  const { mesh, initial, gas } = problem;
  const [scheme, end] = [schemeFor(settings, countElements(mesh)), runEnd(settings)];
  const [, bounding] = await timed(() => dependsOn(initial, 'x', 'y', 'z') && integrateStart(mesh, initial, gas));
  const start = projectStart(problem, scheme);
  const solver = await createSolver(
    undefined,
    problem,
    colorAndOrder(mesh, settings),
    scheme,
    { ...settings, keepsTally: true },
    start.flow,
  );
  const outcome = await runToEnd(solver, end);
  // A summary needs the flow and its totals anyway, so only what measuring adds to saving is counted.
  const [, saving] = await timed(() => solver.save());
  const [flow, measuring] = await timed(() => solver.measure());
  const run = { ...toRunState(problem, scheme, flow, start), precision: solver.execution.precision, end, outcome };
  const [warnings, checking] = await timed(() => warnOfFlow(run));
  const judging = checking + Math.max(0, measuring - saving);
  solver.destroy();
  // Two things were done twice, to time them.
  const whole = performance.now() - startedAt - bounding - saving;
  const share = (bounding + judging) / whole;
  const times = [whole, bounding, judging].map((milliseconds) => milliseconds.toFixed(0));
  return row(name, ...times, `${(100 * share).toFixed(1)}%`, verdict(share <= MOST_SHARE), warnings.length);
}

console.log(row('Case', 'Run, ms', 'Start, ms', 'End, ms', 'Share', `At most ${100 * MOST_SHARE}%`, 'Warnings'));
console.log(rule(7));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : CASES) console.log(await measure(name));
