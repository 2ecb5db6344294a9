import { join } from 'node:path';
import { setUp } from '../engine/problem';
import { parseEnd } from '../engine/run';
import { countElements } from '../mesh/mesh';
import { writeFolder } from '../node/files';
import { checkNoInput, openMesh } from './disk';
import { readSettings, type SettingFlags, withCaseFile } from './flags';
import { interruptibly } from './interrupt';
import { note, print, printJson } from './terminal';

interface ExportFlags extends SettingFlags {
  readonly out: string;
  readonly until?: string;
  readonly json?: boolean;
}

export async function exportCase(caseName: string, flags: ExportFlags): Promise<void> {
  const { out } = flags;
  const { settings, meshPath } = readSettings(await withCaseFile({ ...flags, case: caseName }));
  const { until } = parseEnd(flags);
  const source = await openMesh(settings, meshPath);
  const { problem, warnings, ...setup } = setUp(source.mesh, settings, source.warnings, until);
  const { files, notes } = (await import('../engine/su2')).exportToSu2(problem, settings, until);
  const paths = Object.keys(files).map((name) => join(out, name));
  for (const path of paths) await checkNoInput(path, [meshPath, caseName]);
  await interruptibly((signal) => writeFolder(out, files, signal));
  [...source.notes, ...setup.notes, ...notes, ...warnings.map((warning) => `warning: ${warning}`)].forEach(note);
  if (flags.json) printJson({ case: settings.case, elements: countElements(problem.mesh), files: paths, warnings });
  else print([`Wrote ${Object.keys(files).join(', ')} in ${out}`, 'To run it there: mpirun -n 2 SU2_CFD case.cfg']);
}
