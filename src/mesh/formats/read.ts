import { InputError } from '../errors';
import type { ReportProgress } from '../mesh';
import { assemble } from './draft/assemble';
import { decodeFile, type MeshFile } from './bytes/decode';
import { Draft } from './draft/draft';
import type { FinishedMesh } from './reader';
import { recognize } from './recognize';

export type { MeshFile };

export interface ReadOptions {
  readonly report?: ReportProgress;
  /** About how many triangles to put around an airfoil outline. */
  readonly airfoilElements?: number;
}

export interface ReadResult extends FinishedMesh {
  /** The format's name, for people. */
  readonly format: string;
  readonly seconds: { readonly read: number; readonly connect: number };
}

/** The share of the progress bar that parsing takes. */
const PARSING = 0.6;

/**
 * Reads one mesh, from one file or from Triangle's .node and .ele together.
 * Throws an InputError that names the file, the place in it and the cause.
 */
export async function readMesh(given: readonly MeshFile[], options: ReadOptions = {}): Promise<ReadResult> {
  const { report, airfoilElements } = options;
  const started = performance.now();
  if (given.length === 0) throw new InputError('No mesh file was given.');
  const files = given.map(decodeFile);
  const [format, ...others] = files.map(recognize);
  if (others.some((other) => other !== format || format.title !== 'Triangle')) {
    throw new InputError(
      `${files.map(({ name }) => name).join(', ')}: open one mesh at a time. Only Triangle's files go together.`,
    );
  }
  const { read } = await format.load();
  const found = await read(files[0], { files, airfoilElements, report: (share) => report?.(PARSING * share) });
  const parsed = performance.now();
  const finished =
    found instanceof Draft
      ? {
          mesh: assemble(found, (share) => report?.(PARSING + (1 - PARSING) * share)),
          origin: found.origin,
          notes: found.notes,
          warnings: found.warnings,
        }
      : found;
  report?.(1);
  const seconds = { read: (parsed - started) / 1000, connect: (performance.now() - parsed) / 1000 };
  return { ...finished, format: format.title, seconds };
}
