import { countElements, isSolid, MESH_KINDS, NO_NAME, pointsPerSide, type MeshKind } from '../../../mesh';
import { checkOverlap } from '../../draft/assemble';
import { cleanCells } from '../../draft/clean';
import { HEX, NO_GROUP, NOWHERE, PRISM, PYRAMID, QUAD, TET, TRIANGLE, type Shape } from '../../draft/cell-list';
import { Draft } from '../../draft/draft';
import { blameFile, MAX_CELLS, MAX_GROUPS, withCommas } from '../../limits';
import { NumberList } from '../../draft/number-list';
import type { Reader } from '../../reader';
import { JsonScanner } from './scanner';
import { restoreSides, SIDE_COLUMNS, type ListedSides } from './sides';

// Tait's own format: see docs/formats.md. Keys may come in any order.

const VERSION = 1;
const SHAPES: Record<MeshKind, readonly Shape[]> = {
  triangle: [TRIANGLE],
  quad: [QUAD],
  hybrid: [TRIANGLE, QUAD],
  tet: [TET],
  hex: [HEX],
  prism: [PRISM],
  pyramid: [PYRAMID],
  mixed: [TET, PYRAMID, PRISM, HEX],
};
/** Four points for each of an element's six sides. */
const MAX_LIST_LENGTH = 24 * MAX_CELLS;

const row = new Float64Array(8);

/** Reads a list of numbers into `row`, and gives how many it has. */
function readRow(scanner: JsonScanner, next: () => number): number {
  let length = 0;
  scanner.items(() => (row[length++] = next()));
  return length;
}

/** Reads "format", "version" and "kind" first, so that another format or version is not blamed on its contents. */
function readKind(scanner: JsonScanner): MeshKind {
  const found = new Map<string, string | number>();
  const enough = new Error();
  try {
    scanner.entries((key) => {
      if (key === 'version' && /[-\d]/.test(scanner.peek())) found.set(key, scanner.real());
      else if (['format', 'version', 'kind'].includes(key) && scanner.peek() === '"') found.set(key, scanner.string());
      else scanner.skipValue();
      if (found.size === 3) throw enough;
    });
  } catch (error) {
    if (error !== enough) throw error;
  }
  scanner.position = 0;
  const [version, kind] = [found.get('version'), String(found.get('kind'))];
  if (found.get('format') !== 'tait-mesh')
    scanner.fail('this JSON is not a Tait mesh: its "format" is not "tait-mesh".');
  if (typeof version === 'number' && version > VERSION) {
    scanner.fail(`the file has version ${version}, and this Tait reads version ${VERSION}. Use a newer Tait.`);
  }
  if (version !== VERSION) scanner.fail(`"version" must be the number ${VERSION}.`);
  return MESH_KINDS.find((known) => known === kind) ?? scanner.fail(`"kind" must be one of ${MESH_KINDS.join(', ')}.`);
}

function readPoints(scanner: JsonScanner, draft: Draft): void {
  const next = (): number => (scanner.accept('null') ? NaN : scanner.real('a coordinate'));
  scanner.items((point) => {
    const length = readRow(scanner, next);
    if (length !== 2 && length !== 3) scanner.fail(`point ${point} has ${length} coordinates instead of 3.`);
    draft.addPoint(row[0], row[1], length === 3 ? row[2] : 0);
  });
}

function readElements(scanner: JsonScanner, draft: Draft, kind: MeshKind): void {
  const next = (): number => scanner.integer('a point index');
  scanner.items((element) => {
    const length = readRow(scanner, next);
    const shape =
      SHAPES[kind].find(({ corners }) => corners === length) ??
      scanner.fail(`element ${element} has ${length} corners, which does not fit the kind "${kind}".`);
    draft.addCell(shape, row, length, element, NO_GROUP, scanner.position);
  });
}

function nameIndex(scanner: JsonScanner, names: Map<string, number>): number {
  const name = scanner.string();
  if (!names.has(name)) names.set(name, names.size);
  if (names.size > MAX_GROUPS) scanner.fail(`there are more names than the limit of ${withCommas(MAX_GROUPS)}.`);
  return names.get(name) ?? NO_NAME;
}

function readSides(scanner: JsonScanner, kind: MeshKind, names: Map<string, number>): ListedSides {
  const sides: ListedSides = {};
  const size = pointsPerSide({ kind });
  scanner.entries((key) => {
    const column = SIDE_COLUMNS.find((known) => known === key);
    if (!column) return scanner.skipValue(2);
    const values = new NumberList(Int32Array);
    const push = (value: number): void => {
      if (value !== (value | 0)) scanner.fail(`${value} in "${column}" is out of range.`);
      if (values.length === MAX_LIST_LENGTH) scanner.fail(`"${column}" is over the limit of its length.`);
      values.push(value);
    };
    const next = (): number => scanner.integer();
    scanner.items((side) => {
      if (column === 'boundary') return push(scanner.accept('null') ? NO_NAME : nameIndex(scanner, names));
      if (column !== 'points') return push(next());
      const length = readRow(scanner, next);
      if (length !== size && !(size === 4 && length === 3)) scanner.fail(`side ${side} does not have ${size} points.`);
      for (let corner = 0; corner < size; corner++) push(row[Math.min(corner, length - 1)]);
    });
    sides[column] = values.view();
  });
  return sides;
}

export const read: Reader = (file, { report }) => {
  const scanner = new JsonScanner(file);
  const draft = new Draft(scanner, 0, report);
  const kind = readKind(scanner);
  const names = new Map<string, number>();
  const keys = new Set<string>();
  let sides: ListedSides | undefined;
  scanner.entries((key) => {
    if (keys.has(key)) scanner.fail(`the key "${key}" comes twice.`);
    if (['points', 'elements', 'sides'].includes(key)) keys.add(key);
    if (key === 'points') readPoints(scanner, draft);
    else if (key === 'elements') readElements(scanner, draft, kind);
    else if (key === 'boundaryNames') scanner.items(() => nameIndex(scanner, names));
    else if (key === 'sides') sides = readSides(scanner, kind, names);
    else scanner.skipValue();
  });
  if (!scanner.atEnd()) scanner.failExpecting('the end of the file');
  if (!sides) return draft;

  const clean = cleanCells(draft);
  if (countElements(clean.cells) < draft.cells[isSolid({ kind }) ? 3 : 2].sizes.length) {
    draft.fail('an element is listed twice.', NOWHERE);
  }
  const listed = sides;
  const { mesh, colors } = blameFile(file.name, () => restoreSides(clean, listed, [...names.keys()]));
  return {
    mesh: checkOverlap(mesh, clean.labels, draft),
    colors,
    origin: draft.origin,
    notes: draft.notes,
    warnings: draft.warnings,
  };
};
