import type { Painting } from '../state/journal';
import { paintingKey, type Scene } from '../state/scene';
import { type AppState, useApp } from '../state/store';

const UNDO_DEPTH = 30;

/** Nothing, if this mesh has not been painted. */
export const paintingOn = (scene: Scene, { painting }: AppState = useApp.getState()): Painting | undefined =>
  painting?.mesh === paintingKey(scene) ? painting : undefined;

const unpainted = ({ prepared }: Scene): Uint8Array => new Uint8Array(prepared.statistics.elements);

export const levelsOn = (scene: Scene): Uint8Array => paintingOn(scene)?.levels ?? unpainted(scene);

/** The dabs of one stroke are undone together. */
export function paintLevels(scene: Scene, levels: Uint8Array, isNewStroke: boolean): void {
  const past = [...(paintingOn(scene)?.past ?? []), ...(isNewStroke ? [levelsOn(scene)] : [])];
  useApp.setState({ painting: { mesh: paintingKey(scene), levels, past: past.slice(-UNDO_DEPTH) } });
}

export const clearPainting = (scene: Scene): void => paintLevels(scene, unpainted(scene), true);

export function undoStroke(scene: Scene): void {
  const painting = paintingOn(scene);
  const levels = painting?.past.at(-1);
  if (painting && levels) useApp.setState({ painting: { ...painting, levels, past: painting.past.slice(0, -1) } });
}
