import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { caseOf } from '../cases';
import { refuseWhatWouldBeDropped } from '../cases/honor';
import { shapeSides } from '../dg/curving';
import { hasBody } from '../dg/analysis/forces';
import type { Flow } from '../dg/flow';
import { type Checkpoint, readCheckpoint } from '../engine/checkpoint';
import type { Line } from '../engine/lines';
import { colorAndOrder } from '../engine/prepare';
import { setUp } from '../engine/problem';
import { SettingError } from '../engine/rules';
import { type AskedEnd, finiteRunEnd, outcomeOf, parseEnd, schemeFor } from '../engine/run';
import { curvingOf, describeAllowed, type Settings } from '../engine/settings';
import { type Job, simulate } from '../engine/simulate';
import { withBackend } from '../engine/solver';
import { InputError } from '../mesh/errors';
import { countElements } from '../mesh/mesh';
import { DAWN } from '../node/backend';
import { readBytes } from '../node/files';
import { createRecorders, type RecordOptions } from '../node/records';
import { checkExtension, checkOutput, extensionOf, openMesh } from './disk';
import { type OutputFlags, readSettings, type SettingFlags, withCaseFile } from './flags';
import { interruptibly } from './interrupt';
import { Outputs } from './solve-outputs';
import { describeProgress, layOutSummary } from './solve-layout';
import { note, print, printJson, showProgress, showPhase } from './terminal';

interface SolveFlags extends SettingFlags, OutputFlags, Pick<RecordOptions, 'every' | 'history' | 'historyEvery'> {
  readonly probe?: RecordOptions['probes'];
  readonly until?: string;
  readonly steps?: string;
  readonly line?: readonly Line[];
  readonly cp?: string;
  readonly walls?: string;
  readonly checkpoint?: string;
  readonly resume?: string;
}

/** A checkpoint, or what would be one if the run had begun. */
type Start = Omit<Checkpoint, 'flow'> & { readonly flow?: Flow };

/** These change a mesh's elements as it is set up. The flags that choose the mesh and the case are refused outright. */
const MESH_SETTINGS = ['quads', 'layers'] as const;

async function startAfresh(settings: Settings, meshPath: string | undefined, { until }: AskedEnd): Promise<Start> {
  const source = await openMesh(settings, meshPath);
  const { problem, notes, warnings } = setUp(source.mesh, settings, source.warnings, until);
  [...source.notes, ...notes].forEach(note);
  return { meshName: basename(source.name), settings, problem, steady: true, warnings };
}

async function startFromCheckpoint(path: string, flags: SettingFlags, { until, steps }: AskedEnd): Promise<Start> {
  const saved = readCheckpoint(await readBytes(path), path);
  const { progress } = saved.flow;
  if (flags.case !== undefined && (flags.case !== saved.settings.case || flags.caseText !== saved.settings.caseText)) {
    const other =
      flags.case === saved.settings.case ? 'as it was then. Leave out the case file to go on' : `not of ${flags.case}`;
    throw new InputError(`${path} is a run of ${saved.settings.case}, ${other}.`);
  }
  const { settings } = readSettings({ ...flags, mesh: undefined }, saved.settings);
  const fixed = MESH_SETTINGS.find((name) => settings[name] !== saved.settings[name]);
  if (fixed) {
    throw new SettingError(
      `--${fixed} cannot change on --resume: ${path} holds the mesh as it was made with ${fixed}=${saved.settings[fixed]}. Start a new run.`,
    );
  }
  if (settings.seed !== saved.settings.seed) note(`The seed changes only the colors, since ${path} holds its mesh.`);
  if ((steps ?? Infinity) < progress.steps || (until ?? Infinity) < progress.time) {
    throw new InputError(
      `${path} is already at step ${progress.steps} and t = ${progress.time}. --steps and --until count from the start of the run.`,
    );
  }
  const curving = curvingOf(settings);
  const problem = curving === curvingOf(saved.settings) ? saved.problem : shapeSides(saved.problem, curving);
  // Only --steps leaves it to the checkpoint whether a steady case goes on in true time.
  return { ...saved, settings, problem, steady: saved.steady || steps === undefined };
}

function createJob(
  { settings, problem, steady, flow, warnings }: Start,
  asked: AskedEnd,
): Omit<Job, 'lines' | 'startedAt'> {
  const scheme = schemeFor(settings, countElements(problem.mesh), asked.until);
  return {
    settings,
    problem,
    colored: colorAndOrder(problem.mesh, settings, showPhase),
    scheme: { ...scheme, steady: scheme.steady && steady },
    end: finiteRunEnd(settings, asked),
    warnings,
    resume: flow,
  };
}

export async function solve(caseName: string | undefined, flags: SolveFlags): Promise<void> {
  const startedAt = performance.now();
  const { out, cp, walls, checkpoint, resume, history, line: lines = [] } = flags;
  if ((caseName ?? resume) === undefined) throw new SettingError(`Name a case: ${describeAllowed('case')}.`);
  const given = await withCaseFile({ ...flags, case: caseName });
  const { settings, meshPath } = readSettings(given);
  const asked = parseEnd(flags);
  checkExtension('--out', out, ['.vtu', '.pvd']);
  checkExtension('--history', history, ['.csv']);
  checkExtension('--cp', cp, ['.csv']);
  checkExtension('--walls', walls, ['.csv']);
  const series = out !== undefined && extensionOf(out) === '.pvd' ? out : undefined;
  await checkOutput(history, [meshPath, resume, caseName, checkpoint]);
  await checkOutput(cp, [meshPath, resume, caseName, checkpoint, history]);
  await checkOutput(walls, [meshPath, resume, caseName, checkpoint, history, cp]);
  await checkOutput(out, [meshPath, resume, caseName]);
  await checkOutput(checkpoint, [meshPath, out, caseName]);

  const start = await (resume === undefined
    ? startAfresh(settings, meshPath, asked)
    : startFromCheckpoint(resume, given, asked));
  if (cp !== undefined && !hasBody(start.problem)) {
    throw new InputError('--cp needs a body in a stream: walls that the gas flows around. This case has none.');
  }
  const job = { ...createJob(start, asked), lines, listsWalls: walls !== undefined, startedAt };
  if (resume !== undefined) refuseWhatWouldBeDropped(caseOf(start.settings), start.problem, job.scheme.steady);
  const recorders = await createRecorders({ ...flags, series, probes: flags.probe }, job);
  const outputs = new Outputs(
    { ...start, steady: job.scheme.steady },
    { checkpoint, cp, walls, vtu: series ? undefined : out },
  );

  // One handler covers the run and its outputs, so that a signal stops the first and waits for the rest.
  const { summary, notes } = await withBackend(DAWN, start.settings, note, (gpu) =>
    interruptibly(async (signal) => {
      const result = await simulate(gpu, {
        ...job,
        recorders: recorders.map((recorder) => outputs.guard(recorder)),
        stopsHere: () => signal.aborted,
        onWarning: (warning) => note(`warning: ${warning}`),
        async onProgress(progress, saveFlow) {
          showProgress(describeProgress(progress, job.end));
          // The CPU solver never waits, so Ctrl-C would otherwise go unheard.
          await setImmediate();
          if (outputs.isCheckpointDue) await outputs.saveCheckpoint(await saveFlow());
        },
      });
      const { progress } = result.flow;
      const kept = await outputs.finish(result);
      if (progress.failure) {
        const where = kept.length > 0 ? `It is in ${kept.join(' and ')}.` : 'To save it, add --out or --checkpoint.';
        throw new InputError(`${progress.failure.message} ${where}`);
      }
      if (outcomeOf(progress, job.end)) return result;
      const saved = kept.some((path) => path === checkpoint)
        ? `It is saved: go on with --resume ${checkpoint}`
        : 'It is not saved.';
      const advice = checkpoint === undefined ? 'To go on with a run that is stopped, add --checkpoint.' : saved;
      throw Object.assign(signal.reason, { message: `Interrupted at step ${progress.steps}. ${advice}` });
    }),
  );
  notes.forEach(note);
  for (const warning of summary.warnings) note(`warning: ${warning}`);
  if (flags.json) printJson(summary);
  else print(layOutSummary(summary));
}
