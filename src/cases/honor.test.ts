import { expect, test } from 'vitest';
import { loadMesh } from '../engine/prepare';
import { setUp } from '../engine/problem';
import { parseSettings } from '../engine/settings';

const DUCT = `gas.viscosity = 1
initial = { density = 1, pressure = 1 }
domain = { box = [0, 0, 2, 1], elements = 100, body = [{ name = "rod", circle = [1, 0.5, 0.2] }] }`;

async function setUpText(end, line, until?) {
  const settings = parseSettings({ caseText: `${end}\n${DUCT}\n${line}` });
  return setUp((await loadMesh(settings)).mesh, settings, [], until);
}

const RAMP = 'boundary.left = { kind = "reservoir", pressure = "1 + min(t / 1e-4, 1)" }';

test.each([
  ['steady = true', RAMP, 'line 5, column 39: this makes boundary "left" change in time'],
  ['steady = true', 'boundary.top = { kind = "no-slip", u = "t > 500" }', 'boundary "top" change in time'],
  ['steady = true', 'exact.u = "sin(t)"', 'line 5, column 7: this makes boundary'],
  [
    'until = 1',
    'boundary.top = { kind = "no-slip", u = 1, v = 0.001 }',
    /line 5, column 43: .*"top" can move only along.*0\.001/,
  ],
  ['until = 1', 'boundary.top = { kind = "no-slip", v = "sin(16 * pi * t)" }', 'only along itself'],
  ['until = 1', 'boundary.rod = { kind = "no-slip", u = 1 }', 'only along itself'],
  ['until = 1', 'reference.area = 2', 'line 5, column 11: area in [reference] is only for tetrahedra'],
])('with %s, %s is refused', (end, line, cause) => expect(setUpText(end, line)).rejects.toThrow(cause));

test.each([
  ['steady = true', RAMP, 1],
  ['steady = true', 'boundary.left = { kind = "inflow", u = "1 + x * t" }'],
  ['until = 1', 'boundary.rod = { kind = "no-slip", u = "0.5 - y", v = "x - 1" }'],
  ['until = 1', 'boundary.top = { kind = "no-slip", u = "sin(t) * x" }'],
  ['until = 1', 'parameters = { log10 = 2, a = "log10 + max(1, 2, 3)" }'],
])('with %s, %s is honored', async (end, line, until?) =>
  expect((await setUpText(end, line, until)).warnings).toEqual([]),
);

test('commas that may be decimal ones earn a warning with their line', async () => {
  const { warnings } = await setUpText('until = 1', 'parameters.a = "max(1,5,2,5)"');
  expect(warnings).toEqual([expect.stringMatching(/line 5.*max was given 4 numbers/)]);
});
