// The library's calls that take a path, or find a GPU through Dawn.
import type { ColoredMesh } from '../coloring/colored-mesh';
import type { ColoredGraph } from '../coloring/graph/order';
import { assertValidColoring } from '../coloring/validate';
import * as library from '../engine/library';
import type { MeshSetting } from '../engine/settings';
import type { Simulation } from '../engine/simulate';
import { type Sources, sourcesOf, traceBack } from '../mesh/formats/sources';
import type { Mesh } from '../mesh/mesh';
import type { SolveOptions } from './solve';

/** Reads a mesh from a path, or from files already in memory. */
export async function readMesh(
  source: string | library.MeshSource | readonly library.MeshSource[],
  options?: library.ReadOptions,
): Promise<library.ReadMesh> {
  const files = typeof source === 'string' ? await (await import('./files')).readMeshFiles(source) : source;
  return library.readMesh(files, options);
}

/** Generates a shape such as 'tets:5000', or about that many elements on the domain of a case, which may be a path. */
export async function generateMesh(mesh: MeshSetting, options: library.GenerateOptions = {}): Promise<Mesh> {
  const { readCaseFile } = await import('./case-file');
  const file = options.caseText === undefined ? await readCaseFile(options.case) : undefined;
  return library.generateMesh(mesh, { ...options, ...file?.choice });
}

/** Reads a bare graph from a path, or from a file already in memory. */
export async function readGraph(source: string | library.MeshSource): ReturnType<typeof library.readGraph> {
  if (typeof source !== 'string') return library.readGraph(source);
  return library.readGraph({ name: source, bytes: await (await import('./files')).readBytes(source) });
}

type Written = (Pick<ColoredMesh, 'mesh' | 'colors'> & Partial<ColoredMesh>) | ColoredGraph;

/**
 * Writes a mesh or a graph with its colors, whole or not at all. The extension picks the format. With the `origin` that
 * `readMesh` gave, the maps lead back to that file's numbers. It returns what the format changed or left out.
 */
export async function writeMesh(path: string, colored: Written, origin: Sources = {}): Promise<string[]> {
  const [formats, { writeAtomically }] = await Promise.all([import('../mesh/formats/write'), import('./files')]);
  const notes: string[] = [];
  const note = (sentence: string): void => void notes.push(sentence);
  assertValidColoring(colored.mesh, colored.colors);
  if ('sourcePoint' in colored) {
    const sources = { point: traceBack(colored.sourcePoint, origin.point), side: traceBack(colored.sourceSide) };
    await writeAtomically(
      path,
      await formats.writeGraph(path, { graph: colored.mesh, colors: colored.colors }, { sources, note }),
    );
  } else {
    await writeAtomically(
      path,
      await formats.writeMesh(path, colored.mesh, colored.colors, { sources: sourcesOf(colored, origin), note }),
    );
  }
  return notes;
}

/** Writes the result of `solve` as a VTU file, whole or not at all. */
export async function writeFlow(
  path: string,
  { mesh, flow, summary }: Pick<Simulation, 'mesh' | 'flow'> & Partial<Simulation>,
): Promise<void> {
  const [{ writeFlowVtu }, { writeAtomically }] = await Promise.all([
    import('../dg/analysis/flow-vtu'),
    import('./files'),
  ]);
  await writeAtomically(path, writeFlowVtu(mesh, flow, summary?.precision));
}

/** Solves a case to its own end, or to `until` or `steps`. */
export async function solve(options: SolveOptions = {}): Promise<Simulation> {
  const { solveInNode } = await import('./solve');
  return library.throwIfFailed(await solveInNode(options));
}
