import { decodeFile, type MeshFile } from '../bytes/decode';
import { fileError } from '../limits';
import { recognizeGraph } from '../recognize';
import { readEdgeList } from './edge-list';
import { readMatrixMarket } from './matrix-market';
import type { ReadGraph } from './reader';

/**
 * Reads a bare graph, from Matrix Market or else from a table of edges.
 * Throws an InputError that names the file, the place in it and the cause.
 */
export function readGraph(given: MeshFile): ReadGraph {
  const file = decodeFile(given);
  if (file.bytes.length === 0) throw fileError(file.name, 'the file is empty.');
  const read = recognizeGraph(file) === 'Matrix Market' ? readMatrixMarket(file) : readEdgeList(file);
  if (read.graph.left.length === 0) throw fileError(file.name, 'the graph has no edges.');
  return read;
}
