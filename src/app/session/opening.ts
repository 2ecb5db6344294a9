import { type CaseChoice, caseOf } from '../../cases';
import { decodeCase, LONGEST_CASE } from '../../cases/read-case';
import { CaseError } from '../../cases/errors';
import { isCheckpoint, MAGIC_BYTES } from '../../engine/container';
import { DEFAULT_SETTINGS, parseSettings, type Settings } from '../../engine/settings';
import { messageOf, showError, showNotice } from '../state/actions';
import { inCase, isOwnFile, quadsFor, type Request, SAMPLE_ID, type Source } from '../state/request';
import { useApp } from '../state/store';
import { MisfitError, SolidMisfitError } from './building';
import { freeStreamRemedy, inFreeStream, type OnFault } from './fallbacks';
import { runMeshJob, showJob } from './mesh-jobs';
import { session } from './session';

export const CHECKPOINT_EXTENSION = '.tait';
const SAMPLE_NAME = 'double-mach.msh';

/** So that Back can return to a mesh or a checkpoint that was opened earlier in this visit. */
const sources = new Map<string, Source>();

export const findSource = (id: string): Source | undefined => sources.get(id);

export function remember(source: Source): Source {
  sources.set(source.id, source);
  return source;
}

const sourceOf = (files: readonly File[]): Source =>
  remember({ id: `file ${Date.now()} ${sources.size}`, name: files[0].name, content: { files } });

export const sampleSource = (): Source => ({
  id: SAMPLE_ID,
  name: SAMPLE_NAME,
  content: { url: new URL(SAMPLE_NAME, document.baseURI).href },
});

/** `choice` is a case to open it in, and `linked` what a link says of it. */
function requestFor(source: Source | undefined, choice?: CaseChoice, linked?: Partial<Settings>): Request {
  const { settings, twin } = session.changes.wanted;
  if (linked) return { settings: parseSettings({ ...settings, ...linked }), source, twin };
  // A case file's own choice comes first.
  const chosen = isOwnFile(source) ? { ...settings, quads: quadsFor({ settings, twin }) } : settings;
  const next = choice ? inCase(chosen, choice) : { ...chosen, boundary: {} };
  return { settings: source ? { ...next, mesh: undefined } : next, source, twin };
}

function openSource(source: Source | undefined, choice?: CaseChoice, onFault?: OnFault): Promise<boolean> {
  const request = requestFor(source, choice);
  const fallbacks = request.settings.caseText === undefined ? [inFreeStream(request, SolidMisfitError)] : [];
  return session.request(request, fallbacks, onFault);
}

function openMesh(source: Source): Promise<boolean> {
  const { awaited, settings, progress, source: open } = useApp.getState();
  const remedy = freeStreamRemedy(requestFor(source), (request) => void session.request(request));
  if (awaited) {
    const { meshName, settings: given, isOfLink } = awaited;
    return session.request(requestFor(source, given, isOfLink ? given : undefined), [], (fault) => {
      const isMisfit = fault instanceof MisfitError || fault instanceof CaseError;
      showError(`${messageOf(fault)} ${given.case} still waits for ${meshName}.`, isMisfit ? remedy : undefined);
    });
  }
  // The user did not choose the first screen's case, so a mesh that does not fit it is no mistake.
  const isFirstScreen =
    settings.case === DEFAULT_SETTINGS.case && !settings.caseText && !progress?.steps && !isOwnFile(open);
  if (!isFirstScreen) return openSource(source);
  return openSource(source, undefined, (fault) => {
    if (fault instanceof MisfitError)
      showNotice(`${source.name} has another shape than the ${caseOf(settings).title} needs.`, remedy);
    else showError(fault);
  });
}

async function openCase(file: File, meshFiles: readonly File[]): Promise<void> {
  // Enough to tell that a file is too long.
  const bytes = new Uint8Array(await file.slice(0, 5 * LONGEST_CASE).arrayBuffer());
  const choice = { case: file.name, caseText: decodeCase(file.name, bytes) };
  const meshName = caseOf(parseSettings(choice)).meshFile?.replace(/.*\//, '');
  const { source } = session.changes.wanted;
  if (meshFiles.length > 0) await openSource(sourceOf(meshFiles), choice);
  else if (meshName === undefined) await openSource(undefined, choice);
  else if (source?.name === meshName) await openSource(source, choice);
  else {
    useApp.setState({ awaited: { meshName, settings: choice, isOfLink: false } });
    showError(`${file.name} needs its mesh. Open ${meshName} now, or choose both files together.`);
  }
}

/** Meshes the open airfoil outline again, at another size. */
export function resizeOutline(elements: number): Promise<boolean> {
  const { wanted } = session.changes;
  return session.request({ ...wanted, settings: { ...wanted.settings, mesh: elements } });
}

export const openSample = (): Promise<boolean> => openSource(sampleSource(), { case: 'double-mach' });

async function openCheckpoint(file: File): Promise<void> {
  const { requests } = useApp.getState();
  const { loaded, settings, flow, steady } = await session.changes.enqueue(() => {
    showJob('Reading the checkpoint');
    return runMeshJob((jobs) => jobs.readCheckpoint(file)).finally(() => useApp.setState({ job: undefined }));
  });
  const isOvertaken = requests !== useApp.getState().requests;
  if (isOvertaken) return;
  const backend = settings.backend === 'gpu' && !session.gpu ? 'auto' : settings.backend;
  const isOpen = await session.request({
    settings: { ...settings, mesh: undefined, backend },
    source: sourceOf([file]),
    resume: { flow, steady, loaded },
  });
  if (isOpen) showNotice(`${file.name} is open at step ${flow.progress.steps}.`);
}

/** A damaged one is still known by its name, and then refused as a checkpoint. */
async function holdsCheckpoint(file: File): Promise<boolean> {
  if (file.name.toLowerCase().endsWith(CHECKPOINT_EXTENSION)) return true;
  // A file that cannot be read gets its message when it is opened as a mesh.
  const start = await file
    .slice(0, MAGIC_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return isCheckpoint(new Uint8Array(start));
}

/** Opens a mesh, the two files of a Triangle mesh, a case file with or without those, or a checkpoint. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const [first] = files as readonly (File | undefined)[];
  if (!first) return;
  const [caseFile, otherCase] = files.filter(({ name }) => /\.toml(\.txt)?$/i.test(name)) as (File | undefined)[];
  if (otherCase) showError('Open one case file at a time.');
  else if (caseFile)
    await openCase(
      caseFile,
      files.filter((file) => file !== caseFile),
    ).catch(showError);
  else if (files.length === 1 && (await holdsCheckpoint(first))) await openCheckpoint(first).catch(showError);
  else await openMesh(sourceOf(files));
}
