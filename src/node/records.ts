/** The files that a run writes as it goes: a time series for ParaView, and a history of forces and probes. */
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { describePoint } from '../cases/errors';
import { measureBoundaries } from '../dg/analysis/boundaries';
import { temperatureOf } from '../dg/analysis/fields';
import { writeFlowVtu } from '../dg/analysis/flow-vtu';
import { type Forces, forces } from '../dg/analysis/forces';
import { measureIntegrals } from '../dg/analysis/integrals';
import { createSampler, type Sampler } from '../dg/analysis/sample';
import { totals } from '../dg/analysis/totals';
import type { Flow } from '../dg/flow';
import type { Problem } from '../dg/problem';
import type { Recorder } from '../engine/recording';
import { integerBetween, numberBetween, optional, parseByRule, SettingError } from '../engine/rules';
import type { Job } from '../engine/simulate';
import { InputError } from '../mesh/errors';
import { csvText } from '../mesh/formats/csv';
import { escapeXml } from '../mesh/formats/escape-xml';
import type { Precision } from '../solver/options';
import { appendText, checkWritable, makeFolder, readBytes, writeAtomically } from './files';

/** x and y, and in space z. */
type Point = readonly number[];

export interface RecordOptions {
  /** A .pvd file to write, with its frames in a folder beside it. */
  readonly series?: string;
  /** The time between frames, or the steps in a steady run. By default there are 50 intervals. */
  readonly every?: number | string;
  /** A CSV file to write, of forces, probes, what crosses each boundary, and integrals. */
  readonly history?: string;
  /** The steps between its rows; 10 by default. */
  readonly historyEvery?: number | string;
  readonly probes?: readonly Point[];
}

export interface FileRecorder extends Recorder {
  readonly path: string;
}

type Run = Pick<Job, 'problem' | 'scheme' | 'end' | 'resume'>;

const USUAL_FRAMES = 50;
const MOST_FRAMES = 10_000;
const USUAL_HISTORY_STEPS = 10;

const writeLines = (path: string, lines: readonly string[]): Promise<void> =>
  writeAtomically(path, [new TextEncoder().encode(`${lines.join('\n')}\n`)]);

/** What a resumed run wrote before it stopped. */
async function readEarlier(path: string, { resume }: Run): Promise<string> {
  return resume && existsSync(path) ? new TextDecoder().decode(await readBytes(path)) : '';
}

function paceFrames({ scheme, end }: Run, every: RecordOptions['every']): Pick<Recorder, 'clock' | 'interval'> {
  const clock = scheme.steady || (every === undefined && !end.until) ? 'steps' : 'time';
  const length = (clock === 'steps' ? end.steps : end.until) ?? 0;
  const usual = clock === 'steps' ? Math.ceil(length / USUAL_FRAMES) || 1 : length / USUAL_FRAMES;
  const rule = clock === 'steps' ? integerBetween(1) : numberBetween(1e-30);
  const interval = parseByRule(scheme.steady ? 'In a steady run, every' : 'every', optional(rule), every) ?? usual;
  if (length / interval > MOST_FRAMES) {
    throw new SettingError(`every must be at least ${length / MOST_FRAMES}, which gives ${MOST_FRAMES} frames.`);
  }
  return { clock, interval };
}

async function recordSeries(path: string, every: RecordOptions['every'], run: Run): Promise<FileRecorder> {
  const pace = paceFrames(run, every);
  await checkWritable(path);
  const folder = `${basename(path, extname(path))}-frames`;
  const earlier = (await readEarlier(path, run)).matchAll(/^ *<DataSet .*\/step-(\d+)\.vtu"\/>$/gm);
  const frames = [...earlier]
    .filter(([, step]) => Number(step) < (run.resume?.progress.steps ?? 0))
    .map(([line]) => line);
  async function record({ mesh }: Problem, flow: Flow, precision: Precision): Promise<void> {
    const { steps, time } = flow.progress;
    const file = `${folder}/step-${String(steps).padStart(6, '0')}.vtu`;
    await makeFolder(join(dirname(path), folder));
    await writeAtomically(join(dirname(path), file), writeFlowVtu(mesh, flow, precision));
    frames.push(`    <DataSet timestep="${run.scheme.steady ? steps : time}" part="0" file="${escapeXml(file)}"/>`);
    // Whole after each frame, so that a run can be opened while it goes on, or after it was stopped.
    const start = ['<?xml version="1.0"?>', '<VTKFile type="Collection" version="0.1">', '  <Collection>'];
    await writeLines(path, [...start, ...frames, '  </Collection>', '</VTKFile>']);
  }
  return { ...pace, path, record };
}

type Cell = [column: string, value: number | undefined];

/** Of all the bodies, and of each if there are several. */
function listCoefficients(
  found: Forces | undefined,
  parts: readonly Exclude<keyof Forces['bodies'][number], 'name'>[],
): Cell[] {
  const bodies = found ? [{ ...found, name: '' }, ...(found.bodies.length > 1 ? found.bodies : [])] : [];
  return bodies.flatMap((body) => parts.map((part): Cell => [body.name ? `${part}_${body.name}` : part, body[part]]));
}

function measureRow(problem: Problem, flow: Flow, isSteady: boolean): Cell[] {
  const { steps, time, residual } = flow.progress;
  return [
    ['step', steps],
    isSteady ? ['residual', residual] : ['time', time],
    ['mass', totals(problem.mesh, flow).mass],
  ];
}

function listBoundaryCells(problem: Problem, flow: Flow): Cell[] {
  return Object.entries(measureBoundaries(problem, flow)).flatMap(([name, figures]) => [
    ...(['massFlow', 'heatFlow', 'energyFlow'] as const).map((part): Cell => [`${part}_${name}`, figures[part]]),
    ...(['force', 'pressureForce', 'frictionForce'] as const).flatMap((part) =>
      figures[part].map((value, axis): Cell => [`${part}${'XYZ'[axis]}_${name}`, value]),
    ),
  ]);
}

/** An integral gives way to any column that has its name. */
function withIntegrals(cells: readonly Cell[], problem: Problem, flow: Flow): Cell[] {
  const all = [...cells];
  for (const [name, value] of Object.entries(measureIntegrals(problem, flow))) {
    let column = name;
    while (all.some(([taken]) => taken === column)) column = `integral_${column}`;
    all.push([column, value]);
  }
  return all;
}

const headerOf = (cells: readonly Cell[]): string => cells.map(([column]) => csvText(column)).join();

function measureProbe(sampler: Sampler, flow: Flow, place: Point, index: number): Cell[] {
  const state = sampler.at(flow, place[0], place[1], place[2]);
  const values = { ...state, temperature: state && temperatureOf(state, flow.gas) };
  return (['density', 'u', 'v', 'w', 'pressure', 'temperature'] as const)
    .filter((part) => part !== 'w' || place.length === 3)
    .map((part) => [`${part}_${index + 1}`, values[part]]);
}

async function recordHistory(
  path: string,
  { historyEvery, probes = [] }: RecordOptions,
  run: Run,
): Promise<FileRecorder> {
  const interval = parseByRule('history-every', optional(integerBetween(1)), historyEvery) ?? USUAL_HISTORY_STEPS;
  await checkWritable(path);
  const [earlierHeader, ...earlierRows] = (await readEarlier(path, run)).split(/\r?\n/);
  let indexed: { problem: Problem; sampler: Sampler } | undefined;
  let isStarted = false;
  function measureProbes(problem: Problem, flow: Flow): Cell[] {
    return probes.flatMap((place, index) => {
      if (indexed?.problem !== problem) indexed = { problem, sampler: createSampler(problem.mesh) };
      if (isStarted || indexed.sampler.at(flow, place[0], place[1], place[2]))
        return measureProbe(indexed.sampler, flow, place, index);
      throw new InputError(`The probe at ${describePoint(place)} is outside the mesh.`);
    });
  }
  async function record(problem: Problem, flow: Flow): Promise<void> {
    const found = forces(problem, flow);
    const first = [
      ...measureRow(problem, flow, run.scheme.steady),
      ...listCoefficients(found, ['lift', 'drag']),
      ...measureProbes(problem, flow),
    ];
    // A history that an earlier version began has only these, and goes on so.
    const cells =
      earlierHeader === headerOf(first)
        ? first
        : withIntegrals(
            [
              ...first,
              ...listCoefficients(found, ['pressureDrag', 'frictionDrag', 'moment']),
              ...listBoundaryCells(problem, flow),
            ],
            problem,
            flow,
          );
    const row = cells.map(([, value]) => value).join();
    if (isStarted) return appendText(path, `${row}\n`);
    const header = headerOf(cells);
    if (earlierHeader && earlierHeader !== header) {
      throw new InputError(`${path} has other columns than this run would add. Give the same probes, or a new name.`);
    }
    await writeLines(path, [header, ...earlierRows.filter((old) => Number.parseInt(old) < flow.progress.steps), row]);
    isStarted = true;
  }
  return { clock: 'steps', interval, needsFluxes: true, path, record };
}

/** A resumed run adds to the files that it began. */
export async function createRecorders(options: RecordOptions, run: Run): Promise<FileRecorder[]> {
  const { series, every, history, historyEvery, probes = [] } = options;
  if (series === undefined && every !== undefined)
    throw new SettingError('every needs a .pvd file to write frames to.');
  if (history === undefined && (probes.length > 0 || historyEvery !== undefined)) {
    throw new SettingError('Probes and history-every need a history, which is a .csv file to write.');
  }
  const { planar } = run.problem.mesh;
  if (!probes.every((place) => place.length === (planar ? 2 : 3) && place.every(Number.isFinite))) {
    throw new SettingError(
      planar ? 'A probe must be two numbers, x and y.' : 'In 3D a probe must be three numbers, x, y and z.',
    );
  }
  // The history comes first, since its first row may still refuse a probe.
  return [
    ...(history === undefined ? [] : [await recordHistory(history, options, run)]),
    ...(series === undefined ? [] : [await recordSeries(series, every, run)]),
  ];
}
