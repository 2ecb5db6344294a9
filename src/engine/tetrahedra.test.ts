/** Tetrahedra from the case file to the results. shapes.test.ts checks their kernels. */
import { beforeAll, describe, expect, test } from 'vitest';
import { ownMesh, setUpCase } from '../cases/test-cases';
import { measureSedov } from '../cases/test-sedov';
import { forces } from '../dg/analysis/forces';
import { createWallSampler } from '../dg/analysis/friction';
import { combine } from '../dg/basis';
import { centerSize, cross, dot, elementMap, unit } from '../dg/element-map';
import { initialFlow } from '../dg/initial';
import { discretize } from '../dg/tables/discretization';
import { generateShape } from '../mesh/generators';
import { listBoundarySides, sideNormal } from '../mesh/geometry';
import { countElements, listSidePoints } from '../mesh/mesh';
import { vectorAt } from '../mesh/space';
import { solveInNode } from '../node/solve';
import { planBuffers } from '../solver/memory';
import { readCheckpoint, writeCheckpoint } from './checkpoint';
import { setUp } from './problem';
import { schemeFor } from './run';
import { parseSettings } from './settings';

const CPU = { backend: 'cpu', precision: 'f32', threads: 1 } as const;

function start(caseText: string, elements: number, degree = 1) {
  const settings = parseSettings({ caseText, degree });
  const { problem } = setUp(ownMesh(settings.case, elements, { caseText }), settings);
  return { settings, problem, flow: initialFlow(problem, schemeFor(settings, elements)) };
}

const WAVE = `until = 0.1
[settings]\nlimiter = "off"
[domain]\nbox = [0, 0, 2, 2]\nspan = [0, 2]
[initial]\ndensity = "1 + 0.2 * sin(pi * (x + y + z - 0.6 * t))"\nu = 0.1\nv = 0.2\nw = 0.3\npressure = 1
[exact]
[boundary]
left = { kind = "periodic", with = "right" }
bottom = { kind = "periodic", with = "top" }
back = { kind = "periodic", with = "front" }`;

/** A sphere of radius 1 in a can. */
const sphere = (turn: string, pressure: string): string => `[domain]
outline = [
  { name = "axis", from = [-3, 0] },
  { name = "sphere", from = [-1, 0], center = [0, 0] },
  { name = "sphere", from = [0, 1], center = [0, 0] },
  { name = "axis", from = [1, 0] },
  { name = "farfield", from = [3, 0] },
  { name = "farfield", from = [3, 2] },
  { name = "farfield", from = [-3, 2] },
]
turn = ${turn}\nends = ["symmetry", "symmetry"]
[initial]\ndensity = 2\nu = 1\npressure = "${pressure}"
[reference]\npressure = 1`;

test('a wave in a periodic box converges at order p + 0.4 or better, keeps its mass, and is read along a line', async () => {
  const lines = [{ x0: 1, y0: 1, z0: -0.5, x1: 1, y1: 1, z1: 1.5, count: 3 }];
  const run = async (mesh: number) => (await solveInNode({ caseText: WAVE, mesh, lines, ...CPU })).summary;
  const [coarse, fine] = [await run(600), await run(4000)];
  expect(
    (3 * Math.log(coarse.densityError / fine.densityError)) / Math.log(fine.elements / coarse.elements),
  ).toBeGreaterThan(1.4);
  expect(fine).toMatchObject({
    kind: 'tet',
    warnings: [],
    mass: { initial: expect.closeTo(8, 4), final: expect.closeTo(8, 4) },
  });
  expect(fine.lines[0]).toMatchObject([
    { z: -0.5, w: null },
    { z: 0.5, density: expect.closeTo(1.196, 1), w: expect.closeTo(0.3, 3) },
    { z: 1.5, density: expect.closeTo(0.804, 1) },
  ]);
});

describe("Sedov's shock", () => {
  let shock;
  beforeAll(async () => {
    const { mesh, flow } = await solveInNode({ case: 'sedov', mesh: 5000, ...CPU });
    shock = measureSedov(mesh, flow);
  }, 120_000);

  test('has radius 1', () => {
    expect(Math.abs(shock.radius - 1)).toBeLessThan(0.07);
  });

  test.fails('is round to 4%, a known miss of docs/validation.md', () => {
    expect(shock.unroundness).toBeLessThan(0.04);
  });

  test('misses that by no more than the manual says', () => {
    expect(shock.unroundness).toBeLessThan(0.041);
  });
});

test("the pressure on a cone is Taylor and Maccoll's", async () => {
  const { summary } = await solveInNode({ case: 'cone', mesh: 1200, steps: 450, ...CPU });
  expect(Math.abs((1 + 2.8 * summary.drag) / 1.9115 - 1)).toBeLessThan(0.03);
});

test('a whole turn fills its volume, and a pressure gradient pushes the sphere by its own', () => {
  const { problem, flow } = start(sphere('[0, 360]', '1 - 0.03 * x - 0.06 * y - 0.09 * z'), 12_000);
  const sizes = Array.from({ length: countElements(problem.mesh) }, (_, at) =>
    centerSize(elementMap(problem.mesh, at)),
  );
  expect(Math.min(...sizes)).toBeGreaterThan(0);
  expect(sizes.reduce((sum, size) => sum + size) / (Math.PI * (24 - 4 / 3))).toBeCloseTo(1, 1);
  const { drag, lift, sideForce, referenceArea, referenceLength } = forces(problem, flow);
  [drag / 0.04, lift / 0.08, sideForce / 0.12, referenceArea / Math.PI, referenceLength / 2].forEach((ratio) =>
    expect(ratio).toBeCloseTo(1, 1),
  );
});

describe('true normals', () => {
  const leans = ({ mesh, wallTilts }, name: string) =>
    listBoundarySides(mesh)
      .filter((side) => mesh.boundaryNames[mesh.boundary[side]] === name)
      .flatMap((side) => {
        const corners = listSidePoints(mesh, side).map((point) => vectorAt(mesh.points, point));
        const [a, b] = [1, 2].map((corner) => combine(1, corners[corner], -1, corners[0]));
        const own = sideNormal(mesh, side);
        return corners.map((place, at) => {
          const lean = combine(wallTilts[6 * side + 2 * at], a, wallTilts[6 * side + 2 * at + 1], b);
          return { place, own: unit(own), normal: unit(combine(1, own, 1, lean)) };
        });
      });

  test('follow a sphere up to its planes of symmetry, which are no part of the body', () => {
    const { problem, flow } = start(sphere('[0, 90]', '1'), 3000);
    const corners = leans(problem, 'sphere');
    const error = (part: string) => Math.hypot(...corners.flatMap((corner) => cross(corner[part], corner.place)));
    expect(error('normal')).toBeLessThan(error('own') / 10);
    expect(forces(problem, flow).bodies.map(({ name }) => name)).toEqual(['sphere']);
  });

  test('leave the foot of a ramp sharp', () => {
    const ramp = `[domain]\nspan = [0, 1]
      outline = [{ name = "wall", from = [0, 0] }, { name = "wall", from = [1, 0] }, { name = "far", from = [2, 0.2] }, { name = "far", from = [1, 1] }]
      [initial]\ndensity = 1\npressure = 1`;
    for (const { own, normal } of leans(start(ramp, 1000).problem, 'wall')) expect(dot(own, normal)).toBeCloseTo(1, 12);
  });
});

test('a shear along z pulls on the walls with its exact stress, and comes back from a checkpoint', async () => {
  const couette = `[gas]\nviscosity = 0.1\n[domain]\nbox = [0, 0, 1, 1]\nspan = [0, 1]
    [initial]\ndensity = 1\nw = "2 * y"\npressure = 1
    [boundary]\nbottom.kind = "no-slip"\ntop = { kind = "no-slip", w = 2 }`;
  const { problem, flow, settings } = start(couette, 200, 2);
  const walls = listBoundarySides(problem.mesh).filter((side) => problem.sideKinds[side] > 3);
  expect(walls.length).toBeGreaterThan(20);
  const { flow: saved } = await solveInNode({
    caseText: `until = 1\n${couette}`,
    mesh: problem.mesh,
    degree: 2,
    steps: 0,
    backend: 'cpu',
  });
  for (const { place, traction } of walls.flatMap(createWallSampler(problem.mesh, saved)))
    expect(traction).toEqual([0, 0, place[1] < 0.5 ? 0.2 : -0.2].map((part) => expect.closeTo(part, 9)));
  const bytes = Buffer.concat(writeCheckpoint({ meshName: 'box', settings, problem, steady: false, flow }));
  expect(readCheckpoint(bytes, 'box.tait')).toMatchObject({ problem, flow });
});

test.each(['colored', 'fused', 'element'])(
  "a million fit in WebGPU's default bindings at degree 1, when %s",
  (surface) => {
    const capacity = { elements: 1_050_000, sides: 2_150_000, boundaries: 100_000 };
    const discretization = discretize({ kind: 'tet' }, { degree: 1, adapt: 0 });
    const plan = planBuffers({
      problem: { gas: { viscosity: 1 } },
      capacity,
      discretization,
      surface,
      precision: 'f32',
    });
    expect(Math.max(...Object.values(plan))).toBeLessThanOrEqual(2 ** 27);
  },
);

test('what cannot be solved is refused, with its cause', async () => {
  const [tets, planar] = [generateShape('tets', 50), ownMesh('sod', 50)];
  const attempt = (settings) => () => setUp(tets, parseSettings({ case: 'free-stream', ...settings }));
  expect(attempt({ degree: 4 })).toThrow('Tetrahedra are solved at degrees 0 to 3, not 4.');
  expect(attempt({ adapt: 1 })).toThrow('Only triangles can be refined, and this mesh has tetrahedra.');
  expect(attempt({ case: 'sod' })).toThrow("it is solid, and the case's domain is not");
  expect(attempt({ case: 'sedov' })).toThrow("where the case's domain has none");
  expect(() => setUpCase('sedov', planar)).toThrow("it is planar, and the case's domain is not");
  const caseText = 'mesh = "tube.msh"\n[initial]\ndensity = 1\npressure = 1\nw = 1';
  expect(() => setUpCase('w.toml', planar, { caseText })).toThrow('line 5, column 1: w must be 0');
  const lines = [{ x0: 0, y0: 0, x1: 1, y1: 1, count: 2 }];
  await expect(solveInNode({ case: 'sedov', mesh: 50, lines, ...CPU })).rejects.toThrow('X0,Y0,Z0,X1,Y1,Z1,COUNT');
});
