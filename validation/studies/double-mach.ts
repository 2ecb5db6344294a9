import type { Summary } from '../../src/engine/simulate';
import { endsPositive, lineOf, meshWithGmsh, near, solve, type Check } from '../study';

const TOLERANCE = 0.04;

/** Each line starts ahead of its shock, which is where the density first passes a level between its two sides. */
export const SHOCKS = [
  { name: 'incident shock at y = 1', axis: 'x', at: 3.0534, level: 4.7, line: lineOf(4, 1, 2, 1, 2001) },
  { name: 'foot of the Mach stem', axis: 'x', at: 2.78, level: 4.7, line: lineOf(4, 0, 2, 0, 2001) },
  { name: 'reflected shock at x = 1.5', axis: 'y', at: 0.52, level: 9.5, line: lineOf(1.5, 1, 1.5, 0, 1001) },
] as const;

export function* checkShocks({ lines, elements }: Summary): Generator<Check> {
  for (const [index, { name, axis, at, level }] of SHOCKS.entries()) {
    const found = lines[index].find(({ density }) => density !== null && density > level)?.[axis] ?? NaN;
    yield near(`Degree 1, ${elements} triangles: ${axis} of the ${name}`, found, at, TOLERANCE);
  }
}

export async function* doubleMach(): AsyncGenerator<Check> {
  for (const [degree, size] of [
    [1, 0.025],
    [2, 0.07],
    [3, 0.07],
  ]) {
    const mesh = await meshWithGmsh('public/double-mach.geo', size);
    const run = await solve({
      case: 'double-mach',
      mesh,
      degree,
      backend: 'gpu',
      lines: SHOCKS.map(({ line }) => line),
    });
    if (degree === 1) yield* checkShocks(run);
    yield endsPositive(`Degree ${degree}, ${run.elements} triangles`, run);
  }
}
