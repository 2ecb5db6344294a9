import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connect } from '../mesh/connect';
import { generateShape, SHAPES } from '../mesh/generators';
import { countElements, countSides, type Mesh } from '../mesh/mesh';
import { colorMesh } from './color';
import type { ColoredMesh } from './colored-mesh';
import { reverseCuthillMcKee } from './cuthill-mckee';
import { sortAlongCurve } from './hilbert';
import { METHODS, ORDERS, SORTED_ORDERS } from './options';
import { orderMesh } from './order';
import { refineDisk } from './refinement/paint';
import { sideGraph } from './side-graph';
import { anyShape, isRaceFree } from './test-checks';
import { facesOf, grid, meshOfFaces, periodicTets } from './test-meshes';
import { countWarps, linesPerSide, warpAccess } from './traffic';

const SELF_PERIODIC: Mesh = {
  ...meshOfFaces([[0, 1, 2, 3]]),
  left: Uint32Array.of(0, 0),
  right: Int32Array.of(0, 0),
  leftFace: Uint8Array.of(0, 1),
  rightFace: Uint8Array.of(2, 3),
  boundary: Int32Array.of(-1, -1),
};

const isPermutation = (indices: Uint32Array): boolean => indices.toSorted().every((value, index) => value === index);

/** A side as its name and its two ends, whichever is left. */
function describeSide(mesh: Mesh, side: number, sourceOf: (element: number) => number): string {
  const ends = [`${sourceOf(mesh.left[side])}:${mesh.leftFace[side]}`];
  if (mesh.right[side] >= 0) ends.push(`${sourceOf(mesh.right[side])}:${mesh.rightFace[side]}`);
  return `${mesh.boundary[side]} ${ends.sort()}`;
}

function expectSameMesh(source: Mesh, sourceColors: Uint8Array, colored: ColoredMesh): void {
  const { mesh, colors, colorStart, sourceElement, sourceSide } = colored;
  expect([sourceElement.length, sourceSide.length]).toEqual([countElements(source), countSides(source)]);
  expect(isPermutation(sourceElement) && isPermutation(sourceSide)).toBe(true);
  const sourceFaces = facesOf(source);
  expect(facesOf(mesh).join(' ')).toBe(Array.from(sourceElement, (element) => sourceFaces[element]).join(' '));
  const isMisplaced = (old: number, side: number): boolean =>
    describeSide(mesh, side, (element) => sourceElement[element]) !== describeSide(source, old, (element) => element) ||
    colors[side] !== sourceColors[old] ||
    !(colorStart[colors[side] - 1] <= side && side < colorStart[colors[side]]);
  expect(sourceSide.findIndex(isMisplaced)).toBe(-1);
  expect(isRaceFree(sideGraph(mesh), colors)).toBe(true);
}

test('every order of every coloring of every shape is the same mesh with the same colors', () => {
  const property = fc.property(anyShape, fc.constantFrom(...METHODS), (mesh, method) => {
    const { colors } = colorMesh(mesh, { method });
    for (const order of ORDERS) expectSameMesh(mesh, colors, orderMesh(mesh, colors, order));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each<[string, Mesh]>([
  ['one element', meshOfFaces([[0, 1, 2]])],
  ['two elements that share every side', meshOfFaces([0, 1].map(() => [0, 1, 2]))],
  ['a quad that is its own neighbor', SELF_PERIODIC],
  ['a periodic box', meshOfFaces(periodicTets(3), 'tet')],
  ['elements all at one point', { ...meshOfFaces(grid(9, 9)), points: new Float64Array(300) }],
])('orders cope with %s, and with colors that go unused', (_, mesh) => {
  const { colors } = colorMesh(mesh);
  for (const order of ORDERS) {
    for (const used of [colors, colors.map((color) => 2 * color)]) {
      expectSameMesh(mesh, used, orderMesh(mesh, used, order));
    }
  }
});

test('a refined mesh keeps its six colors through every order, and can be colored afresh', () => {
  const base = generateShape('rectangle', 400);
  const [x, y] = [base.points[0], base.points[1]];
  const { mesh, colors } = refineDisk(base, colorMesh(base).colors, { x, y, radius: 0.6, levels: 2 });
  expect(new Set(colors).size).toBe(6);
  for (const used of [colors, ...METHODS.map((method) => colorMesh(mesh, { method }).colors)]) {
    for (const order of ORDERS) expectSameMesh(mesh, used, orderMesh(mesh, used, order));
  }
});

test('renumber puts side k of color 1 between elements k and N1 + k, and reorder sorts the rest by left element', () => {
  const property = fc.property(anyShape, fc.constantFrom(...METHODS), (source, method) => {
    const { colors } = colorMesh(source, { method });
    for (const order of ['renumber', 'reorder'] as const) {
      const { mesh, colorStart, sourceSide, colors: ordered } = orderMesh(source, colors, order);
      const sortedBy = order === 'reorder' ? mesh.left : sourceSide;
      const isInPlace = (left: number, side: number): boolean =>
        side < colorStart[1]
          ? left === side && [-1, colorStart[1] + side].includes(mesh.right[side])
          : ordered[side] !== ordered[side - 1] || sortedBy[side] > sortedBy[side - 1];
      expect(mesh.left.every(isInPlace)).toBe(true);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 20 });
});

test('a sorted mesh lists each color by its left element, which is the earlier, and greedy colors it in that order', () => {
  const property = fc.property(anyShape, fc.constantFrom(...SORTED_ORDERS), (source, order) => {
    const { mesh, colors } = orderMesh(source, colorMesh(source, { method: 'greedy', order }).colors, order);
    const { left, right } = mesh;
    expect(left.every((first, side) => right[side] < 0 || first <= right[side])).toBe(true);
    expect(left.every((first, side) => colors[side] !== colors[side - 1] || first > left[side - 1])).toBe(true);
    // A side has its color because each lower one was taken by a side that came no later.
    const takenAt = new Map<string, number>();
    left.forEach((first, side) => [first, right[side]].forEach((end) => takenAt.set(`${end} ${colors[side]}`, first)));
    const wasTaken = (side: number, color: number): boolean =>
      [left[side], right[side]].some((end) => end >= 0 && (takenAt.get(`${end} ${color}`) ?? Infinity) <= left[side]);
    expect(colors.every((color, side) => color === 1 || wasTaken(side, color - 1))).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 10 });
});

test('reverse Cuthill–McKee finds the end of a strip, though its lowest degree is in the middle', () => {
  // Two rails with rungs, numbered by a stride that scatters them, and a stub halfway along.
  const at = (rung: number, rail: number): number => (37 * (2 * rung + rail)) % 100;
  const pairs = Array.from({ length: 50 }, (_, rung) => [
    [at(rung, 0), at(rung, 1)],
    ...(rung < 49 ? [0, 1].map((rail) => [at(rung, rail), at(rung + 1, rail)]) : [[at(25, 0), 100]]),
  ]).flat();
  const [left, right] = [Uint32Array.from(pairs, ([a]) => a), Int32Array.from(pairs, ([, b]) => b)];
  const order = reverseCuthillMcKee({ elements: 101, left, right });
  expect([at(0, 0), at(0, 1), at(49, 0), at(49, 1)]).toContain(order[100]);
  expect(Math.max(...pairs.map(([a, b]) => Math.abs(order.indexOf(a) - order.indexOf(b))))).toBeLessThanOrEqual(3);
});

test('no order takes a coloring that would race', () => {
  for (const order of ORDERS) {
    expect(() => orderMesh(meshOfFaces([[0, 1, 2]]), Uint8Array.of(1, 2, 2), order)).toThrow(/second side of color 2/);
  }
});

test.each(SHAPES)("locality touches far fewer lines than the paper's best order on %s", (shape) => {
  const mesh = generateShape(shape, 6000);
  const { colors } = colorMesh(mesh);
  const lines = linesPerSide(orderMesh(mesh, colors, 'locality'));
  expect(lines).toBeLessThan(0.75 * linesPerSide(orderMesh(mesh, colors, 'reorder')));
  if (shape === 'rectangle') expect(lines).toBeLessThanOrEqual(0.5);
});

test('accesses in sequence cost a quarter of a line a side, and scattered ones two lines', () => {
  const sides = (stride: number): Parameters<typeof linesPerSide>[0] => ({
    colorStart: Uint32Array.of(0, 64),
    mesh: {
      ...meshOfFaces(grid(32, 32)),
      left: Uint32Array.from({ length: 64 }, (_, side) => stride * side),
      right: Int32Array.from({ length: 64 }, (_, side) => 512 + stride * side),
    },
  });
  expect([linesPerSide(sides(1)), linesPerSide(sides(8))]).toEqual([0.25, 2]);
  expect(warpAccess(sides(1), 1, 1)).toMatchObject({ leftLines: [4, 5, 6, 7], rightLines: [68, 69, 70, 71] });
});

test('the lines of all warps add up to the total', () => {
  const mesh = generateShape('hybrid', 500);
  const colored = orderMesh(mesh, colorMesh(mesh).colors, 'none');
  const warps = [1, 2, 3, 4].flatMap((color) =>
    Array.from({ length: countWarps(colored, color) }, (_, warp) => warpAccess(colored, color, warp)),
  );
  expect(warps.flatMap((warp) => warp.left)).toEqual([...colored.mesh.left]);
  expect(warps.flatMap((warp) => [...warp.leftLines, ...warp.rightLines]).length / countSides(mesh)).toBe(
    linesPerSide(colored),
  );
});

test.each([
  { planar: true, size: 32, cell: 1 },
  { planar: false, size: 8, cell: 1 },
  { planar: false, size: 8, cell: 1e-7 },
])('the curve steps from each cell of a lattice to one beside it: %j', ({ planar, size, cell }) => {
  const count = size ** (planar ? 2 : 3);
  const at = (index: number): number[] => [1, size, size * size].map((stride) => Math.floor(index / stride) % size);
  // A far element squeezes a fine lattice into one cell of the first curve.
  const centers = Array.from({ length: count }, (_, index) => at(index).map((value) => value * cell));
  if (cell < 1) centers.push([1, 1, 1]);
  const mesh = connect({
    ...meshOfFaces(centers.map((_, index) => [3 * index, 3 * index + 1, 3 * index + 2])),
    points: new Float64Array(centers.flatMap((center) => [...center, ...center, ...center])),
    planar,
  });
  const elements = Uint32Array.from(centers.keys());
  sortAlongCurve(mesh, elements);
  const path = [...elements].filter((element) => element < count).map(at);
  const steps = path.slice(1).map((to, index) => Math.hypot(...to.map((value, axis) => value - path[index][axis])));
  expect(new Set(steps)).toEqual(new Set([1]));
});
