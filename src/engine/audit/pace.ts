/** Why a run in true time cannot end. */
import { describePoint } from '../../cases/errors';
import { flowMesh } from '../../dg/adapt/flow-mesh';
import type { Flow } from '../../dg/flow';
import type { Problem } from '../../dg/problem';
import { elementCenter } from '../../mesh/geometry';
import type { RunEnd } from '../run';
import { roughly } from './survey';

/** An element is a flaw if its step is this many times shorter than most, and at theirs the run would take no more steps than this. */
const FLAW = 1000;
const FEASIBLE_STEPS = 1e8;

export interface Stall {
  readonly message: string;
  /** Whether a flaw sets the step. If not, the end may only be meant as "until I stop it". */
  readonly isHopeless: boolean;
}

const about = (value: number): string => roughly(value).toExponential();

/** For a run that `isStalled`. Its solver must have measured the flow. */
export function explainStall(problem: Problem, flow: Flow, { until = Infinity }: RunEnd): Stall {
  const [mesh, rates] = [flowMesh(problem, flow), flow.elementMeasures?.stepRates as Float64Array];
  const sorted = rates.toSorted();
  const [usual, fastest] = [sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  const place = describePoint(elementCenter(mesh, rates.indexOf(fastest)).slice(0, mesh.planar ? 2 : 3));
  const left = until - flow.progress.time;
  const isHopeless = fastest > FLAW * usual && left * usual < FEASIBLE_STEPS;
  const cure = isHopeless
    ? `It is ${about(fastest / usual)} times shorter than most elements need. Mend the mesh there, or run to a steady state.`
    : 'Check the units of the end time, the pressure and any viscosity, or run to a steady state.';
  return {
    message: `The run cannot end: the element at ${place} sets a time step of ${about(1 / fastest)}, so t = ${until} is ${about(left * fastest)} steps away. ${cure}`,
    isHopeless,
  };
}
