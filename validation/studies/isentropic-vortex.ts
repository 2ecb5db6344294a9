import { atLeast, atMost, meshWithGmsh, orderBetween, show, solve, type Check } from '../study';

/** Errors of an independent f64 DG code at degrees 1 to 5, on Gmsh meshes of 946 and 3,710 triangles. */
const REFERENCE_ERRORS = [
  [3.34e-3, 7.53e-4],
  [5.37e-4, 9.13e-5],
  [1.06e-4, 6.43e-6],
  [1.53e-5, 5.87e-7],
  [3.21e-6, 7.76e-8],
];
/** Where f32 runs out. */
const F32_ERROR = 1e-6;

export async function* isentropicVortex(): AsyncGenerator<Check> {
  const meshes = [await meshWithGmsh('validation/vortex.geo', 1), await meshWithGmsh('validation/vortex.geo', 0.5)];
  for (const degree of [1, 2, 3, 4, 5]) {
    const runs = [];
    for (const [level, mesh] of meshes.entries()) {
      const reference = REFERENCE_ERRORS[degree - 1][level];
      const options = { case: 'isentropic-vortex', mesh, degree, backend: 'cpu' } as const;
      const run = await solve(options);
      // The start is the exact vortex's projection, which no polynomials of this degree can better.
      const { densityError: best = NaN } = await solve({ ...options, steps: 0 });
      const what = `Degree ${degree}, ${run.elements} triangles, f64: density error`;
      yield atMost(what, run.densityError ?? NaN, 1.5 * reference, `≤ 1.5 × ${show(reference)}`);
      yield atMost(what, run.densityError ?? NaN, (degree + 1) * best, `≤ ${degree + 1} × ${show(best)}`);
      runs.push(run);
    }
    yield atLeast(`Degree ${degree}, f64: order`, orderBetween(runs[0], runs[1]), degree + 0.4);
    const { densityError = NaN, elements } = await solve({
      case: 'isentropic-vortex',
      mesh: meshes[0],
      degree,
      backend: 'gpu',
    });
    const inF64 = runs[0].densityError ?? NaN;
    yield {
      what: `Degree ${degree}, ${elements} triangles, f32: density error`,
      measured: show(densityError),
      expected: `f64's ± ${show(F32_ERROR)}`,
      isMet: Math.abs(densityError - inF64) <= F32_ERROR,
    };
  }
}

/** The limiter may add to the error on a coarse mesh, but must fade as the mesh is refined. */
export async function* limitedVortex(): AsyncGenerator<Check> {
  const meshes = [await meshWithGmsh('validation/vortex.geo', 1), await meshWithGmsh('validation/vortex.geo', 0.5)];
  for (const degree of [1, 2, 3, 4, 5]) {
    const options = { case: 'isentropic-vortex', degree, limiter: 'on', backend: 'cpu' } as const;
    const [coarse, fine] = [await solve({ ...options, mesh: meshes[0] }), await solve({ ...options, mesh: meshes[1] })];
    const free = await solve({ ...options, mesh: meshes[1], limiter: 'off' });
    const what = `Degree ${degree}, ${fine.elements} triangles: density error over that with no limiter`;
    yield atMost(what, (fine.densityError ?? NaN) / (free.densityError ?? NaN), 2);
    yield atLeast(`Degree ${degree}: order`, orderBetween(coarse, fine), degree + 0.4);
  }
}
