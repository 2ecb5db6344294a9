/** Runs the kernels that look at a flow between its steps. Each is compiled when it is first needed. */
import type { BoundaryFluxes, ElementMeasures } from '../dg/flow';
import { FACE_BITS } from '../dg/mesh-tables';
import { type BoundKernel, type Buffer, REAL_ARRAYS, REAL_BYTES } from './backend';
import { kernelSource } from './kernels';
import { Records } from './records';
import type { Workload } from './schedule';
import type { Workspace } from './workspace';

/** Each method takes, for each position in memory, the element's number in a Flow. */
export class Measurer {
  private readonly bound = new Map<string, Promise<BoundKernel>>();

  constructor(private readonly workspace: Workspace) {}

  /** L(u), laid out as a Flow's modes are. */
  async rates(sourceElement: Uint32Array): Promise<Float64Array> {
    const { backend, buffers, mesh } = this.workspace;
    // Between batches, `next` is free.
    const bound = await this.bind('kernels::rate', 'findRates', 'element', async () => ({ rates: buffers.next }));
    await backend.run({ untimed: [{ bound, items: mesh.elements }] });
    return this.workspace.readModes(sourceElement, buffers.next);
  }

  async elements(sourceElement: Uint32Array): Promise<ElementMeasures> {
    const { backend, buffers, mesh } = this.workspace;
    const own = async (): Promise<Record<string, Buffer>> => ({ elementMeasures: buffers.next });
    const bound = await this.bind('kernels::measure', 'measureElement', 'element', own);
    const layout = backend.layoutsOf(kernelSource(this.workspace.method, 'kernels::measure'))('ElementMeasures');
    const reads = [{ buffer: buffers.next, size: layout.size * mesh.elements }];
    const { contents } = await backend.run({ untimed: [{ bound, items: mesh.elements }], reads });
    const records = new Records(layout, backend.precision, contents[0]);
    const column = (field: string): Float64Array => {
      const values = new Float64Array(mesh.elements);
      records.each(field, (value, element) => (values[sourceElement[element]] = value));
      return values;
    };
    return { stepRates: column('stepRate') };
  }

  async boundaries(sourceElement: Uint32Array): Promise<BoundaryFluxes> {
    const { backend, method, mesh } = this.workspace;
    const { variables, sidePoints: points } = method.discretization;
    const [perSide, Reals] = [points * variables, REAL_ARRAYS[backend.precision]];
    const [whole, viscous] = [0, 1].map(() => new Float64Array(perSide * mesh.boundaries));
    if (mesh.boundaries === 0) return { faces: new Uint32Array(), points, whole, viscous };
    const bound = await this.bindBoundary();
    const reads = Object.entries(this.bytesPerSide).map(([name, size]) => ({
      buffer: bound.buffers[name],
      size: size * mesh.boundaries,
    }));
    const { contents } = await backend.run({ untimed: [{ bound, items: mesh.boundaries }], reads });
    const fluxes = new Reals(contents[0]);
    for (let side = 0; side < mesh.boundaries; side++) {
      whole.set(fluxes.subarray(2 * side * perSide, (2 * side + 1) * perSide), side * perSide);
      viscous.set(fluxes.subarray((2 * side + 1) * perSide, (2 * side + 2) * perSide), side * perSide);
    }
    const faces = new Uint32Array(contents[1]).map((face) => 4 * sourceElement[face >>> FACE_BITS] + (face & 3));
    return { faces, points, whole, viscous };
  }

  bindBoundary(): Promise<BoundKernel> {
    const { backend, method } = this.workspace;
    const sizes = Object.entries(this.bytesPerSide).map(([name, bytes]) => [name, bytes * method.capacity.boundaries]);
    return this.bind('kernels::measure', 'measureBoundary', 'sides', () => backend.allocate(Object.fromEntries(sizes)));
  }

  private get bytesPerSide(): Record<string, number> {
    const { discretization, precision } = this.workspace.method;
    const { sidePoints, variables } = discretization;
    return { boundaryFluxes: 2 * sidePoints * variables * REAL_BYTES[precision], boundaryFaces: 4 };
  }

  private bind(
    path: string,
    entry: string,
    workload: Workload,
    own: () => Promise<Record<string, Buffer>>,
  ): Promise<BoundKernel> {
    const { backend, buffers, method } = this.workspace;
    const make = async (): Promise<BoundKernel> => ({
      kernel: await backend.compile(kernelSource(method, path, { entry, workload, constants: { GATHERS: false } })),
      buffers: { ...buffers, lastLedger: buffers.restingLedger, ...(await own()) },
      isRepeatable: true,
    });
    if (!this.bound.has(entry)) this.bound.set(entry, make());
    return this.bound.get(entry) as Promise<BoundKernel>;
  }
}
