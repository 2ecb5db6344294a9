// A polar is swept beside the page's run, whatever panel is open and whatever becomes of that run.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { caseOf } from '../../cases';
import type { Progress } from '../../dg/flow';
import { atAngle, listAngles, type PolarPoint } from '../../engine/polar-table';
import { showError } from '../state/actions';
import { keysOf } from '../state/request';
import { currentScene, type Scene } from '../state/scene';
import { useApp } from '../state/store';
import { formatCount } from '../ui/format';
import { sleep } from './pacing';
import type { PolarTasks } from './polar-worker';
import { session } from './session';
import { copyForWorker } from './transfer';
import { runInWorker } from './workers';

type Range = Readonly<Record<'from' | 'to' | 'step', number>>;

interface PolarState {
  readonly range: Range;
  /** The `polarKey` of the scene that the points are of. */
  readonly key?: string;
  readonly points: readonly PolarPoint[];
  /** While a sweep goes on. */
  readonly status?: { readonly label: string; readonly fraction?: number };
}

const HELD_POLL_MS = 100;

export const usePolar = create<PolarState>(() => ({ range: { from: 0, to: 4, step: 1 }, points: [] }));

/** A polar holds for every angle, whether a setting or the case's text gives that and the Mach number. */
export function polarKey({ settings, keys }: Scene): string {
  const level = { ...atAngle(settings, 0), mach: caseOf(settings).mach };
  return keysOf(level, { id: keys.mesh }).answer;
}

export const changeRange = (change: Partial<Range>): void =>
  usePolar.setState(({ range }) => ({ range: { ...range, ...change } }));

let controller = new AbortController();

/** The points so far stay. */
export function stopPolar(): void {
  controller.abort();
  usePolar.setState({ status: undefined });
}

async function sweep(scene: Scene, signal: AbortSignal): Promise<void> {
  const angles = listAngles(usePolar.getState().range);
  const { mesh, warnings } = scene.prepared.source;
  const settings = { ...scene.settings, backend: useApp.getState().backend ?? scene.settings.backend };
  const show = (patch: Partial<PolarState>): void => void (signal.aborted || usePolar.setState(patch));
  async function onProgress(angle: number, { steps }: Progress): Promise<void> {
    const label = `${angle}°, step ${formatCount(steps)}`;
    show({ status: { label, fraction: angles.indexOf(angle) / angles.length } });
    // Whatever holds the page's run, such as Compare, wants the device to itself.
    while (session.control.isHeld && !signal.aborted) await sleep(HELD_POLL_MS);
  }
  const onPoint = (points: readonly PolarPoint[]): void => show({ key: polarKey(scene), points });
  const job = await copyForWorker({ settings, source: { mesh, warnings }, angles });
  const worker = new Worker(new URL('./polar-worker.ts', import.meta.url), { type: 'module' });
  await runInWorker<PolarTasks, void>(worker, (tasks) => tasks.solve(job, proxy(onProgress), proxy(onPoint)), signal);
}

export async function startPolar(): Promise<void> {
  stopPolar();
  const { signal } = (controller = new AbortController());
  usePolar.setState({ status: { label: 'Starting the polar' } });
  // Of the scene that any change under way leaves.
  const scene = await session.changes.enqueue(async () => currentScene());
  if (scene) await sweep(scene, signal).catch((error) => signal.aborted || showError(error));
  if (!signal.aborted) stopPolar();
}
