/** Mass and energy change only by what crosses the boundaries. */
import { describePoint } from '../../cases/errors';
import { createCrossingMeter } from '../../dg/analysis/crossings';
import { soundSpeedOf, speedOf } from '../../dg/analysis/fields';
import type { Totals } from '../../dg/analysis/totals';
import { dependsOn } from '../../dg/formula';
import { isWall } from '../../dg/problem';
import { type Boundary, type BoundaryPoint, percent, roughly, sumOver, type Survey, worstOf } from './survey';

const PARTS = ['mass', 'energy'] as const;
type Part = (typeof PARTS)[number];

/** What may go astray: as a share of what crosses, of the total in true time, and of the total in a sealed space. */
const MOST_IMBALANCE = 0.02;
const MOST_DRIFT = 1e-3;
const MOST_LEAK = 0.01;
/** Of a sum in f32 over a million steps. */
const SUM_ERROR = 0.005;
/** A balance is not held to less than what these would carry: this share of the speed of sound, and of that along a wall. */
const LEAST_MACH = 1e-3;
const WALL_LEAK = 0.05;

const partOf = (values: readonly number[], part: Part): number => values[part === 'mass' ? 0 : values.length - 1];
const describeChange = (share: number): string => `${share < 0 ? 'lost' : 'gained'} ${roughly(100 * Math.abs(share))}%`;

function unexplainedChange({ flow: { tally, progress }, totals, rounding, precision }: Survey): string[] {
  const before: Totals | undefined = totals.resumed ?? (tally?.since === 0 ? totals.start : undefined);
  if (!tally || !before) return [];
  return PARTS.flatMap((part) => {
    const missed = totals.now[part] - before[part] + partOf(tally.net, part);
    // A change under half a rounding is lost at each stage.
    const drift = (MOST_DRIFT + (rounding * progress.stages) / 2) * Math.max(before[part], totals.now[part]);
    if (!(Math.abs(missed) > drift + 2 * partOf(tally.doubt, part) + SUM_ERROR * partOf(tally.gross, part))) return [];
    return [
      `The whole flow has ${describeChange(missed / before[part])} of its ${part} beyond what crossed its boundaries. The method ` +
        `keeps it, so the arithmetic or the device is at fault. Run it with backend=cpu${precision === 'f32' ? ' and precision=f64' : ''}.`,
    ];
  }).slice(0, 1);
}

/** Energy crosses a wall that moves, or that has a temperature. */
const isInert = ({ condition, points }: Boundary): boolean =>
  condition.kind === 'wall' || (!condition.isIsothermal && points.every(({ given }) => speedOf(given) === 0));

function leak({ boundaries, totals, scheme, flow, rounding }: Survey): string[] {
  if (!boundaries.every(({ condition }) => isWall(condition.kind))) return [];
  // A flow that was carried over from another case began with other totals.
  if (!scheme.steady && !totals.resumed && flow.tally?.since !== 0) return [];
  const changeOf = (part: Part): number => totals.now[part] / totals.start[part] - 1;
  const isTimeless = boundaries.every(
    ({ condition }) => !dependsOn(condition.outside, 't') || condition.kind === 'wall',
  );
  const kept = PARTS.filter((part) => part === 'mass' || (isTimeless && boundaries.every(isInert)));
  const part = kept.find((each) => Math.abs(changeOf(each)) > MOST_LEAK);
  if (!part) return [];
  const cause = scheme.steady
    ? 'A steady run takes steps of unequal length, which do not keep it. March in true time.'
    : `Straight sides that stand for a curved wall let a little through${rounding > 1e-10 ? ', and so does rounding' : ''}. Refine the walls, or set sides to curved.`;
  return [`The domain is sealed, but has ${describeChange(changeOf(part))} of its ${part}. ${cause}`];
}

function imbalance({ problem: { mesh, gas }, flow: { boundaryFluxes }, boundaries, outcome }: Survey): string[] {
  if (!boundaryFluxes || boundaries.length === 0) return [];
  const measure = createCrossingMeter(mesh, boundaryFluxes);
  const crossings = boundaries.map((each) => ({ ...each, ...measure(each.points.map(({ side }) => side)) }));
  return PARTS.flatMap((part) => {
    const slight = ({ condition, points }: Boundary): number =>
      sumOver(points, ({ state }: BoundaryPoint) => {
        const sound = soundSpeedOf(state, gas);
        const speed = LEAST_MACH * sound + (condition.kind === 'wall' ? WALL_LEAK * speedOf(state) : 0);
        return state.density * speed * (part === 'mass' ? 1 : sound ** 2 / (gas.gamma - 1));
      });
    const net = crossings.reduce((sum, { whole }) => sum + partOf(whole, part), 0);
    const gross = crossings.reduce((sum, each) => sum + partOf(each.gross, part), 0);
    if (!(Math.abs(net) > MOST_IMBALANCE * crossings.reduce((sum, each) => sum + slight(each), gross))) return [];
    const { name, points } = worstOf(crossings, ({ whole }) => Math.sign(net) * partOf(whole, part));
    const cure =
      outcome === 'converged'
        ? 'Lower the tolerance, or march in true time'
        : 'Allow more steps, or if nothing can balance it, march in true time';
    return [
      `The flow is not steady: ${percent(Math.abs(net) / gross)} of the ${part} that crosses its boundaries ` +
        `${net < 0 ? 'comes in and does not leave' : 'leaves and is not replaced'}, most of all through ${name}, about ` +
        `${describePoint(points[points.length >> 1].place)}. ${cure}.`,
    ];
  }).slice(0, 1);
}

export function auditBudgets(run: Survey): string[] {
  if (!run.scheme.steady) {
    const unexplained = unexplainedChange(run);
    return unexplained.length > 0 ? unexplained : leak(run);
  }
  return run.isJudged ? [...leak(run), ...(run.end.tolerance === undefined ? [] : imbalance(run))] : [];
}
