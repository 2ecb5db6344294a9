import { caseOf } from '../../cases';
import type { Flow } from '../../dg/flow';
import { orderBeforeColoring } from '../../coloring/options';
import type { LoadedMesh } from '../../engine/prepare';
import { DEFAULT_SETTINGS, parseSettings, splitMeshSetting, type Settings } from '../../engine/settings';
import type { Mesh } from '../../mesh/mesh';
import type { Journal, Painting } from './journal';

/** A mesh that the user brought, in place of a generated one. */
export interface Source {
  /** Tells sources apart in keys and in the browser's history. */
  readonly id: string;
  readonly name: string;
  readonly content: { readonly files: readonly File[] } | { readonly url: string };
}

/** The one source that a link can open by itself, since it comes with the app. */
export const SAMPLE_ID = 'sample';

export const isOwnFile = (source: Pick<Source, 'id'> | undefined): boolean =>
  source !== undefined && source.id !== SAMPLE_ID;

/** A case that came without its mesh, in a file or in a link. It waits until the user turns to another problem. */
export interface AwaitedMesh {
  readonly meshName: string;
  readonly settings: Pick<Settings, 'case'> & Partial<Settings>;
  readonly isOfLink: boolean;
}

export const TWIN_SETTINGS = ['degree', 'method', 'order', 'surface', 'layout', 'flux', 'adapt'] as const;
/** How the second picture's settings differ from the first's. */
export type Twin = Partial<Pick<Settings, (typeof TWIN_SETTINGS)[number]>>;

/** A run to put in place of the present one. With no flow, it starts from its case's initial state. */
export interface Resume {
  readonly flow?: Flow;
  readonly twinFlow?: Flow;
  /** A steady case may have been marching in true time. */
  readonly steady?: boolean;
  readonly journal?: Journal;
  readonly painting?: Painting;
  /** The step that the run had reached, where that is past its flow's. */
  readonly reached?: number;
  /** The source's mesh, if that has been read already. */
  readonly loaded?: LoadedMesh;
}

/** All that decides what is solved. */
export interface Request {
  readonly settings: Settings;
  readonly source?: Source;
  readonly twin?: Twin;
  readonly resume?: Resume;
  /** Looks for a run that was left on the problem of this key, which is solved on this mesh. */
  readonly recall?: (problem: string, mesh: Mesh | undefined) => Promise<Resume | undefined>;
  /** Whether a new problem starts from the flow of the one in force, and not from its own initial state. */
  readonly keepsFlow?: boolean;
  /** Whether its case's text is the one in force, edited. */
  readonly isEdit?: boolean;
  /** Whether it changes more than the user named, as a button that sets the page up does. */
  readonly isSweeping?: boolean;
}

/** What stays of a request once it is carried out. */
export const inForce = ({ settings, source, twin }: Request): Request => ({ settings, source, twin });

/** Settings that mean something else, or nothing, in another case. */
const OF_THE_CASE: Partial<Settings> = {
  caseText: undefined,
  set: undefined,
  mesh: undefined,
  mach: undefined,
  angle: undefined,
  boundary: undefined,
};

/** The settings in another case, whose own defaults take the place of what they were. Throws a CaseError. */
export function inCase(settings: Settings, choice: Pick<Settings, 'case' | 'caseText'>): Settings {
  // A built-in case's limiter is only what `auto` means in it.
  const own = caseOf(choice).settings.filter(({ name }) => choice.caseText !== undefined || name !== 'limiter');
  // What the last case chose for itself goes with it, unless the user has changed that.
  const left = caseOf(settings).settings.filter(({ name, value }) => settings[name as keyof Settings] === value);
  const cleared = Object.fromEntries(
    [...own, ...left].filter(({ name }) => name in settings).map(({ name }) => [name, undefined]),
  );
  return parseSettings({ ...settings, ...OF_THE_CASE, ...cleared, ...choice });
}

/** What the page chooses for a mesh that the user brings or picks: its quads stay whole, unless refinement is on. */
export const quadsFor = ({ settings, twin }: Pick<Request, 'settings' | 'twin'>): Settings['quads'] =>
  settings.adapt > 0 || twin?.adapt ? 'split' : 'keep';

/** Throws if a value is not allowed. Naming `mesh` puts a generated mesh in the place of an opened one. */
export function patchRequest(request: Request, patch: Partial<Settings>): Request {
  const { settings, source, twin } = request;
  const choice = { case: patch.case ?? settings.case, caseText: patch.caseText };
  const isNewCase = patch.case !== undefined && (patch.case !== settings.case || patch.caseText !== settings.caseText);
  const namesMesh = 'mesh' in patch;
  const isNewShape = splitMeshSetting(patch.mesh).shape !== splitMeshSetting(settings.mesh).shape;
  const dropped = !isNewCase && namesMesh && (source || isNewShape) ? { boundary: {} } : {};
  const next = {
    settings: parseSettings({ ...(isNewCase ? inCase(settings, choice) : settings), ...dropped, ...patch }),
    source: namesMesh ? undefined : source,
  };
  const isSameProblem = keysOf(next.settings, next.source).problem === keysOf(settings, source).problem;
  // The request before may not have been carried out yet.
  return { ...(isSameProblem && request), ...next, twin };
}

const OF_THE_SPEED = ['method', 'order', 'surface', 'layout', 'backend', 'precision', 'threads'];

export const isOfTheSpeed = (setting: string): boolean => OF_THE_SPEED.includes(setting);

/** A built-in case from its start, as the gallery shows it. Of the user's settings, only those of speed stay. */
export function asPictured({ settings, source }: Request, name: string): Request {
  const speed = Object.fromEntries(Object.entries(settings).filter(([setting]) => isOfTheSpeed(setting)));
  // That case is there for the user's own mesh.
  const keepsMesh = name === 'free-stream' && isOwnFile(source);
  return {
    settings: inCase({ ...DEFAULT_SETTINGS, ...speed, ...(keepsMesh && { quads: settings.quads }) }, { case: name }),
    source: keepsMesh ? source : undefined,
    resume: {},
    isSweeping: true,
  };
}

/** The same mesh in a uniform flow, which asks nothing of its shape. */
export const asFreeStream = (request: Request): Request => ({
  ...request,
  settings: { ...request.settings, case: 'free-stream', caseText: undefined, set: {}, boundary: {} },
});

/** Each key holds what its phase depends on. Work whose key has not changed is kept. */
export interface Keys {
  /** The region that the mesh covers. The camera stays while this does. */
  readonly domain: string;
  readonly mesh: string;
  readonly coloring: string;
  readonly order: string;
  /** The flow and the time stay while this does. */
  readonly problem: string;
  /** Where a run is headed. That it has converged or finished is true only while this stays. */
  readonly answer: string;
  /** What a step computes, however it is run. Timings can be compared while this stays. */
  readonly work: string;
  readonly solver: string;
}

export function keysOf(settings: Settings, source: Pick<Source, 'id'> | undefined): Keys {
  const key = (...parts: unknown[]): string => JSON.stringify(parts);
  const domain = source?.id ?? splitMeshSetting(settings.mesh).shape ?? `case ${settings.case}`;
  const flowCase = caseOf(settings);
  const { region, elements, fit, steady, gas, initial, exact, boundaries, reference } = flowCase;
  const isOwn = !source && !splitMeshSetting(settings.mesh).shape;
  const mesh = key(domain, settings.mesh, source ? undefined : settings.seed, isOwn && [region, elements]);
  const coloring = key(mesh, settings.method, settings.seed, orderBeforeColoring(settings));
  const { case: name, mach, angle, boundary, quads, layers } = settings;
  // Less the places in the file, so that a new comment, title or end time keeps the flow.
  const physics = JSON.stringify(
    [region, fit, Boolean(steady), gas, initial, exact, boundaries, reference],
    (part, value) => (/^places?$/.test(part) ? undefined : value),
  );
  const computed = Object.entries(settings)
    .filter(([setting, value]) => value !== undefined && !isOfTheSpeed(setting))
    .toSorted();
  const problem = key(mesh, name, physics, mach, angle, boundary, quads, layers);
  const scheme = computed.filter(([setting]) => !Object.hasOwn(OF_THE_CASE, setting));
  return {
    domain,
    mesh,
    coloring,
    order: key(coloring, settings.order),
    problem,
    answer: key(problem, scheme, flowCase.endTime, steady, flowCase.hasShocks),
    work: key(mesh, computed),
    solver: key(mesh, settings),
  };
}
