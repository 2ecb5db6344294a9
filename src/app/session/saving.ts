import type { Flow } from '../../dg/flow';
import { sourcesOf } from '../../mesh/formats/sources';
import type { CaptureOptions, Recording } from '../../view/view-api';
import { showError } from '../state/actions';
import { currentScene, type Scene } from '../state/scene';
import { useApp } from '../state/store';
import { download } from '../ui/download';
import { describeTime } from '../ui/run-text';
import { readFlow, startRun } from './actions';
import { packCheckpoint } from './checkpoints';
import { runMeshJob } from './mesh-jobs';
import { CHECKPOINT_EXTENSION } from './opening';
import type { Pane } from './pane';
import { session } from './session';
import { copyForWorker } from './transfer';

/** The mesh's name, without its extension or what a file system would refuse. */
export const stemOf = (scene: Scene | undefined): string =>
  scene?.name.replace(/(\.[a-z]\w{0,4})?(\.gz)?$/i, '').replace(/[^\p{L}\p{N}._-]+/gu, '_') || 'tait';

async function savedRun(): Promise<{ scene: Scene; solvable: NonNullable<Scene['solvable']>; flow: Flow }> {
  const flow = await readFlow();
  const scene = currentScene();
  if (!scene?.solvable || !flow) throw new Error(scene?.unsolvable ?? 'There is no flow to save yet.');
  return { scene, solvable: scene.solvable, flow };
}

/** An adaptive run gives its mesh as it is now. */
export async function saveMesh(extension: string): Promise<void> {
  const scene = currentScene();
  if (!scene) return;
  const fileName = `${stemOf(scene)}-colored${extension}`;
  const run = scene.solvable?.scheme.adapt ? await savedRun() : undefined;
  const { mesh, colors } = scene.prepared.colored;
  const sources = sourcesOf(scene.prepared.colored, scene.prepared.source.origin);
  const file = await runMeshJob(async (jobs) =>
    run
      ? jobs.writeRefinedMesh(
          fileName,
          await copyForWorker({ solvable: run.solvable, flow: run.flow }),
          scene.settings.order,
        )
      : jobs.writeMesh(fileName, await copyForWorker({ mesh, colors, sources })),
  );
  download(fileName, file);
}

export async function saveFlowFile(): Promise<void> {
  const { scene, solvable, flow } = await savedRun();
  const precision = session.panes[0].run?.solver.execution.precision;
  const file = await runMeshJob(async (jobs) =>
    jobs.writeFlow(await copyForWorker({ problem: solvable.problem, flow, precision })),
  );
  download(`${stemOf(scene)}-step-${flow.progress.steps}.vtu`, file);
}

export async function saveCheckpoint(): Promise<void> {
  const { scene, solvable, flow } = await savedRun();
  const file = await packCheckpoint({ ...scene, solvable }, flow, useApp.getState().journal);
  download(`${stemOf(scene)}-step-${flow.progress.steps}${CHECKPOINT_EXTENSION}`, file);
}

export async function saveSu2Case(): Promise<void> {
  const scene = currentScene();
  if (!scene?.solvable) return;
  const { problem } = scene.solvable;
  const file = await runMeshJob(async (jobs) => jobs.writeSu2Case(await copyForWorker(problem), scene.settings));
  download(`${stemOf(scene)}-su2.zip`, file);
}

function captionOf({ build, run }: Pane): string {
  const { borrowed } = useApp.getState();
  const [scene, progress] = [build?.scene, run?.solver.progress];
  if (borrowed) return borrowed.caption;
  if (!scene?.solvable || !progress) return scene?.name ?? '';
  const when = scene.solvable.scheme.steady ? `step ${progress.steps}` : describeTime(progress.time);
  return `${scene.name}, degree ${scene.settings.degree}, ${when}`;
}

export async function savePicture(options: CaptureOptions): Promise<void> {
  for (const [at, pane] of session.panes.entries()) {
    const side = session.panes.length > 1 ? `-${at + 1}` : '';
    const file = await session.control.whileHeld(async () => {
      const streamlines = await pane.streamlines;
      if (streamlines) await Promise.all([pane.showFlow(), pane.save()]).then(() => streamlines.trace(options));
      return pane.viewer.capture({ ...options, caption: () => captionOf(pane) });
    });
    download(`${stemOf(currentScene())}${side}.png`, file);
  }
}

let recording: Recording | undefined;

/** Runs the flow while it records. The video ends with the run, or on `finishVideo`. */
export async function startVideo(options: CaptureOptions): Promise<void> {
  if (recording) return;
  recording = await session.viewer.record({ ...options, caption: () => captionOf(session.panes[0]) });
  useApp.setState({ isRecording: true });
  if (currentScene()?.solvable) startRun();
  const unsubscribe = useApp.subscribe(({ outcome, isRecording }) => {
    if (outcome || !isRecording) unsubscribe();
    if (outcome) finishVideo().catch(showError);
  });
}

export async function finishVideo(): Promise<void> {
  const finished = recording;
  if (!finished) return;
  recording = undefined;
  useApp.setState({ isRecording: false });
  await session.control.show();
  await session.viewer.draw();
  download(`${stemOf(currentScene())}.${finished.extension}`, await finished.stop());
}
