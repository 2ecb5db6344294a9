// The one place where a run gives way to another. It keeps what it can, and offers Undo for the rest.
import { caseOf } from '../../cases';
import { addNotice, dismissNotice, dismissNotices } from '../state/actions';
import { type Journal, openJournal, type Parameters, withEarlierRun } from '../state/journal';
import { listLosses } from '../state/losses';
import type { Request, Resume } from '../state/request';
import { paintingKey, type Scene } from '../state/scene';
import { type Message, useApp } from '../state/store';
import type { ViewSettings } from '../state/view-settings';
import { formatCount } from '../ui/format';
import type { Pane } from './pane';

/** A run at one moment, with all that it takes to bring it back. */
export interface Snapshot {
  readonly request: Request;
  readonly resume: Resume & { readonly journal: Journal };
  /** Of each pane. */
  readonly scenes: readonly Scene[];
}

/** How many runs Back and Forward can return to, and the memory that all but the latest must fit in. */
const MOST_LEFT_RUNS = 12;
const MOST_LEFT_BYTES = 256 * 2 ** 20;
const UNDO_SHOWN_MS = 30_000;

/** Call while the run is held. A solver that is lost gives its last saved flow. */
export async function takeSnapshot(panes: readonly Pane[], request: Request): Promise<Snapshot> {
  const [flow, twinFlow] = await Promise.all(panes.map((pane) => pane.save().catch(() => pane.saved)));
  const scenes = panes.flatMap(({ build }) => build?.scene ?? []);
  const { journal, painting } = useApp.getState();
  const resume = {
    // Before the first step, the case itself gives a better start.
    ...(flow?.progress.steps && { flow, twinFlow }),
    steady: scenes[0].solvable?.scheme.steady,
    journal,
    painting: painting?.mesh === paintingKey(scenes[0]) && painting.levels.some(Boolean) ? painting : undefined,
  };
  return { request, resume, scenes };
}

export function parametersOf({ settings, prepared }: Scene): Parameters {
  const own = caseOf(settings).parameters.map(({ name, value }) => [name, value]);
  return { ...Object.fromEntries(own), degree: settings.degree, elements: prepared.statistics.elements };
}

/** `steps` are those of the flow that the next run starts from. */
function journalAfter({ scenes: [old] }: Snapshot, { resume }: Request, next: Scene, steps: number): Journal {
  const { journal } = useApp.getState();
  if (resume?.journal) return openJournal(resume.journal);
  if (!resume && old.keys.problem === next.keys.problem) {
    // The elements that a run has used mean little across a change in how deep it may refine.
    const history = old.settings.adapt === next.settings.adapt ? journal.history : [];
    return { ...journal, history, countedFrom: old.keys.answer === next.keys.answer ? journal.countedFrom : steps };
  }
  const { samples, earlier } = journal;
  if (!resume && steps > 0) return openJournal({ samples, earlier, carriedAt: steps, countedFrom: steps });
  const isSameCase = old.settings.case === next.settings.case && old.keys.domain === next.keys.domain;
  return openJournal(isSameCase ? { earlier: withEarlierRun(journal, parametersOf(old)) } : {});
}

export class Succession {
  /** Hears of each run that is left. */
  onLeft: ((snapshot: Snapshot) => void) | undefined;
  /** By the keys of their problems, the latest last. */
  private readonly left = new Map<string, Resume>();

  constructor(private readonly undo: (request: Request, view: ViewSettings) => void) {}

  /** The run that was last left on this problem. */
  recall(problem: string): Resume | undefined {
    return this.left.get(problem);
  }

  /** Call just before the store hears of the `next` scene, whose run starts from a flow of so many `steps`. */
  handOver(old: Snapshot | undefined, request: Request, next: Scene, steps: number): void {
    const { resume } = request;
    const journal = old ? journalAfter(old, request, next, steps) : openJournal(resume?.journal);
    // One that is on this mesh already is the later.
    const isPainted = useApp.getState().painting?.mesh === paintingKey(next);
    useApp.setState({ journal, ...(resume?.painting && !isPainted && { painting: resume.painting }) });
    if (!old) return;
    const { flow, painting } = old.resume;
    if (old.scenes[0].keys.problem !== next.keys.problem) this.shelve(old);
    const losesFlow = flow && (resume || steps === 0);
    this.offerUndo(old, [
      ...(losesFlow ? [`the run at step ${formatCount(flow.progress.steps)}`] : []),
      ...(painting && painting.mesh !== paintingKey(next) ? ['your painting'] : []),
      ...listLosses(old.request, request),
    ]);
  }

  private shelve(snapshot: Snapshot): void {
    const { left } = this;
    const { problem } = snapshot.scenes[0].keys;
    left.delete(problem);
    left.set(problem, snapshot.resume);
    const bytesOf = ({ flow, twinFlow }: Resume): number =>
      (flow?.modes.byteLength ?? 0) + (twinFlow?.modes.byteLength ?? 0);
    let bytes = 0;
    for (const [age, [key, resume]] of [...left].toReversed().entries()) {
      bytes += bytesOf(resume);
      if (age >= MOST_LEFT_RUNS || (age > 0 && bytes > MOST_LEFT_BYTES)) left.delete(key);
    }
    this.onLeft?.(snapshot);
  }

  private offerUndo({ request, resume }: Snapshot, losses: readonly string[]): void {
    if (losses.length === 0) return;
    const { view, embedded } = useApp.getState();
    if (embedded) return;
    const act = (): void => {
      dismissNotice(offer);
      this.undo({ ...request, resume }, view);
    };
    const offer: Message = {
      text: `That replaced ${new Intl.ListFormat('en-GB').format(losses)}.`,
      isUndo: true,
      remedy: { label: 'Undo', help: 'Bring back the case, the mesh and the run as they were.', act },
    };
    dismissNotices(({ isUndo }) => isUndo === true);
    addNotice(offer);
    setTimeout(() => dismissNotice(offer), UNDO_SHOWN_MS);
  }
}
