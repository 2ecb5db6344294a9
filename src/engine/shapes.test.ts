/** The kernels on quads, hybrids, curved elements and tetrahedra. */
import { afterAll, describe, expect, test } from 'vitest';
import { colorMesh } from '../coloring/color';
import { orderMesh } from '../coloring/order';
import { elementMap, mapJets, sizeAt } from '../dg/element-map';
import { START } from '../dg/flow';
import { constantFormula } from '../dg/formula';
import { BOUNDARY_KINDS, tiltsPerSide } from '../dg/problem';
import { basisAt, countVariables, listPowers, modesPerElement, shapeOf, shapesOf } from '../dg/shapes';
import { generateShape } from '../mesh/generators';
import { countElements, countSides, NO_ELEMENT } from '../mesh/mesh';
import { createRandom } from '../mesh/random';
import { openNodeGpu } from '../node/dawn';
import { plainRates, plainStep } from '../solver/test-plain-solver';
import { largestGap, testRun } from '../solver/test-runs';
import { createSolver } from './solver';

const gpu = await openNodeGpu();
if (!gpu) throw new Error('These tests need a WebGPU adapter.');
afterAll(() => gpu.device.destroy());

/** Bends every second side, inner ones too. */
function bent(mesh) {
  const [random, bends] = [createRandom(1), new Float64Array(2 * mesh.corners.length)];
  for (let side = 0; side < countSides(mesh); side += 2) {
    const tilts = [0.1 * random() - 0.05, 0.1 * random() - 0.05];
    bends.set(tilts, 2 * (mesh.cornerStart[mesh.left[side]] + mesh.leftFace[side]));
    if (mesh.right[side] !== NO_ELEMENT)
      bends.set(tilts.reverse(), 2 * (mesh.cornerStart[mesh.right[side]] + mesh.rightFace[side]));
  }
  return { ...mesh, bends };
}

const usual = testRun('isentropic-vortex', 14);
const MESHES = {
  quads: generateShape('quads', 14),
  hybrid: generateShape('hybrid', 14),
  'curved triangles': bent(usual.problem.mesh),
  'a curved hybrid': bent(generateShape('hybrid', 14)),
  tetrahedra: generateShape('tets', 20),
};

/** A stream, with noise of this size in every mode. */
function noisyRun(mesh, degree, { noise = 0.004, kind = 'inflow', viscosity = 0, limiter = false } = {}) {
  const [random, variables, count] = [createRandom(2), countVariables(mesh), modesPerElement(mesh, degree)];
  const stream = variables === 4 ? [1, 0.3, 0.4, 2.625] : [1, 0.3, 0.4, 0, 2.625];
  const modes = Float64Array.from({ length: variables * count * countElements(mesh) }, (_, at) => {
    const [mode, element] = [Math.floor(at / variables) % count, Math.floor(at / variables / count)];
    if (mode >= listPowers(shapeOf(mesh, element), degree).length) return 0;
    return (mode === 0 ? stream[at % variables] : 0) + noise * (random() - 0.5);
  });
  const conditions = BOUNDARY_KINDS.map((each) => ({ kind: each, outside: constantFormula(1, 0.3, 0.4, 1) }));
  const sideKinds = new Uint8Array(countSides(mesh)).fill(BOUNDARY_KINDS.indexOf(kind));
  const gas = { ...usual.problem.gas, viscosity };
  const problem = {
    ...usual.problem,
    mesh,
    gas,
    conditions,
    sideKinds,
    wallTilts: new Float32Array(tiltsPerSide(mesh) * countSides(mesh)),
  };
  const colored = orderMesh(mesh, colorMesh(mesh).colors, 'locality');
  return {
    problem,
    colored,
    scheme: { ...usual.scheme, degree, limiter },
    flow: { degree, gas, modes, progress: START },
  };
}

async function after(steps, { problem, colored, scheme, flow }, options = {}, device?) {
  const solver = await createSolver(
    device,
    problem,
    colored,
    scheme,
    { surface: 'colored', layout: 'blocked', ...options },
    flow,
  );
  expect((await solver.advance(steps)).steps).toBe(steps);
  return solver.save().finally(() => solver.destroy());
}

function massOf(mesh, { degree, modes }) {
  const [variables, count] = [countVariables(mesh), modesPerElement(mesh, degree)];
  let mass = 0;
  for (let element = 0; element < countElements(mesh); element++) {
    const map = elementMap(mesh, element);
    for (const { local, weight } of map.shape.rule(degree)) {
      const density = basisAt(map.shape, degree, local).reduce(
        (sum, value, mode) => sum + value * modes[variables * (element * count + mode)],
        0,
      );
      mass += weight * sizeAt(map, mapJets(map.shape, local)) * density;
    }
  }
  return mass;
}

describe.each(Object.entries(MESHES))('on %s', (name, mesh) => {
  const highest = name === 'quads' ? shapesOf(mesh)[0].highestDegree : 2;

  test.each([...new Set([1, 2, highest])])("a step at degree %i is the plain solver's", async (degree) => {
    const run = noisyRun(mesh, degree);
    const { modes, progress } = await after(1, run);
    expect(largestGap(modes, run.flow.modes)).toBeGreaterThan(1e-4);
    expect(largestGap(modes, plainStep(run.problem, degree, [...run.flow.modes], 0, progress.time))).toBeLessThan(
      1e-12,
    );
  });

  test("L(u) is the plain solver's", async () => {
    const { problem, colored, scheme, flow } = noisyRun(mesh, 2);
    const solver = await createSolver(
      undefined,
      problem,
      colored,
      scheme,
      { surface: 'buffer', layout: 'planar' },
      flow,
    );
    const expected = plainRates(problem, 2, [...flow.modes], 0);
    expect(Math.max(...expected)).toBeGreaterThan(1e-3);
    expect(largestGap(await solver.rates().finally(() => solver.destroy()), expected)).toBeLessThan(1e-11);
  });

  test.each([0, 1])('a uniform viscous stream stays uniform at degree %i', async (degree) => {
    const run = noisyRun(mesh, degree, { noise: 0, viscosity: 0.01 });
    expect(largestGap((await after(5, run)).modes, run.flow.modes)).toBeLessThan(1e-13);
  });

  test('every strategy gives one rough, viscous flow between walls, which keeps its mass', async () => {
    const run = noisyRun(mesh, 1, { noise: 0.4, kind: 'wall', viscosity: 0.01, limiter: true });
    const flow = await after(5, run);
    expect(massOf(mesh, flow) / massOf(mesh, run.flow)).toBeCloseTo(1, 13);
    for (const surface of ['fused', 'buffer', 'element']) {
      expect(largestGap((await after(5, run, { surface, layout: 'planar' })).modes, flow.modes)).toBeLessThan(1e-12);
    }
    if (/tetra|curved hybrid/.test(name))
      expect(largestGap((await after(5, run, {}, gpu)).modes, flow.modes)).toBeLessThan(2e-5);
  });
});

test.each([
  ['tetrahedra', 2, 'element', 0],
  ['quads', 2, 'fused', 0],
  ['hybrid', 2, 'element', 0.01],
])(
  "threads that share elements give the CPU's flow on %s at degree %i, with %s",
  async (name, degree, surface, viscosity) => {
    const run = noisyRun(MESHES[name], degree, { noise: 0.1, kind: 'wall', viscosity, limiter: true });
    const expected = (await after(1, run)).modes;
    expect(largestGap(expected, run.flow.modes)).toBeGreaterThan(1e-3);
    expect(largestGap((await after(1, run, { surface }, gpu)).modes, expected)).toBeLessThan(2e-5);
  },
);

test('a kernel with more values than WebAssembly has locals gives the same flow', async () => {
  const run = noisyRun(MESHES.tetrahedra, 3);
  const [fused, colored] = [await after(1, run, { surface: 'fused' }), await after(1, run)];
  expect(largestGap(fused.modes, colored.modes)).toBeLessThan(1e-12);
});
