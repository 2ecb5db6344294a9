import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateShape } from '../../mesh/generators';
import { type Graph, pointGraph } from '../../mesh/graph';
import { countSides } from '../../mesh/mesh';
import { createRandom } from '../../mesh/random';
import { ORDERS } from '../options';
import type { Colors } from '../side-graph';
import { colorsByElement, isRaceFree } from '../test-checks';
import { findViolations } from '../validate';
import { colorGraph } from './color';
import { ColorTable } from './color-table';
import { colorByFan } from './fan';
import { orderGraph } from './order';

const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

function graphOf(pairs: readonly number[][]): Graph {
  const [left, right] = [Uint32Array.from(pairs, ([first]) => first), Int32Array.from(pairs, ([, second]) => second)];
  return { elements: pairs.reduce((most, pair) => Math.max(most, ...pair), -1) + 1, left, right };
}

const clique = (size: number, first = 0): number[][] =>
  upTo(size).flatMap((a) => upTo(a).map((b) => [first + a, first + b]));

/** The edges of a cube of points cut into six tetrahedra a cell, with the points numbered at random. */
function lattice(size: number, isPeriodic: boolean): number[][] {
  const random = createRandom(1);
  const lots = upTo(size ** 3).map(random);
  const label = upTo(size ** 3).sort((a, b) => lots[a] - lots[b]);
  return upTo(size ** 3).flatMap((point) =>
    upTo(7).flatMap((step) => {
      const to = upTo(3).map((axis) => (Math.floor(point / size ** axis) % size) + (((step + 1) >> axis) & 1));
      if (!isPeriodic && to.includes(size)) return [];
      return [[label[point], label[to.reduce((sum, at, axis) => sum + (at % size) * size ** axis, 0)]]];
    }),
  );
}

const degreesOf = (graph: Graph): number[] =>
  colorsByElement(graph, new Uint8Array(graph.left.length)).map(({ length }) => length);

function sizesOf(colors: Colors): number[] {
  const sizes: number[] = [];
  for (const color of colors) sizes[color - 1] = (sizes[color - 1] ?? 0) + 1;
  return Array.from(sizes, (size) => size ?? 0).sort((a, b) => a - b);
}

function expectEven(colors: Colors): void {
  const sizes = sizesOf(colors);
  expect(sizes[sizes.length - 1] - sizes[0]).toBeLessThanOrEqual(Math.max(1, 0.01 * sizes[0]));
}

/** From sparse to complete. */
const simpleGraph = fc
  .record({ size: fc.integer({ min: 3, max: 26 }), share: fc.integer({ min: 2, max: 12 }), seed: fc.nat() })
  .map(({ size, share, seed }) => {
    const random = createRandom(seed);
    return graphOf(clique(size).filter((_, at) => at === 0 || 10 * random() < share));
  });

/** With repeated edges, loops, boundary sides and hubs. */
const wildGraph = fc
  .record({
    size: fc.integer({ min: 1, max: 40 }),
    ends: fc.array(fc.tuple(fc.nat(99), fc.nat(99)), { minLength: 1, maxLength: 300, size: 'max' }),
  })
  .map(({ size, ends }) => graphOf(ends.map(([a, b]) => [Math.floor(size * (a / 100) ** 3), (b % (size + 1)) - 1])));

test('a simple graph takes at most one color more than its degree, and the colors are even', () => {
  const property = fc.property(simpleGraph, fc.nat(), (graph, seed) => {
    const { colors, count, degree, minimal } = colorGraph(graph, { seed });
    expect(isRaceFree(graph, colors)).toBe(true);
    expect([degree, count]).toEqual([Math.max(...degreesOf(graph)), Math.max(...colors)]);
    expect(count).toBe(minimal ? degree : degree + 1);
    expectEven(colors);
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

test('fans alone color a simple graph with one color more than its degree', () => {
  const property = fc.property(simpleGraph, fc.nat(), (graph, seed) => {
    const degrees = Int32Array.from(degreesOf(graph));
    const table = new ColorTable(graph, degrees, Math.max(...degrees) + 1);
    const lots = upTo(graph.left.length).map(createRandom(seed));
    const sides = upTo(lots.length).sort((a, b) => lots[a] - lots[b]);
    expect(sides.filter((side) => !colorByFan(table, side))).toEqual([]);
    expect(isRaceFree(graph, table.colors)).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test('any graph gets a valid coloring, and greedy takes the first free color', () => {
  const property = fc.property(wildGraph, (graph) => {
    const { colors, count, degree } = colorGraph(graph);
    expect(isRaceFree(graph, colors)).toBe(true);
    // Shannon's bound for a graph with repeated edges.
    expect(count).toBeLessThanOrEqual(Math.max(1.5 * degree, degree + 1));
    expectEven(colors);
    const held = upTo(graph.elements).map(() => new Set<number>());
    const firstFree = Array.from(graph.left, (first, side) => {
      let color = 1;
      while (held[first].has(color) || held[graph.right[side]]?.has(color)) color++;
      for (const end of [first, graph.right[side]]) held[end]?.add(color);
      return color;
    });
    expect([...colorGraph(graph, { method: 'greedy' }).colors]).toEqual(firstFree);
  });
  fc.assert(property, { seed: 3, numRuns: 80 });
});

test.each<[string, number[][], number]>([
  ['an even clique', clique(30), 29],
  ['an odd clique', clique(31), 31],
  ['two odd cliques', [...clique(11), ...clique(11, 11)], 11],
  ['an odd ring', upTo(101).map((at) => [at, (at + 1) % 101]), 3],
  ['a complete bipartite graph', upTo(40).flatMap((a) => upTo(37).map((b) => [a, 40 + b])), 40],
  [
    'a wheel',
    upTo(1000).flatMap((at) => [
      [1000, at],
      [at, (at + 1) % 1000],
    ]),
    1000,
  ],
  ['a triangle with each edge ten times', upTo(30).map((at) => [at % 3, (at + 1) % 3]), 30],
  ['a lattice of tetrahedra', lattice(12, false), 14],
  ['an even periodic lattice', lattice(6, true), 14],
  ['an odd periodic lattice', lattice(5, true), 15],
])('%s takes as many colors as it must', (_, pairs, fewest) => {
  const graph = graphOf(pairs);
  const { colors, count } = colorGraph(graph);
  expect([isRaceFree(graph, colors), count]).toEqual([true, fewest]);
  expectEven(colors);
});

test.each(['rectangle', 'hybrid', 'tets'] as const)(
  "the edges of %s are those that Euler's formula counts",
  (shape) => {
    const mesh = generateShape(shape, 600);
    const graph = pointGraph(mesh);
    const [points, elements] = [mesh.points.length / 3, mesh.cornerStart.length - 1];
    // A ball has points − edges + faces − cells = 1. In a plane, the edges are the sides.
    expect(graph.left.length).toBe(shape === 'tets' ? points + countSides(mesh) - elements - 1 : countSides(mesh));
    expect(colorGraph(graph).minimal).toBe(true);
  },
);

test('the validator agrees with a plain check at any number of colors', () => {
  const property = fc.property(wildGraph, fc.nat(), fc.nat(), (graph, side, other) => {
    const { colors } = colorGraph(graph, { method: 'greedy' });
    colors[side % colors.length] = colors[other % colors.length];
    expect(findViolations(graph, colors).length === 0).toBe(isRaceFree(graph, colors));
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test('every order of a graph is the same graph with the same colors', () => {
  const property = fc.property(wildGraph, fc.constantFrom(...ORDERS), fc.nat(), (bare, order, seed) => {
    const graph = { ...bare, points: new Float64Array(3 * bare.elements).map(createRandom(seed)) };
    const before = colorGraph(graph, { method: 'greedy' }).colors;
    const { mesh, colors, colorStart, sourcePoint, sourceSide } = orderGraph(graph, before, order);
    expect([Array.from(sourcePoint.toSorted()), Array.from(sourceSide.toSorted())]).toEqual([
      upTo(graph.elements),
      upTo(before.length),
    ]);
    const found = upTo(colors.length).map((side) => [
      [sourcePoint[mesh.left[side]], sourcePoint[mesh.right[side]] ?? -1].sort(),
      colors[side],
      colorStart.findIndex((start) => start > side),
    ]);
    expect(found).toEqual(
      Array.from(sourceSide, (old) => [[graph.left[old], graph.right[old]].sort(), before[old], before[old]]),
    );
    expect([...mesh.points!]).toEqual(
      [...sourcePoint].flatMap((old) => [...graph.points.subarray(3 * old, 3 * old + 3)]),
    );
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});

test('without coordinates, a shuffled lattice gets back a band of one layer, and the curve is refused', () => {
  const graph = graphOf(lattice(10, false));
  const { colors } = colorGraph(graph);
  const { left, right } = orderGraph(graph, colors, 'locality').mesh;
  // A search meets at most the three far faces of a cube at one depth.
  expect(Math.max(...left.map((point, side) => right[side] - point))).toBeLessThanOrEqual(3 * 10 * 10);
  expect(() => orderGraph(graph, colors, 'hilbert')).toThrow('needs coordinates');
  expect(() => colorGraph(graph, { method: 'paper' })).toThrow('up to 8, not 14');
});
