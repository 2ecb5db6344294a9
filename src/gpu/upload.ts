import { breathe, type MeshTables } from '../dg/mesh-tables';
import type { SolverBuffers } from './step-plan';

export type Offset = readonly [x: number, y: number];

/** Zero, unless the mesh lies so far from (0, 0) for its size that f32 positions would lose digits. */
export function chooseOffset({ origins }: MeshTables): Offset {
  let reach = 0;
  for (let at = 0; at < origins.length; at++) reach = Math.max(reach, Math.abs(origins[at] - origins[at % 2]));
  return Math.hypot(origins[0], origins[1]) > 16 * reach ? [origins[0], origins[1]] : [0, 0];
}

/** Records of two u32 and then two f32, which is the layout of both Side and Boundary in the shaders. */
function interleave(integers: Uint32Array, reals: Float32Array | Float64Array): ArrayBuffer {
  const records = new Uint32Array(2 * integers.length);
  const asReals = new Float32Array(records.buffer);
  for (let at = 0; at < integers.length; at += 2) {
    records[2 * at] = integers[at];
    records[2 * at + 1] = integers[at + 1];
    asReals[2 * at + 2] = reals[at];
    asReals[2 * at + 3] = reals[at + 1];
  }
  return records.buffer;
}

export async function uploadMesh(
  { queue }: GPUDevice,
  buffers: SolverBuffers,
  mesh: MeshTables,
  offset: Offset,
): Promise<void> {
  queue.writeBuffer(buffers.sides, 0, interleave(mesh.faces, mesh.normals));
  queue.writeBuffer(buffers.boundaries, 0, interleave(mesh.boundaryFaces, mesh.boundaryTilts));
  await breathe(mesh.elements);
  const origins = new Float32Array(mesh.origins.length);
  for (let at = 0; at < origins.length; at++) origins[at] = mesh.origins[at] - offset[at % 2];
  queue.writeBuffer(buffers.origins, 0, origins);
  queue.writeBuffer(buffers.edges, 0, new Float32Array(mesh.edges));
  await breathe(mesh.elements);
}
