import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { wallTable } from '../dg/analysis/wall-table';
import { SettingError } from '../engine/rules';
import type { Simulation } from '../engine/simulate';
import { type Host, solveOn, type SolveOptions as SharedOptions } from '../engine/solve';
import { csvTable } from '../mesh/formats/csv';
import { DAWN } from './backend';
import { readCaseFile } from './case-file';
import { checkWritable, FileError, readMeshFiles, writeAtomically } from './files';
import { createRecorders, type RecordOptions } from './records';

export interface SolveOptions extends Omit<SharedOptions, 'walls'>, RecordOptions {
  /** Whether the result lists the points of the walls. A path also writes them there, as CSV. */
  readonly walls?: boolean | string;
}

/** A file that cannot be written must not cost the run, whose result has the same points. */
async function writeWalls(path: string, result: Simulation): Promise<Simulation> {
  const { summary, flow, walls } = result;
  try {
    if (walls && !flow.progress.failure)
      await writeAtomically(path, [new TextEncoder().encode(csvTable(wallTable(walls)))]);
    return result;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { ...result, summary: { ...summary, warnings: [...summary.warnings, error.message] } };
  }
}

export async function solveInNode(options: SolveOptions): Promise<Simulation> {
  const { series, every, history, historyEvery, probes, walls, ...rest } = options;
  if (typeof walls === 'string') {
    if (history !== undefined && resolve(history) === resolve(walls))
      throw new SettingError('walls and history need a file each.');
    await checkWritable(walls);
  }
  const { choice, meshPath } = (rest.caseText === undefined && (await readCaseFile(rest.case))) || {};
  const host: Host = {
    ...DAWN,
    pause: setImmediate,
    readCaseMesh: meshPath === undefined ? undefined : () => readMeshFiles(meshPath),
    createRecorders: (run) => createRecorders({ series, every, history, historyEvery, probes }, run),
  };
  const result = await solveOn(host, { ...rest, ...choice, walls: typeof walls === 'string' || walls });
  return typeof walls === 'string' ? writeWalls(walls, result) : result;
}
