// The command's reading and writing.
import { extname, resolve } from 'node:path';
import { type LoadedMesh, loadMesh } from '../engine/prepare';
import { SettingError, type Settings } from '../engine/settings';
import type { MeshFile } from '../mesh/formats/read';
import { checkWritable, FileError, readMeshFiles, resolveTarget, writeAtomically } from '../node/files';
import { interruptibly } from './interrupt';
import { note, showPhase } from './terminal';

/** `files` are those at `meshPath`, if they have been read already. */
export async function openMesh(
  settings: Settings,
  meshPath: string | undefined,
  files?: readonly MeshFile[],
): Promise<LoadedMesh> {
  if (meshPath === undefined) return loadMesh(settings, [], showPhase);
  const source = await loadMesh(settings, files ?? (await readMeshFiles(meshPath)), showPhase);
  if (settings.mesh === undefined || source.isOutline) return source;
  throw new SettingError(`${meshPath} is a mesh already. Only an airfoil's outline takes a number of elements.`);
}

export const extensionOf = (path: string): string => extname(path).toLowerCase();

export function checkExtension(flag: string, path: string | undefined, extensions: readonly string[]): void {
  if (path === undefined || extensions.includes(extensionOf(path))) return;
  throw new SettingError(`${flag} must end in ${extensions.join(' or ')}, which "${path}" does not.`);
}

/** No output keeps all that an input held, so none may replace one. */
export async function checkNoInput(path: string, inputs: readonly (string | undefined)[]): Promise<void> {
  const target = resolve(await resolveTarget(path));
  for (const input of inputs) {
    if (input !== undefined && resolve(await resolveTarget(input)) === target) {
      throw new SettingError(`Writing ${path} would replace another file of this command. Choose a new name.`);
    }
  }
}

/** Call this before long work. */
export async function checkOutput(
  path: string | undefined,
  inputs: readonly (string | undefined)[] = [],
): Promise<void> {
  if (path === undefined) return;
  await checkNoInput(path, inputs);
  await checkWritable(path);
}

/** Says whether it wrote. If not, the command goes on to its other outputs and its result, and then exits with 1. */
export async function tryToWrite(write: () => Promise<void>): Promise<boolean> {
  try {
    await write();
    return true;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    note(`error: ${error.message}`);
    process.exitCode = 1;
    return false;
  }
}

type Content = string | Iterable<Uint8Array>;

export const tryToSave = (path: string, content: Content, signal?: AbortSignal): Promise<boolean> =>
  tryToWrite(() =>
    writeAtomically(path, typeof content === 'string' ? [new TextEncoder().encode(content)] : content, signal),
  );

export async function save(path: string, content: Content): Promise<void> {
  if (await interruptibly((signal) => tryToSave(path, content, signal))) note(`Wrote ${path}`);
}
