import { InputError } from '../errors';

/** Of a file, and of what a compressed file expands to. */
export const MAX_FILE_BYTES = 2 ** 30;
/** The paper's largest mesh has 2.5 million. */
export const MAX_CELLS = 10_000_000;
/** A file may list the sides beside the elements, or an element once for each of its groups. */
export const MAX_LISTED_CELLS = 3 * MAX_CELLS;
/** STL lists three for every triangle. */
export const MAX_POINTS = 3 * MAX_CELLS;
/** Of a bare graph. */
export const MAX_EDGES = 100_000_000;
/** Of JSON values and XML elements. */
export const MAX_NESTING = 64;
/** Of a name, a header line or an XML tag. */
export const MAX_TEXT_BYTES = 65_536;
/** Of distinct groups, entities, pieces and the like. */
export const MAX_GROUPS = 1_000_000;

export const withCommas = (count: number): string => count.toLocaleString('en-US');

/** A fault in a file as a whole, or at a place in it such as "line 12". */
export function fileError(fileName: string, cause: string, place?: string): InputError {
  return new InputError(`${fileName}${place ? `, ${place}` : ''}: ${cause}`);
}

/** Runs a step that knows nothing of files, and puts the file's name before what it refuses. */
export function blameFile<Result>(fileName: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw fileError(fileName, error.message[0].toLowerCase() + error.message.slice(1));
  }
}

/** Call this with a file's size before loading it. */
export function checkFileSize(fileName: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw fileError(fileName, `the file has ${withCommas(bytes)} bytes, over the limit of 1 GiB.`);
}
