import type { ReactElement } from 'react';
import { caseOf } from '../../cases';
import type { Progress } from '../../dg/flow';
import type { Outcome } from '../../engine/run';
import { useScene, type Scene } from '../state/scene';
import { useApp } from '../state/store';
import { describeCost, describeTime } from '../ui/run-text';

const OUTCOMES: Record<Outcome, string> = {
  time: 'Finished',
  converged: 'Converged',
  steps: 'At its limit, not converged',
  failed: 'Stopped by a fault',
};

/** A steady run's residual is taken to start near this, for the bar alone. */
const FIRST_RESIDUAL = 1e-2;

function fractionDone({ settings, solvable }: Scene, { time, steps, residual }: Progress, countedFrom: number): number {
  const { endTime, steady } = caseOf(settings);
  if (!steady || !solvable?.scheme.steady) return time / (endTime ?? Infinity);
  const fallen = Math.log(FIRST_RESIDUAL / (residual ?? FIRST_RESIDUAL)) / Math.log(FIRST_RESIDUAL / steady.tolerance);
  return Math.max((steps - countedFrom) / steady.stepLimit, fallen);
}

function describeAim(scene: Scene | undefined, time: number): string {
  if (!scene?.solvable) return scene ? 'Colored only' : '';
  if (scene.solvable.scheme.steady) return 'Steady';
  const { endTime } = caseOf(scene.settings);
  if (endTime === undefined) return '';
  return time > endTime ? `Past its end, ${endTime}` : `Ends at ${endTime}`;
}

/** In a steady run time stands still, and the residual says how far it has come. */
function describePlace(scene: Scene | undefined, { time = 0, residual }: Partial<Progress> = {}): string {
  if (!scene?.solvable?.scheme.steady) return describeTime(time);
  return `Residual ${residual === undefined ? '–' : residual.toExponential(1)}`;
}

export function SolverStatistics(): ReactElement {
  const scene = useScene();
  const progress = useApp((state) => state.progress);
  const cost = useApp((state) => state.cost);
  const outcome = useApp((state) => state.outcome);
  const countedFrom = useApp((state) => state.journal.countedFrom);
  const fraction = scene && progress ? Math.min(1, fractionDone(scene, progress, countedFrom)) : 0;
  const clock = cost?.clock === 'timestamp' ? "the GPU's own clock" : 'the wall clock';
  const aimHelp = scene?.solvable?.scheme.steady
    ? 'Each element takes its own time step, so time stands still. The run stops when the residual is small.'
    : 'The run stops at the end of the case. Run then goes on past it, and Reset starts again.';
  // The spaces keep the figures apart for screen readers and scripts.
  return (
    <section className="solver-statistics" aria-label="Solver statistics">
      <span className="figure steps">Step {progress?.steps ?? 0}</span>{' '}
      <span className={scene?.solvable?.scheme.steady ? 'figure residual' : 'figure time'}>
        {describePlace(scene, progress)}
      </span>{' '}
      <span className="aim" title={aimHelp}>
        <span className="muted" aria-live={outcome || !progress?.steps ? 'polite' : 'off'}>
          {outcome ? OUTCOMES[outcome] : describeAim(scene, progress?.time ?? 0)}
        </span>
        <span className="aim-bar">
          <span style={{ width: `${100 * fraction}%` }} />
        </span>
      </span>{' '}
      <span
        className="figure cost"
        data-tour="cost"
        title={`What one step costs on this device, by ${clock}, with no picture drawn: the median of recent batches.`}
      >
        {describeCost(cost)}
      </span>
    </section>
  );
}
