import type { Plot, PlotSeries } from '../lab/tables/plots';
import { SERIES } from '../lab/tables/published';
import { edgeStyle } from '../mesh/palette';

export const SOURCE_NAMES: Readonly<Record<PlotSeries['source'], string>> = {
  published: 'published',
  paper: 'live, paper',
  minimal: 'live, minimal',
};

const DASHES: Readonly<Record<PlotSeries['source'], string>> = { published: '2 3', paper: '8 4', minimal: 'none' };
/** One for each kind of element, so that color is not the only cue. */
const MARKERS = ['m0-5 5 9h-10z', 'm-4-4h8v8h-8z', 'm0-5 5 5-5 5-5-5z'];

const PANEL = { width: 500, height: 600 };
const FRAME = { left: 70, right: 480, top: 40, bottom: 360 };
const LEGEND = { top: 425, lineHeight: 19 };

interface LogAxis {
  readonly decades: number[];
  place(value: number): number;
}

function logAxis(values: readonly number[], from: number, to: number): LogAxis {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.floor(Math.log10(Math.max(...values))) + 1;
  return {
    decades: Array.from({ length: high - low + 1 }, (_, at) => low + at),
    place: (value) => Math.round(10 * (from + ((to - from) * (Math.log10(value) - low)) / (high - low))) / 10,
  };
}

const drawText = (x: number, y: number, anchor: string, text: string): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;

const formatDecade = (decade: number): string => `10<tspan dy="-5" font-size="10">${decade}</tspan>`;

function drawSeries({ kind, source, points, slope }: PlotSeries, row: number, across: LogAxis, up: LogAxis): string[] {
  const { hex } = edgeStyle(SERIES.indexOf(kind) + 1);
  const places = points.map(({ x, y }) => `${across.place(x)} ${up.place(y)}`);
  const legendY = LEGEND.top + row * LEGEND.lineHeight;
  const markers = [...places, `${FRAME.left + 20} ${legendY}`].map(
    (place) => `M${place}${MARKERS[SERIES.indexOf(kind)]}`,
  );
  const fit = slope === undefined ? '' : `: slope ${slope.toFixed(2)}`;
  return [
    `<path d="M${places.join('L')}M${FRAME.left} ${legendY}h40" fill="none" stroke="${hex}" stroke-width="1.5" stroke-dasharray="${DASHES[source]}"/>`,
    `<path d="${markers.join('')}" stroke="${hex}" fill="${source === 'published' ? 'white' : hex}"/>`,
    drawText(FRAME.left + 50, legendY + 4, 'start', `${kind}, ${SOURCE_NAMES[source]}${fit}`),
  ];
}

function drawPlot({ title, xLabel, yLabel, series }: Plot, panel: number): string[] {
  const { left, right, top, bottom } = FRAME;
  const points = series.flatMap((one) => one.points);
  const across = logAxis(
    points.map(({ x }) => x),
    left,
    right,
  );
  const up = logAxis(
    points.map(({ y }) => y),
    bottom,
    top,
  );
  const verticals = across.decades.map((decade) => `M${across.place(10 ** decade)} ${top}V${bottom}`);
  const horizontals = up.decades.map((decade) => `M${left} ${up.place(10 ** decade)}H${right}`);
  return [
    `<g transform="translate(${panel * PANEL.width})">`,
    `<path d="${[...verticals, ...horizontals].join('')}" stroke="#ddd"/>`,
    ...across.decades.map((decade) =>
      drawText(across.place(10 ** decade), bottom + 20, 'middle', formatDecade(decade)),
    ),
    ...up.decades.map((decade) => drawText(left - 8, up.place(10 ** decade) + 4, 'end', formatDecade(decade))),
    `<g font-weight="bold">${drawText((left + right) / 2, top - 15, 'middle', title)}</g>`,
    drawText((left + right) / 2, bottom + 40, 'middle', xLabel),
    `<g transform="rotate(-90)">${drawText(-(top + bottom) / 2, left - 45, 'middle', yLabel)}</g>`,
    ...series.flatMap((one, row) => drawSeries(one, row, across, up)),
    '</g>',
  ];
}

/** Log-log plots side by side. All their text is the project's own, so none needs escaping. */
export function drawPlots(plots: readonly Plot[]): string {
  const size = `width="${plots.length * PANEL.width}" height="${PANEL.height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13">`,
    `<rect ${size} fill="white"/>`,
    ...plots.flatMap(drawPlot),
    '</svg>\n',
  ].join('\n');
}
