import type { Remote } from 'comlink';
import type { Flow } from '../../dg/flow';
import type { Problem } from '../../dg/problem';
import { Turns } from '../../solver/turns';
import { showError } from '../state/actions';
import type { Scene } from '../state/scene';
import { useApp } from '../state/store';
import type { AnalysisJobs, MeasuredFigures } from './analysis-worker';
import { latestOnly } from './latest';
import { sleep } from './pacing';
import { session } from './session';
import { copyForWorker } from './transfer';
import { callWorker, type Connection, connectWorker } from './workers';

export type Analyst = Remote<AnalysisJobs>;

/** A flow, and the run that it is of. */
export interface Subject {
  readonly flow: Flow;
  readonly scene: Scene;
  /** As in the `Journal`. */
  readonly run: number;
}

/** During a run the worker rests this many times as long as it works, since the solver may need its core. */
const REST_RATIO = 3;

const turns = new Turns();
let connection: Connection<AnalysisJobs> | undefined;
/** What the worker has. */
let sent: { readonly problem: Problem; readonly flow: Flow } | undefined;
let followers = 0;

async function consult({ flow, scene }: Subject, ask: (analyst: Analyst) => Promise<void>): Promise<void> {
  if (!scene.solvable) return;
  const { problem, colored } = scene.solvable;
  connection ??= connectWorker(new Worker(new URL('./analysis-worker.ts', import.meta.url), { type: 'module' }));
  await callWorker(connection, async (analyst) => {
    if (problem !== sent?.problem) await analyst.setProblem(await copyForWorker({ problem, colored }));
    if (problem !== sent?.problem || flow !== sent.flow) await analyst.setFlow(await copyForWorker(flow));
    sent = { problem, flow };
    await ask(analyst);
  });
}

/** Its copy of the mesh goes with it. */
async function endIdleWorker(): Promise<void> {
  if (followers > 0) return;
  connection?.worker.terminate();
  connection = sent = undefined;
}

/** Asks a worker about the live flow, now and whenever that changes. Gives the ways to ask again, and to stop. */
export function followFlow(ask: (analyst: Analyst, subject: Subject) => Promise<void>): {
  again(): void;
  stop(): void;
} {
  let latest: Subject | undefined;
  let isStopped = false;
  const refresh = latestOnly(async (subject: Subject) => {
    const start = performance.now();
    await turns.take(async () => isStopped || consult(subject, (analyst) => ask(analyst, subject)));
    if (useApp.getState().running) await sleep(REST_RATIO * (performance.now() - start));
  });
  const again = (): void => void (latest && refresh(latest).catch(showError));
  const stopWatching = session.watchFlow((flow, scene) => {
    latest = { flow, scene, run: useApp.getState().journal.run };
    again();
  });
  followers++;
  return {
    again,
    stop() {
      isStopped = true;
      stopWatching();
      followers--;
      void turns.take(endIdleWorker);
    },
  };
}

/** For a follower to ask. It has no answer if the run has meanwhile left the worker's problem. */
export async function measureFigures(
  analyst: Analyst,
  integrals: Problem['integrals'],
): Promise<MeasuredFigures | undefined> {
  const { changes, control, panes } = session;
  const measure = async (): Promise<Flow | undefined> =>
    panes[0].build?.scene.solvable?.problem === sent?.problem ? panes[0].run?.solver.measure() : undefined;
  const flow = await changes.enqueue(() => control.whileHeld(measure));
  return flow && analyst.measure(await copyForWorker(flow), integrals);
}

/** What an answer about a flow is stamped with. It is shown only while the page's run has the same stamp. */
export const stampOf = ({ scene, run }: Omit<Subject, 'flow'>): string => `${run} ${scene.keys.solver}`;
