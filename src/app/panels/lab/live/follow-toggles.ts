import { currentWork } from '../../../session/timing-actions';
import { showError } from '../../../state/actions';
import { forgetTimings, noteVisit, useLiveTimings } from '../../../state/live-timings';
import { currentScene } from '../../../state/scene';
import { useApp } from '../../../state/store';

/** Lists each configuration that the run is in, and loads the timer once one of them is due. */
export function followToggles(): void {
  useApp.subscribe(({ job, backend, execution, embedded }) => {
    const [scene, work] = [currentScene(), currentWork()];
    // In the midst of a change, the scene and the solver may not belong together.
    if (job || embedded || !scene || !work) return;
    if (scene.unsolvable) return forgetTimings();
    if (!backend || !execution) return;
    const { method, order, layout } = scene.settings;
    const { surface, precision, threads } = execution;
    const { colors } = scene.prepared.statistics;
    noteVisit(work, { colors, method, order, surface, layout, backend, precision, threads });
  });
  useLiveTimings.subscribe(({ timings }) => {
    if (timings.some(({ isDue }) => isDue)) import('./timer').then(({ timeWhatIsDue }) => timeWhatIsDue(), showError);
  });
}
