import type { CaseName } from '../../../cases';
import { openPictured, startRun } from '../../session/actions';
import { fitView, pictureElement } from '../../session/picture-actions';
import { openPanel, setView, showNotice } from '../../state/actions';
import { useApp } from '../../state/store';
import { DEFAULT_VIEW } from '../../state/view-settings';

/**
 * Runs a built-in case from its start, as the gallery shows it. With no real GPU, and no choice made, it takes the
 * fastest way: the CPU in f32.
 */
export async function startCase(name: CaseName): Promise<void> {
  const { settings, hasHardware, backend } = useApp.getState();
  const takesCpu = !hasHardware && settings.backend === 'auto' && settings.precision === 'auto';
  if (!(await openPictured(name, takesCpu ? { backend: 'cpu', precision: 'f32' } : {}))) return;
  if (takesCpu && backend === 'gpu') showNotice('This runs on the CPU, since WebGPU is only emulated here.');
  const { paced, patterns } = useApp.getState().view;
  setView({ ...DEFAULT_VIEW, paced, patterns });
  fitView();
  startRun();
  if (name === 'wind-tunnel') openPanel('case');
  // On a phone the gallery has the picture's room.
  else if (pictureElement()?.clientHeight === 0) openPanel(undefined);
}
