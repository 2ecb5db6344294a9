// A polar runs here, with a device of its own, and leaves the page's flow alone.
import { expose } from 'comlink';
import { type PolarJob, type PolarListener, solvePolar } from '../../engine/polar';
import { BROWSER } from '../../engine/solve';
import { withBackend } from '../../engine/solver';

type Listener = Required<PolarListener>;

const tasks = {
  async solve(job: PolarJob, onProgress: Listener['onProgress'], onPoint: Listener['onPoint']): Promise<void> {
    await withBackend(
      BROWSER,
      job.settings,
      () => undefined,
      (gpu) => solvePolar(gpu, job, { onProgress, onPoint }),
    );
  },
};

export type PolarTasks = typeof tasks;

expose(tasks);
