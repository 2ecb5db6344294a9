import { listDistinctEdges } from '../../graph';
import type { MeshFile } from '../bytes/decode';
import { Scanner } from '../bytes/scanner';
import { counted } from '../draft/clean';
import { MAX_EDGES, MAX_POINTS, withCommas } from '../limits';
import type { ReadGraph } from './reader';

// Boisvert, Pozo and Remington, "The Matrix Market exchange formats: initial design" (1996).

const VALUES_BY_FIELD: Readonly<Record<string, number>> = { pattern: 0, real: 1, double: 1, integer: 1, complex: 2 };

/** Gives how many values follow the row and column of an entry. */
function readBanner(scanner: Scanner): number {
  let banner = '';
  while (!/^%+\s*matrixmarket/.test(banner)) {
    if (scanner.position >= scanner.bytes.length || /^\d/.test(banner)) {
      scanner.fail('the file must start with a line such as "%%MatrixMarket matrix coordinate pattern symmetric".', 0);
    }
    banner = scanner.line().toLowerCase();
  }
  const [object, layout, field] = banner.replace(/^%+\s*matrixmarket\s*/, '').split(/\s+/);
  if (object !== 'matrix' || layout !== 'coordinate') {
    scanner.fail('only a sparse matrix, "matrix coordinate", gives a graph.', 0);
  }
  if (Object.hasOwn(VALUES_BY_FIELD, field)) return VALUES_BY_FIELD[field];
  return scanner.fail(`the kind of value must be one of ${Object.keys(VALUES_BY_FIELD).join(', ')}.`, 0);
}

/** The graph of a square matrix: points i and j are joined once if either (i, j) or (j, i) is listed, whatever its value. */
export function readMatrixMarket(file: MeshFile): ReadGraph {
  const scanner = new Scanner(file, { comments: '%#' });
  const values = readBanner(scanner);
  scanner.skipSpace();
  scanner.withinLine = true;
  const [points, columns] = [scanner.integer('the number of rows'), scanner.integer('the number of columns')];
  if (points !== columns) scanner.fail(`the matrix is ${points} by ${columns}, but only a square one gives a graph.`);
  if (points < 1 || points > MAX_POINTS)
    scanner.fail(`the number of rows must be from 1 to ${withCommas(MAX_POINTS)}.`);
  const entries = scanner.count('entries', 2 * MAX_EDGES);
  const ends = new Uint32Array(2 * entries);
  const finishLine = (): void => {
    if (!scanner.atLineEnd()) scanner.failExpecting('the end of the line');
    scanner.skipSpace();
  };
  finishLine();
  let diagonal = 0;
  for (let at = 0; at < ends.length; at += 2) {
    for (let end = 0; end < 2; end++) {
      const index = scanner.integer(end === 0 ? 'a row' : 'a column');
      if (index < 1 || index > points) scanner.fail(`rows and columns run from 1 to ${points}, but this is ${index}.`);
      ends[at + end] = index - 1;
    }
    // Some programs call a file a pattern and list values all the same, or the reverse.
    for (let value = 0; value < Math.max(values, 1) && !scanner.atLineEnd(); value++) scanner.real('a value');
    if (ends[at] === ends[at + 1]) diagonal++;
    finishLine();
  }
  if (!scanner.atEnd()) scanner.fail(`there are more entries than the ${withCommas(entries)} that the header claims.`);
  const graph = listDistinctEdges(points, (visit) => {
    for (let at = 0; at < ends.length; at += 2) visit(ends[at], ends[at + 1]);
  });
  const notes = diagonal > 0 ? [`Left out ${counted(diagonal, 'value')} on the diagonal.`] : [];
  return { graph, notes, keepsEdgeOrder: false };
}
