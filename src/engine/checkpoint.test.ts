import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Gpu } from '../backends/gpu/gpu-api';
import { createSampler } from '../dg/analysis/sample';
import { totals } from '../dg/analysis/totals';
import { createStateField, kindOf } from '../dg/problem';
import { InputError } from '../mesh/errors';
import { joinChunks } from '../mesh/formats/chunks';
import { countElements } from '../mesh/mesh';
import { openNodeGpu } from '../node/dawn';
import { type Checkpoint, readCheckpoint, writeCheckpoint } from './checkpoint';
import { pack } from './container';
import { prepareStart } from './fixtures/start';
import { colorAndOrder } from './prepare';
import { runEnd, schemeFor } from './run';
import { createSolver } from './solver';

let gpu: Gpu | undefined;
beforeAll(async () => {
  gpu = await openNodeGpu();
});
afterAll(() => gpu?.device.destroy());

const versionOne = new Uint8Array(readFileSync(new URL('fixtures/version-1.tait', import.meta.url)));
const toBytes = (checkpoint: Checkpoint) => joinChunks(writeCheckpoint(checkpoint));

async function advance({ settings, problem, steady, flow }: Checkpoint, steps: number): Promise<Checkpoint> {
  const scheme = { ...schemeFor(settings, countElements(problem.mesh)), steady };
  const colored = colorAndOrder(problem.mesh, settings);
  const solver = await createSolver(
    settings.backend === 'gpu' ? gpu : undefined,
    problem,
    colored,
    scheme,
    settings,
    flow,
  );
  expect(solver.backend).toBe(settings.backend);
  await solver.advance(steps);
  const saved = await solver.save();
  solver.destroy();
  return { meshName: 'mesh', settings, problem, steady, flow: saved };
}

test.each([
  { backend: 'cpu', case: 'double-mach', degree: 2 },
  { backend: 'cpu', case: 'kelvin-helmholtz' },
  { backend: 'cpu', case: 'supersonic-vortex' },
  { backend: 'cpu', case: 'double-mach', adapt: 2 },
  { backend: 'gpu', case: 'double-mach' },
  { backend: 'gpu', case: 'double-mach', adapt: 2 },
] as const)('a resumed run matches an unbroken one bit for bit: %j', async (input) => {
  const start = await prepareStart({ ...input, mesh: 120 });
  const first = { ...start, meshName: 'mesh', steady: start.scheme.steady };
  const resumed = await advance(readCheckpoint(toBytes(await advance(first, 23)), 'run.tait'), 37);
  const unbroken = await advance(first, 60);
  expect(unbroken.flow.progress.steps).toBe(60);
  expect(resumed.flow).toEqual(unbroken.flow);
});

test('a version 1 file still opens and runs', async () => {
  const checkpoint = readCheckpoint(versionOne, 'old.tait');
  expect(checkpoint.settings).toMatchObject({ case: 'sod', degree: 1, adapt: 1 });
  expect(checkpoint.flow.progress.steps).toBe(3);
  const { flow } = await advance(checkpoint, 2);
  expect(flow.progress.steps).toBe(5);
  expect(flow.progress.time).toBeGreaterThan(checkpoint.flow.progress.time);
});

test('a version 1 tube that was opened at one end keeps the gas that was outside it', async () => {
  const bytes = new Uint8Array(readFileSync(new URL('fixtures/version-1-open-tube.tait', import.meta.url)));
  const { problem } = readCheckpoint(bytes, 'old.tait');
  const open = problem.sideKinds.findIndex((_, side) => kindOf(problem, side) === 'inflow');
  const outside = createStateField(problem.conditions[problem.sideKinds[open]].outside);
  expect(outside(1, 0)).toEqual({ density: 1.4, u: 0, v: 0, pressure: 1 });
});

// The figures are those that the release printed as it wrote each file.
describe('what the release with checkpoint 3 wrote', () => {
  const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

  test('a steady run of a case file, on curved sides, opens whole and goes on', async () => {
    const checkpoint = readCheckpoint(fixture('version-3.tait'), 'old.tait');
    const { settings, problem, flow, steady } = checkpoint;
    expect([settings.set, steady, flow.progress.steps, flow.trail?.steps]).toEqual([
      { supply: 1.2 },
      true,
      120,
      expect.any(Number),
    ]);
    expect(problem.conditions.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['reservoir', 'no-slip']));
    expect(totals(problem.mesh, flow).mass).toBeCloseTo(2.026930314997531, 12);
    expect(createSampler(problem.mesh).at(flow, 0.5, 0.5).pressure).toBeCloseTo(1.00891931764151, 12);
    expect((await advance(checkpoint, 2)).flow.progress.steps).toBe(122);
  });

  test('a run on quads opens whole and goes on', async () => {
    const checkpoint = readCheckpoint(fixture('version-3-quads.tait'), 'old.tait');
    const { problem, flow } = checkpoint;
    expect(totals(problem.mesh, flow).mass).toBeCloseTo(8.855654292500574, 12);
    expect([problem.mesh.kind, (await advance(checkpoint, 2)).flow.progress.steps]).toEqual(['quad', 5]);
  });

  test('a case file reads as it did', async () => {
    const caseText = fixture('version-1-cylinder.toml').toString();
    const { problem, flow, settings } = await prepareStart({ caseText, mesh: 100 });
    expect([settings.degree, problem.gas.viscosity, runEnd(settings).until]).toEqual([3, 0.01, 70]);
    expect(totals(problem.mesh, flow).mass).toBeCloseTo(3599.2144649, 2);
  });
});

test('any flipped bit or missing tail is refused', () => {
  for (let at = 0; at < versionOne.length; at += 37) {
    expect(() => readCheckpoint(versionOne.with(at, versionOne[at] ^ 4), 'bad.tait')).toThrow(InputError);
    expect(() => readCheckpoint(versionOne.subarray(0, at), 'bad.tait')).toThrow(/^bad\.tait: /);
  }
  expect(() => readCheckpoint(versionOne.with(8, 4), 'new.tait')).toThrow('has version 4');
});

test('wrong contents are refused even under a right checksum', () => {
  const good = readCheckpoint(versionOne, 'old.tait');
  const { problem, flow } = good;
  const withMesh = (change: object) => ({ ...good, problem: { ...problem, mesh: { ...problem.mesh, ...change } } });
  const faults: [Checkpoint, string][] = [
    [withMesh({ corners: problem.mesh.corners.with(0, 1e6) }), 'a point that is not there'],
    [withMesh({ left: problem.mesh.left.with(0, 1e6) }), 'sides do not match'],
    [withMesh({ points: problem.mesh.points.with(0, NaN) }), 'not finite'],
    [{ ...good, flow: { ...flow, modes: flow.modes.with(0, -1) } }, 'not positive'],
    [
      { ...good, flow: { ...flow, progress: { ...flow.progress, elements: 1e12 } } },
      'less data than its header claims',
    ],
    [{ ...good, settings: { ...good.settings, degree: 9 } }, 'degree must be'],
  ];
  for (const [checkpoint, cause] of faults)
    expect(() => readCheckpoint(toBytes(checkpoint), 'bad.tait')).toThrow(cause);
  expect(() => readCheckpoint(joinChunks(pack({ meshName: 3 }, [])), 'bad.tait')).toThrow('bad meshName');
});
