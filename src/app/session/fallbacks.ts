import { SPLIT_TO_REFINE } from '../../dg/scheme';
import { DEFAULT_SETTINGS } from '../../engine/settings';
import { PipelineError } from '../../solver/errors';
import { messageOf, showError, showFallback, showNotice } from '../state/actions';
import { asFreeStream, type Request } from '../state/request';
import type { Message } from '../state/store';
import { MisfitError } from './building';
import type { Changes } from './changes';

export interface Attempt {
  readonly request: Request;
  /** What to tell the user, after the fault of the attempt before. Without it, the fallback is silent. */
  readonly instead?: string;
  /** Tried only where the mesh did not fit. That is no error, since the mesh is shown all the same. */
  readonly onlyForMisfit?: typeof MisfitError;
}

export const inFreeStream = (request: Request, onlyForMisfit: typeof MisfitError): Attempt => ({
  request: asFreeStream(request),
  instead: 'It is shown in a free stream instead.',
  onlyForMisfit,
});

/** Ever plainer versions of a link's request, ending in one that always works. */
export function fallbacksOf(request: Request): Attempt[] {
  const { settings } = request;
  const plain = { ...request, twin: undefined, settings: { ...settings, backend: 'auto' as const, adapt: 0 } };
  const hasBoundaries = Object.keys(settings.boundary).length > 0;
  const unbounded = { ...request, settings: { ...settings, boundary: {} } };
  return [
    ...(hasBoundaries
      ? [{ request: unbounded, instead: 'The default boundary kinds are used.', onlyForMisfit: MisfitError }]
      : []),
    inFreeStream(request, MisfitError),
    { request: plain, instead: 'The default back end is used instead, on a fixed mesh.' },
    {
      request: { settings: { ...DEFAULT_SETTINGS, ...(settings.caseText === undefined && { case: settings.case }) } },
      instead: 'The defaults are used instead.',
    },
    { request: { settings: { ...DEFAULT_SETTINGS, backend: 'cpu' } }, instead: 'The CPU solver is used instead.' },
  ];
}

/** What to try where a driver refused one of the request's kernels. All other settings stay. */
function fallbacksAfterRefusal(request: Request): { request: Request; instead: string }[] {
  const { settings, twin } = request;
  const colored: Request = {
    ...request,
    settings: { ...settings, surface: 'colored' },
    twin: twin?.surface ? { ...twin, surface: 'colored' } : twin,
  };
  const onCpu: Request = { ...request, settings: { ...settings, backend: 'cpu', precision: 'f32' } };
  const isColored = [settings.surface, twin?.surface ?? 'colored'].every((surface) => surface === 'colored');
  return [
    ...(isColored ? [] : [{ request: colored, instead: 'The solver runs a pass per color instead.' }]),
    { request: onCpu, instead: 'The CPU solves instead, with the same settings.' },
  ];
}

/** Like `changes.request`, but a refused kernel costs only its strategy, or at worst the GPU. */
async function requestDespiteDriver(changes: Changes, request: Request): Promise<boolean> {
  try {
    return await changes.request(request);
  } catch (error) {
    if (!(error instanceof PipelineError)) throw error;
    for (const fallback of fallbacksAfterRefusal(request)) {
      const isApplied = await changes.request(fallback.request).catch(() => undefined);
      if (isApplied) showFallback(error, fallback.instead);
      if (isApplied !== undefined) return isApplied;
    }
    throw error;
  }
}

export const freeStreamRemedy = (request: Request, retry: (request: Request) => void): Message['remedy'] => ({
  label: 'Open it in a free stream',
  help: 'Show and color this mesh, and solve a uniform flow through it.',
  act: () => retry(asFreeStream(request)),
});

function remedyOf({ message }: MisfitError, request: Request, retry: (request: Request) => void): Message['remedy'] {
  if (!message.endsWith(SPLIT_TO_REFINE)) return freeStreamRemedy(request, retry);
  const act = (): void => retry({ ...request, settings: { ...request.settings, quads: 'split' } });
  return { label: 'Split the quads', help: 'Cut each quad into two triangles, and start the flow again.', act };
}

/** Takes a fault in place of the page's alert. */
export type OnFault = (fault: unknown) => void;

/** Tries each attempt until one works. If none does, the page keeps what it has, and says why the first did not. */
export async function submit(
  changes: Changes,
  attempts: readonly Attempt[],
  retry: (request: Request) => void,
  onFault?: OnFault,
): Promise<boolean> {
  let firstFault: unknown;
  for (const { request, instead, onlyForMisfit } of attempts) {
    if (onlyForMisfit && !(firstFault instanceof onlyForMisfit)) continue;
    try {
      const isApplied = await requestDespiteDriver(changes, request);
      if (isApplied && instead && onlyForMisfit) showNotice(`${messageOf(firstFault)} ${instead}`);
      else if (isApplied && instead) showFallback(firstFault, instead);
      return isApplied;
    } catch (error) {
      firstFault ??= error;
    }
  }
  changes.revert();
  const [{ request }] = attempts;
  if (onFault) onFault(firstFault);
  else if (!(firstFault instanceof MisfitError)) showError(firstFault);
  else
    showError(
      `${request.source ? `${request.source.name}: ` : ''}${firstFault.message}`,
      remedyOf(firstFault, request, retry),
    );
  return false;
}
