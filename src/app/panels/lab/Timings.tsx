import type { ReactElement } from 'react';
import { type Comparison, fastestRow, judge, type Row } from '../../../lab/comparison';
import { paperTiming } from '../../../lab/paper-timings';
import { formatBytes, formatNumber } from '../../ui/format';
import { BarChart } from '../plot/BarChart';
import { type Cell, DataTable } from '../shared/parts';
import { nameRow } from './configuration-names';

const TONES = { faster: 'good', slower: 'bad', baseline: undefined, 'within noise': undefined } as const;
const formatSpeedup = (ratio: number): string => `${ratio.toFixed(2)}×`;

/** The table and its chart, each beside the paper's figures. */
export function Timings({ comparison, baseline }: { comparison: Comparison; baseline: Row }): ReactElement {
  const { rows, backend } = comparison;
  // The paper varies neither degree nor layout, so its rows stand only beside those that match the baseline in both.
  const paperMs = (row: Row): number | undefined =>
    row.degree === baseline.degree && row.layout === baseline.layout ? paperTiming(row)?.seconds : undefined;
  const paperBaseline = paperMs(baseline);
  const fastest = fastestRow(rows);

  const cellsOf = (row: Row): Cell[] => {
    const { median, low, high } = row.msPerStep;
    const { speedup, verdict } = judge(row, baseline);
    const published = paperMs(row);
    const [colors, ...rest] = nameRow(row, rows).split(', ');
    return [
      { main: colors, detail: rest.join(', ') },
      { main: formatNumber(median), detail: `${formatNumber(low)}–${formatNumber(high)}` },
      { main: formatSpeedup(speedup), detail: verdict, tone: TONES[verdict] },
      published
        ? {
            main: `${published.toFixed(2)} ms`,
            detail: paperBaseline ? formatSpeedup(paperBaseline / published) : undefined,
          }
        : '–',
      row.linesPerSide.toFixed(2),
      backend === 'gpu' ? formatBytes(row.gpuBytes) : '–',
    ];
  };

  const percentOfBaseline = (ms: number): number => (100 * ms) / baseline.msPerStep.median;
  const groups = rows.map((row) => {
    const { median, low, high } = row.msPerStep;
    const published = paperMs(row);
    const measured = { value: percentOfBaseline(median), low: percentOfBaseline(low), high: percentOfBaseline(high) };
    return {
      label: nameRow(row, rows),
      bars: [measured, published && paperBaseline ? { value: (100 * published) / paperBaseline } : undefined],
    };
  });

  return (
    <>
      <DataTable
        caption="Timings"
        headings={['Configuration', 'ms per step', 'Speed-up', "Paper's GTX 580", 'Lines per side', 'GPU memory']}
        rows={rows.map(cellsOf)}
        markedRow={judge(fastest, baseline).verdict === 'faster' ? rows.indexOf(fastest) : undefined}
      />
      <BarChart
        title="Time against the baseline"
        unit="% of the baseline's time (less is better)"
        kinds={[
          { name: 'This device, with its spread' },
          ...(paperBaseline ? [{ name: "The paper's GTX 580", reference: true }] : []),
        ]}
        groups={groups}
        rule={100}
        format={(percent) => `${percent.toFixed(0)}%`}
      />
    </>
  );
}
