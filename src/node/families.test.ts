/** A sample of the random problems. validation/studies/families.ts runs a thousand. */
import { expect, test } from 'vitest';
import { FAMILIES, runTrial } from './test-families';
import { solveRiemann } from './test-families/gas-dynamics';

test("the exact Riemann solver gives Sod's published states", () => {
  const { at, fastest } = solveRiemann(1.4, { density: 1, u: 0, pressure: 1 }, { density: 0.125, u: 0, pressure: 0.1 });
  const found = [at(0.5).pressure, at(0.5).u, at(0.5).density, at(1.2).density, fastest];
  expect(found).toEqual([0.30313, 0.92745, 0.42632, 0.26557, 1.75216].map((value) => expect.closeTo(value, 4)));
});

test('a problem of each family is right or warned of, and four in five are right with no warning', async () => {
  const verdicts = [];
  for (const family of Object.keys(FAMILIES)) verdicts.push([family, (await runTrial(family, 0)).verdict]);
  expect(verdicts.filter(([, verdict]) => verdict === 'wrong')).toEqual([]);
  expect(verdicts.filter(([, verdict]) => verdict === 'right').length).toBeGreaterThanOrEqual(0.8 * verdicts.length);
});
