import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Gpu } from '../backends/gpu/gpu-api';
import { prepareStart, type Start } from '../engine/fixtures/start';
import { createSolver } from '../engine/solver';
import { openNodeGpu } from '../node/dawn';
import type { Solver } from '../solver/api';
import { PipelineError } from '../solver/errors';
import { SURFACES } from '../solver/options';
import { compare, type CompareOptions } from './compare';
import { judge } from './comparison';
import { conclude } from './conclusion';
import { experimentConfigurations } from './configurations';
import { measureMemory } from './memory';
import { PAPER_ELEMENTS } from './paper-timings';
import { EARLY_RISK, LAST_RISK, LEAD_RISK } from './statistics';
import { chooseElements, sweep } from './sweep';
import { generateWorkload } from './workloads';

let gpu: Gpu;
let start: Start;
beforeAll(async () => {
  gpu = (await openNodeGpu())!;
  expect(gpu).toBeDefined();
  start = await prepareStart({ mesh: 300 });
});
afterAll(() => gpu.device.destroy());

const TIMED_STEPS = 3;

/** Watches what is done with real CPU solvers. `msOf` sets their clock, by the order in which they were made. */
function watchSolvers(msOf: (solver: number) => number = () => 1) {
  const seen = { timed: [] as { solver: number; steps: number; fromStep: number }[], made: 0, alive: 0, mostAlive: 0 };
  const create: typeof createSolver = async (...inputs) => {
    const solver = await createSolver(...inputs);
    const [index, timeSteps, destroy] = [seen.made++, solver.timeSteps.bind(solver), solver.destroy.bind(solver)];
    seen.mostAlive = Math.max(seen.mostAlive, ++seen.alive);
    return Object.assign(solver, {
      async timeSteps(steps: number) {
        if (steps > 1) seen.timed.push({ solver: index, steps, fromStep: solver.progress.steps });
        return { ...(await timeSteps(steps)), msPerStep: msOf(index) };
      },
      destroy() {
        seen.alive--;
        destroy();
      },
    });
  };
  return { seen, create };
}

/** Compares three configurations. Solver 0 is the baseline, and solver 1 its control. */
function watchCompare(options: Partial<CompareOptions> = {}, msOf?: (solver: number) => number) {
  const { seen, create } = watchSolvers(msOf);
  const configurations = experimentConfigurations(start.settings).slice(0, 3);
  const protocol = { gpu: undefined, threads: 1, configurations, steps: TIMED_STEPS, rounds: 6, sampleMs: 1 };
  return { seen, done: compare({ ...start, seed: 1, ...protocol, createSolver: create, ...options }) };
}

test('rows are timed on the GPU, kernel by kernel, and the saved flow is untouched', async () => {
  const before = structuredClone(start.flow);
  const configurations = experimentConfigurations({ ...start.settings, layout: 'blocked' }).filter((_, at) =>
    [0, 5, 7].includes(at),
  );
  const [fractions, rowCounts]: number[][] = [[], []];
  const result = await compare({
    ...start,
    gpu,
    seed: 1,
    configurations,
    rounds: 3,
    sampleMs: 2,
    kernels: true,
    report(fraction, _, soFar) {
      fractions.push(fraction);
      rowCounts.push(soFar?.rows.length ?? 0);
    },
  });
  expect(result.skipped).toEqual([]);
  expect(result.rows).toMatchObject(configurations);
  expect(result.rows.map(({ colors }) => colors)).toEqual([5, 3, 3]);
  for (const { msPerStep, samples, kernels, colors, bytesPerElementStage } of result.rows) {
    expect(samples).toHaveLength(3);
    expect(msPerStep.low).toBeGreaterThan(0);
    // A stage must at least read and write 3 modes of 4 numbers.
    expect(bytesPerElementStage).toBeGreaterThan(2 * 3 * 16);
    expect(kernels.filter(({ kernel }) => kernel.includes('color'))).toHaveLength(colors);
  }
  // Two more colors, in each of two stages.
  expect(result.rows[0].dispatchesPerStep - result.rows[1].dispatchesPerStep).toBe(4);
  expect(result.rows[2].linesPerSide).toBeLessThan(result.rows[1].linesPerSide);
  expect(Math.min(result.launchMicroseconds, result.copyBytesPerSecond)).toBeGreaterThan(0);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([...new Set(rowCounts)]).toEqual([0, ...configurations.map((_, at) => at + 1)]);
  expect(start.flow).toEqual(before);
});

test('each round takes every row and the control once, in a new order, from the same step', async () => {
  const { seen, done } = watchCompare({}, (solver) => 10 + solver);
  const { rows, control } = await done;
  const rounds = [0, 1, 2, 3, 4, 5].map((round) =>
    seen.timed.slice(4 * round, 4 * round + 4).map(({ solver }) => solver),
  );
  for (const round of rounds) expect(round.toSorted()).toEqual([0, 1, 2, 3]);
  expect(new Set(rounds.map(String)).size).toBeGreaterThan(3);
  expect(new Set(seen.timed.map(({ fromStep }) => fromStep))).toEqual(new Set([1]));
  expect([control.baseline[0], control.samples[0], ...rows.map(({ samples }) => samples[0])]).toEqual([
    10, 11, 10, 12, 13,
  ]);
  expect(seen.alive).toBe(0);
});

test('a long sample is cut into submits of about 100 ms', async () => {
  const { seen, done } = watchCompare({ steps: 12, rounds: 1 }, () => 20);
  expect((await done).rows[0].samples[0]).toBeCloseTo(20, 10);
  expect(seen.timed.slice(0, 3).map(({ steps }) => steps)).toEqual([5, 5, 2]);
});

test('sampling ends at the first look that decides every row, or else with the budget', async () => {
  const msOf = (solver: number) => [4, 4, 2, 8][solver];
  const decided = await watchCompare({ rounds: undefined }, msOf).done;
  expect(decided).toMatchObject({ rounds: 12, ending: 'decided', risk: EARLY_RISK });
  expect(decided.rows.slice(1).map((row) => judge(decided, row).decision)).toEqual(['faster', 'slower']);
  const spent = await watchCompare({ rounds: undefined, seconds: 0 }, msOf).done;
  expect(spent).toMatchObject({ rounds: 6, ending: 'budget', risk: LAST_RISK });
});

test("the paper's row is decided before the others are made, and the result has none of those samples", async () => {
  const configurations = experimentConfigurations(start.settings).filter((_, at) => [0, 1, 5].includes(at));
  const answers = new Map<string, number>();
  const { seen, done } = watchCompare(
    {
      configurations,
      leadsWithPaper: true,
      rounds: undefined,
      report(_fraction, _message, soFar) {
        if (soFar && !answers.has(conclude(soFar))) answers.set(conclude(soFar), seen.made);
      },
    },
    // The paper's row is the third solver. It changes pace after its lead, and the last row is never decided.
    (solver) => [4, 4, seen.made > 3 ? 1 : 2, 4 + Math.sin(seen.timed.length)][solver],
  );
  const result = await done;
  const decided = [...answers].filter(([answer]) => answer.startsWith('On this CPU'));
  expect(decided).toEqual([
    [expect.stringContaining('run 2.00 times as fast (2.00 to 2.00). The paper found 1.29.'), 3],
  ]);
  expect(result.rows.map(({ samples }) => samples.length)).toEqual(Array(3).fill(result.rounds));
  expect([result.lead, judge(result, result.rows[2]).speedup]).toEqual([undefined, expect.closeTo(4)]);
  expect(result.risk + LEAD_RISK + 9 * EARLY_RISK).toBeCloseTo(0.05, 10);
});

test('a disturbed sample is taken again', async () => {
  const { seen, done } = watchCompare({ interruptions: (): number => (seen.timed.length >= 2 ? 1 : 0) });
  expect((await done).rows.map(({ samples }) => samples.length)).toEqual([6, 6, 6]);
  expect(seen.timed).toHaveLength(4 * 6 + 1);
  expect(seen.timed[2].solver).toBe(seen.timed[1].solver);
});

test('configurations that do not fit together take turns', async () => {
  const { seen, done } = watchCompare({ residentBytes: 0, rounds: 2 });
  expect((await done).rows).toHaveLength(3);
  expect(seen).toMatchObject({ mostAlive: 1, alive: 0 });
});

test('cancelling frees every solver, even while waiting for a hidden tab', async () => {
  const controller = new AbortController();
  const ready = (): Promise<void> =>
    seen.timed.length < 2 ? Promise.resolve() : new Promise(() => controller.abort());
  const { seen, done } = watchCompare({ signal: controller.signal, ready });
  await expect(done).rejects.toMatchObject({ name: 'AbortError' });
  expect(seen).toMatchObject({ made: 4, alive: 0 });
});

test("what cannot run costs only its row, even the baseline's, and a driver's words are kept", async () => {
  const configurations = (['buffer', 'colored', 'atomic', 'element'] as const).map((surface) => ({
    ...start.settings,
    surface,
  }));
  const refuseBuffer: typeof createSolver = (...inputs) =>
    inputs[4].surface === 'buffer'
      ? Promise.reject(new PipelineError('gather', 'no registers'))
      : createSolver(...inputs);
  const result = await watchCompare({ configurations, createSolver: refuseBuffer, rounds: 1 }).done;
  expect(result).toMatchObject({
    baseline: 0,
    rows: [
      { surface: 'colored', place: 1 },
      { surface: 'element', place: 3 },
    ],
  });
  expect(result.skipped).toMatchObject([{ details: 'no registers' }, { reason: expect.stringContaining('atomic') }]);
});

test('the rows before one that is left out keep their threads', async () => {
  const configurations = (['colored', 'atomic', 'element'] as const).map((surface) => ({ ...start.settings, surface }));
  const solvers: Solver[] = [];
  const keep: typeof createSolver = async (...inputs) => solvers[solvers.push(await createSolver(...inputs)) - 1];
  const workload = await generateWorkload(start.settings, 3000);
  await watchCompare({ ...workload, configurations, createSolver: keep, threads: 2 }).done;
  expect(solvers.map(({ execution }) => execution.threads)).toEqual([2, 2, 2, 2]);
});

test("the experiment has the paper's size where memory and time allow", async () => {
  const choose = (msPerStep: number, residentBytes: number) =>
    chooseElements(
      {
        gpu: undefined,
        precision: 'f32',
        configurations: experimentConfigurations(start.settings),
        residentBytes,
        createSolver: watchSolvers(() => msPerStep).create,
      },
      async () => ({ ...start, seed: 1 }),
    );
  expect(await choose(3, 2 ** 31)).toEqual({ elements: PAPER_ELEMENTS });
  expect(await choose(25, 2 ** 31)).toEqual({ elements: 200_000, note: expect.stringContaining('too much time') });
  const { elements, note } = await choose(3, 2 ** 29);
  expect(note).toContain('too much memory');
  // Nine solvers each hold at least three copies of 3 modes of 4 numbers.
  expect(9 * 3 * 48 * elements).toBeLessThan(2 ** 29);
});

test('a sweep goes from the smallest mesh to the largest', async () => {
  const { settings } = start;
  const protocol = { gpu: undefined, configurations: [settings], rounds: 1, steps: 1, sampleMs: 0 };
  const results = await sweep(protocol, (elements) => generateWorkload(settings, elements), [800, 200]);
  expect(results.map(({ elements }) => Math.round(elements / 200))).toEqual([1, 4]);
});

test('each strategy that the CPU has gets a footprint, and the buffer takes memory', async () => {
  const { measured, skipped } = await measureMemory({ gpu: undefined }, { ...start, seed: 1 }, start.settings);
  const bytes = Object.fromEntries(measured.map(({ surface, bytes }) => [surface, bytes]));
  expect(Object.keys(bytes)).toEqual(SURFACES.filter((surface) => surface !== 'atomic'));
  expect(skipped).toMatchObject([{ configuration: { surface: 'atomic' } }]);
  expect(bytes.colored).toBeGreaterThan(4 * start.flow.modes.length);
  expect(bytes.buffer).toBeGreaterThan(bytes.element);
});
