import { expect, test } from 'vitest';
import { BatchSizer } from './batch-sizer';

test('batches grow by stages to their target, though each waits behind another', () => {
  const sizer = new BatchSizer(30);
  const sizes: number[] = [];
  for (let batch = 0, ended = 0; batch < 5; batch++) {
    const submitted = Math.max(0, ended - 30);
    ended += 0.25 * sizer.steps;
    sizer.record(sizer.steps, submitted, ended);
    sizes.push(sizer.steps);
  }
  expect(sizes).toEqual([4, 16, 64, 120, 120]);
});

test('a step longer than the target still makes a batch', () => {
  const sizer = new BatchSizer(30);
  sizer.record(1, 0, 5000);
  expect(sizer.steps).toBe(1);
});
