import type { ReactElement } from 'react';
import { edgeStyle } from '../../../mesh/palette';

export interface PlotPoint {
  readonly x: number;
  /** A value that the axis cannot show, such as NaN, leaves a gap. */
  readonly y: number;
  /** The spread of y. */
  readonly low?: number;
  readonly high?: number;
}

export interface Series {
  readonly name: string;
  readonly points: readonly PlotPoint[];
  /** A line by default. */
  readonly mark?: 'line' | 'points' | 'both' | 'dots';
  /** Picks hue and marker from the edge palette, from 1. By default, the series' place in its plot. */
  readonly color?: number;
  /** Exact or published values: dashed and hollow, and in the text's ink unless they have a `color`. */
  readonly reference?: boolean;
}

/** Circle, square, triangle, diamond, then the triangle's other three turns, so that hue is never the only cue. */
const MARKERS = [
  'm-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0',
  'm-2.8-2.8h5.6v5.6h-5.6z',
  'm0-4 3.7 6.5h-7.4z',
  'm0-4 4 4-4 4-4-4z',
  'm0 4 3.7-6.5h-7.4z',
  'm4 0-6.5 3.7v-7.4z',
  'm-4 0 6.5 3.7v-7.4z',
];

const DOT = 'm-1.6 0a1.6 1.6 0 1 0 3.2 0a1.6 1.6 0 1 0-3.2 0';

interface MarksProps {
  readonly series: Series;
  readonly place: number;
  /** In pixels. `undefined` is a gap. */
  readonly pixels: readonly (PlotPoint | undefined)[];
  readonly markersAt?: readonly (PlotPoint | undefined)[];
}

/** One series, drawn at the given pixels. */
export function Marks({ series, place, pixels, markersAt = pixels }: MarksProps): ReactElement {
  const { mark = 'line', color = place + 1, reference } = series;
  const style = edgeStyle(color);
  const hue = color === 1 ? 'var(--accent)' : style.hex;
  const ink = reference && !series.color ? 'var(--text)' : hue;
  const at = ({ x, y }: PlotPoint): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const line = pixels.map((pixel, index) => (pixel ? `${pixels[index - 1] ? 'L' : 'M'}${at(pixel)}` : ''));
  const marker = mark === 'dots' ? DOT : MARKERS[(color - 1) % MARKERS.length];
  const markers = markersAt.map((pixel) => (pixel ? `M${at(pixel)}${marker}` : ''));
  const spreads = pixels.map((pixel) => (pixel?.low === undefined ? '' : `M${pixel.x} ${pixel.low}V${pixel.high}`));
  const ownDash = mark === 'line' ? style.dash.map((length) => 2 * length).join(' ') : undefined;
  return (
    <g stroke={ink} fill="none" strokeLinejoin="round">
      {(mark === 'line' || mark === 'both') && (
        <path d={line.join('')} strokeWidth={reference ? 1.25 : 2} strokeDasharray={reference ? '5 3' : ownDash} />
      )}
      <path d={spreads.join('')} strokeWidth={1.5} />
      {mark !== 'line' && (
        <path d={markers.join('')} fill={reference ? 'var(--surface)' : ink} strokeWidth={reference ? 1.25 : 0} />
      )}
    </g>
  );
}

const SWATCH_LINE = [
  { x: 0, y: 6 },
  { x: 24, y: 6 },
];

export function Swatch({ series, place }: Pick<MarksProps, 'series' | 'place'>): ReactElement {
  return (
    <svg width={24} height={12} aria-hidden>
      <Marks series={series} place={place} pixels={SWATCH_LINE} markersAt={[{ x: 12, y: 6 }]} />
    </svg>
  );
}
