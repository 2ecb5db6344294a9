// The lab's heavy work. All of a comparison on the CPU runs here, so that its solvers share one pool of threads.
import { expose } from 'comlink';
import type { ColoredMesh } from '../../../coloring/colored-mesh';
import { colorAndOrder, type ColorSettings } from '../../../engine/prepare';
import type { Settings } from '../../../engine/settings';
import type { Protocol } from '../../../lab/compare';
import type { Comparison } from '../../../lab/comparison';
import type { Workload } from '../../../lab/entries';
import { measureMemory } from '../../../lab/memory';
import { generateWorkload } from '../../../lab/workloads';
import type { Mesh } from '../../../mesh/mesh';
import { handOver } from '../../session/transfer';
import { type Experiment, runExperiment } from './experiment';

export type Callbacks = Required<Pick<Protocol, 'report' | 'ready' | 'interruptions'>>;

const tasks = {
  colorAndOrder: (mesh: Mesh, settings: ColorSettings): ColoredMesh => handOver(colorAndOrder(mesh, settings)),
  generate: async (settings: Settings, elements: number): Promise<Workload> =>
    handOver(await generateWorkload(settings, elements)),
  measureMemory,

  runOnCpu(experiment: Experiment, { report, ready, interruptions }: Callbacks): Promise<Comparison[]> {
    return runExperiment(experiment, { gpu: undefined, report, ready, interruptions }, generateWorkload);
  },
};

export type LabTasks = typeof tasks;

expose(tasks);
