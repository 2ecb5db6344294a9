import { isStalled, type RunEnd } from '../../engine/run';
import type { Solver } from '../../solver/api';
import { showWarning } from '../state/actions';
import type { Verdict } from '../state/journal';
import { useApp } from '../state/store';
import { runMeshJob } from './mesh-jobs';
import type { Pane } from './pane';
import { copyForWorker } from './transfer';

/** Says why to distrust a run that has ended, unless its verdict has lapsed by then. */
export async function warnOfRun(pane: Pane, verdict: Verdict): Promise<void> {
  const { run, build } = pane;
  const problem = build?.scene.solvable?.problem;
  if (!run || !problem) return;
  const flow = await run.solver.measure();
  const warnings = await runMeshJob(async (jobs) =>
    jobs.warn(
      await copyForWorker({ problem, flow }),
      run.solver.scheme,
      verdict.end,
      verdict.outcome,
      run.solver.execution.precision,
    ),
  );
  if (useApp.getState().journal.verdict === verdict) {
    for (const text of warnings) showWarning(text, 'flow');
  }
}

/** Gives a function to call as a run goes on, which says once if it cannot end. */
export function watchPace({ build }: Pane, solver: Solver, end: RunEnd): () => void {
  const [problem, first] = [build?.scene.solvable?.problem, solver.progress];
  let isTold = false;
  return () => {
    if (isTold || !problem || !isStalled(first, solver.progress, end)) return;
    isTold = true;
    // A solver that is gone has its own report.
    Promise.all([import('../../engine/audit/pace'), solver.measure()])
      .then(([{ explainStall }, flow]) => showWarning(explainStall(problem, flow, end).message, 'flow'))
      .catch(() => undefined);
  };
}
