// A comparison as tables and sentences, which the command prints and the page copies.
import { type Comparison, explain, judge, ROUNDS_TO_JUDGE, type Row } from './comparison';
import { conclude, creditRivals, describeControl, formatInterval, formatRatio } from './conclusion';
import { labelRow } from './configurations';
import { PAPER_SETUP, paperSpeedup } from './paper-timings';
import { ATOMIC_CAVEAT } from './warnings';

export interface Table {
  readonly heads: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const toDigits = (value: number): string =>
  value >= 100 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3);
const formatShare = (share: number): string => `${(100 * share).toFixed(share < 0.01 ? 2 : 0)}%`;

const DECISION_WORDS = { faster: 'faster', slower: 'slower', same: 'same within 2%', undecided: 'undecided' };

/** A row against the baseline, in words: as much of it as the rounds so far can tell. */
export function describeRow(comparison: Comparison, row: Row): { ratio: string; interval: string; verdict: string } {
  if (row === comparison.rows[comparison.baseline]) return { ratio: '1.00×', interval: '', verdict: 'baseline' };
  if (comparison.rounds === 0) return { ratio: '', interval: '', verdict: '' };
  const judgement = judge(comparison, row);
  return {
    ratio: `${formatRatio(judgement.speedup)}×`,
    interval: comparison.rounds < ROUNDS_TO_JUDGE ? '' : formatInterval(judgement),
    verdict: DECISION_WORDS[judgement.decision],
  };
}

export function formatPaper(row: Row, baseline: Row): string {
  const published = paperSpeedup(row, baseline);
  return published ? `${formatRatio(published)}×` : '';
}

function tabulateTimings(comparison: Comparison): Table {
  const { rows, baseline } = comparison;
  return {
    heads: ['Configuration', 'ms/step', 'Speed-up', '95% interval', 'Verdict', 'Paper'],
    rows: rows.map((row) => {
      const { ratio, interval, verdict } = describeRow(comparison, row);
      return [
        labelRow(row, rows),
        toDigits(row.msPerStep.median),
        ratio,
        interval,
        verdict,
        formatPaper(row, rows[baseline]),
      ];
    }),
  };
}

export function tabulateCauses(comparison: Comparison): Table {
  const { rows } = comparison;
  return {
    heads: [
      'Configuration',
      'Dispatches',
      'Launch share',
      'Bytes counted',
      'GB/s',
      'Of a copy',
      'Lines per side',
      'MB held',
    ],
    rows: rows.map((row) => {
      const { launchShare, bytesPerSecond, bandwidthShare } = explain(comparison, row);
      return [
        labelRow(row, rows),
        String(row.dispatchesPerStep),
        formatShare(launchShare),
        toDigits(row.bytesPerElementStage),
        toDigits(bytesPerSecond / 1e9),
        formatShare(bandwidthShare),
        row.linesPerSide.toFixed(2),
        toDigits(row.bytes / 1e6),
      ];
    }),
  };
}

export function describeCosts({ launchMicroseconds, copyBytesPerSecond }: Comparison): string {
  return (
    `An empty launch takes ${toDigits(launchMicroseconds)} µs here, and a copy moves ${toDigits(copyBytesPerSecond / 1e9)} GB/s. ` +
    'Dispatches are per step. Bytes are per element and stage, counted from the kernels as if there were no cache.'
  );
}

export function describeDevice({
  adapter,
  processor = 'CPU',
  backend,
  software,
  precision,
  threads,
}: Comparison): string {
  if (backend === 'gpu') return software ? `${adapter} (a software adapter)` : adapter;
  return `${processor}, ${threads} ${threads === 1 ? 'thread' : 'threads'}, ${precision}`;
}

const CLOCKS = { timestamp: 'GPU timestamps', wall: 'the wall clock' };
const ENDINGS = {
  decided: ', until every row was decided',
  budget: ', until the budget was spent',
  rounds: '',
  stopped: ', until it was stopped',
};

export function describeMethod(comparison: Comparison): string {
  const { caseName, elements, rounds, ending, clock, rows } = comparison;
  const listed = (key: 'degree' | 'layout' | 'surface' | 'steps'): string =>
    [...new Set(rows.map((row) => row[key]))].join(' or ');
  return (
    `${describeDevice(comparison)}: ${caseName} on ${elements.toLocaleString('en-US')} elements, degree ${listed('degree')}, ` +
    `${listed('layout')} layout. ${rounds} paired rounds by ${CLOCKS[clock]}${ending ? ENDINGS[ending] : ' so far'}; ` +
    `steps in a sample: ${listed('steps')}.`
  );
}

/** Paragraphs and tables in the order in which to read them, with the answer last. */
export function composeReport(comparison: Comparison): (string | Table)[] {
  const { rows, baseline } = comparison;
  const hasPaper = rows.some((row) => paperSpeedup(row, rows[baseline]));
  const parts = [
    describeMethod(comparison),
    tabulateTimings(comparison),
    hasPaper ? `The paper's figures are as published. ${PAPER_SETUP}.` : '',
    tabulateCauses(comparison),
    describeCosts(comparison),
    rows.some((row) => row.surface === 'atomic') ? ATOMIC_CAVEAT : '',
    describeControl(comparison),
    ...creditRivals(comparison),
    conclude(comparison),
  ];
  return parts.filter((part) => part !== '');
}

/** A device or a case may have any name, which must stay text. */
const escapeMarkdown = (text: string): string => text.replace(/[\\`*_<>[\]|&#~$@]/g, '\\$&').replace(/\s+/g, ' ');

export function comparisonToMarkdown(comparison: Comparison): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |`;
  const blocks = [...composeReport(comparison), ...comparison.warnings].map((part) =>
    typeof part === 'string'
      ? escapeMarkdown(part)
      : [part.heads, part.heads.map(() => '---'), ...part.rows].map(line).join('\n'),
  );
  return `${blocks.join('\n\n')}\n`;
}
