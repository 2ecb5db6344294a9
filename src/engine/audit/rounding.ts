/** Whether what the case sets going stands well above rounding. The flow cannot tell, since noise varies too. */
import { describePoint } from '../../cases/errors';
import { soundSpeedOf, speedOf, velocityOf } from '../../dg/analysis/fields';
import { dot } from '../../dg/element-map';
import type { GasState } from '../../dg/euler';
import { isWall } from '../../dg/problem';
import { rangeOf, roughly, type Survey, worstOf } from './survey';

/**
 * In roundings, as f32 and f64 runs of a faint tone differ at degrees 1 to 5: a random walk at first, and then a drift. It
 * ends once noise leaves as fast as it comes, which is sooner with viscosity or local steps.
 */
const noiseAfter = (stages: number, isDamped: boolean): number =>
  Math.min(Math.max(4 * Math.sqrt(stages), 0.15 * stages), isDamped ? 250 : 1000);
/** A signal's range must be this many times the noise, which is then a tenth of its amplitude. */
const MARGIN = 20;
/** A force is a sum over many points, in which most of the noise cancels. In roundings. */
const LEAST_PRESSURE = 200;
/** A smaller difference is only that of two ways to write one number. */
const SAME = 16 * Number.EPSILON;

export function auditRounding(run: Survey): string[] {
  const { inside, supplied, boundaries, problem, flow, rounding, precision, scheme } = run;
  const { gas } = problem;
  const sound = soundSpeedOf(inside[0].given, gas);
  const sticky = boundaries.flatMap(({ condition, points }) => (condition.kind === 'no-slip' ? points : []));
  const warm = boundaries.flatMap(({ condition, points }) => (condition.isIsothermal ? points : []));
  const states = [...inside.map(({ given }) => given), ...supplied];
  const widthOf = (among: readonly GasState[], part: (state: GasState) => number): number =>
    rangeOf(among, part).reduce((low, high) => high - low);
  const moving = [...states, ...sticky.map(({ given }) => given)];
  const turned = boundaries.flatMap(({ condition, points }) => (isWall(condition.kind) ? points : []));
  // What a wall stops of the start, which is what a uniform stream sets going.
  const [, impact] = rangeOf(turned, ({ normal }) => Math.abs(dot(normal, velocityOf(inside[0].given, normal.length))));
  const { density, pressure } = inside[0].given;
  const pressures = widthOf(states, (state) => state.pressure) / pressure;
  const speeds =
    Math.max(impact, ...(['u', 'v', 'w'] as const).map((part) => widthOf(moving, (state) => state[part] ?? 0))) / sound;
  const heats =
    widthOf([...states, ...warm.map(({ given }) => given)], (state) => state.pressure / state.density) /
    (pressure / density);
  // Sound and motion are lost in the noise of pressure, however much the temperature varies.
  const motion = Math.max(pressures / gas.gamma, speeds);
  const signal = motion > SAME ? motion : heats;
  const cure =
    precision === 'f32' ? 'Set precision to f64.' : 'Scale it up: so faint a flow is linear, and can be scaled back.';
  const needed = MARGIN * noiseAfter(flow.progress.stages, scheme.steady || gas.viscosity > 0) * rounding;
  if (signal > SAME && signal < needed) {
    const { place } = worstOf(inside, ({ state, given }) => Math.abs(state.pressure / given.pressure - 1));
    return [
      `The flow is too faint for ${precision}: the case varies by only ${roughly(signal).toExponential()} of its state, and rounding ` +
        `adds noise of up to ${roughly(needed / MARGIN).toExponential()} everywhere, as at ${describePoint(place)}. ${cure}`,
    ];
  }
  // Once the sound has left, gas that is turned changes its pressure only by the square of its Mach number.
  const fastest = worstOf(inside, ({ state }) => speedOf(state));
  const dynamic = pressures + (gas.gamma / 2) * (Math.max(impact, speedOf(fastest.state)) / sound) ** 2;
  const isTurned = impact / sound > SAME && supplied.length > 0;
  if (!(scheme.steady && isTurned && run.isJudged && dynamic < LEAST_PRESSURE * rounding)) return [];
  return [
    `The gas is too slow for ${precision}: even where it is fastest, at ${describePoint(fastest.place)}, its pressure varies by ` +
      `only ${roughly(dynamic).toExponential()} of itself, so forces are mostly rounding. ` +
      `Run at Mach 0.1, where the coefficients are nearly the same${precision === 'f32' ? ', or set precision to f64' : ''}.`,
  ];
}
