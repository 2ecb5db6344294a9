import { expect, test } from 'vitest';
import { copyForWorker } from './transfer';

test('a copy for a worker equals its source, shares no array with it, and keeps what was one object as one', async () => {
  const mesh = { points: Float64Array.of(9, 1, 2, 9).subarray(1, 3), names: ['wall'], kind: undefined };
  const source = { mesh, problem: { mesh, kinds: Object.fromEntries([['constructor', 'wall']]) } };
  const copy = await copyForWorker(source);
  expect(JSON.stringify(copy)).toBe(JSON.stringify(source));
  expect(copy.mesh.points.buffer).not.toBe(mesh.points.buffer);
  expect(copy.problem.mesh).toBe(copy.mesh);
});
