import type { Viewport } from './camera';
import type { Band, ScreenPoint } from './view-api';

/** In CSS pixels. */
const GAP = 6;

/** The whole of a canvas, or its upper and lower halves. */
export function splitIntoBands({ height }: Viewport, isStacked: boolean): Band[] {
  if (!isStacked) return [{ top: 0, height }];
  const half = Math.max(Math.floor((height - GAP) / 2), 1);
  return [
    { top: 0, height: half },
    { top: height - half, height: half },
  ];
}

export const bandAt = (bands: readonly Band[], [, y]: ScreenPoint): Band =>
  bands.findLast(({ top }) => y >= top - GAP / 2) ?? bands[0];

export const withinBand = ({ top }: Band, [x, y]: ScreenPoint): ScreenPoint => [x, y - top];
