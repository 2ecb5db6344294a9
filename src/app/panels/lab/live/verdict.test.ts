import { expect, test } from 'vitest';
import { createRandom } from '../../../../mesh/random';
import { decideSpeedup } from './verdict';

const ROUNDS = 32;

/** Solvers of these true costs, on a machine whose speed drifts twofold and whose samples scatter by 30%. */
function contest(seed: number, costs: readonly [baseline: number, control: number, row: number], stall = 0) {
  const random = createRandom(seed);
  const [baseline, control, row] = costs.map((): number[] => []);
  for (let round = 1; round <= ROUNDS; round++) {
    const drift = 1 + random();
    [baseline, control, row].forEach((samples, at) =>
      samples.push(costs[at] * drift * (1 + 0.3 * random()) + (random() < 0.5 ? stall * random() : 0)),
    );
    const ending = round === ROUNDS ? 'rounds' : undefined;
    const speedup = decideSpeedup({ control: { baseline, samples: control }, ending }, row);
    if (speedup) return speedup;
  }
  return undefined;
}
const ratios = (costs: Parameters<typeof contest>[1], stall?: number) =>
  Array.from({ length: 200 }, (_, seed) => contest(seed + 1, costs, stall)).filter((ratio) => ratio !== undefined);

test('equal solvers seldom get a ratio, though every round is looked at', () => {
  expect(ratios([1, 1, 1]).length).toBeLessThan(0.05 * 200);
});

test('a true difference is found, and near its size', () => {
  for (const truth of [0.7, 1.3]) {
    const found = ratios([1, 1, 1 / truth]);
    expect(found).toHaveLength(200);
    expect(Math.max(...found.map((ratio) => Math.abs(ratio / truth - 1)))).toBeLessThan(0.15);
  }
});

test('a baseline whose own solver is unlucky gives nobody a lead', () => {
  expect(ratios([1.3, 1, 1]).length).toBeLessThan(0.05 * 200);
});

test('samples that stall for many times their length give no ratio that is far off', () => {
  expect(ratios([1.3, 1.3, 1], 20).filter((ratio) => Math.abs(ratio / 1.3 - 1) > 0.2)).toEqual([]);
});
