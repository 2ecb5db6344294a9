/** Reasons to distrust a result. Each names the cause, the place and the cure, and a sound run has none. */
import { describePoint, quote, rounded } from '../cases/errors';
import { measureBoundaryLayers } from '../dg/analysis/boundary-layers';
import { machOf } from '../dg/analysis/fields';
import { estimateFarFieldError } from '../dg/analysis/forces';
import { measureSmoothLimiting } from '../dg/analysis/limited';
import { measureNoseError } from '../dg/analysis/nose';
import { measureBackflow, measureInflowMisfit } from '../dg/analysis/open-boundaries';
import { measureSubsonicBody } from '../dg/analysis/potential-flow';
import { findThinCells } from '../dg/analysis/thin-cells';
import type { Flow } from '../dg/flow';
import type { Problem } from '../dg/problem';
import type { Scheme } from '../dg/scheme';
import { sideEnds, UNTAGGED } from '../mesh/boundary';
import { between, sideCenter } from '../mesh/geometry';
import type { Outcome, RunEnd } from './run';

/** A run as it stands. The problem's elements are the flow's. */
export interface RunState {
  readonly problem: Problem;
  readonly flow: Flow;
  readonly scheme: Scheme;
  readonly end: RunEnd;
  readonly outcome?: Outcome;
}

/** The share of an outlet's flow that may run backward, and of the lift that the far field may cost. */
const MOST_BACKFLOW = 0.01;
const MOST_LIFT_ERROR = 0.03;
/** How far a steady flow's pressure may be from its inflow's. */
const MOST_MISFIT = 0.05;
/** And how far from Rayleigh's on a blunt nose. */
const MOST_NOSE_ERROR = 0.04;
/** How fast gas may slip over a no-slip wall, and the Reynolds number at which a flat plate's layer turns turbulent. */
const MOST_SLIP = 0.05;
const TRANSITION = 5e5;
/** The share of a smooth flow's elements that the limiter may damp. */
const MOST_LIMITED = 0.1;
/** In cell heights. A slight false boundary layer matters little beside the drag of shocks. */
const MOST_SUPERSONIC_BULGE = 1;
/** Coefficients over the chord that are only noise. A thick body may have this much more drag for each unit of thickness. */
const MOST_LOOSE_LIFT = 0.05;
const MOST_FALSE_DRAG = 0.02;
const DRAG_PER_THICKNESS = 0.08;
/** In true time, the chords that a stream must come before the forces are no longer those of its start. */
const LEAST_TRAVEL = 10;

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const nameOf = ({ mesh }: Problem, side: number): string => quote(mesh.boundaryNames[mesh.boundary[side]] ?? UNTAGGED);

const roughly = (value: number): number => Number(value.toPrecision(2));
/** Whether a steady run has come as near to its answer as it will. */
const isFinal = ({ end, outcome }: RunState): boolean =>
  end.tolerance !== undefined && (outcome === 'converged' || outcome === 'steps');

function stepLimit({ flow: { progress }, end: { tolerance }, outcome }: RunState): string[] {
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

function backflow({ problem, flow }: RunState): string[] {
  return measureBackflow(problem, flow)
    .filter(({ share }) => share > MOST_BACKFLOW)
    .map(
      ({ side, share, place }) =>
        `Gas comes in through the outflow boundary ${nameOf(problem, side)}: ` +
        `${percent(share)} of what crosses it, most strongly at ${describePoint(place)}. ` +
        'Move the outlet farther downstream, or make it a far field.',
    );
}

function unheldInflow({ problem, flow, outcome }: RunState): string[] {
  return (outcome === 'converged' ? measureInflowMisfit(problem, flow) : [])
    .filter(({ share }) => Math.abs(share) > MOST_MISFIT)
    .map(
      ({ side, share, place }) =>
        `The inflow boundary ${nameOf(problem, side)} holds only part of its state, since gas comes in below the speed of ` +
        `sound: the pressure is ${percent(Math.abs(share))} ${share < 0 ? 'under' : 'over'} the one given, and farthest off at ` +
        `${describePoint(place)}. To fix the pressure and temperature at rest, give it kind = "reservoir" in a case file.`,
    );
}

function nearFarField({ problem, flow }: RunState): string[] {
  const found = estimateFarFieldError(problem, flow);
  if (!found || found.error <= MOST_LIFT_ERROR) return [];
  const { chords, error, place } = found;
  return [
    `The far field is only ${rounded(roughly(chords))} chords from the body, at ${describePoint(place)}, ` +
      `which can cost about ${percent(error)} of the lift. Move it to 50 chords or more.`,
  ];
}

function boundaryLayers({ problem, flow }: RunState): string[] {
  if (problem.gas.viscosity === 0 || flow.progress.steps === 0) return [];
  if (flow.degree === 0) {
    return [
      'Degree 0 has no gradients, so its viscous terms are only rough, however fine the mesh. Use degree 1 or more.',
    ];
  }
  return measureBoundaryLayers(problem, flow).flatMap(({ side, slip, place, reynolds }) => {
    const wall = nameOf(problem, side);
    const number = `a Reynolds number of about ${Number(reynolds.toPrecision(1)).toLocaleString('en-US')}`;
    const unresolved =
      `The mesh cannot resolve the boundary layer on ${wall}, at ${number}: gas slips over it at ${percent(slip)} of the ` +
      `flow's speed, fastest at ${describePoint(place)}, so friction and separation are wrong. ` +
      'Use a finer mesh, a higher degree or more viscosity.';
    const turbulent = `At ${number}, the boundary layer on ${wall} would be turbulent, and Tait has no turbulence model. Lower it.`;
    return [...(slip > MOST_SLIP ? [unresolved] : []), ...(reynolds > TRANSITION ? [turbulent] : [])];
  });
}

function thinCells({ problem, flow }: RunState): string[] {
  const cells = flow.degree > 0 ? findThinCells(problem) : [];
  if (cells.length === 0) return [];
  const [{ side, bulge }] = cells;
  if (bulge < MOST_SUPERSONIC_BULGE && machOf(problem.stream, problem.gas) > 1) return [];
  return [
    `The cells on the curved wall ${nameOf(problem, side)} are too thin for their length: over one of them, the wall bulges by ` +
      `${roughly(bulge)} cell heights, at ${describePoint(between(...sideEnds(problem.mesh, side), 0.5))}. ` +
      'That makes a false boundary layer, and false drag. Use more sides along the wall, or thicker cells on it: ' +
      'a slip wall needs no layers.',
  ];
}

function falseForces(run: RunState): string[] {
  const { problem, flow } = run;
  const body = measureSubsonicBody(problem, flow);
  if (!body) return [];
  const { side, tail, hasSharpEdge, lift, falseDrag, thickness, travel } = body;
  const name = nameOf(problem, side);
  if ((isFinal(run) || travel > LEAST_TRAVEL) && !hasSharpEdge && Math.abs(lift) > MOST_LOOSE_LIFT) {
    return [
      `The lift of ${roughly(lift)} comes from the mesh, not from the physics: ${name} is round at its tail, ` +
        `${describePoint(tail)}, and without viscosity only a sharp edge sets the circulation. ` +
        'Give the gas a viscosity or the body a sharp trailing edge, or solve half of a symmetric flow, with a wall on its axis.',
    ];
  }
  if (!isFinal(run) || Math.abs(falseDrag) <= MOST_FALSE_DRAG + DRAG_PER_THICKNESS * thickness) return [];
  return [
    `A steady flow with no shock and no viscosity has no drag, but ${name} has ${roughly(falseDrag)} on its chord, and a ` +
      `false wake behind ${describePoint(tail)}. Use a finer mesh or a higher degree, or if the gas would separate, a viscosity.`,
  ];
}

function carbuncle(run: RunState): string[] {
  const { problem, flow } = run;
  const found = isFinal(run) ? measureNoseError(problem, flow) : undefined;
  if (!found || Math.abs(found.share) <= MOST_NOSE_ERROR) return [];
  const { side, share, place } = found;
  return [
    `The pressure on the nose of ${nameOf(problem, side)}, at ${describePoint(place)}, is ${percent(Math.abs(share))} ` +
      `${share < 0 ? 'under' : 'over'} that behind a normal shock. Either the nose has too few cells, or the bow shock has a ` +
      'carbuncle, as it does where rows of triangles meet their mirror images or a wall of symmetry. ' +
      'Refine the nose, or use unstructured triangles, or quads with the setting quads=keep.',
  ];
}

function smoothLimiting({ problem, flow, scheme }: RunState): string[] {
  const hasLimited = scheme.limiter && flow.degree > 0 && flow.progress.steps > 0;
  const found = hasLimited ? measureSmoothLimiting(problem.mesh, flow, scheme.steady) : undefined;
  if (!found || found.share <= MOST_LIMITED) return [];
  return [
    `The limiter damps about ${percent(found.share)} of the elements, though the flow shows no clear shock. The mesh is ` +
      `too coarse for it, most of all at ${describePoint(sideCenter(problem.mesh, found.side))}, and its features are ` +
      'smeared. Use a finer mesh, or if the flow is smooth, turn the limiter off.',
  ];
}

const CHECKS: readonly ((run: RunState) => string[])[] = [
  stepLimit,
  backflow,
  unheldInflow,
  nearFarField,
  boundaryLayers,
  thinCells,
  falseForces,
  carbuncle,
  smoothLimiting,
];

/** Those that the flow shows. A mesh and a problem's setup bring their own. */
export const warnOfFlow = (run: RunState): string[] => CHECKS.flatMap((check) => check(run));
