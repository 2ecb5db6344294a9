import type { Owner } from '../coloring/options';
import { refineDisk } from '../coloring/refinement/paint';
import { countSidesPerColor, fewestColors, sideGraph } from '../coloring/side-graph';
import {
  colorTimed,
  type LoadedMesh,
  type PreparedMesh,
  prepareMesh,
  secondsSince,
  type TimedColoring,
} from '../engine/prepare';
import { SettingError, type Settings } from '../engine/settings';
import type { MeshStatistics } from '../engine/statistics';
import { checkWritableName } from '../mesh/formats/list';
import type { MeshFile } from '../mesh/formats/read';
import { sourcesOf, traceBack, unmoved } from '../mesh/formats/sources';
import { readMeshFiles } from '../node/files';
import { colorBareGraph, colorPoints } from './color-points';
import { checkOutput, openMesh, save } from './disk';
import { type OutputFlags, readSettings, type Refinement, type SettingFlags, withCaseFile } from './flags';
import { formatCount, formatSeconds, layOutFacts } from './layout';
import { note, print, printJson, showPhase } from './terminal';

interface ColorFlags extends SettingFlags, OutputFlags {
  readonly for?: Owner;
  readonly refine?: Refinement;
}

/** The refined mesh, and the colors that it inherits. */
function refineSource(source: LoadedMesh, settings: Settings, refinement: Refinement): [LoadedMesh, TimedColoring] {
  const base = colorTimed(source.mesh, settings, showPhase);
  const start = performance.now();
  const { mesh, colors, levels, leaves } = refineDisk(source.mesh, base.colors, refinement);
  const seconds = base.seconds + secondsSince(start);
  if (refinement.levels > 0 && levels.every((level) => level === 0)) {
    note('Nothing was refined: no element has its centroid in that disk.');
  }
  if (source.mesh.innerSides) note('The refined mesh loses the names of sides inside it, such as thin walls.');
  if (source.mesh.bends) note('The refined mesh has straight sides in place of the curved ones.');
  const point = new Int32Array(mesh.points.length / 3).fill(-1);
  point.set(source.origin?.point ?? unmoved(source.mesh.points.length / 3));
  const origin = { point, element: traceBack(leaves.root, source.origin?.element) };
  return [
    { ...source, mesh, origin },
    { ...base, colors, count: countSidesPerColor(colors).length, seconds },
  ];
}

function prepareRefined(source: LoadedMesh, settings: Settings, coloring: TimedColoring): PreparedMesh {
  const prepared = prepareMesh(source, settings, showPhase, coloring);
  // The refinement rule does not seek the fewest colors, so missing them is no failure and earns no note.
  const minimal = coloring.count === fewestColors(sideGraph(source.mesh));
  return { ...prepared, statistics: { ...prepared.statistics, minimal } };
}

function layOut(name: string, statistics: MeshStatistics): string[] {
  const { kind, elements, sides, boundarySides, boundaries, colors, minimal, conflicts, swaps, loops } = statistics;
  const named = Object.entries(boundaries).map(([boundary, count]) => `${boundary} (${formatCount(count)})`);
  return layOutFacts({
    Mesh: `${name} (${kind})`,
    Elements: formatCount(elements),
    Sides: `${formatCount(sides)}, with ${formatCount(boundarySides)} on the boundary`,
    Boundaries: named.join(', ') || undefined,
    Colors: `${colors} (${minimal ? 'minimal' : 'not minimal'})`,
    'Sides per color': statistics.sidesPerColor.map(formatCount).join(' / '),
    Conflicts: `${formatCount(conflicts)} (${formatCount(swaps)} swaps, ${formatCount(loops)} loops)`,
    'Lines per side': statistics.linesPerSide.toFixed(3),
    Seconds: formatSeconds(statistics.seconds),
  });
}

function checkFormat(path: string): void {
  try {
    checkWritableName(path);
  } catch (error) {
    throw new SettingError((error as Error).message);
  }
}

function tell(notes: readonly string[], warnings: readonly string[]): void {
  notes.forEach(note);
  for (const warning of warnings) note(`warning: ${warning}`);
}

/** The mesh, or the file if it holds a bare graph. The bytes of a mesh's file are let go. */
async function openInput(settings: Settings, meshPath: string | undefined): Promise<LoadedMesh | MeshFile> {
  if (meshPath === undefined) return openMesh(settings, meshPath);
  const [{ decodeFile }, { recognizeGraph }] = await Promise.all([
    import('../mesh/formats/bytes/decode'),
    import('../mesh/formats/recognize'),
  ]);
  const files = (await readMeshFiles(meshPath)).map(decodeFile);
  return recognizeGraph(files[0]) ? files[0] : openMesh(settings, meshPath, files);
}

export async function color(mesh: string, flags: ColorFlags): Promise<void> {
  const { settings, meshPath } = readSettings(await withCaseFile({ ...flags, mesh }));
  const { refine, out } = flags;
  if (out !== undefined) checkFormat(out);
  await checkOutput(out, [meshPath]);
  const input = await openInput(settings, meshPath);
  if ('bytes' in input) {
    if (refine || settings.mesh !== undefined)
      throw new SettingError(`${meshPath} is a bare graph, which cannot be refined or meshed.`);
    return colorBareGraph(input, settings, flags);
  }
  const [source, inherited] = refine ? refineSource(input, settings, refine) : [input];
  const { warnings = [] } = source;
  if (flags.for === 'points') {
    tell(source.notes, warnings);
    return colorPoints(source, settings, flags);
  }
  const { colored, statistics, notes } = inherited
    ? prepareRefined(source, settings, inherited)
    : prepareMesh(source, settings, showPhase);
  tell(notes, warnings);
  if (out !== undefined) {
    const { writeMesh } = await import('../mesh/formats/write');
    await save(
      out,
      await writeMesh(out, colored.mesh, colored.colors, { sources: sourcesOf(colored, source.origin), note }),
    );
  }
  const { method, order, seed } = settings;
  if (flags.json) printJson({ for: 'elements', ...statistics, method, order, seed, warnings });
  else print(layOut(source.name, statistics));
}
