/** Stops a run at even intervals, to hand its flow to whatever keeps a record of it. */
import { flowProblem } from '../dg/adapt/flow-mesh';
import type { Flow, Progress } from '../dg/flow';
import type { Problem } from '../dg/problem';
import type { Solver } from '../solver/api';
import type { Precision } from '../solver/options';
import type { AskedEnd } from './run';

export interface Recorder {
  readonly clock: 'time' | 'steps';
  readonly interval: number;
  /** Whether its flows must have the fluxes through the boundary. */
  readonly needsFluxes?: boolean;
  /** Called at the start, at each multiple of the interval, and at the end. The problem's elements are the flow's. */
  record(problem: Problem, flow: Flow, precision: Precision): Promise<void>;
}

/** Rounding makes 3 × 0.1 the 0.3 that a run may end at. */
function nextMark({ clock, interval }: Recorder, progress: Progress): number {
  return Number(((Math.floor(progress[clock] / interval + 1e-9) + 1) * interval).toPrecision(12));
}

export class Recording {
  /** Per recorder: the progress that it last recorded. */
  private readonly last = new Map<Recorder, Progress>();

  constructor(
    private readonly recorders: readonly Recorder[],
    private readonly problem: Problem,
    private readonly solver: Solver,
  ) {}

  /** What the next batch of steps must not pass. */
  nextStop(): Required<AskedEnd> {
    const soonest = (clock: Recorder['clock']): number =>
      Math.min(
        ...this.recorders.filter((each) => each.clock === clock).map((each) => nextMark(each, this.solver.progress)),
      );
    return { until: soonest('time'), steps: soonest('steps') };
  }

  async recordWhatIsDue(isEnd: boolean = false): Promise<void> {
    const { progress } = this.solver;
    const due = this.recorders.filter((recorder) => {
      const last = this.last.get(recorder);
      return !last || (progress.steps > last.steps && (isEnd || progress[recorder.clock] >= nextMark(recorder, last)));
    });
    if (due.length === 0) return;
    const flow = await (due.some(({ needsFluxes }) => needsFluxes) ? this.solver.measure() : this.solver.save());
    const refined = flowProblem(this.problem, flow);
    for (const recorder of due) {
      this.last.set(recorder, progress);
      await recorder.record(refined, flow, this.solver.execution.precision);
    }
  }
}
