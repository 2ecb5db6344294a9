import type { ColoredMesh } from '../../coloring/colored-mesh';
import type { Flow } from '../../dg/flow';
import type { Problem } from '../../dg/problem';
import type { Scheme } from '../../dg/scheme';
import { InputError } from '../../mesh/errors';
import type { Execution } from '../../solver/api';
import { solverKernels } from '../../solver/kernels';
import { strideOf } from '../../solver/memory';
import { chooseMethod, type Method } from '../../solver/method';
import type { SolverOptions } from '../../solver/options';
import { BackendSolver } from '../../solver/solver';
import { Workspace } from '../../solver/workspace';
import type { KernelSource } from '../../wgsl/kernel-source';
import type { FlowBuffers, Gpu, GpuSolver } from './gpu-api';
import { GpuBackend } from './gpu-backend';
import { isTooLarge } from './kernel';
import { tune, type Tuning } from './tuning';

/** The solver, with what a picture needs to draw its flow where it lies. */
class DrawableSolver extends BackendSolver implements GpuSolver {
  constructor(
    workspace: Workspace,
    colored: ColoredMesh,
    private readonly tuned: boolean,
  ) {
    super(workspace, colored);
  }

  override get execution(): Execution {
    return { ...super.execution, tuned: this.tuned };
  }

  get colorStart(): Uint32Array {
    return this.workspace.mesh.colorStart;
  }

  get buffers(): FlowBuffers {
    const { method, mesh, offset } = this.workspace;
    const {
      state: modes,
      maps: edges,
      origins,
      neighbors,
    } = this.workspace.buffers as Record<string, unknown> as Record<string, GPUBuffer>;
    return {
      kind: method.problem.mesh.kind,
      degree: method.scheme.degree,
      layout: method.layout,
      elements: mesh.elements,
      stride: strideOf(method.capacity),
      neighbors: { buffer: neighbors, stride: method.capacity.elements },
      modes,
      edges,
      origins,
      offset: [offset[0], offset[1]],
      tags: this.forest?.buffers.tags as GPUBuffer | undefined,
    };
  }
}

/** These strategies put a whole stage into one kernel. */
function withinDrivers(method: Method): Method {
  const { surface, notes } = method;
  if ((surface !== 'fused' && surface !== 'element') || !isTooLarge(solverKernels(method).update as KernelSource))
    return method;
  const note = `The ${surface} strategy runs as colored: at this degree its kernel is too large for a GPU's compiler.`;
  return { ...method, surface: 'colored', notes: [note, ...notes] };
}

/** The solver on WebGPU, holding `flow`. `colored` is the problem's mesh, colored and ordered. */
export async function createGpuSolver(
  gpu: Gpu,
  problem: Problem,
  colored: ColoredMesh,
  scheme: Scheme,
  options: SolverOptions,
  flow: Flow,
): Promise<GpuSolver> {
  if (options.precision === 'f64') throw new InputError('WebGPU has no f64. Use the cpu backend, or precision f32.');
  async function create(tuning?: Tuning, keepsTally?: boolean): Promise<GpuSolver> {
    const backend = new GpuBackend(gpu.device, tuning?.workgroupSize);
    try {
      const method = withinDrivers(chooseMethod(backend, problem, colored, scheme, { ...options, ...tuning }));
      const workspace = await Workspace.create(backend, method);
      return await new DrawableSolver(workspace, colored, tuning !== undefined).start(flow, keepsTally);
    } catch (error) {
      backend.destroy();
      throw error;
    }
  }
  // A software adapter's times say nothing about what suits a GPU.
  if (gpu.software) return create(undefined, options.keepsTally);
  // A small mesh times little but launches, so what it chooses holds only for meshes of about its size.
  const size = 8 ** Math.round(Math.log2(colored.sourceElement.length) / 3);
  const work = `${options.surface}, ${problem.mesh.kind}, degree ${scheme.degree}, about ${size} elements`;
  return create(await tune(gpu, work, options.layout, create), options.keepsTally);
}
