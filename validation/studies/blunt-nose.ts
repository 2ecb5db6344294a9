import { bluntBody } from '../../src/mesh/generators/test-grids';
import { atLeast, type Check, knownMiss, lineOf, near, solve } from '../study';

/** By Mach number: Rayleigh's pitot formula, in a stream of pressure 1. */
const PITOT = [
  [3, 12.06],
  [8, 82.87],
  [20, 515.5],
];

export async function* bluntNose(): AsyncGenerator<Check> {
  const options = { case: 'free-stream', backend: 'cpu', precision: 'f32' } as const;
  for (const isHalf of [false, true]) {
    const mesh = bluntBody(isHalf ? 20 : 40, 16, { isHalf });
    for (const quads of ['split', 'keep'] as const) {
      for (const [mach, pitot] of PITOT) {
        const {
          lines: [axis],
          warnings,
        } = await solve({ ...options, mesh, quads, mach, lines: [lineOf(-1.5, 0, -1.01, 0, 50)] });
        // Diagonals carry gas along the shock, and a wall of symmetry piles it up into a carbuncle.
        const hasCarbuncle = isHalf && quads === 'split';
        const what = `${isHalf ? 'Half' : 'Whole'} body, quads=${quads}, Mach ${mach}`;
        const checks = [
          near(`${what}: pressure on the nose`, axis.at(-1)?.pressure ?? NaN, pitot, 0.04 * pitot),
          atLeast(`${what}: least speed toward the nose`, Math.min(...axis.map(({ u }) => u ?? NaN)), 0),
        ];
        for (const check of checks) yield knownMiss(check, hasCarbuncle);
        if (hasCarbuncle)
          yield atLeast(
            `${what}: warnings of a carbuncle`,
            warnings.filter((text) => /carbuncle/.test(text)).length,
            1,
          );
      }
    }
  }
}
