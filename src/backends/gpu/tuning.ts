/** Only the device can say which layout and workgroup size suit it, so the candidates are timed there, once. */
import type { Solver } from '../../solver/api';
import { type Layout, LAYOUTS } from '../../solver/options';
import { USUAL_WORKGROUP_SIZE } from '../../wgsl/gpu';
import type { Gpu } from './gpu-api';

export interface Tuning {
  readonly layout: Layout;
  readonly workgroupSize: number;
}

/** WebGPU promises workgroups of up to 256. */
const WORKGROUP_SIZES = [32, USUAL_WORKGROUP_SIZE, 128, 256];
/** A candidate must save this share of the time, so that noise does not choose. */
const LEAST_GAIN = 0.03;
const SAMPLE_MS = 10;
const MOST_STEPS = 100;
const SAMPLES = 3;

const chosenThisRun = new WeakMap<GPUDevice, Map<string, Tuning>>();

/** The best time of a few, and the flow after one step. */
async function measure(solver: Solver): Promise<{ msPerStep: number; modes: Float64Array }> {
  try {
    await solver.advance(1);
    const { modes } = await solver.save();
    let { msPerStep } = await solver.timeSteps(1);
    const steps = Math.min(Math.ceil(SAMPLE_MS / msPerStep), MOST_STEPS);
    for (let sample = 0; sample < SAMPLES; sample++)
      msPerStep = Math.min(msPerStep, (await solver.timeSteps(steps)).msPerStep);
    return { msPerStep, modes };
  } finally {
    solver.destroy();
  }
}

async function search(layouts: readonly Layout[], create: (tuning: Tuning) => Promise<Solver>): Promise<Tuning> {
  let best: Tuning = { layout: layouts[0], workgroupSize: USUAL_WORKGROUP_SIZE };
  const usual = await measure(await create(best));
  let { msPerStep } = usual;
  async function consider(change: Partial<Tuning>): Promise<void> {
    const candidate = { ...best, ...change };
    // One that the driver refuses is simply not chosen. Nor is one for which it rounds differently.
    const result = await create(candidate)
      .then(measure)
      .catch(() => undefined);
    if (!result || result.msPerStep > (1 - LEAST_GAIN) * msPerStep) return;
    if (result.modes.every((value, at) => value === usual.modes[at])) [best, msPerStep] = [candidate, result.msPerStep];
  }
  for (const layout of layouts.slice(1)) await consider({ layout });
  for (const workgroupSize of WORKGROUP_SIZES)
    if (workgroupSize !== USUAL_WORKGROUP_SIZE) await consider({ workgroupSize });
  return best;
}

function recall({ choices }: Gpu, key: string, layouts: readonly Layout[]): Tuning | undefined {
  try {
    const { layout, workgroupSize } = JSON.parse(choices?.getItem(key) ?? '');
    return layouts.includes(layout) && WORKGROUP_SIZES.includes(workgroupSize) ? { layout, workgroupSize } : undefined;
  } catch {
    return undefined;
  }
}

/** `work` names what the choice holds for. `create` makes a solver that is thrown away. */
export async function tune(
  gpu: Gpu,
  work: string,
  layout: Layout | 'auto',
  create: (tuning: Tuning) => Promise<Solver>,
): Promise<Tuning> {
  const layouts = layout === 'auto' ? LAYOUTS : [layout];
  const key = `tait tuning 1: ${gpu.adapterName}, ${work}, ${layout}`;
  const chosen = chosenThisRun.get(gpu.device) ?? new Map<string, Tuning>();
  chosenThisRun.set(gpu.device, chosen);
  const tuning = chosen.get(key) ?? recall(gpu, key, layouts) ?? (await search(layouts, create));
  chosen.set(key, tuning);
  try {
    gpu.choices?.setItem(key, JSON.stringify(tuning));
  } catch {
    // Storage that is full or forbidden costs only a search next time.
  }
  return tuning;
}
