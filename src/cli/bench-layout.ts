import { type Comparison, judge, nsPerElement, type Row } from '../lab/comparison';
import { labelRow } from '../lab/configurations';
import { PAPER_SETUP, PAPER_TIMINGS, paperTiming } from '../lab/paper-timings';
import { describeAdapter, formatCount, formatMegabytes, formatNumber, layOutFacts, layOutTable } from './layout';

const formatMs = (ms: number): string => formatNumber(ms, 3);

function formatSpeedup(row: Row, baseline: Row): string {
  const { speedup, verdict } = judge(row, baseline);
  return verdict === 'baseline'
    ? verdict
    : `${speedup.toFixed(2)}×${verdict === 'within noise' ? ', within noise' : ''}`;
}

function formatPaper(row: Row): string {
  const published = paperTiming(row);
  return published ? `${(PAPER_TIMINGS[0].seconds / published.seconds).toFixed(2)}×` : '';
}

function layOutKernels({ rows }: Comparison): string[] {
  const lines = rows.flatMap((row) =>
    row.kernels.map(({ kernel, msPerStep }, at) => [at === 0 ? labelRow(row, rows) : '', kernel, formatMs(msPerStep)]),
  );
  return lines.length > 0 ? [...layOutTable(['Configuration', 'Kernel', 'ms/step'], lines), ''] : [];
}

export function layOutComparison(comparison: Comparison, baseline: number): string[] {
  const { caseName, elements, clock, rounds, rows } = comparison;
  const heads = ['Configuration', 'ms/step', 'Low–high', 'ns/element', 'Speed-up', 'Paper', 'Lines/side', 'GPU memory'];
  const cells = rows.map((row) => [
    labelRow(row, rows),
    formatMs(row.msPerStep.median),
    `${formatMs(row.msPerStep.low)}–${formatMs(row.msPerStep.high)}`,
    formatNumber(nsPerElement(row, comparison), 3),
    formatSpeedup(row, rows[baseline]),
    formatPaper(row),
    row.linesPerSide.toFixed(2),
    formatMegabytes(row.gpuBytes),
  ]);
  const listed = (key: 'degree' | 'layout' | 'steps'): string => [...new Set(rows.map((row) => row[key]))].join(' or ');
  const facts = layOutFacts({
    Adapter: describeAdapter(comparison),
    Flow: `${caseName} on ${formatCount(elements)} elements, degree ${listed('degree')}, ${listed('layout')} layout`,
    Samples: `${rounds}, interleaved, by the ${clock} clock; steps in each: ${listed('steps')}`,
    Paper: `published speed-up over its 5 colors, none (${PAPER_SETUP})`,
  });
  return [...facts, '', ...layOutTable(heads, cells), '', ...layOutKernels(comparison)];
}
