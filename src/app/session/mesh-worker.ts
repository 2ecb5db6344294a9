import { expose } from 'comlink';
import { CaseError } from '../../cases/errors';
import type { ColoredMesh } from '../../coloring/colored-mesh';
import type { Order } from '../../coloring/options';
import { orderMesh } from '../../coloring/order';
import { flowForest, flowMesh } from '../../dg/adapt/flow-mesh';
import type { Flow } from '../../dg/flow';
import { initialFlow } from '../../dg/initial';
import type { Problem } from '../../dg/problem';
import type { Scheme } from '../../dg/scheme';
import type { Checkpoint } from '../../engine/checkpoint';
import { isCheckpoint } from '../../engine/container';
import {
  loadMesh,
  prepareMesh,
  type LoadedMesh,
  type PreparedMesh,
  type ReportPhase,
  type TimedColoring,
} from '../../engine/prepare';
import { bentLike, prepareProblem, setUp, type PreparedProblem } from '../../engine/problem';
import type { Outcome, RunEnd } from '../../engine/run';
import type { Settings } from '../../engine/settings';
import { InputError } from '../../mesh/errors';
import { checkFileSize } from '../../mesh/formats/limits';
import type { MeshFile } from '../../mesh/formats/read';
import type { Sources } from '../../mesh/formats/sources';
import type { Precision } from '../../solver/options';
import { buildMeshPicture, type MeshPicture } from '../../view/pictures/mesh-picture';
import { cutFlowPieces, type Pieces } from '../../view/pictures/pieces';
import { asFreeStream } from '../state/request';
import { handOver } from './transfer';

export interface Built {
  readonly prepared: PreparedMesh;
  readonly picture: MeshPicture;
  /** Of the mesh that is solved on, in its colored order. */
  readonly flowPieces?: Pieces;
  readonly solvable?: PreparedProblem;
  /** Why no case can be solved on this mesh. */
  readonly unsolvable?: string;
}

/** An error loses its fields on the way out of a worker, so this is plain data. */
export interface Misfit {
  readonly misfit: string;
  /** Where the fault lies in the case file, if it does. */
  readonly mistake?: Pick<CaseError, 'reason' | 'place'>;
}

async function readFile(file: File): Promise<MeshFile> {
  checkFileSize(file.name, file.size);
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new InputError(
      `${file.name}: this could not be read. It may be a folder, or have moved since it was chosen.`,
    );
  }
}

/** Each report is a message to the page, so only steps of a fiftieth go through. */
function thinned(report: ReportPhase): ReportPhase {
  let last = '';
  return (phase, fraction) => {
    const step = `${phase} ${Math.floor(50 * fraction)}`;
    if (step !== last) report(phase, fraction);
    last = step;
  };
}

function whyUnsolvable({ source }: PreparedMesh, settings: Settings): string | undefined {
  try {
    setUp(source.mesh, { ...asFreeStream({ settings }).settings, quads: 'split' });
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

const meshOfCheckpoint = ({ problem, meshName, warnings }: Checkpoint): LoadedMesh => ({
  mesh: problem.mesh,
  name: meshName,
  notes: [],
  warnings,
  seconds: { read: 0, connect: 0 },
});

const blobOf = (chunks: Iterable<Uint8Array>): Blob => new Blob([...chunks] as BlobPart[]);

const meshJobs = {
  async load(settings: Settings, files: readonly File[], report: ReportPhase): Promise<LoadedMesh> {
    const read = await Promise.all(files.map(readFile));
    if (read.length === 1 && isCheckpoint(read[0].bytes)) {
      const { readCheckpoint } = await import('../../engine/checkpoint');
      return handOver(meshOfCheckpoint(readCheckpoint(read[0].bytes, read[0].name)));
    }
    return handOver(await loadMesh(settings, read, thinned(report)));
  },

  /** Gives a `misfit` where the mesh can be solved, but not with these settings. */
  build(
    { loaded, coloring }: { loaded: LoadedMesh; coloring?: TimedColoring },
    settings: Settings,
    report: ReportPhase,
  ): Built | Misfit {
    const prepared = prepareMesh(loaded, settings, thinned(report), coloring);
    let solving: Pick<Built, 'solvable' | 'unsolvable'>;
    try {
      solving = { solvable: prepareProblem(prepared, settings, thinned(report)) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      solving = { unsolvable: whyUnsolvable(prepared, settings) };
      if (!solving.unsolvable)
        return {
          misfit: error.message,
          mistake: error instanceof CaseError ? { reason: error.reason, place: error.place } : undefined,
        };
    }
    const solved = solving.solvable?.colored.mesh;
    const colored = solved?.planar ? bentLike(prepared.colored, solved) : prepared.colored;
    const picture = buildMeshPicture(colored.mesh, colored.colors);
    return handOver({
      prepared: { ...prepared, colored },
      picture,
      flowPieces: solved && cutFlowPieces(solved),
      ...solving,
    });
  },

  start: (problem: Problem, scheme: Scheme): Flow => handOver(initialFlow(problem, scheme)),

  async carry(old: { problem: Problem; flow: Flow }, problem: Problem, scheme: Scheme): Promise<Flow> {
    const { carryFlow } = await import('../../dg/carry');
    return handOver(carryFlow(old, problem, scheme));
  },

  async warn(
    { problem, flow }: { problem: Problem; flow: Flow },
    scheme: Scheme,
    end: RunEnd,
    outcome: Outcome,
    precision: Precision,
  ): Promise<string[]> {
    const { toRunState, warnOfFlow } = await import('../../engine/warnings');
    return warnOfFlow({ ...toRunState(problem, scheme, flow), end, outcome, precision });
  },

  async readCheckpoint(file: File): Promise<Checkpoint & { readonly loaded: LoadedMesh }> {
    const { readCheckpoint } = await import('../../engine/checkpoint');
    const checkpoint = readCheckpoint((await readFile(file)).bytes, file.name);
    return handOver({ ...checkpoint, loaded: meshOfCheckpoint(checkpoint) });
  },

  async writeCheckpoint(checkpoint: Checkpoint): Promise<Blob> {
    const { writeCheckpoint } = await import('../../engine/checkpoint');
    return blobOf(writeCheckpoint(checkpoint));
  },

  async writeMesh(
    fileName: string,
    { mesh, colors, sources }: Pick<ColoredMesh, 'mesh' | 'colors'> & { sources?: Sources },
  ): Promise<Blob> {
    const { writeMesh } = await import('../../mesh/formats/write');
    return blobOf(await writeMesh(fileName, mesh, colors, { sources }));
  },

  writeRefinedMesh(
    fileName: string,
    { solvable, flow }: { solvable: PreparedProblem; flow: Flow },
    order: Order,
  ): Promise<Blob> {
    const { mesh, colors } = flowForest(solvable.problem, flow, solvable.colored);
    return meshJobs.writeMesh(fileName, orderMesh(mesh, colors, order));
  },

  async writeSu2Case(problem: Problem, settings: Settings): Promise<Blob> {
    const [{ exportToSu2 }, { zipFiles }] = await Promise.all([
      import('../../engine/su2'),
      import('../../mesh/formats/chunks'),
    ]);
    return blobOf([zipFiles(exportToSu2(problem, settings).files)]);
  },

  async writeFlow({
    problem,
    flow,
    precision,
  }: {
    problem: Problem;
    flow: Flow;
    precision?: Precision;
  }): Promise<Blob> {
    const { writeFlowVtu } = await import('../../dg/analysis/flow-vtu');
    return blobOf(writeFlowVtu(flowMesh(problem, flow), flow, precision));
  },
};

export type MeshJobs = typeof meshJobs;
expose(meshJobs);
