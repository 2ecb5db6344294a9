import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../engine/settings';
import { type Comparison, fastestRow, judge, type Row, spreadOf } from './comparison';
import { defaultConfigurations, labelRow, toConfiguration } from './configurations';
import { comparisonsToCsv } from './export';
import { memorySavedTable } from './memory';
import { PAPER_TIMINGS } from './paper-timings';

function rowOf(samples: number[]): Row {
  const figures = { colors: 3, steps: 1, linesPerSide: 1, gpuBytes: 8, kernels: [] };
  return { ...toConfiguration(DEFAULT_SETTINGS), ...figures, samples, msPerStep: spreadOf(samples) };
}

// The ranks of the sign test's 95% interval, as tabulated in textbooks.
test.each([
  [5, 1, 5],
  [8, 1, 8],
  [9, 2, 8],
  [12, 3, 10],
  [20, 6, 15],
  [100, 40, 61],
])('the spread of %i samples runs from rank %i to rank %i', (count, low, high) => {
  const ranks = Array.from({ length: count }, (_, at) => count - at);
  expect(spreadOf(ranks)).toEqual({ median: (count + 1) / 2, low, high });
});

test('only spreads that do not overlap give a verdict', () => {
  const rows = [rowOf([9, 10, 11]), rowOf([4, 5, 6]), rowOf([7, 8, 9.5]), rowOf([12, 20, 21])];
  expect(rows.map((row) => judge(row, rows[0]).verdict)).toEqual(['baseline', 'faster', 'within noise', 'slower']);
  expect(judge(rows[1], rows[0])).toMatchObject({ speedup: 2, percentSaved: 50 });
  expect(fastestRow(rows)).toBe(rows[1]);
});

test("the paper's percentages follow from its seconds by our measure", () => {
  const baseline = rowOf([PAPER_TIMINGS[0].seconds]);
  const printed = PAPER_TIMINGS.filter((row) => row.percentSaved !== undefined);
  // It cuts off digits where we would round.
  const ours = printed.map(({ seconds }) => Math.floor(10 * judge(rowOf([seconds]), baseline).percentSaved) / 10);
  expect(ours).toEqual(printed.map((row) => row.percentSaved));
});

test("the formula gives the paper's table of memory saved", () => {
  const table = memorySavedTable();
  expect(table.map(({ bytes8 }) => Math.floor(bytes8 / 1e7) / 100)).toEqual([0.72, 1.44, 2.41, 3.62, 5.07]);
  expect(table[0].bytes4).toBe(362_319_840);
});

test('the default rows have distinct labels', () => {
  const rows = defaultConfigurations(DEFAULT_SETTINGS).map((row) => ({
    ...row,
    colors: row.method === 'greedy' ? 5 : 3,
  }));
  expect(new Set(rows.map((row) => labelRow(row, rows))).size).toBe(10);
});

test('CSV names the adapter on each line as text, and leaves negative numbers as numbers', () => {
  const rows = [rowOf([2]), { ...rowOf([4]), kernels: [{ kernel: 'surface, color 1', msPerStep: 1, clock: 'wall' }] }];
  const comparison = { adapter: '=GPU, "fast"', software: false, clock: 'wall', caseName: 'sod', elements: 10, rows };
  const [head, first, second] = comparisonsToCsv([comparison as unknown as Comparison]).split('\n');
  expect(head).toMatch(/^adapter,.*,"surface, color 1 \(ms\)"$/);
  expect(first).toMatch(/^"'=GPU, ""fast""",false,wall,sod,10,minimal,3,.*,baseline,1,8,$/);
  expect(second).toMatch(/,0\.5,-100,slower,1,8,1$/);
});
