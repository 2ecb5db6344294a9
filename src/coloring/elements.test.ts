import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateShape } from '../mesh/generators';
import { mostFaces } from '../mesh/mesh';
import { colorElements } from './elements';
import { type Colors, type SideGraph, sideGraph } from './side-graph';
import { anyGraph, anyShape } from './test-checks';

const neighborsDiffer = ({ left, right }: SideGraph, colors: Colors): boolean =>
  left.every((element, side) => right[side] === element || colors[element] !== colors[right[side]]);

const graphOf = (elements: number, pairs: number[][]): SideGraph => ({
  elements,
  left: Uint32Array.from(pairs, ([first]) => first),
  right: Int32Array.from(pairs, ([, second]) => second),
});

test('no two neighbors match, and no color is skipped, on any graph', () => {
  const property = fc.property(anyGraph, (graph) => {
    const { colors, count } = colorElements(graph);
    expect(neighborsDiffer(graph, colors)).toBe(true);
    expect([...new Set(colors)].sort((a, b) => a - b)).toEqual(Array.from({ length: count }, (_, at) => at + 1));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a mesh with a boundary takes no more colors than an element has sides', () => {
  const property = fc.property(anyShape, (mesh) => {
    const { colors, count } = colorElements(sideGraph(mesh));
    expect(neighborsDiffer(sideGraph(mesh), colors)).toBe(true);
    expect(count).toBeLessThanOrEqual(mostFaces(mesh) + (mesh.right.includes(-1) ? 0 : 1));
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test('an even ring takes two colors, an odd one three, and a clique one each', () => {
  const ring = (size: number): number[][] => Array.from({ length: size }, (_, at) => [at, (at + 1) % size]);
  const clique = Array.from({ length: 300 }, (_, a) => Array.from({ length: a }, (_, b) => [a, b])).flat();
  expect(colorElements(graphOf(10, ring(10))).count).toBe(2);
  expect(colorElements(graphOf(11, ring(11))).count).toBe(3);
  expect(new Set(colorElements(graphOf(300, clique)).colors).size).toBe(300);
});

test.each(['rectangle', 'quads', 'tets'] as const)('the colors of %s are of like size', (shape) => {
  const { colors, count } = colorElements(sideGraph(generateShape(shape, 2000)));
  for (let color = 1; color <= count; color++) {
    expect(colors.filter((each) => each === color).length).toBeGreaterThan((0.8 * colors.length) / count);
  }
});
