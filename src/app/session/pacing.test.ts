import { expect, test } from 'vitest';
import { BatchSizer, Pacer, Throttle } from './pacing';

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

test('a paced run keeps its rate, and makes up for neither a long stall nor a pause', () => {
  const pacer = new Pacer();
  let steps = 0;
  for (let now = 0; now <= 2000; now += 8) steps += pacer.take(1000, 250, now);
  expect(steps).toBe(501);
  expect(pacer.take(1000, 250, 60_000)).toBe(125);
  pacer.resume(90_000);
  expect(pacer.take(1000, 250, 90_000)).toBe(0);
});

test('a chore takes no more than its share of the time', () => {
  const throttle = new Throttle(0.2, 10);
  throttle.record(50, 1000);
  expect(throttle.msUntilDue(1000)).toBe(200);
  throttle.record(1, 1000);
  expect([throttle.msUntilDue(1000), throttle.msUntilDue(2000)]).toEqual([10, 0]);
});
