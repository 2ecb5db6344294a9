// Keeps a copy of the run in the browser, and brings it back after a reload.
import { caseOf } from '../../cases';
import { countModes } from '../../dg/basis';
import { parseSettings } from '../../engine/settings';
import type { Mesh } from '../../mesh/mesh';
import { Turns } from '../../solver/turns';
import { dismissNotices, showError, showNotice } from '../state/actions';
import { isOwnFile, keysOf, type Resume, SAMPLE_ID, type Source } from '../state/request';
import { type AppState, type Message, useApp } from '../state/store';
import { formatCount } from '../ui/format';
import { packCheckpoint } from './checkpoints';
import { deleteAllRuns, deleteRun, type KeptRun, listRuns, readFiles, writeRun } from './kept-runs';
import { latestOnly } from './latest';
import { runMeshJob } from './mesh-jobs';
import { CHECKPOINT_EXTENSION, openFiles, remember, sampleSource } from './opening';
import { Throttle } from './pacing';
import { session } from './session';
import { type Snapshot, takeSnapshot } from './succession';

/** The share of a run's time, and the least gap, of keeping it. The steps since are taken again on a return. */
const KEEPING = [0.01, 3000] as const;
/** A flow of more modes than this, 128 MB in the plane, would take seconds to write each time. */
const MOST_MODES = 2 ** 22;
const MOST_FILE_BYTES = 256 * 2 ** 20;

/** What a tab remembers of itself. It can be written at once as the page goes, which a checkpoint cannot. */
interface TabNote {
  readonly version: 1;
  readonly tab: string;
  readonly left?: { readonly problem: string; readonly steps: number };
}
const NOTE_KEY = 'tait-tab';

function readNote(): TabNote {
  try {
    const note = JSON.parse(sessionStorage.getItem(NOTE_KEY) ?? '') as TabNote;
    if (note.version === 1) return note;
  } catch {
    // There is none yet, or the page may not have one.
  }
  return { version: 1, tab: `${Date.now()} ${Math.random()}` };
}

const { tab, left } = readNote();

function writeNote(leftAt?: TabNote['left']): void {
  try {
    sessionStorage.setItem(NOTE_KEY, JSON.stringify({ version: 1, tab, left: leftAt } satisfies TabNote));
  } catch {
    // The run then comes back as an offer, at the step of its copy.
  }
}

const writes = new Turns();
/** The problems whose kept runs are this page's own, and so go when it starts them again. */
const ownProblems = new Set<string>();
const isForgotten = (): boolean => useApp.getState().copy === 'forgotten';

const FORGET: Message['remedy'] = {
  label: 'Forget it',
  help: 'Delete all that this browser has kept of your meshes, cases and flows. The run on the page stays.',
  act: () => void forgetRuns().catch(showError),
};

/** Nothing more is kept until the page is loaded again. */
export async function forgetRuns(): Promise<void> {
  useApp.setState({ copy: 'forgotten' });
  await writes.take(deleteAllRuns);
  dismissNotices(({ remedy }) => remedy === FORGET);
}

export async function findKeptSource(id: string): Promise<Source | undefined> {
  const files = await readFiles(id).catch(() => undefined);
  return files && remember({ id, name: files[0].name, content: { files } });
}

/** By this release's reading of its settings. One that it cannot read has none. */
function problemOf({ settings, source }: KeptRun): string | undefined {
  try {
    return keysOf(parseSettings(settings), source).problem;
  } catch {
    return undefined;
  }
}

const areEqual = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
  a.length === b.length && Array.prototype.every.call(a, (value, at) => value === b[at]);

/** Gives nothing, and says why, if its flow is not on this mesh: a later release may mesh the same case otherwise. */
async function resumeOf({ checkpoints, journal, painting, steps }: KeptRun, mesh?: Mesh): Promise<Resume | undefined> {
  const files = checkpoints.map((blob) => new File([blob], `kept-run${CHECKPOINT_EXTENSION}`));
  const [first, twin] = await Promise.all(files.map((file) => runMeshJob((jobs) => jobs.readCheckpoint(file))));
  if (!first) return { painting };
  if (mesh && areEqual(first.problem.mesh.corners, mesh.corners) && areEqual(first.problem.mesh.points, mesh.points))
    return { flow: first.flow, twinFlow: twin?.flow, steady: first.steady, journal, painting };
  const copy = new File([await files[0].arrayBuffer()], files[0].name);
  showNotice(`The run that this browser kept, at step ${formatCount(steps)}, is on another mesh than this one.`, {
    label: 'Open it',
    help: 'Go on with that run, on its own mesh.',
    act: () => void openFiles([copy]),
  });
  return undefined;
}

let isKeeping = false;
let hasRecalled = false;

/** The run that this tab left on a problem. */
export async function recallKeptRun(problem: string, mesh: Mesh | undefined): Promise<Resume | undefined> {
  const reached = !isKeeping && left?.problem === problem ? left.steps : undefined;
  const runs = await listRuns().catch(() => []);
  const kept = runs.find((run) => run.tab === tab && run.steps <= (reached ?? Infinity) && problemOf(run) === problem);
  // A damaged copy is as good as none.
  const resume = kept && (await resumeOf(kept, mesh).catch(() => ({})));
  hasRecalled ||= Boolean(kept || reached);
  if (resume) ownProblems.add(problem);
  return resume || (reached && !kept) ? { ...resume, reached } : undefined;
}

/** A notice that names a step goes when the run moves on. */
function showUntilNextStep(text: string, remedy: Message['remedy']): void {
  showNotice(text, remedy);
  const unsubscribe = useApp.subscribe((state, before) => {
    if (state.progress?.steps === before.progress?.steps) return;
    unsubscribe();
    dismissNotices((notice) => notice.text === text);
  });
}

function announceReturn(): void {
  const steps = useApp.getState().progress?.steps ?? 0;
  if (steps === 0) return;
  const isShort = left && left.problem === session.panes[0].build?.keys.problem && left.steps > steps;
  const lost = isShort ? ` It had reached step ${formatCount(left.steps)}.` : '';
  showUntilNextStep(`This browser kept your run, which is back at step ${formatCount(steps)}.${lost}`, FORGET);
}

/** A new visit starts as its link says, and only offers the last run. */
async function offerLastRun(): Promise<void> {
  const last = (await listRuns()).find((run) => run.steps > 0 && problemOf(run));
  if (!last || useApp.getState().requests > 0) return;
  const settings = parseSettings(last.settings);
  async function goOn({ source: named, twin }: KeptRun): Promise<void> {
    const source = named && (named.id === SAMPLE_ID ? sampleSource() : await findKeptSource(named.id));
    const latest = (await listRuns()).find((run) => run.time === last?.time);
    if (!latest || (named && !source)) throw new Error('This browser no longer has that run.');
    await session.request({ settings, source, twin, recall: (_, mesh) => resumeOf(latest, mesh) });
  }
  const name = last.source?.name ?? caseOf(settings).title;
  showUntilNextStep(`This browser kept your last flow: ${name}, at step ${formatCount(last.steps)}.`, {
    label: 'Go on with it',
    help: 'Bring back its mesh, case and flow. Share and save can forget them.',
    act: () => void goOn(last).catch(showError),
  });
}

async function write({ request, resume, scenes }: Snapshot): Promise<AppState['copy']> {
  const [{ settings, twin, source }, { flow, twinFlow, journal, painting }] = [request, resume];
  const { problem } = scenes[0].keys;
  const key = `${tab} ${problem}`;
  if (!flow && !painting && !isOwnFile(source)) {
    if (ownProblems.delete(problem)) await deleteRun(key);
    return undefined;
  }
  const files = source && 'files' in source.content ? source.content.files : [];
  if (files.reduce((bytes, { size }) => bytes + size, 0) > MOST_FILE_BYTES) return 'too large';
  const isTooLarge = flow && flow.progress.elements * countModes(flow.degree) > MOST_MODES;
  const checkpoints: Blob[] = [];
  for (const [at, each] of (isTooLarge ? [] : [flow, twinFlow]).entries()) {
    const solvable = scenes.at(at)?.solvable;
    if (each && solvable) checkpoints.push(await packCheckpoint({ ...scenes[at], solvable }, each, journal));
  }
  const steps = flow && !isTooLarge ? flow.progress.steps : 0;
  const named = source && { id: source.id, name: source.name };
  const run = { tab, time: Date.now(), settings, twin, source: named, steps, checkpoints, journal, painting };
  await writeRun(key, run, files);
  ownProblems.add(problem);
  return isTooLarge ? 'too large' : 'kept';
}

async function keep(snapshot: Snapshot): Promise<void> {
  const copy = await writes
    .take(async () => (isForgotten() ? undefined : write(snapshot)))
    .catch(() => 'refused' as const);
  if (!isForgotten()) useApp.setState({ copy });
}

/** Call once, after the first scene is in place. */
export function keepRuns(): void {
  const { changes, control, panes, succession } = session;
  isKeeping = true;
  if (hasRecalled) announceReturn();
  else offerLastRun().catch(() => undefined);

  if (useApp.getState().journal.samples.length > 0)
    import('./recorder').then(({ startRecording }) => startRecording(), showError);

  writeNote();
  addEventListener('pageshow', () => writeNote());
  addEventListener('pagehide', () => {
    const [{ build, run }] = panes;
    if (build && run && !isForgotten()) writeNote({ problem: build.keys.problem, steps: run.solver.progress.steps });
  });

  const throttle = new Throttle(...KEEPING);
  const keepPresent = latestOnly(async () => {
    let start = 0;
    const snapshot = await changes.enqueue(() =>
      control.whileHeld(async () => {
        start = performance.now();
        return changes.applied && takeSnapshot(panes, changes.applied);
      }),
    );
    if (snapshot) await keep(snapshot);
    throttle.record(performance.now() - start, performance.now());
  });
  succession.onLeft = (snapshot) => void keep(snapshot);
  useApp.subscribe((state, before) => {
    const hasMoved = (['progress', 'running', 'sceneVersion'] as const).some((part) => state[part] !== before[part]);
    const isDue = !state.running || throttle.msUntilDue(performance.now()) === 0;
    const isChanged = state.journal.run !== before.journal.run || state.painting !== before.painting;
    if (isForgotten() || !(isChanged || (hasMoved && isDue))) return;
    // Nothing more is due until this copy is made.
    throttle.record(0, performance.now());
    void keepPresent(undefined);
  });
  if (useApp.getState().requests > 0 || useApp.getState().progress?.steps) void keepPresent(undefined);
}
