import type { Graph } from '../graph';
import type { Mesh, ReportProgress } from '../mesh';
import type { MeshFile } from './bytes/decode';
import type { Draft } from './draft/draft';
import type { Sources } from './sources';

export interface ReadContext {
  /** Every file that was opened together, decoded. */
  readonly files: readonly MeshFile[];
  readonly report?: ReportProgress;
  /** About how many triangles to put around an airfoil. */
  readonly airfoilElements?: number;
}

/** What a reader gives when it has the sides too. */
export interface FinishedMesh {
  readonly mesh: Mesh;
  /** What was changed or left out, in sentences for the user. */
  readonly notes: string[];
  /** Reasons to distrust a flow on this mesh. */
  readonly warnings: string[];
  /** The file's numbers of the points and elements, where reading changed them. */
  readonly origin?: Sources;
  /** Per side: the color that a Tait JSON file gives it. It has not been validated. */
  readonly colors?: Uint8Array;
}

export type Reader = (file: MeshFile, context: ReadContext) => Draft | FinishedMesh | Promise<Draft | FinishedMesh>;

export interface WriteContext {
  /** Without them, no maps to the input are written. */
  readonly sources?: Sources;
  /** Told what the format changes or leaves out, in sentences for the user. */
  readonly note?: (sentence: string) => void;
}

/** Edges colored for their points, and the mesh that they are from, if any, with the same numbers of points. */
export interface WrittenGraph {
  readonly graph: Graph;
  readonly colors: Uint8Array | Uint32Array;
  readonly mesh?: Mesh;
}

export type Writer = (mesh: Mesh, colors: Uint8Array, context: WriteContext) => Iterable<Uint8Array>;
export type GraphWriter = (colored: WrittenGraph, context: WriteContext) => Iterable<Uint8Array>;
