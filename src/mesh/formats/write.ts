import { InputError } from '../errors';
import { countSides, type Mesh } from '../mesh';
import { gzipChunks } from './chunks';
import { checkWritableName } from './list';

/**
 * The bytes of a colored mesh, in the format of the name's extension, gzipped if it ends in .gz.
 * Chunks are made as they are taken. What cannot be written is refused before the first.
 */
export async function writeMesh(fileName: string, mesh: Mesh, colors: Uint8Array): Promise<Iterable<Uint8Array>> {
  if (colors.length !== countSides(mesh)) {
    throw new InputError(`There are ${colors.length} colors for ${countSides(mesh)} sides.`);
  }
  const { write } = await checkWritableName(fileName).load();
  const chunks = write(mesh, colors);
  return /\.gz$/i.test(fileName) ? gzipChunks(chunks) : chunks;
}
