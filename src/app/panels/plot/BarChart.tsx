import type { CSSProperties, ReactElement } from 'react';
import type { CsvCell } from '../../../mesh/formats/csv';
import { formatNumber } from '../../ui/format';
import { createAxis } from './axis';
import { Figure } from './Figure';

export interface BarKind {
  readonly name: string;
  /** A CSS color; the accent by default. */
  readonly color?: string;
  /** Published or derived values: thin, gray and hatched. */
  readonly reference?: boolean;
}

export interface Bar {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
}

interface BarChartProps {
  readonly title: string;
  readonly unit: string;
  readonly kinds: readonly BarKind[];
  /** Each has a bar, or none, for each kind. */
  readonly groups: readonly { readonly label: string; readonly bars: readonly (Bar | undefined)[] }[];
  readonly format?: (value: number) => string;
  /** A value to rule a line at, such as a baseline. */
  readonly rule?: number;
}

function toTable({ unit, kinds, groups }: BarChartProps): CsvCell[][] {
  const rows = groups.flatMap(({ label, bars }) =>
    bars.flatMap((bar, kind) => (bar ? [[label, kinds[kind].name, bar.value, bar.low ?? '', bar.high ?? '']] : [])),
  );
  return [['name', 'series', unit, 'low', 'high'], ...rows];
}

function Fill({ kind, width }: { kind: BarKind; width: string }): ReactElement {
  const style: CSSProperties = { width, backgroundColor: kind.color };
  return <span className={kind.reference ? 'bar-fill reference' : 'bar-fill'} style={style} />;
}

/** Horizontal bars from zero, with whiskers for their spread. */
export function BarChart(props: BarChartProps): ReactElement {
  const { title, unit, kinds, groups, format = formatNumber, rule } = props;
  const ends = groups.flatMap(({ bars }) => bars.flatMap((bar) => (bar ? (bar.high ?? bar.value) : [])));
  const axis = createAxis(ends, { label: unit, include: [0] }, 4);
  const percent = (value: number): string => `${100 * axis.fraction(value)}%`;
  const legend = kinds.map((kind) => ({ name: kind.name, swatch: <Fill kind={kind} width="20px" /> }));
  const summary = groups.map(({ label, bars }) => {
    const values = bars.flatMap((bar, kind) => (bar ? `${kinds[kind].name} ${format(bar.value)}` : []));
    return `${label}: ${values.join(', ')}`;
  });
  return (
    <Figure title={title} table={() => toTable(props)} legend={legend}>
      <div className="bars" role="img" aria-label={[`${title}, in ${unit}`, ...summary].join('. ')}>
        {groups.map(({ label, bars }, group) => (
          <div key={group} className="bar-group">
            <span className="bar-label">{label}</span>
            <div className="bar-track">
              {axis.ticks.map(({ value }) => (
                <i key={value} className="bar-grid" style={{ left: percent(value) }} />
              ))}
              {bars.map(
                (bar, kind) =>
                  bar && (
                    <div key={kind} className="bar">
                      <Fill kind={kinds[kind]} width={percent(bar.value)} />
                      {bar.low !== undefined && bar.high !== undefined && (
                        <i
                          className="bar-spread"
                          style={{ left: percent(bar.low), width: percent(bar.high - bar.low) }}
                        />
                      )}
                      <span className={kinds[kind].reference ? 'bar-value reference' : 'bar-value'}>
                        {format(bar.value)}
                      </span>
                    </div>
                  ),
              )}
              {rule !== undefined && <i className="bar-grid rule" style={{ left: percent(rule) }} />}
            </div>
          </div>
        ))}
        <div className="bar-axis">
          {axis.ticks.map(({ value, label }) => (
            <span key={value} style={{ left: percent(value) }}>
              {label}
            </span>
          ))}
          <p>{unit}</p>
        </div>
      </div>
    </Figure>
  );
}
