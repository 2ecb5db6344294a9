import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEvaluator } from '../dg/formula';
import { CaseError } from './errors';
import { readCase } from './read-case';
import { randomExpressions } from './test-expressions';

function formulaOf(expression: string, more = '') {
  const text = `mesh = "m"\n[initial]\ndensity = 1\npressure = 1\nu = ${JSON.stringify(expression)}\n${more}`;
  return readCase({ name: 'a.toml', text }).initial.state;
}
const valueOf = (expression: string, x = 3, y = -2, time = 0.5) =>
  createEvaluator(formulaOf(expression))(x, y, time)[1];

test.each([
  ['-x^2', -9],
  ['2^3^2', 512],
  ['2^-x^0', 0.5],
  ['y^3', -8],
  ['y^x', -8],
  ['y^-2', 0.25],
  ['x - y - 1', 4],
  ['12 / x / 2', 2],
  ['1 + 2 * x', 7],
  ['1/2', 0.5],
  ['.5e1 + 1.', 6],
  ['1 < x < 2', 0],
  ['-3 < y < -1', 1],
  ['x > 0 || y > 0 && t > 1', 1],
  ['!(x > 0) + 2', 2],
  ['x < 0 ? 1 : y < 0 ? 2 : 3', 2],
  ['y < 0 ? 7 : sqrt(y)', 7],
  ['max(x, y, 4) + floor(-t) + z', 3],
  ['log10(1000)', 3],
  ['max(0,5)', 5],
  ['atan2(1, 0) / pi * gamma', 0.7],
])('%s is %d', (expression, value) => expect(valueOf(expression)).toBe(value));

test.each([
  ['2x', 'an operator such as * should come before "x"'],
  ['x**2', 'write ^ in place of **'],
  ['x > 0 and y > 0', 'write && in place of and'],
  ['(x + 1', '")" should come before the end'],
  ['', 'a number or a name should come before the end'],
  ['sqr(x)', 'no function "sqr". Did you mean "sqrt"?'],
  ['ln(x)', 'Did you mean "log"?'],
  ['gama', 'no symbol "gama". Did you mean "gamma"?'],
  ['sin', 'sin needs ( after it'],
  ['atan2(x)', 'takes two arguments, not 1'],
  ['max(0,5, 0,7)', 'write 0.5 with a point'],
  ['min(x, 1,25)', 'write 1.25 with a point'],
  ['sin(0,5)', 'write 0.5 with a point'],
  ['2 * (1,5 + x)', 'write 1.5 with a point'],
  ['constructor', 'no symbol "constructor"'],
  ['1; }', 'before ";"'],
  [`${'('.repeat(33)}x${')'.repeat(33)}`, 'nest only 32 deep'],
  [`${'-'.repeat(1500)}x`, 'nest only 32 deep'],
  [`${'x+'.repeat(1000)}x`, 'only 2000 characters'],
])('%.20s is refused', (expression, cause) => expect(() => valueOf(expression)).toThrow(cause));

test('parameters that double each other are held once each', () => {
  const chain = Array.from({ length: 199 }, (_, at) => `p${at} = "p${at + 1} + p${at + 1}"`);
  const formula = formulaOf('p0', `[parameters]\n${chain.join('\n')}\np199 = "x"`);
  expect(formula.steps.length).toBeLessThan(210);
  expect(createEvaluator(formula)(1, 0, 0)[1]).toBe(2 ** 199);
});

test('random expressions have the values that plain functions give', () => {
  const place = fc.double({ min: -2, max: 2, noNaN: true });
  const agrees = fc.property(randomExpressions, place, place, ({ text, at }, x, y) => {
    const wanted = at(x, y, 0.5);
    expect(Math.abs(valueOf(text, x, y) - wanted)).toBeLessThanOrEqual(1e-11 * (1 + Math.abs(wanted)));
  });
  fc.assert(agrees, { seed: 1, numRuns: 400 });
});

test('random text is accepted, or refused with its line', () => {
  const piece = fc.oneof(
    fc.constantFrom(...'()+-*/^<>=!&|?:,. xyt12e', 'sin(', 'min(', 'pi'),
    fc.string({ unit: 'grapheme', maxLength: 1 }),
  );
  const isClean = fc.property(fc.array(piece), (pieces) => {
    try {
      valueOf(pieces.join(''));
    } catch (error) {
      expect(error).toBeInstanceOf(CaseError);
      expect(error.place.line).toBe(5);
    }
  });
  fc.assert(isClean, { seed: 1, numRuns: 1000 });
});
