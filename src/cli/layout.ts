// Results laid out for people.
import type { Summary } from '../engine/simulate';

export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** Without trailing zeros, and with an exponent only where the digits would be hard to count. */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return value.toExponential(digits - 1);
  return String(Number(value.toPrecision(digits)));
}

export const formatMegabytes = (bytes: number): string => `${formatNumber(bytes / 1e6, 3)} MB`;

export function formatSeconds(seconds: object): string {
  return Object.entries(seconds)
    .map(([phase, value]) => `${phase} ${value.toFixed(3)}`)
    .join(', ');
}

export function describeAdapter({
  adapter,
  software,
  backend,
}: Pick<Summary, 'adapter' | 'software' | 'backend'>): string {
  return software && backend === 'gpu' ? `${adapter} (a software adapter)` : adapter;
}

/** Labels and values in two columns. A label without a value is left out. */
export function layOutFacts(facts: Readonly<Record<string, string | undefined>>): string[] {
  const present = Object.entries(facts).filter(([, value]) => value !== undefined);
  const width = Math.max(...present.map(([label]) => label.length));
  return present.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}

/** A Markdown table, padded so that it also reads well in a terminal. */
export function layOutTable(titles: readonly string[], body: readonly (readonly string[])[]): string[] {
  const [heads, ...rows] = [titles, ...body].map((row) => row.map((cell) => cell.replace(/[\\|]/g, '\\$&')));
  const widths = heads.map((head, at) => rows.reduce((width, row) => Math.max(width, row[at].length), head.length));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  return [line(heads), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)];
}
