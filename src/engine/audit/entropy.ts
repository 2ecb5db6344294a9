/** The second law: entropy never falls, and rises only in shocks, by mixing or by viscosity. */
import { describePoint } from '../../cases/errors';
import { machOf, soundSpeedOf, speedOf, velocityOf } from '../../dg/analysis/fields';
import { findThinCells } from '../../dg/analysis/thin-cells';
import { dot } from '../../dg/element-map';
import { type GasState, heatOf } from '../../dg/euler';
import { isWall } from '../../dg/problem';
import { countVariables } from '../../dg/shapes';
import { elementCenter, sideCenter } from '../../mesh/geometry';
import {
  type Boundary,
  type BoundaryPoint,
  type GasPoint,
  meanOver,
  nameOfSide,
  percent,
  rangeOf,
  roughly,
  sumOver,
  type Survey,
  worstOf,
} from './survey';
import { entropyOf, followWalls, type Passage } from './wall-heat';

/** How far entropy may stray from the range that was given, in root mean squares of the flow's own variation. */
const MOST_FALL = 0.05;
const MOST_RISE = 0.1;
/** Past this multiple of the usual step noise can grow (see runge-kutta.ts), and a far smaller fall gives that away. */
const STABLE_CFL = 1 / 0.85;
const MOST_UNSTABLE_FALL = 0.004;
/** Less than this is rounding's, which has its own audit. */
const LEAST_STRAY = 1e-4;
/** With a stable step, less than this is the ringing of a contact. */
const LEAST_STABLE_STRAY = 0.005;
/** So far past the usual step, in this share of the elements, noise grows whichever way the gas moves. */
const UNSTABLE_CFL = 1.6;
const UNSTABLE_SHARE = 0.1;
/** The share by which gas along a slip wall may be too hot. In true time, waves that have gone may have heated it. */
const MOST_WALL_HEAT = { steady: 0.15, inTime: 0.3 };
/** And the share of its kinetic energy that its false heat may be, where it is more than at rest. */
const MOST_LOSS = 0.2;
const LEAST_MACH = 0.02;
/** A slip wall may cost as much as this coefficient of friction would, which is a laminar plate's at a Reynolds number of 70,000. */
const MOST_FRICTION = 0.005;

const kineticFlux = ({ state }: GasPoint): number => (state.density * speedOf(state) ** 3) / 2;

/** Of all the gas that the run began with or was supplied. */
function findGivenRange({ problem: { gas, mesh }, start, inside, supplied }: Survey): [low: number, high: number] {
  let [low, high] = rangeOf([...inside.map(({ given }) => given), ...supplied], (state) => entropyOf(state, gas));
  // Every mean, since a small feature may lie between the points of the survey.
  const [{ modes, progress }, values] = [start.flow, new Float64Array(countVariables(mesh))];
  for (let first = 0; first < modes.length; first += modes.length / progress.elements) {
    for (let at = 0; at < values.length; at++) values[at] = modes[first + at];
    const entropy = Math.log((gas.gamma - 1) * heatOf(values)) / gas.gamma - Math.log(values[0]);
    if (entropy < low) low = entropy;
    if (entropy > high) high = entropy;
  }
  return [low, high];
}

/** The root mean square of how the gas varies, with each part on the scale that sound gives it. */
function measureSpread({ inside, problem: { gas } }: Survey, which: 'state' | 'given'): number {
  const sound = meanOver(inside, (point) => soundSpeedOf(point[which], gas));
  const parts: ((state: GasState) => number)[] = [
    ({ density }) => Math.log(density),
    ({ pressure }) => Math.log(pressure) / gas.gamma,
    ...(['u', 'v', 'w'] as const).map((part) => (state: GasState) => (state[part] ?? 0) / sound),
  ];
  const variances = parts.map((part) => {
    const mean = meanOver(inside, (point) => part(point[which]));
    return meanOver(inside, (point) => (part(point[which]) - mean) ** 2);
  });
  return Math.sqrt(variances.reduce((sum, variance) => sum + variance));
}

/** Tadmor's minimum principle (Appl. Numer. Math. 2, 1986), and its mirror where there are to be no shocks. */
function strayEntropy(run: Survey): string[] {
  const { inside, scheme, problem } = run;
  const { gas } = problem;
  const mayBeUnstable = scheme.cfl > STABLE_CFL;
  // Conduction can lower it too, so in a viscous gas a fall counts only where there is other reason for doubt.
  if (gas.viscosity > 0 && !mayBeUnstable) return [];
  const [low, high] = findGivenRange(run);
  function findStray(stray: (entropy: number) => number, most: number): { place: string; share: number } | undefined {
    const strayAt = ({ state }: GasPoint): number => Math.max(0, stray(entropyOf(state, gas)));
    const size = Math.sqrt(meanOver(inside, (point) => strayAt(point) ** 2));
    if (!(size > (mayBeUnstable ? LEAST_STRAY : LEAST_STABLE_STRAY))) return undefined;
    if (size <= most * Math.max(measureSpread(run, 'state'), measureSpread(run, 'given') || 0)) return undefined;
    const worst = worstOf(inside, strayAt);
    return { place: describePoint(worst.place), share: strayAt(worst) };
  }

  const fall = findStray(
    (entropy) => low - entropy,
    mayBeUnstable && gas.viscosity === 0 ? MOST_UNSTABLE_FALL : MOST_FALL,
  );
  if (fall) {
    const cure = mayBeUnstable
      ? 'The time step is too long to be stable: set cfl to 1.'
      : `The mesh is too coarse for the flow there: refine it${scheme.limiter ? '' : ', or turn the limiter on'}.`;
    return [
      `The flow breaks the second law: its entropy has fallen, most at ${fall.place}, where the gas is ${percent(1 - Math.exp(-fall.share))} too cold. ${cure}`,
    ];
  }
  const hasNoShocks = gas.viscosity === 0 && !scheme.limiter && scheme.degree > 0;
  const rise = hasNoShocks && findStray((entropy) => entropy - high, MOST_RISE);
  if (!rise) return [];
  return [
    `With the limiter off the flow should be smooth, but its entropy has risen, most at ${rise.place}. ` +
      'If that is a shock, turn the limiter on. If not, refine the mesh there.',
  ];
}

/** Thin cells are the one cause of false entropy on a wall that refinement does not cure. */
function advise({ problem, flow }: Survey, otherwise: string): string {
  const [thin] = flow.degree > 0 ? findThinCells(problem) : [];
  if (!thin) return otherwise;
  return (
    `The cells on ${nameOfSide(problem, thin.side)} are too thin for their length: at ` +
    `${describePoint(sideCenter(problem.mesh, thin.side).slice(0, 2))} the wall bulges by ${roughly(thin.bulge)} cell ` +
    'heights. Use more sides along it, or thicker cells on it: a slip wall needs no layers.'
  );
}

/** The limiter turns an instability into heat, which passes for that of shocks. Only the step itself gives it away. */
function dampedInstability({ scheme, flow, problem: { mesh } }: Survey): string[] {
  const rates = flow.elementMeasures?.stepRates;
  const cfl = scheme.cfl * flow.progress.stepScale;
  if (!rates || !scheme.limiter || cfl <= UNSTABLE_CFL) return [];
  const fastest = rates.reduce((most, rate) => Math.max(most, rate));
  const share = scheme.steady ? 1 : rates.filter((rate) => cfl * rate > UNSTABLE_CFL * fastest).length / rates.length;
  if (share < UNSTABLE_SHARE) return [];
  const place = elementCenter(mesh, rates.indexOf(fastest)).slice(0, mesh.planar ? 2 : 3);
  return [
    `The time step is too long to be stable in ${percent(share)} of the elements, most of all at ${describePoint(place)}. ` +
      'The limiter hides that, by turning the noise into false heat. Set cfl to 1.',
  ];
}

const isFlat = ({ points }: Boundary): boolean =>
  points.every(({ normal }) => dot(normal, points[0].normal) > 1 - 1e-9);

/** The slip walls that turn the gas. A plane of symmetry makes no entropy, and would only dilute theirs. */
const listTurning = ({ boundaries }: Survey): BoundaryPoint[] =>
  boundaries.flatMap((each) => (each.condition.kind === 'wall' && !isFlat(each) ? each.points : []));

/** A steady shock needs supersonic gas. */
const isShockless = (run: Survey): boolean =>
  run.scheme.steady && [...run.inside, ...listTurning(run)].every(({ state }) => machOf(state, run.problem.gas) < 1);

/** The false heat in the gas that passes the walls, over its kinetic energy. In slow gas, a little heat is a large loss. */
function measureLoss(run: Survey, passages: ReadonlyMap<BoundaryPoint, Passage>): number {
  const [{ gamma }, walls] = [run.problem.gas, listTurning(run)];
  const heat = sumOver(walls, (point) => {
    const excess = Math.max(0, (passages.get(point)?.excess ?? 0) - LEAST_STRAY);
    return (gamma / (gamma - 1)) * point.state.pressure * speedOf(point.state) * excess;
  });
  const isStreaming = walls.some(({ state }) => machOf(state, run.problem.gas) > LEAST_MACH);
  return run.scheme.steady && isStreaming ? heat / sumOver(walls, kineticFlux) : 0;
}

function hotLayer(run: Survey): string[] {
  const passages = followWalls(run, isShockless(run) ? findGivenRange(run)[1] : Infinity);
  if (passages.size === 0) return [];
  const { point, excess, source } = worstOf([...passages.values()], (passage) => passage.excess);
  const loss = measureLoss(run, passages);
  const isHot = excess > MOST_WALL_HEAT[run.scheme.steady ? 'steady' : 'inTime'];
  if (!(isHot || loss > MOST_LOSS)) return [];
  const harm = isHot
    ? `is up to ${percent(Math.expm1(excess))} too hot. Density and Mach number on the wall are wrong`
    : `loses ${percent(loss / (1 + loss))} of its kinetic energy to heat. That costs lift, and makes false drag`;
  return [
    `A false hot layer lies along the slip wall ${nameOfSide(run.problem, point.side)}: from ${describePoint(source.place)} on, ` +
      `the gas gains entropy that no shock accounts for, and ${harm}. ` +
      advise(run, 'Give the wall more sides there and round any sharp corner, or use a higher degree.'),
  ];
}

/**
 * A steady subsonic flow has no shocks, so all the entropy that it carries off is false. The power that this takes is
 * Oswatitsch's drag (1945) times the speed, and is set beside what friction on the walls that turn the gas would take.
 */
function falseDrag(run: Survey): string[] {
  const { boundaries, problem } = run;
  const { gas } = problem;
  const open = boundaries.flatMap(({ condition, points }) => (isWall(condition.kind) ? [] : points));
  const walls = listTurning(run);
  if (open.length === 0 || walls.length === 0 || !isShockless(run)) return [];
  const outward = ({ state, normal }: BoundaryPoint): number =>
    state.density * dot(normal, velocityOf(state, normal.length));
  const throughput = sumOver(open, (point) => Math.abs(outward(point)));
  const usual = (measure: (state: GasState) => number): number =>
    sumOver(open, (point) => Math.abs(outward(point)) * measure(point.state)) / throughput;
  const [entropy, sound] = [usual((state) => entropyOf(state, gas)), usual((state) => soundSpeedOf(state, gas))];
  const made = sumOver(open, (point) => outward(point) * (entropyOf(point.state, gas) - entropy));
  const perFriction = sumOver(walls, kineticFlux);
  // Streams that enter with unlike entropies make more as they mix, by about its variance.
  const [low, high] = rangeOf(run.supplied, (state) => entropyOf(state, gas));
  const excused = throughput * ((high - low) ** 2 + run.rounding);
  const lost = ((made - excused) * sound ** 2) / (gas.gamma - 1);
  // Coarse elements far downstream make entropy too, which no wall feels.
  const stream = walls[0].normal.map((_, axis) => usual((state) => velocityOf(state, 3)[axis]));
  const pressure = usual((state) => state.pressure);
  const felt = sumOver(walls, ({ state, normal }) => (state.pressure - pressure) * dot(normal, stream));
  const friction = Math.min(lost, Math.abs(felt)) / perFriction;
  if (!(friction > MOST_FRICTION)) return [];
  const { side, place } = worstOf(walls, ({ state }) => entropyOf(state, gas));
  return [
    `A steady flow with no shock and no viscosity has no drag, but ${nameOfSide(problem, side)} has as much as a friction ` +
      `coefficient of ${roughly(friction)} would give, and a false wake from ${describePoint(place)}. ` +
      advise(run, 'Use a finer mesh or a higher degree, or if the gas would separate, a viscosity.'),
  ];
}

export function auditEntropy(run: Survey): string[] {
  const { problem, scheme, flow, isJudged } = run;
  // Local steps are not true time, so a steady run keeps the law only as it settles.
  if (flow.progress.steps === 0 || (scheme.steady && !isJudged)) return [];
  const stray = [...strayEntropy(run), ...dampedInstability(run)].slice(0, 1);
  if (stray.length > 0 || problem.gas.viscosity > 0) return stray;
  const drag = falseDrag(run);
  return drag.length > 0 ? drag : hotLayer(run);
}
