/** Finds what a boundary is given between the solver's points, or between its steps: a slot, or a pulse. */
import { describePoint, rounded } from '../../cases/errors';
import { createSideRule } from '../../dg/analysis/points';
import { createEvaluator, dependsOn } from '../../dg/formula';
import { createBounder, type Interval } from '../../dg/interval';
import { listSidePoints } from '../../mesh/mesh';
import { mean, type Vector, vectorAt } from '../../mesh/space';
import { type Boundary, rangeOf, type Survey } from './survey';

/** The states are first tried at so many times, on so many sides. */
const TIMES = 7;
const FIRST_SIDES = 12;
const MOST_PATCHES = 2000;
const MOST_DEPTH = 60;
/** A feature stands out from all that was seen by more than its range, and by this share of how much the start varies. */
const LEAST_SHARE = 0.01;
const ROUNDING = 1e-9;

/** Part of a side, for part of the run. */
interface Patch {
  readonly side: number;
  readonly corners: readonly Vector[];
  readonly times: Interval;
  readonly depth: number;
}

function halve(patch: Patch, inTime: boolean): Patch[] {
  const { corners, times } = patch;
  const depth = patch.depth + 1;
  const now = (times[0] + times[1]) / 2;
  if (inTime)
    return [[times[0], now] as const, [now, times[1]] as const].map((half) => ({ ...patch, times: half, depth }));
  // The new corner comes last, so that a triangle's edges are cut in turn.
  const [a, b, ...rest] = corners;
  return [a, b].map((end) => ({ ...patch, corners: [...rest, end, mean([a, b])], depth }));
}

function findFineState(
  { problem: { mesh }, flow }: Survey,
  { name, condition: { kind, outside }, points }: Boundary,
  slight: number,
): string[] {
  const [inSpace, inTime] = [dependsOn(outside, 'x', 'y', 'z'), dependsOn(outside, 't') && flow.progress.time > 0];
  if (kind === 'wall' || !(inSpace || inTime)) return [];
  const { time, steps } = flow.progress;
  const [evaluate, bound, ruleOf] = [
    createEvaluator(outside),
    createBounder(outside),
    createSideRule(mesh, flow.degree),
  ];
  const valuesAt = ([x, y, z]: readonly number[], at: number): number[] => [...evaluate(x, y, at, z)];
  const sides = points.slice(0, inSpace ? undefined : 1).map(({ side }) => side);
  const times = Array.from({ length: inTime ? TIMES : 1 }, (_, at) => time * Math.sqrt((at + 0.5) / TIMES));
  const sample = (side: number, when: number[]): number[][] =>
    ruleOf(side).flatMap(({ place }) => when.map((at) => valuesAt(place, at)));
  const spread = sides.filter((_, at) => at % Math.ceil(sides.length / FIRST_SIDES) === 0);
  const seen = spread.flatMap((side) => sample(side, times));
  const ranges = outside.results.map((_, part) => rangeOf(seen, (values) => values[part]));
  const sound = Math.sqrt(seen[0][ranges.length - 1] / seen[0][0]);
  /** In margins, of which each is the range seen. */
  const beyond = (part: number, value: number): number => {
    const [low, high] = ranges[part];
    const size = part === 0 || part === ranges.length - 1 ? high : sound;
    return Math.max(low - value, value - high) / (high - low + slight * size);
  };
  const mayStandOut = (corners: readonly Vector[], during: Interval): boolean => {
    const box = [0, 1, 2].map((axis) => rangeOf(corners, (corner) => corner[axis]));
    return bound([...box, during]).some((ends, part) => ends.some((end) => beyond(part, end) > 1));
  };

  const cornersOf = (side: number): Vector[] => listSidePoints(mesh, side).map((point) => vectorAt(mesh.points, point));
  if (!mayStandOut(sides.flatMap(cornersOf), [0, time])) return [];
  const patches = sides.map((side): Patch => ({ side, corners: cornersOf(side), times: [0, time], depth: 0 }));
  for (let left = MOST_PATCHES + patches.length; left > 0 && patches.length > 0; left--) {
    const patch = patches.pop() as Patch;
    if (!mayStandOut(patch.corners, patch.times)) continue;
    const [place, when] = [mean(patch.corners), (patch.times[0] + patch.times[1]) / 2];
    const values = valuesAt(place, when);
    const part = values.findIndex((value, at) => beyond(at, value) > 1);
    if (part < 0) {
      if (patch.depth < MOST_DEPTH) patches.push(...halve(patch, inTime && (!inSpace || patch.depth % 2 === 0)));
      continue;
    }
    // It may be wide enough for the solver, and only have fallen between the few that were tried.
    const isFelt = (around: number[][]): boolean =>
      around.some((other) => beyond(part, other[part]) > beyond(part, values[part]) / 2);
    const step = time / steps;
    const isNarrow = !isFelt(sample(patch.side, [when]));
    if (!isNarrow && (!inTime || isFelt([when - step, when + step].map((at) => valuesAt(place, at))))) continue;
    const where = `${describePoint(place.slice(0, mesh.planar ? 2 : 3))}${inTime ? ` and t = ${rounded(when)}` : ''}`;
    return [
      `The state of boundary ${name} has a feature at ${where} that is ${isNarrow ? 'narrower than its sides' : 'shorter than a time step'}, ` +
        `so the flow may never feel it. ${isNarrow ? 'Make that part a boundary of its own, or refine the mesh' : 'Make it last longer, or lower cfl'}.`,
    ];
  }
  return [];
}

export function auditFineStates(run: Survey): string[] {
  if (run.flow.progress.steps === 0) return [];
  const [low, high] = rangeOf(run.inside, ({ given }) => given.pressure);
  const slight = LEAST_SHARE * (1 - low / high) + ROUNDING;
  return run.boundaries.flatMap((boundary) => findFineState(run, boundary, slight));
}
