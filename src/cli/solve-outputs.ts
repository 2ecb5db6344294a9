// The files of `tait solve`. One that cannot be written costs neither the run nor the others.
import { flowProblem } from '../dg/adapt/flow-mesh';
import { wallTable } from '../dg/analysis/wall-table';
import { writeFlowVtu } from '../dg/analysis/flow-vtu';
import { surfaceTable } from '../dg/analysis/forces';
import type { Flow } from '../dg/flow';
import { type Checkpoint, writeCheckpoint } from '../engine/checkpoint';
import type { Recorder } from '../engine/recording';
import type { Simulation } from '../engine/simulate';
import { csvTable } from '../mesh/formats/csv';
import type { FileRecorder } from '../node/records';
import { tryToSave, tryToWrite } from './disk';
import { note } from './terminal';

const CHECKPOINT_INTERVAL_MS = 5 * 60_000;

interface Paths {
  readonly checkpoint?: string;
  /** Of the final flow. */
  readonly vtu?: string;
  readonly cp?: string;
  readonly walls?: string;
}

export class Outputs {
  private savedAt: number = performance.now();
  /** The files of the recorders that have not failed. */
  private readonly records = new Set<string>();

  constructor(
    private readonly run: Omit<Checkpoint, 'flow'>,
    private readonly paths: Paths,
  ) {}

  /** A recorder that fails once is left alone, and its file keeps what it has. */
  guard({ path, record, ...pace }: FileRecorder): Recorder {
    this.records.add(path);
    return {
      ...pace,
      record: async (...taken) => {
        if (this.records.has(path) && !(await tryToWrite(() => record(...taken)))) this.records.delete(path);
      },
    };
  }

  get isCheckpointDue(): boolean {
    return this.paths.checkpoint !== undefined && performance.now() - this.savedAt > CHECKPOINT_INTERVAL_MS;
  }

  async saveCheckpoint(flow: Flow): Promise<boolean> {
    const { checkpoint } = this.paths;
    const isSaved = checkpoint !== undefined && (await tryToSave(checkpoint, writeCheckpoint({ ...this.run, flow })));
    if (isSaved) note(`Saved step ${flow.progress.steps} in ${checkpoint}`);
    this.savedAt = performance.now();
    return isSaved;
  }

  /** The checkpoint comes first, while there is most room. Says which files hold the flow. */
  async finish({ mesh, flow, summary, walls: points }: Simulation): Promise<string[]> {
    const { checkpoint, vtu, cp, walls } = this.paths;
    const isSaved = await this.saveCheckpoint(flow);
    const written = [...this.records];
    if (vtu !== undefined && (await tryToSave(vtu, writeFlowVtu(mesh, flow, summary.precision)))) written.push(vtu);
    if (cp !== undefined && !flow.progress.failure) {
      const table = surfaceTable(flowProblem(this.run.problem, flow), flow);
      if (await tryToSave(cp, csvTable(table))) written.push(cp);
    }
    if (walls !== undefined && points && !flow.progress.failure) {
      if (await tryToSave(walls, csvTable(wallTable(points)))) written.push(walls);
    }
    for (const path of written) note(`Wrote ${path}`);
    return [
      ...(isSaved && checkpoint ? [checkpoint] : []),
      ...written.filter((path) => path === vtu || /\.pvd$/i.test(path)),
    ];
  }
}
