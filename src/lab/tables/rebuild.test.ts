import { expect, test } from 'vitest';
import { plotRows } from './plots';
import { PAPER_TABLES } from './published';
import { rebuildTables } from './rebuild';

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);
const publishedRows = PAPER_TABLES.flatMap((table) => table.rows);

test("the published colors add up to the published sides, but for the paper's one misprint", () => {
  const odd = publishedRows.filter((row) => sum(row.sidesPerColor) !== row.sides);
  expect(odd).toMatchObject([{ shape: 'tets', name: 'B' }]);
});

test('a power law gives its exponent as the slope', () => {
  const rows = publishedRows.map((row) => ({
    published: { ...row, conflicts: row.sides / 9, seconds: row.sides ** 1.5 },
  }));
  const slopes = plotRows(rows).map((plot) => plot.series.map((series) => series.slope?.toFixed(6)));
  expect(slopes).toEqual(['1.000000', '1.500000'].map((slope) => [slope, slope, slope]));
});

test('rows up to the cap run live, one at a time', () => {
  const rowsDone: number[] = [];
  const fractions: number[] = [];
  const { tables } = rebuildTables({
    maxElements: 5000,
    report: (fraction) => fractions.push(fraction),
    onRow: (partial) => rowsDone.push(partial.tables.flatMap((table) => table.rows).filter((row) => row.live).length),
  });
  expect(rowsDone).toEqual([0, 1, 2, 3, 4]);
  expect(fractions.at(-1)).toBe(1);
  for (const { published, live } of tables.flatMap((table) => table.rows)) {
    expect(live !== undefined).toBe(published.elements <= 5000);
    for (const run of live ? [live.paper, live.minimal] : []) {
      expect([run.sidesPerColor.length, sum(run.sidesPerColor)]).toEqual([published.sidesPerColor.length, live?.sides]);
      expect(run.seconds).toBeGreaterThan(0);
    }
  }
});
