import { type Case, type CaseChoice, caseOf } from '../cases';
import { CaseError } from '../cases/errors';
import { type Coloring, colorMesh } from '../coloring/color';
import type { ColoredMesh } from '../coloring/colored-mesh';
import { orderMesh } from '../coloring/order';
import { domainOf } from '../dg/region';
import type { MeshFile } from '../mesh/formats/read';
import type { Sources } from '../mesh/formats/sources';
import type { GenerateOptions } from '../mesh/generators/fit-count';
import { CrossedOutline } from '../mesh/generators/outline';
import { generateDomain } from '../mesh/generators/triangles';
import type { Mesh } from '../mesh/mesh';
import { splitMeshSetting } from './mesh-setting';
import type { Settings } from './settings';
import { describeMesh, type MeshStatistics, type PhaseSeconds } from './statistics';

export type Phase = 'read' | 'generate' | 'color' | 'order' | 'setup';
/** Told the phase under way and the fraction of it that is done. */
export type ReportPhase = (phase: Phase, fraction: number) => void;
export type ColorSettings = Pick<Settings, 'method' | 'order' | 'seed'>;

/** A mesh as read or generated. */
export interface LoadedMesh {
  readonly mesh: Mesh;
  /** The file's name, or what was generated. */
  readonly name: string;
  /** Whether the file was an outline, which can be meshed at any size. */
  readonly isOutline?: boolean;
  /** The file's numbers of the points and elements, where reading changed them. */
  readonly origin?: Sources;
  readonly notes: readonly string[];
  /** Reasons to distrust a flow on this mesh. */
  readonly warnings?: readonly string[];
  readonly seconds: Pick<PhaseSeconds, 'read' | 'connect'>;
}

export interface TimedColoring extends Coloring {
  readonly seconds: number;
}

export interface PreparedMesh {
  readonly source: LoadedMesh;
  /** Of the source mesh, in its own order. */
  readonly coloring: TimedColoring;
  readonly colored: ColoredMesh;
  readonly statistics: MeshStatistics;
  /** What the user should know of the mesh and its coloring. */
  readonly notes: readonly string[];
}

export const secondsSince = (start: number): number => (performance.now() - start) / 1000;

async function meshRegion(
  { name, region, regionPlace, meshFile }: Case,
  elements: number,
  options: GenerateOptions,
): Promise<Mesh> {
  if (!region) throw new CaseError(name, undefined, `it has no [domain] to mesh, so it needs its mesh, ${meshFile}.`);
  try {
    const domain = domainOf(region);
    return region.sweep
      ? (await import('../mesh/generators/sweep')).generateSwept(domain, region.sweep, elements, options)
      : generateDomain(domain, elements, options);
  } catch (error) {
    if (!(error instanceof CrossedOutline)) throw error;
    throw new CaseError(
      name,
      regionPlace,
      'the boundary of [domain] crosses itself, or has a gap too narrow for so few elements.',
    );
  }
}

/** Reads `files` if there are any, and otherwise generates what the settings ask for. They size an outline's mesh too. */
export async function loadMesh(
  settings: CaseChoice & Pick<Settings, 'mesh' | 'seed'>,
  files: readonly MeshFile[] = [],
  report?: ReportPhase,
): Promise<LoadedMesh> {
  if (files.length > 0) {
    report?.('read', 0);
    const { readMesh } = await import('../mesh/formats/read');
    const { mesh, format, origin, notes, warnings, seconds } = await readMesh([...files], {
      airfoilElements: splitMeshSetting(settings.mesh).elements,
      report: (done) => report?.('read', done),
    });
    return { mesh, name: files[0].name, isOutline: format === 'airfoil', origin, notes, warnings, seconds };
  }
  report?.('generate', 0);
  const flowCase = caseOf(settings);
  const { shape, elements = flowCase.elements } = splitMeshSetting(settings.mesh);
  const options = { seed: settings.seed, report: (done: number) => report?.('generate', done) };
  // The shapes' generators stay out of the page's first load.
  const generators = shape && (await import('../mesh/generators'));
  const start = performance.now();
  const mesh = generators
    ? generators.generateShape(shape, elements, options)
    : await meshRegion(flowCase, elements, options);
  // A generator connects its own cells, so that time counts as reading.
  return { mesh, name: shape ?? settings.case, notes: [], seconds: { read: secondsSince(start), connect: 0 } };
}

export function colorTimed(mesh: Mesh, { method, order, seed }: ColorSettings, report?: ReportPhase): TimedColoring {
  report?.('color', 0);
  const start = performance.now();
  const coloring = colorMesh(mesh, { method, order, seed, report: (done) => report?.('color', done) });
  return { ...coloring, seconds: secondsSince(start) };
}

export function colorAndOrder(mesh: Mesh, settings: ColorSettings, report?: ReportPhase): ColoredMesh {
  const { colors } = colorTimed(mesh, settings, report);
  report?.('order', 0);
  return orderMesh(mesh, colors, settings.order);
}

/** Colors, orders and describes a mesh. Pass the old `coloring` when only the order has changed, and `orderBeforeColoring` has not. */
export function prepareMesh(
  source: LoadedMesh,
  settings: ColorSettings,
  report?: ReportPhase,
  coloring: TimedColoring = colorTimed(source.mesh, settings, report),
): PreparedMesh {
  report?.('order', 0);
  const start = performance.now();
  const colored = orderMesh(source.mesh, coloring.colors, settings.order);
  const seconds = { ...source.seconds, color: coloring.seconds, order: secondsSince(start) };
  const statistics = describeMesh(colored, coloring, seconds);
  const notes = [...source.notes];
  if (!coloring.minimal && settings.method !== 'greedy') {
    notes.push(`No coloring with the fewest colors was found, and none may exist: this one has ${coloring.count}.`);
  }
  return { source, coloring, colored, statistics, notes };
}
