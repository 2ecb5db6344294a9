import { caseTextOf } from '../../src/cases';
import { measureSedov } from '../../src/cases/test-sedov';
import { solveInNode } from '../../src/node/solve';
import {
  atLeast,
  atMost,
  type Check,
  endsPositive,
  knownMiss,
  meshWithGmsh,
  near,
  orderBetween,
  show,
  solve,
  worstOn,
} from '../study';

const SMOOTH = 'mesh = "cube.msh"\n[settings]\nlimiter = "off"\n[exact]\n[boundary]\ninflow.kind = "inflow"';

const WAVE = `until = 0.1\n${SMOOTH}
[initial]
density = "1 + 0.2 * sin(pi * (x + y + z - 0.6 * t))"
u = 0.1
v = 0.2
w = 0.3
pressure = 1`;

/** The isentropic vortex at half its size, with its axis along (1, 2, 2) / 3. It tests the pressure terms. */
const VORTEX = `until = 0.1\n${SMOOTH}
[parameters]
a = "2 * (2 * (x - t) + y - 2 * z) / 3"
b = "2 * (-2 * (x - t) + 2 * y - z) / 3"
swirl = "5 / (2 * pi) * exp((1 - a^2 - b^2) / 2)"
heat = "1 - (gamma - 1) / (2 * gamma) * swirl^2"
[initial]
density = "heat^2.5"
temperature = "heat"
u = "1 + swirl * (-2 * b - 2 * a) / 3"
v = "swirl * (2 * a - b) / 3"
w = "swirl * (2 * b - a) / 3"`;

/** The built-in viscous shock, turned to the same direction and thickened to suit the cube. */
const VISCOUS_SHOCK = `until = 0.01\n${SMOOTH}\n${/\[parameters\][^]*(?=\[domain\])/.exec(caseTextOf({ case: 'viscous-shock' }))}
[initial]
density = "1 / speed"
u = "(speed + drift) / 3"
v = "2 * (speed + drift) / 3"
w = "2 * (speed + drift) / 3"
temperature = "(1 / mach^2 + (gamma - 1) / 2 * (1 - speed^2)) / gamma"`;

export async function* tetrahedraOrder(): AsyncGenerator<Check> {
  const meshes = await Promise.all([0.5, 0.2].map((size) => meshWithGmsh('validation/cube.geo', size, 3)));
  const set = { mu: 0.15, depth: '((x + 2 * y + 2 * z) / 3 - drift * t) / thickness' };
  const flows = [
    { name: 'Density wave', degrees: [0, 1, 2, 3], options: { caseText: WAVE } },
    { name: 'Tilted vortex', degrees: [0, 1, 2, 3], options: { caseText: VORTEX } },
    { name: 'Tilted viscous shock', degrees: [1, 2], options: { caseText: VISCOUS_SHOCK, set, until: 0.003 } },
  ];
  for (const { name, degrees, options } of flows) {
    for (const degree of degrees) {
      const runs = [];
      for (const mesh of meshes) runs.push(await solve({ ...options, mesh, degree, backend: 'cpu' }));
      const errors = runs.map(({ densityError = NaN, elements }) => `${show(densityError)} on ${elements}`).join(', ');
      yield atLeast(`${name}, degree ${degree}, errors ${errors}: order`, orderBetween(runs[0], runs[1]), degree + 0.4);
    }
  }
}

export async function* sedov(): AsyncGenerator<Check> {
  const coarse = await solveInNode({ case: 'sedov', mesh: 5000, backend: 'cpu', precision: 'f32' });
  const departure = measureSedov(coarse.mesh, coarse.flow).unroundness;
  yield knownMiss(atMost(`Degree 1, ${coarse.summary.elements} tetrahedra: greatest departure`, departure, 0.04));
  for (const [degree, elements] of [
    [1, 60_000],
    [2, 10_000],
  ]) {
    const { summary, mesh, flow } = await solveInNode({
      case: 'sedov',
      mesh: elements,
      degree,
      backend: 'cpu',
      precision: 'f32',
    });
    const what = `Degree ${degree}, ${summary.elements} tetrahedra`;
    const { radius, unroundness, centralPressure } = measureSedov(mesh, flow);
    yield endsPositive(what, summary);
    yield near(`${what}: radius of the shock`, radius, 1, 0.05);
    yield knownMiss(atMost(`${what}: its greatest departure from that, over 28 rays`, unroundness, 0.03), degree === 2);
    yield near(`${what}: pressure at the center`, centralPressure, 0.0487, 0.2 * 0.0487);
  }
}

/** Taylor and Maccoll's surface pressures at Mach 2, by half angle. */
const CONE_PRESSURES = [
  [20, 1.9115],
  [15, 1.5663],
];

export async function* cone(): AsyncGenerator<Check> {
  for (const [half, exact] of CONE_PRESSURES) {
    const [radius, count] = [Math.tan((half * Math.PI) / 180), 25];
    const lines = [10, 45, 80].map((degrees) => {
      const [y, z] = [Math.cos, Math.sin].map((part) => radius * part((degrees * Math.PI) / 180));
      return { x0: 0.4, y0: 0.4 * y, z0: 0.4 * z, x1: 0.95, y1: 0.95 * y, z1: 0.95 * z, count };
    });
    const run = await solve({ case: 'cone', set: { half }, lines, backend: 'cpu', precision: 'f32' });
    const what = `${half}°, ${run.elements} tetrahedra, ${run.outcome} after ${run.steps} steps`;
    // The reference area makes the drag the mean pressure coefficient.
    yield near(`${what}: mean surface pressure`, 1 + 2.8 * (run.drag ?? NaN), exact, 0.03 * exact);
    yield near(
      `${what}: farthest from exact, for x > 0.4`,
      worstOn(run.lines.flat(), 'pressure', exact),
      exact,
      0.03 * exact,
    );
  }
}
