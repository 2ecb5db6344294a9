import { caseOf } from '../../cases';
import { curvesOf } from '../../dg/region';
import type { Settings } from '../../engine/settings';
import { dismissNotices, showNotice } from '../state/actions';
import { readLink, writeLink, type Link } from '../state/link';
import { asFreeStream, type AwaitedMesh, isOwnFile, type Request, SAMPLE_ID, type Source } from '../state/request';
import { useApp, type AppState } from '../state/store';
import { findSource, sampleSource } from './opening';
import { session } from './session';

/** Browsers refuse a page that writes its history much faster than this. */
const WRITE_GAP_MS = 150;

/** Kept with an entry of the history, to find an opened mesh again. */
interface OpenedFile extends Pick<Source, 'id' | 'name'> {
  /** Only in the entries of releases whose links left these out. */
  readonly settings?: Partial<Settings>;
}

export const hasOwnFile = ({ source, awaited }: AppState): boolean => isOwnFile(source) || awaited?.isOfLink === true;

/** Of the request in force, so that one which is refused leaves no trace in the address or the history. */
export function linkOf({ view, embedded, awaited }: AppState): Link {
  const { settings, twin, source } = session.changes.applied ?? session.changes.wanted;
  const link = { settings, view, twin, sample: source?.id === SAMPLE_ID, embedded };
  if (awaited?.isOfLink) return { ...link, settings: { ...settings, ...awaited.settings }, meshName: awaited.meshName };
  return isOwnFile(source) ? { ...link, meshName: source?.name } : link;
}

/** The view, less what a drag changes: Back should not retrace every move of one. */
const landmarkOf = (state: AppState): string =>
  JSON.stringify({
    ...state.view,
    camera: undefined,
    cut: undefined,
    isosurface: state.view.isosurface > 0,
    contours: state.view.contours > 0,
  });

function awaitMesh(meshName: string, settings: Settings): AwaitedMesh {
  const { case: name, caseText, set, mach, angle, boundary, mesh, quads, layers } = settings;
  const ofTheMesh = { case: name, caseText, set, mach, angle, boundary, mesh, quads, layers };
  return { meshName, settings: ofTheMesh, isOfLink: true };
}

/** What to show while a link's mesh is awaited: its case on its own domain, if it has one. */
function standInFor(settings: Settings): Settings {
  const { region } = caseOf(settings);
  if (!region) return asFreeStream({ settings }).settings;
  const names = curvesOf(region).map(({ name }) => name);
  const boundary = Object.fromEntries(Object.entries(settings.boundary).filter(([name]) => names.includes(name)));
  return { ...settings, boundary };
}

/** It follows the first picture, unless that is of a run which it kept. */
const loadKeeping = (): Promise<typeof import('./keeping') | undefined> => import('./keeping').catch(() => undefined);

let restores = 0;

/** Opens what the address names. On a return to it, the run that was left there comes back too. */
async function restore(isReturn: boolean): Promise<void> {
  const turn = ++restores;
  const { view, twin, sample, embedded, notes, ...link } = readLink(location.search + location.hash);
  const file = history.state as OpenedFile | null;
  const [meshName, settings] = [link.meshName ?? file?.name, { ...link.settings, ...file?.settings }];
  let source = sample ? sampleSource() : undefined;
  if (file) source = findSource(file.id) ?? (await (await loadKeeping())?.findKeptSource(file.id));
  if (turn !== restores) return;

  const awaited = meshName !== undefined && !source ? awaitMesh(meshName, settings) : undefined;
  if (awaited)
    notes.push(
      `This link is for ${meshName}, which it cannot hold. Open that mesh, and it gets the link's case and boundary kinds.`,
    );
  const recall: Request['recall'] = async (problem, mesh) => {
    const isInForce = session.changes.applied && problem === session.panes[0].build?.keys.problem;
    if (isInForce) return undefined;
    return session.succession.recall(problem) ?? (await loadKeeping())?.recallKeptRun(problem, mesh);
  };
  const shown = awaited ? { ...view, camera: undefined } : view;
  useApp.setState({ view: shown, embedded, awaited, error: undefined });
  dismissNotices(({ warning, isUndo }) => !warning && !isUndo);
  for (const note of notes) showNotice(note);
  await session.restore({
    settings: awaited ? standInFor(settings) : settings,
    source,
    twin,
    ...(isReturn && !embedded && { recall }),
  });
}

/** Opens what the address names, and from then on keeps the address and the page in step. */
export function followAddress(): void {
  let restoring = 0;
  let isNewEntry = false;
  let isPending = false;
  let cooldown: ReturnType<typeof setTimeout> | undefined;

  function write(): void {
    cooldown = undefined;
    const [state, { applied }] = [useApp.getState(), session.changes];
    if (!isPending || restoring > 0 || state.job || !applied) return;
    const { source } = applied;
    const file: OpenedFile | null = source && isOwnFile(source) ? { id: source.id, name: source.name } : null;
    const address = writeLink(linkOf(state));
    if (address !== location.search + location.hash || JSON.stringify(file) !== JSON.stringify(history.state)) {
      history[isNewEntry ? 'pushState' : 'replaceState'](file, '', `${location.pathname}${address}`);
      cooldown = setTimeout(write, WRITE_GAP_MS);
    }
    isPending = isNewEntry = false;
  }

  useApp.subscribe((state, before) => {
    const isInstalled = state.sceneVersion !== before.sceneVersion;
    isPending ||= isInstalled || state.view !== before.view;
    if (isInstalled) isNewEntry ||= !session.isFromLink && session.changes.applied !== undefined;
    else if (state.view !== before.view && restoring === 0) isNewEntry ||= landmarkOf(state) !== landmarkOf(before);
    // One action may change the store several times.
    if (isPending && !state.job) cooldown ??= setTimeout(write);
  });

  async function go(isReturn: boolean): Promise<void> {
    restoring++;
    isNewEntry = false;
    await restore(isReturn).finally(() => restoring--);
    isPending = true;
    cooldown ??= setTimeout(write);
  }
  addEventListener('popstate', () => void go(true));
  const [arrival] = performance.getEntriesByType('navigation') as (PerformanceNavigationTiming | undefined)[];
  void go(arrival?.type === 'reload' || arrival?.type === 'back_forward').then(async () => {
    if (!useApp.getState().embedded) (await loadKeeping())?.keepRuns();
  });
}
