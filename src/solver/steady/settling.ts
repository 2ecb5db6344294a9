/** Whether a steady run's answer has stopped changing. A small residual alone may be a slow drift. */
import { flowProblem } from '../../dg/adapt/flow-mesh';
import { densityError } from '../../dg/analysis/error';
import { machOf } from '../../dg/analysis/fields';
import { forces, hasBody } from '../../dg/analysis/forces';
import type { Flow, Progress, Settling } from '../../dg/flow';
import type { Problem } from '../../dg/problem';
import { rungeKutta } from '../../dg/runge-kutta';
import type { Scheme } from '../../dg/scheme';
import { countElements, type Mesh, NO_ELEMENT } from '../../mesh/mesh';
import { RESIDUAL_INTERVAL } from '../api';
import type { Reading } from './residual';

/** A figure holds still while it stays within this share of itself, or within what rounding does to it. */
const DRIFT = 1e-3;
const ROUNDINGS = 4;
/** Nothing damps the eddies that rounding stirs in gas at rest. They grow with the steps, up to this many roundings. */
const MOST_STIRRING = 400;
/** So that a force of zero can hold still too. Rounding moves the lift most, through the circulation. */
const LEAST_FORCE_DRIFT = 2e-6;
const LEAST_LIFT_DRIFT = 2e-5;
/** The figures must hold still for this share of the run. */
const STILL_SHARE = 1 / 4;

/** The most sides that lie between two elements, by two breadth-first searches. */
function countSidesAcross(mesh: Mesh): number {
  const elements = countElements(mesh);
  const ends = [mesh.left, mesh.right];
  // Linked lists of each element's sides, where an entry is twice a side, plus 1 for its right element.
  const [head, link] = [new Int32Array(elements).fill(-1), new Int32Array(2 * mesh.left.length)];
  for (let entry = 0; entry < link.length; entry++) {
    if (mesh.right[entry >> 1] === NO_ELEMENT) continue;
    const element = ends[entry & 1][entry >> 1];
    link[entry] = head[element];
    head[element] = entry;
  }
  function farthestFrom(start: number): { element: number; depth: number } {
    const depths = new Int32Array(elements).fill(-1);
    const queue = [start];
    depths[start] = 0;
    for (const element of queue) {
      for (let entry = head[element]; entry >= 0; entry = link[entry]) {
        const neighbor = ends[1 - (entry & 1)][entry >> 1];
        if (depths[neighbor] >= 0) continue;
        depths[neighbor] = depths[element] + 1;
        queue.push(neighbor);
      }
    }
    const element = queue[queue.length - 1];
    return { element, depth: depths[element] };
  }
  return farthestFrom(farthestFrom(0).element).depth;
}

/** A figure that was not measured before does not. */
const holdsStill = (now: readonly number[], before: readonly number[], noise: readonly number[]): boolean =>
  now.every((figure, at) => Math.abs(figure - before[at]) <= DRIFT * Math.abs(figure) + noise[at]);

interface Survey {
  readonly sidesAcross: number;
  readonly hasBody: boolean;
}

/** Follows a few figures of the whole flow, the forces and the error. All that it remembers is in the run's progress. */
export class SettlingWatch {
  private surveyed: Survey | undefined;

  /** `rounding` is the relative error that a step makes. */
  constructor(
    private readonly problem: Problem,
    private readonly scheme: Scheme,
    private readonly rounding: number,
    private readonly readFlow: () => Promise<Flow>,
  ) {}

  async update(progress: Progress, reading: Reading): Promise<Settling> {
    const [{ problem }, { steps, settling: before }] = [this, progress];
    const streamMach = machOf(problem.stream, problem.gas);
    const stirred = Math.min(steps / ROUNDINGS, MOST_STIRRING) * this.rounding;
    const rounded = streamMach === 0 && reading.mach <= stirred ? stirred : ROUNDINGS * this.rounding;
    const noise = Math.max(rounded, DRIFT * reading.leastSpread);
    const peak = Math.max(before?.peak ?? 0, ...reading.spreads);
    const figures = [...reading.spreads, reading.mach, reading.meanDensity];
    const afresh = { since: steps, figures, isSettled: false, peak };
    if (!before || !holdsStill(figures, before.figures, [noise, noise, noise, 0])) return afresh;

    // The results cost a read of the flow, so they are watched only once the rest holds still.
    const results = this.survey.hasBody || problem.exact ? await this.measureResults() : [];
    const { since, results: held = [] } = before;
    const forceNoise = LEAST_FORCE_DRIFT + (this.survey.hasBody ? this.rounding / streamMach ** 2 : 0);
    const errorNoise = (this.rounding / ROUNDINGS) * reading.meanDensity;
    const liftNoise = forceNoise + LEAST_LIFT_DRIFT + DRIFT * Math.abs(results[1] ?? 0);
    if (!holdsStill(results, held, [liftNoise, forceNoise, errorNoise])) return { ...afresh, results };

    const isSettled = steps - since >= this.stillSteps(progress);
    return { since, figures: before.figures, results: held, isSettled, peak };
  }

  /** Whether the run is in the second half of holding still. Extrapolation must then rest, since it can hide a drift. */
  isOnTrial(progress: Progress): boolean {
    const still = progress.steps - (progress.settling?.since ?? progress.steps);
    const needed = this.stillSteps(progress);
    return still >= needed / 2 && still < needed + RESIDUAL_INTERVAL;
  }

  private get survey(): Survey {
    return (this.surveyed ??= { sidesAcross: countSidesAcross(this.problem.mesh), hasBody: hasBody(this.problem) });
  }

  /** How long the figures must hold still. */
  private stillSteps({ steps, elements }: Progress): number {
    const { problem, scheme } = this;
    // A step takes sound across a share of each element, which is the Courant number.
    const across = this.survey.sidesAcross * Math.sqrt(elements / countElements(problem.mesh));
    return Math.max(across / (scheme.cfl * rungeKutta(scheme.degree).courant), STILL_SHARE * steps);
  }

  private async measureResults(): Promise<number[]> {
    const flow = await this.readFlow();
    const refined = flowProblem(this.problem, flow);
    const { lift = 0, drag = 0 } = forces(refined, flow) ?? {};
    return [lift, drag, densityError(refined, flow) ?? 0];
  }
}
