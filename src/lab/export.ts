import { type CsvCell, csvTable } from '../mesh/formats/csv';
import { type Comparison, judge, nsPerElement } from './comparison';

/** Each row gains its standing against the row at `baseline`. */
export function comparisonToJson(comparison: Comparison, baseline = 0): object {
  const { caseName, rows, ...rest } = comparison;
  return { ...rest, case: caseName, baseline, rows: rows.map((row) => ({ ...row, ...judge(row, rows[baseline]) })) };
}

type Line = Readonly<Record<string, CsvCell>>;

function toLines(comparison: Comparison, baseline: number): Line[] {
  const { adapter, software, clock, caseName, elements, rows } = comparison;
  return rows.map((row) => {
    const { method, colors, order, surface, layout, degree, steps, msPerStep, linesPerSide, gpuBytes } = row;
    return {
      adapter,
      software,
      clock,
      case: caseName,
      elements,
      method,
      colors,
      order,
      surface,
      layout,
      degree,
      steps,
      medianMs: msPerStep.median,
      lowMs: msPerStep.low,
      highMs: msPerStep.high,
      nsPerElement: nsPerElement(row, comparison),
      ...judge(row, rows[baseline] ?? rows[0]),
      linesPerSide,
      gpuBytes,
      ...Object.fromEntries(row.kernels.map(({ kernel, msPerStep: ms }) => [`${kernel} (ms)`, ms])),
    };
  });
}

/** One line for each row of each comparison, and a column for each kernel that any of them has. */
export function comparisonsToCsv(comparisons: readonly Comparison[], baseline = 0): string {
  const lines = comparisons.flatMap((comparison) => toLines(comparison, baseline));
  const columns = [...new Set(lines.flatMap((line) => Object.keys(line)))];
  return csvTable([columns, ...lines.map((line) => columns.map((column) => line[column] ?? ''))]);
}
