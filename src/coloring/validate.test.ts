import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colorSides } from './color';
import { anyGraph, isRaceFree } from './test-checks';
import { meshOfFaces } from './test-meshes';
import { findViolations } from './validate';

test('the validator agrees with a plain check after any one side is recolored', () => {
  const property = fc.property(anyGraph, fc.nat(), fc.nat(16), (graph, side, color) => {
    const { colors } = colorSides(graph, { method: 'greedy' });
    colors[side % colors.length] = color;
    expect(findViolations(graph, colors).length === 0).toBe(isRaceFree(graph, colors));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [[1, 2, 1], 'Side 2 is a second side of color 1 on element 0.'],
  [[1, 0, 2], 'Side 1 has color 0, but colors run from 1 to 3.'],
  [[1, 2, 4], 'Side 2 has color 4, but colors run from 1 to 3.'],
  [[1, 2], 'There are 2 colors for 3 sides.'],
])('it names the fault in %j', (colors, message) => {
  expect(findViolations(meshOfFaces([[0, 1, 2]]), Uint8Array.from(colors), { maxColors: 3 })).toEqual([message]);
});
