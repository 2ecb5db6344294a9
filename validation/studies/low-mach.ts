import { joukowskiAirfoil, joukowskiLift } from '../../src/mesh/generators/test-grids';
import { atMost, type Check, knownMiss, near, solve } from '../study';

const ANGLE = 4;

export async function* lowMach(): AsyncGenerator<Check> {
  const [mesh, exact] = [joukowskiAirfoil(48, 16), Number(joukowskiLift(ANGLE).toFixed(3))];
  for (const mach of [0.2, 0.1, 0.05]) {
    const run = await solve({ case: 'free-stream', backend: 'cpu', precision: 'f32', mesh, mach, angle: ANGLE });
    const what = `Mach ${mach}, ${run.elements} triangles, ${run.steps} steps`;
    yield near(`${what}: lift`, run.lift ?? NaN, exact, 0.1 * exact);
    const isOfHotLayer = run.warnings.length === 1 && run.warnings[0].includes('false hot layer');
    yield knownMiss(atMost(`${what}: warnings`, run.warnings.length, 0), mach === 0.1 && isOfHotLayer);
  }
}
