import { setImmediate } from 'node:timers/promises';
import { solvePolar } from '../engine/polar';
import { listPolarWarnings, type PolarPoint, polarTable } from '../engine/polar-table';
import { withBackend } from '../engine/solver';
import { InputError } from '../mesh/errors';
import { csvTable } from '../mesh/formats/csv';
import { DAWN } from '../node/backend';
import { checkExtension, checkOutput, openMesh, tryToSave } from './disk';
import { type OutputFlags, readSettings, type SettingFlags, withCaseFile } from './flags';
import { interruptibly } from './interrupt';
import { formatCount, formatNumber, layOutTable } from './layout';
import { describeProgress } from './solve-layout';
import { note, print, printJson, showProgress } from './terminal';

interface PolarFlags extends SettingFlags, OutputFlags {
  readonly angles: readonly number[];
}

const OUTCOME_WORDS = { converged: 'converged', failed: 'failed', steps: 'not converged', time: 'not converged' };

function layOutPolar(points: readonly PolarPoint[]): string[] {
  const rows = points.map(({ angle, lift, drag, steps, outcome }) => [
    String(angle),
    ...[lift, drag].map((force) => (force === undefined ? '' : formatNumber(force))),
    `${formatCount(steps)}, ${OUTCOME_WORDS[outcome]}`,
  ]);
  return layOutTable(['Angle', 'Lift', 'Drag', 'Steps'], rows);
}

export async function polar(caseName: string, flags: PolarFlags): Promise<void> {
  const { out, angles } = flags;
  const { settings, meshPath } = readSettings(await withCaseFile({ ...flags, case: caseName }));
  checkExtension('--out', out, ['.csv']);
  await checkOutput(out, [meshPath, caseName]);
  const source = await openMesh(settings, meshPath);
  const notes = new Set(source.notes);
  let isWritten = false;
  const points = await withBackend(DAWN, settings, note, (gpu) =>
    interruptibly((signal) =>
      solvePolar(
        gpu,
        { settings, source, angles },
        {
          signal,
          async onProgress(angle, progress) {
            showProgress(
              `${angle}°, ${angles.indexOf(angle) + 1} of ${angles.length}: ${describeProgress(progress, {})}`,
            );
            // The CPU solver never waits, so Ctrl-C would otherwise go unheard.
            await setImmediate();
          },
          async onPoint(soFar, own) {
            for (const text of own) notes.add(text);
            // After each angle, so that a polar that is stopped keeps what it has.
            if (out !== undefined) isWritten = await tryToSave(out, csvTable(polarTable(soFar)));
          },
        },
      ),
    ),
  );
  const warnings = listPolarWarnings(points);
  [...notes, ...warnings.map((warning) => `warning: ${warning}`)].forEach(note);
  if (isWritten) note(`Wrote ${out}`);
  if (flags.json) printJson({ case: settings.case, degree: settings.degree, points, warnings });
  else print(layOutPolar(points));
  const failed = points.filter(({ outcome }) => outcome === 'failed').map(({ angle }) => `${angle}°`);
  if (failed.length > 0) throw new InputError(`The run failed at ${failed.join(', ')}.`);
}
