import { type GraphStatistics, prepareGraph, writePoints } from '../engine/points';
import { type LoadedMesh, secondsSince } from '../engine/prepare';
import type { Settings } from '../engine/settings';
import type { PhaseSeconds } from '../engine/statistics';
import type { MeshFile } from '../mesh/formats/read';
import { traceBack } from '../mesh/formats/sources';
import { pointGraph } from '../mesh/graph';
import { countElements } from '../mesh/mesh';
import { save } from './disk';
import type { OutputFlags } from './flags';
import { formatCount, formatSeconds, layOutFacts } from './layout';
import { note, print, printJson, showPhase } from './terminal';

interface Outcome extends Omit<GraphStatistics, 'seconds'> {
  readonly kind: string;
  readonly elements?: number;
  readonly seconds: PhaseSeconds;
  readonly warnings: readonly string[];
}

function layOut(name: string, outcome: Outcome): string[] {
  const { kind, elements, points, sides, degree, colors, minimal, conflicts, swaps, loops } = outcome;
  const sizes = outcome.sidesPerColor.toSorted((a, b) => a - b).map(formatCount);
  return layOutFacts({
    [elements ? 'Mesh' : 'Graph']: elements ? `${name} (${kind})` : name,
    Points: formatCount(points),
    Edges: `${formatCount(sides)}, with up to ${formatCount(degree)} at a point`,
    Colors: `${formatCount(colors)} (${minimal ? 'minimal' : 'not minimal'})`,
    'Edges per color': [...new Set([sizes[0], sizes.at(-1)])].join(' to '),
    Conflicts: `${formatCount(conflicts)} (${formatCount(swaps)} swaps, ${formatCount(loops)} loops)`,
    'Lines per edge': outcome.linesPerSide.toFixed(3),
    Seconds: formatSeconds(outcome.seconds),
  });
}

function show(name: string, outcome: Outcome, { method, order, seed }: Settings, { json }: OutputFlags): void {
  const { minimal, degree, colors } = outcome;
  if (!minimal && method !== 'greedy') {
    note(`No coloring with ${degree} colors was found, and none may exist: this one has ${colors}.`);
  }
  if (json) printJson({ for: 'points', ...outcome, method, order, seed });
  else print(layOut(name, outcome));
}

export async function colorPoints(source: LoadedMesh, settings: Settings, flags: OutputFlags): Promise<void> {
  const { mesh, name, warnings = [] } = source;
  const start = performance.now();
  const graph = pointGraph(mesh);
  const connect = source.seconds.connect + secondsSince(start);
  const { colored, statistics } = prepareGraph(graph, settings, showPhase);
  if (flags.out !== undefined) await save(flags.out, await writePoints(flags.out, source, colored, note));
  const seconds = { read: source.seconds.read, connect, ...statistics.seconds };
  show(name, { kind: mesh.kind, elements: countElements(mesh), ...statistics, seconds, warnings }, settings, flags);
}

export async function colorBareGraph(file: MeshFile, settings: Settings, flags: OutputFlags): Promise<void> {
  const { readGraph } = await import('../mesh/formats/graph');
  showPhase('read', 0);
  const start = performance.now();
  const { graph, notes, keepsEdgeOrder } = readGraph(file);
  const read = secondsSince(start);
  notes.forEach(note);
  const { colored, statistics } = prepareGraph(graph, settings, showPhase);
  if (flags.out !== undefined) {
    const { writeGraph } = await import('../mesh/formats/write');
    const sources = {
      point: traceBack(colored.sourcePoint),
      side: keepsEdgeOrder ? traceBack(colored.sourceSide) : undefined,
    };
    await save(
      flags.out,
      await writeGraph(flags.out, { graph: colored.mesh, colors: colored.colors }, { sources, note }),
    );
  }
  const seconds = { read, connect: 0, ...statistics.seconds };
  show(file.name, { kind: 'graph', ...statistics, seconds, warnings: [] }, settings, flags);
}
