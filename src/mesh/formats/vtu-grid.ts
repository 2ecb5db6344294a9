import { encodeBase64 } from './bytes/base64';
import { encodeChunks, joinChunks } from './chunks';
import { escapeXml } from './escape-xml';

export const VTK_CELL = {
  line: 3,
  triangle: 5,
  quad: 9,
  tet: 10,
  hex: 12,
  prism: 13,
  pyramid: 14,
  lagrangeCurve: 68,
  lagrangeTriangle: 69,
  lagrangeQuad: 70,
  lagrangeTet: 71,
} as const;

type Values = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

export interface VtuArray {
  readonly name: string;
  readonly values: Values;
  /** Values for each point or cell: 1 unless given. */
  readonly components?: number;
}

export interface VtuGrid {
  /** x, y, z of each point. */
  readonly points: Float64Array | Float32Array;
  /** Cell c owns `connectivity` from cellStart[c] up to, but not including, cellStart[c + 1]. */
  readonly cellStart: Uint32Array;
  readonly connectivity: Uint32Array;
  /** One of VTK_CELL for each cell, or for all. */
  readonly cellTypes: Uint8Array | number;
  readonly pointData?: readonly VtuArray[];
  readonly cellData?: readonly VtuArray[];
  /** ParaView takes an array called TimeValue for the time. */
  readonly fieldData?: readonly VtuArray[];
}

/** A multiple of three, so that only the last slice is padded. */
const SLICE_BYTES = 3 * 2 ** 16;
const SIZE_BYTES = 4;

const asSigned = (values: Uint32Array): Int32Array => new Int32Array(values.buffer, values.byteOffset, values.length);

function* dataArray({ name, values, components = 1 }: VtuArray, isField: boolean): Iterable<Uint8Array> {
  const type = values[Symbol.toStringTag].replace('Array', '').replace('Uint', 'UInt');
  const shape =
    (components > 1 ? ` NumberOfComponents="${components}"` : '') +
    (isField ? ` NumberOfTuples="${values.length / components}"` : '');
  yield* encodeChunks([`<DataArray type="${type}" Name="${escapeXml(name)}"${shape} format="binary">`]);
  // The size and the data are one base64 stream.
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const size = new Uint8Array(Uint32Array.of(bytes.length).buffer);
  yield encodeBase64(joinChunks([size, bytes.subarray(0, SLICE_BYTES - SIZE_BYTES)]));
  for (let at = SLICE_BYTES - SIZE_BYTES; at < bytes.length; at += SLICE_BYTES) {
    yield encodeBase64(bytes.subarray(at, at + SLICE_BYTES));
  }
  yield* encodeChunks(['</DataArray>\n']);
}

function* section(tag: string, arrays: readonly VtuArray[] = []): Iterable<Uint8Array> {
  if (arrays.length === 0) return;
  yield* encodeChunks([`<${tag}>\n`]);
  for (const array of arrays) yield* dataArray(array, tag === 'FieldData');
  yield* encodeChunks([`</${tag}>\n`]);
}

/** A VTK UnstructuredGrid file, as well-formed XML with its arrays in base64. */
export function* writeVtuGrid(grid: VtuGrid): Iterable<Uint8Array> {
  const { points, cellStart, cellTypes } = grid;
  const cells = cellStart.length - 1;
  yield* encodeChunks([
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
      '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n' +
      '<UnstructuredGrid>\n',
  ]);
  yield* section('FieldData', grid.fieldData);
  yield* encodeChunks([`<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cells}">\n`]);
  yield* section('Points', [{ name: 'Points', values: points, components: 3 }]);
  yield* section('Cells', [
    { name: 'connectivity', values: asSigned(grid.connectivity) },
    { name: 'offsets', values: asSigned(cellStart.subarray(1)) },
    { name: 'types', values: typeof cellTypes === 'number' ? new Uint8Array(cells).fill(cellTypes) : cellTypes },
  ]);
  yield* section('PointData', grid.pointData);
  yield* section('CellData', grid.cellData);
  yield* encodeChunks(['</Piece>\n</UnstructuredGrid>\n</VTKFile>\n']);
}
