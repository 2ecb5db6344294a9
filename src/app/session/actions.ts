// What a component can ask of the run.
import type { Gpu } from '../../backends/gpu/gpu-api';
import type { Flow } from '../../dg/flow';
import type { Settings } from '../../engine/settings';
import { showError } from '../state/actions';
import { asPictured, patchRequest, type Twin } from '../state/request';
import { currentScene } from '../state/scene';
import { useApp } from '../state/store';
import { startingFlow } from './building';
import { session } from './session';
import { takeSnapshot } from './succession';
import type { FlowListener } from './watch-flow';

const { changes, control, device, panes } = session;

/** Looks for a GPU. Call it once, before anything else. */
export const connect = (): void => session.connect();

/** For work that shares the page's device. */
export const currentGpu = (): Gpu | undefined => device.gpu;

/** Gives false if the change failed, which the page then says, or was overtaken. See `Request` for `isSweeping`. */
export async function applySettings(patch: Partial<Settings>, isSweeping: boolean = false): Promise<boolean> {
  try {
    const request = { ...patchRequest(changes.wanted, patch), ...(isSweeping && { isSweeping }) };
    const isNewCase = request.settings.case !== changes.wanted.settings.case;
    if (!request.source || !isNewCase) return await session.request(request);
    // An opened mesh stays through a change of case if it suits the new one.
    const ownMesh = { ...request, source: undefined };
    return await (currentScene()?.solvable
      ? session.request(request, [{ request: ownMesh }])
      : session.request(ownMesh));
  } catch (error) {
    showError(error);
    return false;
  }
}

/** Puts a built-in case at its start, as the gallery shows it, with these settings of speed. */
export function openPictured(name: string, speed: Partial<Settings>): Promise<boolean> {
  const { settings, source } = changes.wanted;
  const solvableSource = currentScene()?.solvable && source;
  return session.request(asPictured({ settings: { ...settings, ...speed }, source: solvableSource }, name));
}

/** Both back ends solve in f32, so that they compare like with like. Advanced has the CPU's f64. */
export const switchBackend = (backend: 'cpu' | 'gpu'): Promise<boolean> =>
  applySettings({ backend: backend === 'cpu' ? 'cpu' : 'auto', precision: 'f32' });

export const setTwin = (twin: Twin | undefined): Promise<boolean> => session.request({ ...changes.wanted, twin });

export function cancelChange(): void {
  useApp.setState((state) => ({ requests: state.requests + 1 }));
  if (changes.applied) changes.revert();
  else void session.request(patchRequest(changes.wanted, { mesh: undefined }));
}

export function startRun(): void {
  // An embedded page has no Reset, so there Run plays a finished case again.
  const { embedded, outcome } = useApp.getState();
  if (embedded && outcome) void resetFlow().then(() => control.start());
  else control.start();
}

export const pauseRun = (): void => void control.pause();

export function toggleRun(): void {
  if (control.isRunning) pauseRun();
  else if (!currentScene()?.unsolvable) startRun();
}

export function stepOnce(): Promise<void> {
  pauseRun();
  return session.operate(() => control.stepOnce());
}

export function resetFlow(): Promise<void> {
  pauseRun();
  useApp.setState({ error: undefined });
  return session.operate(async () => {
    const { applied } = changes;
    if (!applied) return;
    const old = await takeSnapshot(panes, applied);
    for (const pane of panes) {
      const solvable = pane.build?.scene.solvable;
      if (!solvable || !pane.run) continue;
      pane.saved = await startingFlow(solvable);
      await pane.run.solver.load(pane.saved);
      pane.run.meter.recount();
    }
    session.succession.handOver(old, { ...applied, resume: {} }, old.scenes[0], 0);
    await control.restart();
  });
}

/** The flow of the scene that is in force when it arrives. */
export const readFlow = (): Promise<Flow | undefined> =>
  changes.enqueue(() => control.whileHeld(() => panes[0].save()));

/** Gives the listener the flow now and after each change, until the function that it returns is called. */
export const watchFlow = (listener: FlowListener): (() => void) => session.watchFlow(listener);

/** Waits for the work in flight. Nothing is then stepped or read until the function that it gives is called. */
export async function holdRun(): Promise<() => void> {
  const release = await changes.enqueue(() => control.hold());
  await control.show().catch((error) => device.report(error));
  return release;
}
