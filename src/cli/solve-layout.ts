import type { Progress } from '../dg/flow';
import type { LinePoint } from '../engine/lines';
import type { RunEnd } from '../engine/run';
import type { Summary } from '../engine/simulate';
import {
  describeAdapter,
  formatCount,
  formatMegabytes,
  formatNumber,
  formatSeconds,
  layOutFacts,
  layOutTable,
} from './layout';

const LINE_COLUMNS = ['x', 'y', 'z', 'density', 'u', 'v', 'w', 'pressure', 'temperature'] as const;

const formatIfAny = (value: number | undefined): string | undefined =>
  value === undefined ? undefined : formatNumber(value);

const formatAll = (values: readonly number[]): string[] => values.map((value) => formatNumber(value));

export function describeProgress({ steps, time, residual, elements }: Progress, end: RunEnd): string {
  const step = `Step ${formatCount(steps)}${end.steps === undefined ? '' : ` of ${formatCount(end.steps)}`}`;
  const clock = `t = ${formatNumber(time)}${end.until === undefined ? '' : ` of ${end.until}`}`;
  return `${step}, ${residual === undefined ? clock : `residual ${residual.toExponential(2)}`}, ${formatCount(elements)} elements`;
}

function layOutLine(points: readonly LinePoint[], index: number): string[] {
  const columns = LINE_COLUMNS.filter((column) => column in points[0]);
  const rows = points.map((point) =>
    columns.map((column) => point[column] ?? null).map((value) => (value === null ? '' : formatNumber(value, 6))),
  );
  return ['', `Line ${index + 1}`, ...layOutTable(columns, rows)];
}

function layOutBodies({ bodies = [] }: Summary): string[] {
  const rows = bodies.map(({ name, lift, drag, moment }) => [name, ...formatAll([lift, drag, moment])]);
  return rows.length > 1 ? ['', ...layOutTable(['Body', 'Lift', 'Drag', 'Moment'], rows)] : [];
}

function layOutBoundaries({ boundaries }: Summary): string[] {
  const rows = Object.entries(boundaries).map(([name, { kind, size, massFlow, heatFlow, force }]) => [
    name,
    kind,
    ...formatAll([size, massFlow, heatFlow]),
    formatAll(force).join(', '),
  ]);
  return rows.length > 0
    ? ['', ...layOutTable(['Boundary', 'Kind', 'Size', 'Mass out', 'Heat out', 'Force'], rows)]
    : [];
}

function layOutIntegrals({ integrals }: Summary): string[] {
  const rows = Object.entries(integrals).map(([name, value]) => [name, formatNumber(value, 9)]);
  return rows.length > 0 ? ['', ...layOutTable(['Integral', 'Value'], rows)] : [];
}

export function layOutSummary(summary: Summary): string[] {
  const { elements, colors, steps, stages, outcome, mass, gpuBytes } = summary;
  const facts = layOutFacts({
    Case: `${summary.case}, degree ${summary.degree}`,
    Adapter: describeAdapter(summary),
    Mesh: `${formatCount(elements)} elements, ${colors} colors`,
    Steps: `${formatCount(steps)} (${formatCount(stages)} stages)${outcome === 'converged' ? ', converged' : ''}`,
    Time: summary.residual === undefined ? formatNumber(summary.time, 6) : undefined,
    Residual: formatIfAny(summary.residual),
    'Least density': formatNumber(summary.minDensity),
    'Least pressure': formatNumber(summary.minPressure),
    Mass: `${formatNumber(mass.initial, 9)} at the start, ${formatNumber(mass.final, 9)} at the end`,
    'Density error': formatIfAny(summary.densityError),
    Lift: formatIfAny(summary.lift),
    Drag: formatIfAny(summary.drag),
    'Pressure drag': summary.frictionDrag ? formatIfAny(summary.pressureDrag) : undefined,
    'Friction drag': formatIfAny(summary.frictionDrag || undefined),
    Moment:
      summary.referenceCenter &&
      `${formatIfAny(summary.moment)} about (${formatAll(summary.referenceCenter).join(', ')})`,
    'Side force': formatIfAny(summary.sideForce),
    'Reference length': formatIfAny(summary.referenceLength),
    'Reference area': formatIfAny(summary.referenceArea),
    'GPU memory': gpuBytes > 0 ? formatMegabytes(gpuBytes) : undefined,
    Seconds: formatSeconds(summary.seconds),
  });
  return [
    ...facts,
    ...layOutBodies(summary),
    ...layOutBoundaries(summary),
    ...layOutIntegrals(summary),
    ...summary.lines.flatMap(layOutLine),
  ];
}
