// The last few runs, in the browser's IndexedDB. Any of its calls may be refused.
import { clear, createStore, del, delMany, entries, get, keys, set, type UseStore } from 'idb-keyval';
import type { Settings } from '../../engine/settings';
import type { Journal, Painting } from '../state/journal';
import type { Source, Twin } from '../state/request';

/** Of a `KeptRun`. Its checkpoints have a version of their own. A run of a later version is left alone. */
const VERSION = 1;
const MOST_RUNS = 4;

export interface KeptRun {
  /** The tab that kept it. */
  readonly tab: string;
  /** In milliseconds since 1970. */
  readonly time: number;
  readonly settings: Settings;
  readonly twin?: Twin;
  readonly source?: Pick<Source, 'id' | 'name'>;
  readonly steps: number;
  /** One for each pane, or none before the first step. */
  readonly checkpoints: readonly Blob[];
  readonly journal: Journal;
  readonly painting?: Painting;
}

type Stored = KeptRun & { readonly version: number };
/** Copies of a source's files, which outlast any change to those on the disk. */
type StoredFiles = readonly { readonly name: string; readonly bytes: Blob }[];

let stores: { readonly runs: UseStore; readonly files: UseStore } | undefined;
const open = (): NonNullable<typeof stores> =>
  (stores ??= { runs: createStore('tait-runs', 'runs'), files: createStore('tait-files', 'files') });

const listEntries = async (): Promise<[string, Stored][]> =>
  (await entries<string, Stored>(open().runs)).toSorted(([, a], [, b]) => b.time - a.time);

/** The latest first. */
export const listRuns = async (): Promise<KeptRun[]> =>
  (await listEntries()).map(([, run]) => run).filter(({ version }) => version === VERSION);

export async function readFiles(sourceId: string): Promise<File[] | undefined> {
  const stored = await get<StoredFiles>(sourceId, open().files);
  // A stored blob goes when its entry does, and the page may need the mesh for longer.
  return stored && Promise.all(stored.map(async ({ name, bytes }) => new File([await bytes.arrayBuffer()], name)));
}

/** Takes the place of any run under this key, and of the oldest if there are too many. */
export async function writeRun(key: string, run: KeptRun, sourceFiles: readonly File[]): Promise<void> {
  const { runs, files } = open();
  await set(key, { ...run, version: VERSION } satisfies Stored, runs);
  const sourceIds = await keys<string>(files);
  if (run.source && sourceFiles.length > 0 && !sourceIds.includes(run.source.id)) {
    const copies = sourceFiles.map(async (file) => ({ name: file.name, bytes: new Blob([await file.arrayBuffer()]) }));
    await set(run.source.id, (await Promise.all(copies)) satisfies StoredFiles, files);
  }
  const all = await listEntries();
  const isInUse = (id: string): boolean => all.slice(0, MOST_RUNS).some(([, { source }]) => source?.id === id);
  const [oldRuns, oldFiles] = [all.slice(MOST_RUNS).map(([old]) => old), sourceIds.filter((id) => !isInUse(id))];
  if (oldRuns.length > 0) await delMany(oldRuns, runs);
  if (oldFiles.length > 0) await delMany(oldFiles, files);
}

export const deleteRun = (key: string): Promise<void> => del(key, open().runs);

export async function deleteAllRuns(): Promise<void> {
  await Promise.all(Object.values(open()).map((store) => clear(store)));
}
