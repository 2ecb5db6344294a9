import { countElements, countSides, type Mesh } from '../../mesh';
import { encodeChunks, rows } from '../chunks';
import type { GraphWriter, Writer, WrittenGraph } from '../reader';
import type { Sources } from '../sources';
import { isHanging, isPeriodic } from '../../side-kinds';
import { cornersText, nameAllSides, pointText, sidePointsText } from './fields';

/** A list with `perLine` items on each line, so that a message about the file can point to one. */
function* list(
  key: string,
  count: number,
  perLine: number,
  item: (index: number) => string | number,
): Iterable<string> {
  yield `${key}: [`;
  yield* rows(count, (index) => `${index > 0 ? ',' : ''}${index % perLine === 0 ? '\n' : ''}${item(index)}`);
  yield '\n]';
}

/** Lists of numbers, each after a comma. Those that are absent are left out. */
function* columnsText(columns: Readonly<Record<string, ArrayLike<number> | undefined>>): Iterable<string> {
  for (const [key, values] of Object.entries(columns)) {
    if (values) yield* list(`,\n"${key}"`, values.length, 20, (index) => values[index]);
  }
}

function* endText({ point, element, side }: Sources = {}): Iterable<string> {
  yield* columnsText({ sourcePoint: point, sourceElement: element, sourceSide: side });
  yield '\n}\n';
}

function* meshText(mesh: Mesh, colors?: Uint8Array): Iterable<string> {
  const sides = countSides(mesh);
  const { names: plainNames, nameOf } = nameAllSides(mesh);
  const names = plainNames.map((name) => JSON.stringify(name));
  yield `{\n"format": "tait-mesh", "version": 1, "kind": "${mesh.kind}",\n"boundaryNames": [${names.slice(0, mesh.boundaryNames.length).join(', ')}],\n`;
  yield* list('"points"', mesh.points.length / 3, 1, (point) => `[${pointText(mesh, point, ',')}]`);
  yield* list(',\n"elements"', countElements(mesh), 1, (element) => `[${cornersText(mesh, element, ',')}]`);
  yield* list(',\n"sides": {\n"points"', sides, 1, (side) => `[${sidePointsText(mesh, side, ',')}]`);
  const needsFaces = mesh.left.some((_, side) => isHanging(mesh, side) || isPeriodic(mesh, side));
  yield* columnsText({
    left: mesh.left,
    right: mesh.right,
    color: colors,
    ...(needsFaces && { leftFace: mesh.leftFace, rightFace: mesh.rightFace }),
  });
  yield* list(',\n"boundary"', sides, 20, (side) => (nameOf[side] < 0 ? 'null' : names[nameOf[side]]));
  yield '\n}';
}

function* graphText({ graph, colors, mesh }: WrittenGraph): Iterable<string> {
  yield* mesh ? meshText(mesh) : ['{\n"format": "tait-graph", "version": 1'];
  yield* list(',\n"edges": {\n"left"', colors.length, 20, (edge) => graph.left[edge]);
  yield* columnsText({ right: graph.right, color: colors });
  yield '\n}';
}

function* encodeAll(...parts: Iterable<string>[]): Iterable<Uint8Array> {
  for (const part of parts) yield* encodeChunks(part);
}

export const write: Writer = (mesh, colors, { sources }) => encodeAll(meshText(mesh, colors), endText(sources));
export const writeGraph: GraphWriter = (colored, { sources }) => encodeAll(graphText(colored), endText(sources));
