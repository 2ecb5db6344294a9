import { randomBytes } from 'node:crypto';
import { constants, existsSync } from 'node:fs';
import { access, appendFile, mkdir, open, readFile, realpath, rename, rm, stat, truncate } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import util from 'node:util';
import { InputError } from '../mesh/errors';
import { checkFileSize } from '../mesh/formats/limits';
import { READ_FORMATS } from '../mesh/formats/list';
import { extensionOf } from '../mesh/formats/names';
import type { MeshFile } from '../mesh/formats/read';

/** The system refused to read or write a file. */
export class FileError extends InputError {}

/** Turns a refusal by the operating system into one plain sentence. */
async function explaining<Result>(action: string, path: string, job: () => Promise<Result>): Promise<Result> {
  try {
    return await job();
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException;
    const cause = errno === undefined ? undefined : util.getSystemErrorMap?.().get(errno)?.[1];
    throw cause ? new FileError(`Cannot ${action} ${path}: ${cause}.`) : error;
  }
}

export function readBytes(path: string): Promise<Uint8Array> {
  return explaining('read', path, async () => {
    const status = await stat(path);
    if (status.isDirectory()) throw new InputError(`Cannot read ${path}: it is a folder.`);
    if (status.isCharacterDevice()) throw new InputError(`Cannot read ${path}: it is a device.`);
    checkFileSize(path, status.size);
    const { buffer, byteOffset, length } = await readFile(path);
    // Not a Buffer, whose slice() shares memory where a reader expects a copy.
    return new Uint8Array(buffer, byteOffset, length);
  });
}

const TRIANGLE_EXTENSIONS = READ_FORMATS.find(({ title }) => title === 'Triangle')?.extensions ?? [];

/** The other files of a Triangle mesh that lie beside `path`, in the same case and compression. */
function findCompanions(path: string): string[] {
  const own = extensionOf(path);
  if (!TRIANGLE_EXTENSIONS.includes(own)) return [];
  const withExtension = (other: string): string =>
    path.replace(/\.\w+?(?=(\.gz)?$)/i, (written) => (written === written.toUpperCase() ? other.toUpperCase() : other));
  return TRIANGLE_EXTENSIONS.filter((other) => other !== own)
    .map(withExtension)
    .filter((name) => existsSync(name));
}

export async function readMeshFiles(path: string): Promise<MeshFile[]> {
  const files: MeshFile[] = [];
  for (const name of [path, ...findCompanions(path)]) files.push({ name, bytes: await readBytes(name) });
  return files;
}

/** Follows links, so that writing replaces a link's file and not the link. */
export const resolveTarget = (path: string): Promise<string> => realpath(path).catch(() => path);

/** Fails now, rather than after a long run, if `path` cannot be written. */
export function checkWritable(path: string): Promise<void> {
  return explaining('write', path, async () => {
    const target = await resolveTarget(path);
    if (existsSync(target)) {
      if (!(await stat(target)).isFile()) throw new FileError(`Cannot write ${path}: it is not a plain file.`);
      await access(target, constants.W_OK);
    }
    await access(`${dirname(target)}/.`, constants.W_OK);
  });
}

const temporaryIn = (folder: string): string => join(folder, `.tait-${randomBytes(6).toString('hex')}.tmp`);

/** Writes beside `path` and renames at the end, so `path` holds either what it held or the whole new file. */
export function writeAtomically(path: string, chunks: Iterable<Uint8Array>, signal?: AbortSignal): Promise<void> {
  return explaining('write', path, async () => {
    await checkWritable(path);
    const target = await resolveTarget(path);
    const mode = existsSync(target) ? (await stat(target)).mode : undefined;
    const temporary = temporaryIn(dirname(target));
    const file = await open(temporary, 'wx', mode);
    try {
      try {
        for (const chunk of chunks) {
          signal?.throwIfAborted();
          await file.writeFile(chunk);
        }
        await file.sync();
      } finally {
        await file.close();
      }
      await rename(temporary, target);
    } finally {
      await rm(temporary, { force: true });
    }
  });
}

/** Writes all the files aside before any takes its place. A folder that is there already keeps its other files. */
export function writeFolder(
  path: string,
  files: Readonly<Record<string, Iterable<Uint8Array>>>,
  signal?: AbortSignal,
): Promise<void> {
  return explaining('write', path, async () => {
    const [target, names] = [resolve(path), Object.keys(files)];
    const isThere = existsSync(target);
    if (isThere && !(await stat(target)).isDirectory())
      throw new InputError(`Cannot write ${path}: it is not a folder.`);
    if (isThere) for (const name of names) await checkWritable(join(path, name));
    const draft = temporaryIn(isThere ? target : dirname(target));
    await mkdir(draft, { recursive: true });
    try {
      for (const name of names) await writeAtomically(join(draft, name), files[name], signal);
      if (isThere) for (const name of names) await rename(join(draft, name), join(target, name));
      else await rename(draft, target);
    } finally {
      await rm(draft, { recursive: true, force: true });
    }
  });
}

/** Adds all of the text, or none. */
export function appendText(path: string, text: string): Promise<void> {
  return explaining('write', path, async () => {
    const { size } = await stat(path);
    await appendFile(path, text).catch(async (error) => {
      await truncate(path, size);
      throw error;
    });
  });
}

export const makeFolder = (path: string): Promise<unknown> =>
  explaining('make', path, () => mkdir(path, { recursive: true }));
