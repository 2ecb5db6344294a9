/** Reasons to distrust a result. Each names the cause, the place and the cure, and a sound run has none. */
import { describePoint, rounded } from '../cases/errors';
import { flowMesh, flowProblem } from '../dg/adapt/flow-mesh';
import { speedOf } from '../dg/analysis/fields';
import { estimateFarFieldError } from '../dg/analysis/forces';
import { measureNoseError } from '../dg/analysis/nose';
import { measureSubsonicBody } from '../dg/analysis/potential-flow';
import { type Totals, totals } from '../dg/analysis/totals';
import type { Flow } from '../dg/flow';
import { projectStart, type Start } from '../dg/initial';
import type { Problem } from '../dg/problem';
import type { Scheme } from '../dg/scheme';
import { auditBoundaries } from './audit/boundaries';
import { auditBudgets } from './audit/budgets';
import { auditEntropy } from './audit/entropy';
import { auditFineStates } from './audit/fine-states';
import { auditRounding } from './audit/rounding';
import { auditStart } from './audit/start';
import { meanOver, nameOfSide, percent, rangeOf, roughly, type RunState, type Survey, survey } from './audit/survey';

/** The share of the lift that the far field may cost. */
const MOST_LIFT_ERROR = 0.03;
/** How far the pressure on a blunt nose may be from Rayleigh's. */
const MOST_NOSE_ERROR = 0.04;
/** The Reynolds number at which a flat plate's layer turns turbulent. */
const TRANSITION = 5e5;
/** A lift over the chord that is only noise. */
const MOST_LOOSE_LIFT = 0.05;
/** In true time, the chords that a stream must come before the forces are no longer those of its start. */
const LEAST_TRAVEL = 10;

/** Whether a steady run has come as near to its answer as it will. */
const isFinal = ({ end, outcome }: Survey): boolean =>
  end.tolerance !== undefined && (outcome === 'converged' || outcome === 'steps');

function stepLimit({ flow: { progress }, end: { tolerance }, outcome }: Survey): string[] {
  if (outcome !== 'steps' || tolerance === undefined) return [];
  const residual = progress.residual === undefined ? 'not yet measured' : progress.residual.toExponential(2);
  const cause =
    (progress.residual ?? Infinity) <= Math.max(tolerance, progress.residualFloor ?? 0)
      ? 'the residual is small, but the flow or its forces have not held still for long enough'
      : `the residual is ${residual}, and the tolerance is ${tolerance.toExponential(0)}`;
  return [
    `The step limit of ${progress.steps} came before convergence: ${cause}. ` +
      'Allow more steps, or march in true time if the flow is unsteady.',
  ];
}

function nearFarField({ problem, flow }: Survey): string[] {
  const found = estimateFarFieldError(problem, flow);
  if (!found || found.error <= MOST_LIFT_ERROR) return [];
  const { chords, error, place } = found;
  return [
    `The far field is only ${rounded(roughly(chords))} chords from the body, at ${describePoint(place)}, ` +
      `which can cost about ${percent(error)} of the lift. Move it to 50 chords or more.`,
  ];
}

function viscousLimits({ problem: { gas }, flow, inside, boundaries }: Survey): string[] {
  if (gas.viscosity === 0 || flow.progress.steps === 0) return [];
  if (flow.degree === 0) {
    return [
      'Degree 0 has no gradients, so its viscous terms are only rough, however fine the mesh. Use degree 1 or more.',
    ];
  }
  const density = meanOver(inside, ({ state }) => state.density);
  return boundaries.flatMap(({ name, condition, points }) => {
    if (condition.kind !== 'no-slip') return [];
    const [, speed] = rangeOf([...inside.map(({ state }) => state), ...points.map(({ given }) => given)], speedOf);
    const extents = points[0].place.map((_, axis) => rangeOf(points, ({ place }) => place[axis]));
    const reynolds = (density * speed * Math.max(...extents.map(([low, high]) => high - low))) / gas.viscosity;
    if (reynolds <= TRANSITION) return [];
    return [
      `At a Reynolds number of about ${Number(reynolds.toPrecision(1)).toLocaleString('en-US')}, the boundary layer on ` +
        `${name} would be turbulent, and Tait has no turbulence model. Lower it.`,
    ];
  });
}

function looseLift(run: Survey): string[] {
  const { problem, flow } = run;
  const body = measureSubsonicBody(problem, flow);
  if (!body) return [];
  const { side, tail, hasSharpEdge, lift, travel } = body;
  if (!(isFinal(run) || travel > LEAST_TRAVEL) || hasSharpEdge || Math.abs(lift) <= MOST_LOOSE_LIFT) return [];
  return [
    `The lift of ${roughly(lift)} comes from the mesh, not from the physics: ${nameOfSide(problem, side)} is round at its tail, ` +
      `${describePoint(tail)}, and without viscosity only a sharp edge sets the circulation. ` +
      'Give the gas a viscosity or the body a sharp trailing edge, or solve half of a symmetric flow, with a wall on its axis.',
  ];
}

function carbuncle(run: Survey): string[] {
  const { problem, flow } = run;
  const found = isFinal(run) ? measureNoseError(problem, flow) : undefined;
  if (!found || Math.abs(found.share) <= MOST_NOSE_ERROR) return [];
  const { side, share, place } = found;
  return [
    `The pressure on the nose of ${nameOfSide(problem, side)}, at ${describePoint(place)}, is ${percent(Math.abs(share))} ` +
      `${share < 0 ? 'under' : 'over'} that behind a normal shock. Either the nose has too few cells, or the bow shock has a ` +
      'carbuncle, as it does where rows of triangles meet their mirror images or a wall of symmetry. ' +
      'Refine the nose, or use unstructured triangles, or quads with the setting quads=keep.',
  ];
}

/** The audits hold any flow to a law. The rest know of one kind of flow, for faults that break no law. */
const AUDITS = [auditBudgets, auditStart, auditBoundaries, auditFineStates, auditEntropy];
const OTHERS = [stepLimit, nearFarField, viscousLimits, looseLift, carbuncle];

/** What the audits need to know of a flow, from its problem as that was set up. */
export function toRunState(
  problem: Problem,
  scheme: Scheme,
  flow: Flow,
  start: Start = projectStart(problem, scheme),
  resumed?: Flow,
): Pick<RunState, 'problem' | 'scheme' | 'flow' | 'start' | 'totals'> {
  const refined = flowProblem(problem, flow);
  const totalsOf = (own: Flow): Totals => totals(flowMesh(problem, own), own);
  const sums = { start: totalsOf(start.flow), resumed: resumed && totalsOf(resumed), now: totals(refined.mesh, flow) };
  return { problem: refined, scheme, flow, start, totals: sums };
}

/** Those that the flow shows. A mesh and a problem's setup bring their own. */
export function warnOfFlow(run: RunState): string[] {
  // Which walls a case asks the forces of changes no flow, and a bump or a half model is no airfoil.
  const surveyed = survey({ ...run, problem: { ...run.problem, referenceBodies: undefined } });
  const faint = auditRounding(surveyed);
  // Noise breaks the other laws too, but their cures would not help.
  const checks = faint.length > 0 ? [auditStart, stepLimit] : [...AUDITS, ...OTHERS];
  return [...faint, ...checks.flatMap((check) => check(surveyed))];
}
