import { countElements, countSides, NO_ELEMENT, type Mesh } from '../../mesh/mesh';
import { allocateOrThrow, BufferPool } from './buffer-pool';
import type { Gpu } from './gpu-api';
import { bind, compileKernel } from './kernel';

/** A race need not show every time, so the kernel runs this often. */
const ROUNDS = 20;

export interface Race {
  readonly lostPerElement: Uint32Array;
  readonly lost: number;
  /** The updates that were made, the lost ones included. */
  readonly updates: number;
}

/**
 * Runs a surface kernel's pattern of writes with no protection, and counts the updates that are lost.
 * Sides run in the mesh's own order, so give it the mesh as read, before any grouping by color.
 */
export async function demonstrateRace({ device }: Gpu, mesh: Mesh): Promise<Race> {
  const kernel = await compileKernel(device, { label: 'race', module: 'package::gpu::race', constants: {} });
  const sides = countSides(mesh);
  const pairs = new Int32Array(2 * sides);
  const expected = new Uint32Array(countElements(mesh));
  for (let side = 0; side < sides; side++) {
    pairs[2 * side] = mesh.left[side];
    pairs[2 * side + 1] = mesh.right[side];
    expected[mesh.left[side]] += ROUNDS;
    if (mesh.right[side] !== NO_ELEMENT) expected[mesh.right[side]] += ROUNDS;
  }
  const pool = new BufferPool(device);
  try {
    const [sideCount, sideElements, updates] = await allocateOrThrow(device, () => [
      pool.storage('side count', 4, GPUBufferUsage.UNIFORM),
      pool.storage('side elements', pairs.byteLength),
      pool.storage('updates', expected.byteLength),
    ]);
    device.queue.writeBuffer(sideCount, 0, Uint32Array.of(sides));
    device.queue.writeBuffer(sideElements, 0, pairs);
    const addWithoutProtection = bind(kernel, { sideCount, sideElements, updates });
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    for (let round = 0; round < ROUNDS; round++) addWithoutProtection(pass, sides);
    pass.end();
    const arrived = new Uint32Array((await pool.read([{ buffer: updates }], encoder))[0]);
    const lostPerElement = expected.map((count, element) => count - arrived[element]);
    const total = (counts: Uint32Array): number => counts.reduce((sum, count) => sum + count, 0);
    return { lostPerElement, lost: total(lostPerElement), updates: total(expected) };
  } finally {
    pool.destroy();
  }
}
