import { lineOf, near, openMesh, solve, worstOn, type Check } from '../study';

/** Behind the oblique shock of a 15° ramp at Mach 2, in a stream of pressure 1. */
const PRESSURE = 2.195;

export async function* ramp(): AsyncGenerator<Check> {
  const mesh = await openMesh('public/ramp.msh');
  const lines = [lineOf(1, 0.2, 1.45, 0.45, 41)];
  const run = await solve({ case: 'free-stream', mesh, mach: 2, backend: 'gpu', lines });
  const what = `Degree 1, ${run.elements} triangles: worst pressure ratio behind the shock`;
  yield near(what, worstOn(run.lines[0], 'pressure', PRESSURE), PRESSURE, 0.02 * PRESSURE);
}
