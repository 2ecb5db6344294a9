// The library's calls that need no files. Each loads what it needs only when it is called, so that coloring stays light.
import type { ColoredMesh } from '../coloring/colored-mesh';
import { type ColoredGraph, orderGraph } from '../coloring/graph/order';
import { DEFAULT_ORDER, type Order, ORDERS } from '../coloring/options';
import { orderMesh as orderChecked } from '../coloring/order';
import { InputError } from '../mesh/errors';
import type { MeshFile } from '../mesh/formats/read';
import type { Sources } from '../mesh/formats/sources';
import type { Graph } from '../mesh/graph';
import type { Mesh } from '../mesh/mesh';
import { checkChoice, isMesh, type PlainGraph, toColors, toPlacedGraph } from './plain-sides';
import type { MeshSetting, Settings } from './settings';
import type { Simulation } from './simulate';
import type { SolveOptions } from './solve';

/** A file's name and bytes, or the `File` that a page's input gives. */
export type MeshSource =
  | { readonly name: string; readonly bytes: Uint8Array | ArrayBuffer }
  | { readonly name: string; arrayBuffer(): Promise<ArrayBuffer> };

export interface ReadOptions {
  /** About how many triangles to put around an airfoil's outline. */
  readonly airfoilElements?: number;
}

export interface ReadMesh {
  readonly mesh: Mesh;
  readonly format: string;
  /** The file's numbers of the mesh's points and elements, where reading changed them. */
  readonly origin: Sources;
  /** What was changed or left out. */
  readonly notes: string[];
  /** Why to distrust a flow on it. */
  readonly warnings: string[];
}

async function toMeshFile(source: MeshSource): Promise<MeshFile> {
  const { name, bytes, arrayBuffer } = Object(source);
  const content: unknown = arrayBuffer ? await arrayBuffer.call(source) : bytes;
  if (typeof name === 'string' && content instanceof ArrayBuffer) return { name, bytes: new Uint8Array(content) };
  if (typeof name === 'string' && ArrayBuffer.isView(content)) {
    return { name, bytes: new Uint8Array(content.buffer, content.byteOffset, content.byteLength) };
  }
  throw new InputError('readMesh takes { name, bytes } or a File. Only in Node does it take a path.');
}

/** Reads a mesh from one file, or from Triangle's files together. */
export async function readMesh(
  source: MeshSource | readonly MeshSource[],
  options: ReadOptions = {},
): Promise<ReadMesh> {
  const [{ optional, parseByRule }, { elementCount }, formats] = await Promise.all([
    import('./rules'),
    import('./settings'),
    import('../mesh/formats/read'),
  ]);
  const airfoilElements = parseByRule('airfoilElements', optional(elementCount), options.airfoilElements);
  const files = await Promise.all([source].flat().map(toMeshFile));
  const { mesh, format, origin = {}, notes, warnings } = await formats.readMesh(files, { airfoilElements });
  return { mesh, format, origin, notes, warnings };
}

/** Reads a bare graph, from Matrix Market or a CSV of edges. */
export async function readGraph(source: MeshSource): Promise<{ graph: Graph; notes: string[] }> {
  const { graph, notes } = (await import('../mesh/formats/graph')).readGraph(await toMeshFile(source));
  return { graph, notes };
}

/** Points as [x, y] or [x, y, z], and elements as lists of point indices from 0. */
export interface PlainMesh {
  readonly points: readonly (readonly number[])[];
  readonly elements: readonly (readonly number[])[];
  /** Four corners make a quad, unless this is 'tet'. */
  readonly kind?: Mesh['kind'];
}

/** Finds the sides of the elements, which keep their order. They are checked and cleaned as a file's would be. */
export async function createMesh({ points, elements, kind = 'hybrid' }: PlainMesh): Promise<Mesh> {
  const text = JSON.stringify({ format: 'tait-mesh', version: 1, kind, points, elements });
  return (await readMesh({ name: 'createMesh', bytes: new TextEncoder().encode(text) })).mesh;
}

export type GenerateOptions = Partial<Pick<Settings, 'case' | 'caseText' | 'set' | 'seed'>>;

/** Generates a shape such as 'tets:5000', or about that many elements on a case's domain. */
export async function generateMesh(mesh: MeshSetting, options: GenerateOptions = {}): Promise<Mesh> {
  const [{ loadMesh }, { parseSettings }] = await Promise.all([import('./prepare'), import('./settings')]);
  return (await loadMesh(parseSettings({ ...options, mesh }))).mesh;
}

/** Validates a coloring, and lays a mesh or a graph out in memory with the sides of each color together. */
export function orderMesh(mesh: Mesh, colors: ArrayLike<number>, order?: Order): ColoredMesh;
export function orderMesh(graph: PlainGraph, colors: ArrayLike<number>, order?: Order): ColoredGraph;
export function orderMesh(
  given: PlainGraph,
  colors: ArrayLike<number>,
  order: Order = DEFAULT_ORDER,
): ColoredMesh | ColoredGraph {
  const [chosen, checked] = [checkChoice('order', ORDERS, order), toColors(colors)];
  if (!isMesh(given)) return orderGraph(toPlacedGraph(given), checked, chosen);
  // The validator refuses the colors of a mesh that do not fit in a byte.
  return orderChecked(given, checked as Uint8Array, chosen);
}

/** A run reached a state that is not physical. The message says where and when. */
export class RunFailure extends Error {
  override readonly name = 'RunFailure';
  readonly lastGood: Simulation;

  constructor(message: string, lastGood: Simulation) {
    super(message);
    this.lastGood = lastGood;
  }
}

export function throwIfFailed(result: Simulation): Simulation {
  const { failure } = result.flow.progress;
  if (failure) throw new RunFailure(failure.message, result);
  return result;
}

/** Solves a case to its own end, or to `until` or `steps`. */
export async function solve(options: SolveOptions = {}): Promise<Simulation> {
  const { BROWSER, solveOn } = await import('./solve');
  return throwIfFailed(await solveOn(BROWSER, options));
}
