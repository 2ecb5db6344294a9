import type { MeshTables } from '../dg/mesh-tables';
import { inSlices, NUMBERS_PER_SLICE } from '../dg/slices';
import { type Backend, type Buffer, REAL_ARRAYS } from './backend';
import type { Records } from './records';
import type { SolverBuffers } from './step-plan';

export type Offset = readonly number[];

/** Zero, unless the mesh lies so far from (0, 0) for its size that f32 positions would lose digits. */
export function chooseOffset(points: Float64Array, dimensions: number): Offset {
  let reach = 0;
  for (let at = 0; at < points.length; at++) reach = Math.max(reach, Math.abs(points[at] - points[at % 3]));
  const first = [...points.subarray(0, dimensions)];
  return Math.hypot(...first) > 16 * reach ? first : first.map(() => 0);
}

/** The numbers from one vector to the next in a buffer. */
export const vectorStride = ({ name }: Backend, dimensions: number): number =>
  name === 'gpu' && dimensions === 3 ? 4 : dimensions;

export async function uploadMesh(
  backend: Backend,
  buffers: SolverBuffers,
  recordsOf: (struct: string, count: number) => Records,
  { sides, boundaries, edges, origins, faces, normals, tilts, ...mesh }: MeshTables,
  offset: Offset,
): Promise<void> {
  const dimensions = offset.length;
  const boundaryRecords = recordsOf('Boundary', boundaries).fill('condition', 0, (at) => mesh.boundaryConditions[at]);
  boundaryRecords.fill('side', 0, (at) => mesh.boundarySides[at]);
  const tiltFields = dimensions === 2 ? ['tilts'] : ['tilts', 'secondTilts', 'thirdTilts'];
  for (const [pair, field] of tiltFields.entries()) {
    for (const part of [0, 1])
      boundaryRecords.fill(field, part, (at) => mesh.boundaryTilts[2 * (tiltFields.length * at + pair) + part]);
  }
  for (const [vector, field] of ['start', 'along', 'across'].slice(0, dimensions).entries()) {
    offset.forEach((shift, axis) =>
      boundaryRecords.fill(
        field,
        axis,
        (at) => mesh.boundaryVectors[dimensions * (dimensions * at + vector) + axis] - (vector === 0 ? shift : 0),
      ),
    );
  }
  backend.write(buffers.boundaries, 0, boundaryRecords.integers);
  await inSlices(sides, (first, end) => {
    const records = recordsOf('SideRecord', end - first);
    for (const axis of offset.keys())
      records.fill('normal', axis, (side) => normals[dimensions * (first + side) + axis]);
    for (const [at, field] of ['left', 'right'].entries()) {
      records.fill(field, 0, (side) => faces[2 * (first + side) + at]);
      if (tilts) records.fill('tilts', at, (side) => tilts[2 * (first + side) + at]);
    }
    backend.write(buffers.sides, (records.integers.byteLength / (end - first)) * first, records.integers);
  });
  const stride = vectorStride(backend, dimensions);
  const writeVectors = (buffer: Buffer, vectors: Float64Array, shift: Offset): Promise<void> =>
    inSlices(
      vectors.length / dimensions,
      (first, end) => {
        const numbers = new REAL_ARRAYS[backend.precision](stride * (end - first));
        for (let vector = first; vector < end; vector++) {
          for (let axis = 0; axis < dimensions; axis++)
            numbers[stride * (vector - first) + axis] = vectors[dimensions * vector + axis] - shift[axis];
        }
        backend.write(buffer, numbers.BYTES_PER_ELEMENT * stride * first, numbers);
      },
      NUMBERS_PER_SLICE / 4,
    );
  await writeVectors(buffers.origins, origins, offset);
  await writeVectors(buffers.maps, edges, [0, 0, 0]);
}

export function writeInSlices(
  backend: Backend,
  buffer: Buffer,
  numbers: Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer>,
): Promise<void> {
  const write = (first: number, end: number): void =>
    backend.write(buffer, numbers.BYTES_PER_ELEMENT * first, numbers.subarray(first, end));
  return inSlices(numbers.length, write, NUMBERS_PER_SLICE);
}
