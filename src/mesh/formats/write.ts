import { InputError } from '../errors';
import { countSides, type Mesh } from '../mesh';
import { gzipChunks } from './chunks';
import { fileError } from './limits';
import { checkWritableName, type WriteFormat } from './list';
import type { WriteContext, WrittenGraph } from './reader';

const packed = (fileName: string, chunks: Iterable<Uint8Array>): Iterable<Uint8Array> =>
  /\.gz$/i.test(fileName) ? gzipChunks(chunks) : chunks;

function noteStraightSides({ title, keepsCurves }: WriteFormat, mesh: Mesh | undefined, { note }: WriteContext): void {
  if (mesh?.bends && !keepsCurves)
    note?.(`Curved sides are written straight in this format (${title}). Gmsh and VTU keep them.`);
}

/**
 * The bytes of a colored mesh, in the format of the name's extension, gzipped if it ends in .gz.
 * Chunks are made as they are taken. What cannot be written is refused before the first.
 */
export async function writeMesh(
  fileName: string,
  mesh: Mesh,
  colors: Uint8Array,
  context: WriteContext = {},
): Promise<Iterable<Uint8Array>> {
  if (colors.length !== countSides(mesh)) {
    throw new InputError(`There are ${colors.length} colors for ${countSides(mesh)} sides.`);
  }
  const format = checkWritableName(fileName);
  noteStraightSides(format, mesh, context);
  return packed(fileName, (await format.load()).write(mesh, colors, context));
}

/** The same for the colored edges of a bare graph or of a mesh. */
export async function writeGraph(
  fileName: string,
  colored: WrittenGraph,
  context: WriteContext = {},
): Promise<Iterable<Uint8Array>> {
  const format = checkWritableName(fileName);
  const writers = await format.load();
  if (!writers.writeGraph) throw fileError(fileName, `${format.title} cannot show a coloring for points. Use .vtu.`);
  noteStraightSides(format, colored.mesh, context);
  return packed(fileName, writers.writeGraph(colored, context));
}
