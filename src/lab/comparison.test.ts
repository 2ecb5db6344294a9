import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../engine/settings';
import { type Comparison, explain, judgeControl, type Row } from './comparison';
import { conclude, creditRivals, describeControl } from './conclusion';
import { defaultConfigurations, labelRow, toConfiguration } from './configurations';
import { comparisonsToCsv, comparisonToJson } from './export';
import { memorySavedTable } from './memory';
import { PAPER_TIMINGS } from './paper-timings';
import { comparisonToMarkdown } from './report';
import { RISK, spreadOf } from './statistics';

/** Six rounds on a machine whose speed drifts by half, in which the row's own time strays by `stray` either way. */
const samplesOf = (ms: number, stray = 0): number[] =>
  [1, 1.5, 1.2, 0.8, 1, 1].map((drift, round) => ms * drift * (1 + stray) ** ((round % 3) - 1));

function rowOf(ms: number, patch: Partial<Row> = {}, stray = 0): Row {
  const samples = samplesOf(ms, stray);
  const counts = {
    steps: 1,
    kind: 'triangle',
    linesPerSide: 1,
    bytes: 8,
    dispatchesPerStep: 11,
    stagesPerStep: 2,
    bytesPerElementStage: 500,
  };
  return {
    ...toConfiguration(DEFAULT_SETTINGS),
    ...counts,
    place: 0,
    colors: 3,
    layout: 'blocked',
    samples,
    msPerStep: spreadOf(samples),
    kernels: [],
    ...patch,
  };
}

const BASELINE = rowOf(128, { method: 'greedy', colors: 5, order: 'none', dispatchesPerStep: 15 });

function comparisonOf(rows: Row[], patch: Partial<Comparison> = {}): Comparison {
  const device = {
    adapter: 'CPU',
    software: true,
    backend: 'cpu',
    precision: 'f32',
    threads: 2,
    clock: 'wall',
  } as const;
  return {
    ...device,
    launchMicroseconds: 1,
    copyBytesPerSecond: 2e10,
    caseName: 'sod',
    elements: 1e6,
    sides: 1.5e6,
    rounds: 6,
    ending: 'rounds',
    risk: RISK,
    warnings: [],
    rows,
    baseline: 0,
    control: { baseline: rows[0].samples, samples: rows[0].samples },
    skipped: [],
    ...patch,
  };
}

const rowsOfJson = (rows: Row[]) => (comparisonToJson(comparisonOf(rows)) as { rows: Record<string, unknown>[] }).rows;

test('the same and the undecided are both within noise', () => {
  const rows = rowsOfJson([rowOf(10), rowOf(9.9), rowOf(20), rowOf(10, {}, 0.01), rowOf(10, {}, 0.1)]);
  expect(rows.map(({ verdict }) => verdict)).toEqual(['baseline', 'faster', 'slower', 'within noise', 'within noise']);
  expect(rows.slice(3).map(({ decision }) => decision)).toEqual(['same', 'undecided']);
  expect(rows[4]).toMatchObject({ speedupLow: expect.closeTo(1 / 1.1), speedupHigh: expect.closeTo(1.1) });
});

test("the paper's percentages follow from its seconds by our measure", () => {
  const printed = PAPER_TIMINGS.filter((row) => row.percentSaved !== undefined);
  const [, ...ours] = rowsOfJson([PAPER_TIMINGS[0], ...printed].map(({ seconds }) => rowOf(seconds)));
  // It cuts off digits where we would round.
  expect(ours.map(({ percentSaved }) => Math.floor(10 * Number(percentSaved)) / 10)).toEqual(
    printed.map((row) => row.percentSaved),
  );
});

test("the conclusion sets the paper's order beside the paper, and then names a faster one", () => {
  const rows = [BASELINE, rowOf(100, { order: 'reorder' }, 0.025), rowOf(64)];
  expect(conclude(comparisonOf(rows))).toBe(
    'On this CPU, 3 colors with “Renumber and reorder edges” run 1.28 times as fast (1.25 to 1.31). The paper found 1.29. ' +
      'Best of all, 3 colors with “Locality” run 2.00 times as fast (2.00 to 2.00).',
  );
  expect(conclude(comparisonOf([BASELINE, rowOf(120, {}, 0.2)], { ending: undefined }))).toMatch(
    /^So far.*cannot be told/,
  );
});

test('the conclusion gives the gain over a sorted mesh too, though it be a loss', () => {
  const sorted = rowOf(80, { method: 'greedy', colors: 5, order: 'hilbert' });
  expect(conclude(comparisonOf([BASELINE, rowOf(100, { order: 'reorder' }), rowOf(64), sorted]))).toContain(
    'Against 5 colors with “Hilbert curve”, 3 colors with “Renumber and reorder edges” run only 0.80 times as fast ' +
      '(0.80 to 0.80), and 3 colors with “Locality” run 1.25 times as fast (1.25 to 1.25).',
  );
  expect(conclude(comparisonOf([BASELINE, rowOf(90), sorted]))).toMatch(
    /“Hilbert curve” run 1\.60 .* Of the rest, .*“Locality” run 1\.42 .* Against .*“Locality” run only 0\.89 /,
  );
  expect(conclude(comparisonOf([sorted, rowOf(64)]))).not.toContain('Against');
});

test('a gain that launches explain is not passed off as one in memory', () => {
  const rows = [BASELINE, rowOf(100, { order: 'reorder' })];
  const comparison = comparisonOf(rows, { launchMicroseconds: 6400 });
  expect(conclude(comparison)).toContain('from 11 launches a step in place of 15, not from memory');
  // 15 launches of 6.4 ms in 128 ms, and a million elements that move 500 bytes twice.
  expect(explain(comparison, BASELINE)).toEqual({
    launchShare: expect.closeTo(0.75),
    bytesPerSecond: expect.closeTo(1e9 / 0.128),
    bandwidthShare: expect.closeTo(0.390625),
  });
});

test('a control that differs from the baseline by more than 2% calls the machine too noisy', () => {
  const withControl = (ms: number, stray = 0) =>
    comparisonOf([BASELINE, rowOf(64)], { control: { baseline: BASELINE.samples, samples: samplesOf(ms, stray) } });
  const cases = [withControl(129), withControl(128, 0.1), withControl(140)];
  expect(cases.map((comparison) => judgeControl(comparison).tooNoisy)).toEqual([false, false, true]);
  for (const text of [describeControl(cases[2]), conclude(cases[2])]) expect(text).toContain('too noisy');
});

test('a strategy with no coloring gets credit where it beats every colored one', () => {
  const [colored, fused] = [rowOf(100, { bytes: 200 }), rowOf(60, { surface: 'fused', bytes: 200 })];
  const rivals = [rowOf(80, { surface: 'element', bytes: 150 }), rowOf(110, { surface: 'buffer', bytes: 300 })];
  expect(creditRivals(comparisonOf([colored, ...rivals]))).toEqual([
    'The element strategy needs no coloring, and here it runs 1.25 times as fast as colored (1.25 to 1.25) and takes 25% less memory.',
  ]);
  expect(creditRivals(comparisonOf([colored, fused, ...rivals]))).toEqual([
    'The element strategy needs no coloring, and here it takes 25% less memory.',
  ]);
});

test("the formula gives the paper's table of memory saved", () => {
  const table = memorySavedTable();
  expect(table.map(({ bytes8 }) => Math.floor(bytes8 / 1e7) / 100)).toEqual([0.72, 1.44, 2.41, 3.62, 5.07]);
  expect(table[0].bytes4).toBe(362_319_840);
});

test('the default rows have distinct labels, and the released ones keep their numbers', () => {
  const rows = defaultConfigurations(DEFAULT_SETTINGS).map((row) => ({
    ...row,
    colors: row.method === 'greedy' ? 5 : 3,
  }));
  expect(new Set(rows.map((row) => labelRow(row, rows))).size).toBe(rows.length);
  expect(rows.slice(6, 10).map(({ surface }) => surface)).toEqual(['colored', 'buffer', 'atomic', 'element']);
});

test('CSV and Markdown name the adapter as text, and CSV leaves negative numbers as numbers', () => {
  const rows = [rowOf(2), rowOf(4, { kernels: [{ kernel: 'surface, color 1', msPerStep: 1, clock: 'wall' }] })];
  const comparison = comparisonOf(rows, { adapter: '=GPU, "fast" <b>|\n*', backend: 'gpu', software: false });
  expect(comparisonToMarkdown(comparison)).toMatch(
    /^=GPU, "fast" \\<b\\>\\\| \\\*: sod.*\n\n\| Configuration \| ms\/step /,
  );
  const [head, first, second] = comparisonsToCsv([{ ...comparison, adapter: '=GPU, "fast"' }]).split('\n');
  expect(head).toMatch(/^adapter,.*,"surface, color 1 \(ms\)"$/);
  expect(first).toMatch(/^"'=GPU, ""fast""",false,wall,sod,1000000,minimal,3,.*,baseline,1,8,/);
  expect(second).toMatch(/,0\.5,-100,slower,1,8,.*,1$/);
});
