import { useCallback, useEffect, useRef, useState } from 'react';
import { isSolid, type Mesh } from '../../../mesh/mesh';
import { lendPicture, picture, restoreCamera } from '../../session/picture-actions';
import { copyForWorker } from '../../session/transfer';
import type { PlotPoint } from '../plot/series';
import { highlight, returnPicture } from '../shared/picture';
import { startInWorker } from '../worker/client';
import { type Frame, Playback } from './playback';

/** Magenta, which no edge color is near. */
export const CONFLICT_COLOR = '#e600d7';
/** Past this many, thick marks would hide the mesh. */
const MANY_CONFLICTS = 300;

export interface Recording {
  readonly frame: Frame;
  readonly history: readonly PlotPoint[];
  readonly colorCount: number;
  readonly totals: { readonly conflicts: number; readonly swaps: number; readonly loops: number };
}

function mark(playback: Playback, { move, phase }: Frame, follows: boolean, isSolid: boolean): void {
  const conflicts = playback.listConflicts();
  const side = phase === 'end' ? undefined : move?.side;

  const trail = side === undefined ? [] : [...playback.listTrail(), side].filter((one) => playback.colors[one] > 0);
  // The marks of solids show through one another.
  const isCrowded = isSolid || (conflicts.length > MANY_CONFLICTS && !follows);
  highlight([
    { sides: trail, width: 7 },
    { sides: conflicts, color: CONFLICT_COLOR, width: isCrowded ? 2 : 5 },
  ]);
  if (follows && side !== undefined) picture.reveal([side]);
}

/** Records the paper's algorithm on a mesh, and shows any moment of it in the picture. */
export function usePlayback(
  mesh: Mesh,
  seed: number,
): [Recording | undefined, seek: (moves: number, follows: boolean) => void] {
  const current = useRef<Playback>(undefined);
  const [recording, setRecording] = useState<Recording>();

  useEffect(() => {
    const stop = startInWorker(async (tasks) => {
      const { trace, picture: meshPicture } = await tasks.recordPaper(await copyForWorker(mesh), seed);
      const playback = (current.current = new Playback(trace));
      lendPicture({ scene: { mesh, colors: playback.colors, picture: meshPicture }, caption: "The paper's algorithm" });
      const { conflicts, swaps, loops } = trace;
      const colorCount = trace.changeTo.reduce((most, color) => Math.max(most, color), 0);
      setRecording({
        colorCount,
        frame: playback.frame,
        history: playback.listHistory(),
        totals: { conflicts, swaps, loops },
      });
    });
    return () => {
      stop();
      current.current = undefined;
      setRecording(undefined);
      returnPicture();
      restoreCamera();
    };
  }, [mesh, seed]);

  const seek = useCallback(
    (moves: number, follows: boolean): void => {
      const playback = current.current;
      if (!playback) return;
      const changed = playback.seek(moves);
      const { frame } = playback;
      picture.setSideColors(playback.colors, changed);
      mark(playback, frame, follows, isSolid(mesh));
      setRecording((old) => old && { ...old, frame });
    },
    [mesh],
  );
  return [recording, seek];
}
