// Coloring for vertex-centered solvers, which loop over edges and add to the two points of each.
import { invert } from '../coloring/adjacency';
import { colorGraph } from '../coloring/graph/color';
import { type ColoredGraph, orderGraph } from '../coloring/graph/order';
import type { Effort } from '../coloring/side-graph';
import { linesPerSide } from '../coloring/traffic';
import type { WriteContext } from '../mesh/formats/reader';
import { sourcesOf, traceBack } from '../mesh/formats/sources';
import type { Graph } from '../mesh/graph';
import type { Mesh } from '../mesh/mesh';
import { type ColorSettings, type LoadedMesh, type ReportPhase, secondsSince } from './prepare';
import type { PhaseSeconds } from './statistics';

/** As `MeshStatistics`, whose sides are the edges here. */
export interface GraphStatistics extends Effort {
  readonly points: number;
  readonly sides: number;
  /** The most edges that meet at one point. */
  readonly degree: number;
  readonly colors: number;
  readonly minimal: boolean;
  readonly sidesPerColor: readonly number[];
  readonly linesPerSide: number;
  readonly seconds: Pick<PhaseSeconds, 'color' | 'order'>;
}

/** Colors, orders and describes a graph. */
export function prepareGraph(
  graph: Graph,
  { method, order, seed }: ColorSettings,
  report?: ReportPhase,
): { colored: ColoredGraph; statistics: GraphStatistics } {
  report?.('color', 0);
  const start = performance.now();
  const { colors, count, ...found } = colorGraph(graph, { method, seed, report: (done) => report?.('color', done) });
  const color = secondsSince(start);
  report?.('order', 0);
  const colored = orderGraph(graph, colors, order);
  const seconds = { color, order: secondsSince(start) - color };
  const { colorStart } = colored;
  const sidesPerColor = Array.from(colorStart.subarray(1), (end, at) => end - colorStart[at]);
  const counts = { points: graph.elements, sides: colors.length, colors: count, sidesPerColor };
  return { colored, statistics: { ...counts, ...found, linesPerSide: linesPerSide(colored), seconds } };
}

/** The mesh with its points in the order of its colored graph. Its elements and sides stay where they are. */
function renumberPoints(mesh: Mesh, { mesh: { points = mesh.points }, sourcePoint }: ColoredGraph): Mesh {
  const position = invert(sourcePoint);
  const renumber = (indices: Uint32Array): Uint32Array => indices.map((point) => position[point]);
  const { innerSides } = mesh;
  return {
    ...mesh,
    points,
    corners: renumber(mesh.corners),
    ...(innerSides && { innerSides: { ...innerSides, points: renumber(innerSides.points) } }),
  };
}

/** The bytes of a mesh whose points are colored, with the maps back to its file. */
export async function writePoints(
  fileName: string,
  { mesh, origin }: LoadedMesh,
  colored: ColoredGraph,
  note?: WriteContext['note'],
): Promise<Iterable<Uint8Array>> {
  const { writeGraph } = await import('../mesh/formats/write');
  const sources = { ...sourcesOf({ mesh }, origin), point: traceBack(colored.sourcePoint, origin?.point) };
  const written = { graph: colored.mesh, colors: colored.colors, mesh: renumberPoints(mesh, colored) };
  return writeGraph(fileName, written, { sources, note });
}
