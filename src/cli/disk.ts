// The command's reading and writing.
import { extname, resolve } from 'node:path';
import { type LoadedMesh, loadMesh } from '../engine/prepare';
import { SettingError, type Settings } from '../engine/settings';
import type { MeshFile } from '../mesh/formats/read';
import { checkWritable, readMeshFiles, resolveTarget, writeAtomically } from '../node/files';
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

export async function save(path: string, content: string | Iterable<Uint8Array>): Promise<void> {
  const chunks = typeof content === 'string' ? [new TextEncoder().encode(content)] : content;
  await interruptibly((signal) => writeAtomically(path, chunks, signal));
  note(`Wrote ${path}`);
}
