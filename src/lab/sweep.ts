import { initialFlow } from '../dg/initial';
import type { Problem } from '../dg/problem';
import { schemeFor } from '../engine/run';
import { type Settings, splitMeshSetting } from '../engine/settings';
import { InputError } from '../mesh/errors';
import { countElements } from '../mesh/mesh';
import { compare, type Protocol } from './compare';
import type { Comparison } from './comparison';

/** Element counts that go from too small to large enough, on each kind of adapter. */
export const SWEEP_SIZES = {
  software: [1_000, 4_000, 16_000, 64_000],
  hardware: [4_000, 16_000, 64_000, 250_000, 1_000_000],
} as const;

interface SweepOptions extends Protocol {
  readonly settings: Settings;
  readonly sizes: readonly number[];
  /** A stand-in that meshes and sets up elsewhere, such as in a worker. */
  readonly prepare?: (settings: Settings) => Promise<Problem>;
  /** Told of each size as it finishes. */
  readonly onResult?: (comparison: Comparison) => void;
}

async function prepareHere(settings: Settings): Promise<Problem> {
  const [{ loadMesh }, { setUp }] = await Promise.all([import('../engine/prepare'), import('../engine/problem')]);
  return setUp((await loadMesh(settings)).mesh, settings).problem;
}

/** Compares from a case's initial state. */
export function compareFromStart(problem: Problem, settings: Settings, protocol: Protocol): Promise<Comparison> {
  const scheme = schemeFor(settings, countElements(problem.mesh));
  return compare({ ...protocol, problem, scheme, flow: initialFlow(problem, scheme), seed: settings.seed });
}

/** One comparison for each size, on generated meshes without refinement. It ends early at a size that cannot run. */
export async function sweep(options: SweepOptions): Promise<Comparison[]> {
  const { prepare = prepareHere, signal } = options;
  const sizes = options.sizes.toSorted((a, b) => a - b);
  const { shape } = splitMeshSetting(options.settings.mesh);
  const results: Comparison[] = [];
  for (const [at, size] of sizes.entries()) {
    const label = `${size.toLocaleString('en-US')} elements`;
    const report = (fraction: number, message: string): void =>
      options.report?.((at + fraction) / sizes.length, `${label}: ${message}`);
    signal?.throwIfAborted();
    report(0, 'Meshing');
    const settings: Settings = { ...options.settings, mesh: shape ? `${shape}:${size}` : size, adapt: 0 };
    try {
      results.push(await compareFromStart(await prepare(settings), settings, { ...options, report }));
    } catch (error) {
      const largest = results.at(-1);
      if (!(error instanceof InputError) || !largest) throw error;
      const warnings = [...largest.warnings, `The sweep stopped before ${label}. ${error.message}`];
      return results.with(-1, { ...largest, warnings });
    }
    options.onResult?.(results[at]);
  }
  return results;
}
