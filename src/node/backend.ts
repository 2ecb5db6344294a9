import { describeAddressLimit, readAddressLimit } from '../backends/wasm/host-limits';
import type { GpuSource } from '../engine/solver';

/** With less address space, Dawn ends the process when it fails to get memory. */
const hasRoom = readAddressLimit() >= 3 * 2 ** 30;

export const DAWN: GpuSource = {
  openGpu: async () => (hasRoom ? (await import('./dawn')).openNodeGpu() : undefined),
  howToGetGpu: hasRoom
    ? 'In Node, WebGPU needs the optional package "webgpu" (npm install webgpu) and a driver.'
    : `${describeAddressLimit()}, and WebGPU needs 3 GiB or more.`,
};
