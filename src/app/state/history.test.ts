import { expect, test } from 'vitest';
import { START, type Progress } from '../../dg/flow';
import { withSample } from './history';

const record = (steps: number[]) =>
  steps
    .reduce<readonly Progress[]>((history, step) => withSample(history, { ...START, steps: step }), [])
    .map((sample) => sample.steps);

test('a run that goes back forgets what came after', () => {
  expect(record([0, 10, 20, 20, 30, 15])).toEqual([0, 10, 15]);
});

test('a long history keeps its ends, and is thinned evenly', () => {
  const kept = record(Array.from({ length: 5000 }, (_, step) => step));
  expect(kept.length).toBeLessThanOrEqual(1000);
  expect([kept[0], kept.at(-1)]).toEqual([0, 4999]);
  expect(Math.max(...kept.slice(1).map((step, at) => step - kept[at]))).toBeLessThan(20);
});
