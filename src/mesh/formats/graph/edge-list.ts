import { listDistinctEdges } from '../../graph';
import { NO_ELEMENT } from '../../mesh';
import { CARRIAGE_RETURN, LINE_FEED, SPACE, ZERO } from '../bytes/ascii';
import type { MeshFile } from '../bytes/decode';
import { Scanner } from '../bytes/scanner';
import { counted } from '../draft/clean';
import { NumberList } from '../draft/number-list';
import { MAX_EDGES, MAX_POINTS, withCommas } from '../limits';
import type { ReadGraph } from './reader';

const [QUOTE, HASH, PERCENT] = new TextEncoder().encode('"#%');
/** A row that starts with one is a lost edge, and no comment. */
const SPREADSHEET_ERROR = /^#(N\/A|DIV\/0!|[A-Z]+[!?])/;
/** The first of these that a row has parts its cells. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** What tools call the two ends of an edge. */
const END_NAMES = [
  'left right',
  'source target',
  'from to',
  'src dst',
  'u v',
  'i j',
  'a b',
  'row col',
  'node1 node2',
  'point0 point1',
];
/** What may stand above the header. */
const MOST_TITLE_LINES = 20;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The cells of one row at a time, found in the file's bytes: a file may have tens of millions. */
class Rows {
  delimiter = 0;
  /** Of the current row, less the empty ones at its end. */
  cells = 0;
  start = 0;
  /** Where each cell starts and ends. */
  private readonly bounds: number[] = [];
  readonly scanner: Scanner;

  constructor(file: MeshFile) {
    this.scanner = new Scanner(file, { comments: '' });
  }

  /** Moves to the next row that is neither empty nor a comment, if there is one. */
  next(guessesDelimiter: boolean = false): boolean {
    const { scanner } = this;
    for (this.cells = 0; this.cells === 0; this.split()) {
      while (!scanner.atEnd() && this.atComment()) scanner.skipLine();
      if (scanner.atEnd()) return false;
      // An empty first cell may be ended by a tab, which the scanner has passed.
      while (scanner.bytes[scanner.position - 1] === 0x09) scanner.position--;
      this.start = scanner.position;
      if (!guessesDelimiter) continue;
      const bare = scanner.line().replaceAll(/"[^"]*"/g, '');
      this.delimiter = (DELIMITERS.find((mark) => bare.includes(mark)) ?? ',').charCodeAt(0);
      scanner.position = this.start;
    }
    return true;
  }

  text(cell: number): string {
    if (cell >= this.cells) return '';
    const text = this.scanner.text(this.bounds[2 * cell], this.bounds[2 * cell + 1]).trim();
    return text.replace(/^(["'])(.*)\1$/s, '$2').trim();
  }

  texts(): string[] {
    return Array.from({ length: this.cells }, (_, cell) => this.text(cell));
  }

  point(cell: number, lowest: number): number {
    const { bytes } = this.scanner;
    const end = this.bounds[2 * cell + 1];
    let at = this.bounds[2 * cell];
    let value = cell < this.cells && at < end ? 0 : NaN;
    for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) value = 10 * value + bytes[at] - ZERO;
    if (at < end) value = NUMBER.test(this.text(cell)) ? Number(this.text(cell)) : NaN;
    if (Number.isInteger(value) && value >= lowest && value < MAX_POINTS) return value;
    const found = JSON.stringify(this.text(cell).slice(0, 24));
    return this.fail(
      `column ${cell + 1} must hold a point's number, from 0 to ${withCommas(MAX_POINTS - 1)}, not ${found}.`,
    );
  }

  fail(cause: string): never {
    return this.scanner.fail(cause, this.start);
  }

  private atComment(): boolean {
    const { bytes, position } = this.scanner;
    if (bytes[position] !== HASH && bytes[position] !== PERCENT) return false;
    return !SPREADSHEET_ERROR.test(this.scanner.text(position, position + 8));
  }

  private split(): void {
    const { scanner, bounds, delimiter } = this;
    const { bytes } = scanner;
    let [cell, from, isQuoted] = [0, scanner.position, false];
    for (let at = from; ; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) isQuoted = !isQuoted;
      if (isQuoted && at >= bytes.length) this.fail('a quotation mark is never closed.');
      const endsRow = at >= bytes.length || byte === LINE_FEED || byte === CARRIAGE_RETURN;
      if (isQuoted || (byte !== delimiter && !endsRow)) {
        if (byte > SPACE && byte !== QUOTE) this.cells = cell + 1;
        continue;
      }
      if (at > from || delimiter !== SPACE) {
        bounds[2 * cell] = from;
        bounds[2 * cell++ + 1] = at;
      }
      from = scanner.position = at + 1;
      if (endsRow) return;
    }
  }
}

function findNamedColumns(header: readonly string[] = []): number[] | undefined {
  const names = header.map((name) => name.toLowerCase().replaceAll(/[\s_]/g, ''));
  return END_NAMES.map((pair) => pair.split(' ').map((name) => names.indexOf(name))).find((pair) => !pair.includes(-1));
}

/** Moves to the first row of numbers, and gives the names of the columns if it has any. */
function readHeader(rows: Rows, notes: string[]): string[] | undefined {
  let header: string[] | undefined;
  for (let lines = 0; lines <= MOST_TITLE_LINES && rows.next(true); lines++) {
    const cells = rows.texts();
    // A title may have a number among its words.
    if (
      cells.filter((cell) => NUMBER.test(cell)).length >= (rows.delimiter === SPACE && !NUMBER.test(cells[0]) ? 2 : 1)
    ) {
      const titles = header ? lines - 1 : lines;
      if (titles > 0) notes.push(`Passed over ${counted(titles, 'line')} of text before the edges.`);
      return header;
    }
    // A row of units may follow the names.
    if (!findNamedColumns(header)) header = cells.length > 1 ? cells : undefined;
  }
  return rows.scanner.fail('found no edges. Each row must give the numbers of two points, such as "0,1".', 0);
}

function chooseColumns(rows: Rows, header: string[] | undefined, notes: string[]): number[] {
  const named = findNamedColumns(header);
  if (named) return named;
  // A column with no name is a data frame's index, or a margin.
  const filled = (header ?? rows.texts()).flatMap((cell, at) => (cell === '' ? [] : [at]));
  if (filled.length === 2) return filled;
  if (rows.cells <= 2) return [0, 1];
  if (header) rows.fail('it is not clear which two columns hold the points. Name them "left" and "right".');
  notes.push('The table has no header, so its first two columns were taken for the points, and the rest left out.');
  return filled.slice(0, 2);
}

/** A table with a row for each edge. Points keep their numbers, and edges their order, repeated or not. */
export function readEdgeList(file: MeshFile): ReadGraph {
  const rows = new Rows(file);
  const notes: string[] = [];
  const header = readHeader(rows, notes);
  const [first, second] = chooseColumns(rows, header, notes);
  const mostCells = Math.max(rows.cells, header?.length ?? 0);
  if (header && rows.cells > header.length)
    rows.fail(`the row has ${rows.cells} cells, but the header has ${header.length}.`);
  const [left, right] = [new NumberList(Uint32Array), new NumberList(Int32Array)];
  let [highest, joining] = [0, 0];
  do {
    if (rows.cells > mostCells) rows.fail(`the row has ${rows.cells} cells, but those above it have ${mostCells}.`);
    if (left.length === MAX_EDGES) rows.fail(`there are more edges than the limit of ${withCommas(MAX_EDGES)}.`);
    const from = rows.point(first, 0);
    const to = rows.point(second, NO_ELEMENT);
    left.push(from);
    right.push(to);
    highest = Math.max(highest, from, to);
    if (to >= 0 && to !== from) joining++;
  } while (rows.next());
  const graph = { elements: highest + 1, left: left.trimmed(), right: right.trimmed() };
  const distinct = listDistinctEdges(graph.elements, (visit) => {
    for (let edge = 0; edge < left.length; edge++)
      if (graph.right[edge] >= 0) visit(graph.left[edge], graph.right[edge]);
  }).left.length;
  if (distinct < joining) {
    notes.push(
      `Kept ${counted(joining - distinct, 'repeat')} of an edge, in either direction. Each takes a color of its own.`,
    );
  }
  return { graph, notes, keepsEdgeOrder: true };
}
