/** The library's `solve`, the same in Node and in a browser. */
import { requestGpu } from '../backends/gpu/device';
import type { Progress } from '../dg/flow';
import type { MeshFile } from '../mesh/formats/read';
import { countElements, type Mesh } from '../mesh/mesh';
import { type Line, parseLine } from './lines';
import { colorAndOrder, loadMesh } from './prepare';
import { setUp } from './problem';
import type { Recorder } from './recording';
import { type AskedEnd, finiteRunEnd, parseEnd, schemeFor } from './run';
import { type MeshSetting, parseSettings, SettingError, type Settings, splitMeshSetting } from './settings';
import { type Job, simulate, type Simulation } from './simulate';
import { type GpuSource, withBackend } from './solver';

export interface SolveOptions extends Partial<Omit<Settings, 'mesh'>>, AskedEnd {
  readonly mesh?: Mesh | MeshSetting;
  readonly lines?: readonly Line[];
  /** Whether the result lists the points of the walls. */
  readonly walls?: boolean;
  /** Called a few times a second. */
  readonly onProgress?: (progress: Progress) => void;
  /** Called as soon as it is clear that the run would take over a billion steps. */
  readonly onWarning?: (warning: string) => void;
  readonly signal?: AbortSignal;
}

/** What differs from one place to another. */
export interface Host extends GpuSource {
  /** Gives the event loop a turn. The CPU solver never waits, so the caller's timers would otherwise starve. */
  pause(): Promise<unknown>;
  /** The mesh that the case file names, where there are files to read. */
  readCaseMesh?(): Promise<MeshFile[]>;
  createRecorders?(run: Pick<Job, 'problem' | 'scheme' | 'end'>): Promise<Recorder[]>;
}

export const BROWSER: Host = {
  openGpu: () => requestGpu(globalThis.navigator?.gpu),
  howToGetGpu: 'WebGPU needs a browser that has it, and a page from HTTPS or localhost.',
  // A timer would wait a second or more in a hidden tab.
  pause: () =>
    new Promise<void>((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.addEventListener('message', () => resolve(port1.close()));
      port1.start();
      port2.postMessage(undefined);
    }),
};

export async function solveOn(host: Host, options: SolveOptions): Promise<Simulation> {
  const startedAt = performance.now();
  const { mesh, until, steps, lines = [], walls = false, onProgress, onWarning, signal, ...rest } = options;
  if (typeof walls !== 'boolean') throw new SettingError('walls must be true or false. Only in Node may it be a path.');
  const ownMesh = typeof mesh === 'object' ? mesh : undefined;
  const settings = parseSettings({ ...rest, mesh: ownMesh ? undefined : mesh });
  const asked = parseEnd({ until, steps });
  const end = finiteRunEnd(settings, asked);
  const files = ownMesh || splitMeshSetting(settings.mesh).shape ? [] : await host.readCaseMesh?.();
  const source = ownMesh ? { mesh: ownMesh, notes: [], warnings: [] } : await loadMesh(settings, files);
  const { problem, warnings, ...setup } = setUp(source.mesh, settings, source.warnings, asked.until);
  const notes = [...source.notes, ...setup.notes];
  const scheme = schemeFor(settings, countElements(problem.mesh), asked.until);
  const job: Job = {
    settings,
    problem,
    colored: colorAndOrder(problem.mesh, settings),
    scheme,
    recorders: await host.createRecorders?.({ problem, scheme, end }),
    end,
    warnings,
    lines: lines.map(parseLine),
    listsWalls: walls,
    startedAt,
    signal,
    onWarning,
    async onProgress(progress) {
      onProgress?.(progress);
      await host.pause();
    },
  };
  const result = await withBackend(
    host,
    settings,
    (note) => notes.push(note),
    (gpu) => simulate(gpu, job),
  );
  return { ...result, notes: [...notes, ...result.notes] };
}
