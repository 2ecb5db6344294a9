import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCase } from '../cases/read-case';
import { randomExpressions } from '../cases/test-expressions';
import { createBounder } from './interval';

function boundsOf(expression, ...box) {
  const text = `initial = { density = 1, pressure = 1, u = "${expression}" }\ndomain.box = [0, 0, 1, 1]`;
  return createBounder(readCase({ name: 'a.toml', text }).initial.state)(box)[1];
}

test('a random expression stays within its bounds', () => {
  const range = fc.tuple(fc.double({ min: -2, max: 2, noNaN: true }), fc.constantFrom(0, 0.01, 1, 7));
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const holds = fc.property(
    randomExpressions,
    range,
    range,
    share,
    share,
    ({ text, at }, [x, wide], [y, high], a, b) => {
      const [low, top] = boundsOf(text, [x, x + wide], [y, y + high], [0, 0], [0.5, 0.5]);
      const value = at(x + a * wide, y + b * high, 0.5);
      expect(Math.max(low - value, value - top)).toBeLessThanOrEqual(1e-11 * (1 + Math.abs(value)));
    },
  );
  fc.assert(holds, { seed: 1, numRuns: 500 });
});

test.each([
  ['x^2', 0, 4],
  ['cos(x)', Math.cos(2), 1],
  ['1 / x', -Infinity, Infinity],
  ['sqrt(x)', 0, Math.SQRT2],
  ['x < 3 && x >= -1 ? 5 : 6', 5, 5],
  ['abs(x - 1) < 1e-9 ? 7 : 0', 0, 7],
])('%s has tight bounds from -1 to 2', (expression, low, high) =>
  expect(boundsOf(expression, [-1, 2])).toEqual([low, high]),
);
