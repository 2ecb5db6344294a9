import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createAxis } from './axis';

test('every value lies on the axis, which has ticks with distinct labels', () => {
  const value = fc
    .tuple(fc.integer({ min: 1, max: 9999 }), fc.integer({ min: -14, max: 6 }))
    .map(([a, b]) => a * 10 ** b);
  const holdsAll = fc.property(fc.array(value, { minLength: 1 }), fc.boolean(), (values, log) => {
    const { fraction, ticks } = createAxis(values, { label: 'x', log }, 5);
    for (const shown of values) expect(Math.abs(fraction(shown) - 0.5)).toBeLessThanOrEqual(0.5 + 1e-9);
    expect(ticks.length).toBeGreaterThan(0);
    expect(new Set(ticks.map((tick) => tick.label)).size).toBe(ticks.length);
  });
  fc.assert(holdsAll, { seed: 1, numRuns: 300 });
});

test('a log axis leaves out what it cannot show, and labels powers of ten', () => {
  const { ticks } = createAxis([0, -1, NaN, 2e-3, 0.5], { label: 'residual', log: true }, 5);
  expect(ticks.map((tick) => tick.label)).toEqual(['10⁻³', '10⁻²', '10⁻¹', '10⁰']);
});

test('rounding noise on a constant is drawn flat', () => {
  const { fraction } = createAxis([1.4, 1.4 + 1e-7], { label: 'density' }, 5);
  expect(fraction(1.4 + 1e-7) - fraction(1.4)).toBeLessThan(1e-4);
});

test('a reversed axis starts at its greatest value', () => {
  expect(createAxis([-1, 1], { label: 'Cp', reversed: true }, 4).fraction(1)).toBe(0);
});

test('the ticks of a short log axis keep a tenth of it apart', () => {
  const range = fc.tuple(fc.integer({ min: 10, max: 9999 }), fc.integer({ min: 10, max: 999 }));
  const isRoomy = fc.property(range, ([low, tenths]) => {
    const { fraction, ticks } = createAxis([low, (low * tenths) / 10], { label: 'x', log: true }, 5);
    const gaps = ticks.slice(1).map((tick, at) => fraction(tick.value) - fraction(ticks[at].value));
    expect(gaps.length).toBeGreaterThan(0);
    expect(Math.min(...gaps)).toBeGreaterThan(0.1);
  });
  fc.assert(isRoomy, { seed: 1, numRuns: 300 });
});
