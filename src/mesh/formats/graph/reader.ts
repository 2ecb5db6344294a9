import type { Graph } from '../../graph';

export interface ReadGraph {
  readonly graph: Graph;
  /** What was changed or left out, in sentences for the user. */
  readonly notes: string[];
  /** Whether edge k is the k-th that the file lists. */
  readonly keepsEdgeOrder: boolean;
}
