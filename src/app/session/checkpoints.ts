import type { Flow } from '../../dg/flow';
import type { Journal } from '../state/journal';
import type { Scene } from '../state/scene';
import { runMeshJob } from './mesh-jobs';
import { copyForWorker } from './transfer';

export function packCheckpoint(
  { name, settings, solvable }: Scene & Required<Pick<Scene, 'solvable'>>,
  flow: Flow,
  { carriedAt }: Journal,
): Promise<Blob> {
  const { problem, scheme } = solvable;
  const carried = `At step ${carriedAt} this flow was carried over from another case, so a run from the start may differ.`;
  const warnings = [...solvable.warnings, ...(carriedAt ? [carried] : [])];
  const checkpoint = { meshName: name, settings, problem, steady: scheme.steady, flow, warnings };
  return runMeshJob(async (jobs) => jobs.writeCheckpoint(await copyForWorker(checkpoint)));
}
