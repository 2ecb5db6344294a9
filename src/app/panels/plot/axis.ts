import { format } from 'd3-format';
import { scaleLinear, scaleLog } from 'd3-scale';

export interface AxisOptions {
  readonly label: string;
  readonly log?: boolean;
  /** Runs from high to low, as a pressure coefficient does. */
  readonly reversed?: boolean;
  /** Values that the axis must reach, whatever the data. */
  readonly include?: readonly number[];
  /** Ticks fall on whole numbers only. */
  readonly whole?: boolean;
}

export interface Axis {
  /** From 0 at the axis's start to 1 at its end. */
  fraction(value: number): number;
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
}

/** A range narrower than this share of its values is rounding noise, which a plot must not magnify. */
const FLAT = 1e-5;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export const isPlottable = (value: number, { log }: Pick<AxisOptions, 'log'>): boolean =>
  Number.isFinite(value) && (!log || value > 0);

function powerOfTen(exponent: number): string {
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${digits}`;
}

function logTicks(low: number, high: number, count: number): { domain: number[]; ticks: Axis['ticks'] } {
  if (high / low < 100) {
    const domain = [low / 1.25, high * 1.25];
    const round = [-1, 0, 1, 2]
      .flatMap((decade) => [1, 2, 5].map((digit) => Number(`${digit}e${Math.floor(Math.log10(low)) + decade}`)))
      .filter((value) => value >= domain[0] && value <= domain[1]);
    // An axis too short for two of those is nearly linear.
    const chosen = round.length >= 2 ? round : scaleLinear().domain(domain).ticks(Math.min(count, 3));
    return { domain, ticks: chosen.map((value) => ({ value, label: format(value < 1e-3 ? '~e' : ',~r')(value) })) };
  }
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const stride = Math.ceil((last - first) / (count + 1));
  const ticks = [];
  for (let power = first; power <= last; power += stride) ticks.push({ value: 10 ** power, label: powerOfTen(power) });
  return { domain: [10 ** first, 10 ** last], ticks };
}

function linearTicks(
  low: number,
  high: number,
  count: number,
  whole = false,
): { domain: number[]; ticks: Axis['ticks'] } {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > FLAT * size ? 0 : 0.05 * size;
  const scale = scaleLinear()
    .domain(size === 0 ? [0, 1] : [low - margin, high + margin])
    .nice(count);
  const label = size > 0 && (size < 1e-3 || size >= 1e7) ? format('.3~e') : format(',.10~r');
  const values = scale.ticks(count).filter((value) => !whole || Number.isInteger(value));
  return { domain: scale.domain(), ticks: values.map((value) => ({ value, label: value === 0 ? '0' : label(value) })) };
}

/** An axis that spans every plottable value, with about `count` ticks at round numbers. */
export function createAxis(values: readonly number[], options: AxisOptions, count: number): Axis {
  const shown = [...values, ...(options.include ?? [])].filter((value) => isPlottable(value, options));
  if (shown.length === 0) shown.push(1, options.log ? 10 : 0);
  const low = shown.reduce((least, value) => Math.min(least, value));
  const high = shown.reduce((most, value) => Math.max(most, value));
  const { domain, ticks } = options.log ? logTicks(low, high, count) : linearTicks(low, high, count, options.whole);
  const scale = options.log ? scaleLog() : scaleLinear();
  return { fraction: scale.domain(domain).range(options.reversed ? [1, 0] : [0, 1]), ticks };
}
