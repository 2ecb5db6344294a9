#!/usr/bin/env node
import { CommanderError } from 'commander';
import { SettingError } from '../engine/settings';
import { PipelineError } from '../solver/errors';
import { Interrupted } from './interrupt';
import { runProgram } from './program';
import { note } from './terminal';

const FAILED = 1;
const WRONG_USAGE = 2;

/** Says what went wrong, in one message, and gives the exit code. */
function reportError(error: unknown): number {
  // Commander has printed its own.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  note(`error: ${error instanceof Error ? error.message : String(error)}`);
  if (error instanceof PipelineError) error.details.trim().split('\n').forEach(note);
  if (error instanceof Interrupted) return error.exitCode;
  return error instanceof SettingError ? WRONG_USAGE : FAILED;
}

const drain = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((resolve) => stream.write('', resolve));

// A reader that has had enough, such as head, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : reportError(error)),
);
// Progress that nobody reads must not end a run.
process.stderr.on('error', () => undefined);
process.on('uncaughtException', (error) => process.exit(reportError(error)));

const exitCode = await runProgram(process.argv.slice(2)).then(() => process.exitCode ?? 0, reportError);
await Promise.all([drain(process.stdout), drain(process.stderr)]);
// Dawn keeps the event loop alive.
process.exit(exitCode);
