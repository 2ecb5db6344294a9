import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connect } from './connect';
import { InputError } from './errors';
import { generateShape, SHAPES } from './generators';
import { countElements, countSides, facePoint, NO_ELEMENT, pointsPerSide, type Cells, type MeshKind } from './mesh';

function cellsOf(kind: MeshKind, elements: number[][]): Cells {
  const cornerStart = new Uint32Array(elements.length + 1);
  elements.forEach((corners, at) => (cornerStart[at + 1] = cornerStart[at] + corners.length));
  const corners = Uint32Array.from(elements.flat());
  const points = new Float64Array(3 * (corners.reduce((most, point) => Math.max(most, point)) + 1));
  return { kind, planar: false, points, cornerStart, corners };
}

const faceKey = (cells: Cells, element: number, face: number): string =>
  Array.from({ length: pointsPerSide(cells) }, (_, corner) => facePoint(cells, element, face, corner))
    .sort()
    .join();

test('the sides of every kind of mesh are those that a plain search finds, in the order of first appearance', () => {
  const recipes = fc.record({
    shape: fc.constantFrom(...SHAPES),
    size: fc.integer({ min: 1, max: 300 }),
    seed: fc.nat(),
  });
  const agrees = fc.property(recipes, ({ shape, size, seed }) => {
    const mesh = generateShape(shape, size, { seed });
    const faces = new Map<string, number[]>();
    for (let element = 0; element < countElements(mesh); element++) {
      for (let face = 0; face < mesh.cornerStart[element + 1] - mesh.cornerStart[element]; face++) {
        const key = faceKey(mesh, element, face);
        faces.set(key, [...(faces.get(key) ?? []), element, face]);
      }
    }
    const found = [...mesh.left].map((left, side) =>
      [left, mesh.leftFace[side], mesh.right[side], mesh.rightFace[side]].slice(
        0,
        mesh.right[side] === NO_ELEMENT ? 2 : 4,
      ),
    );
    expect(found.join(';')).toBe([...faces.values()].join(';'));
  });
  fc.assert(agrees, { seed: 1, numRuns: 40 });
});

test('a Möbius strip connects although its triangles cannot all run one way', () => {
  const mesh = connect(
    cellsOf(
      'triangle',
      [0, 1, 2, 3, 4].map((at) => [at, (at + 1) % 5, (at + 2) % 5]),
    ),
  );
  expect(countSides(mesh)).toBe(10);
  expect(mesh.right.filter((right) => right === NO_ELEMENT)).toHaveLength(5);
});

test('a fan around one point connects', () => {
  const blades = 200_000;
  const fan = Array.from({ length: blades }, (_, at) => [0, 1 + at, 1 + ((at + 1) % blades)]);
  expect(countSides(connect(cellsOf('triangle', fan)))).toBe(2 * blades);
});

test('a side with three elements is named by the labels given', () => {
  const book = cellsOf(
    'triangle',
    [2, 3, 4].map((page) => [0, 1, page]),
  );
  const describe = { point: (index: number) => 10 * index + 10, element: (index: number) => index + 7 };
  expect(() => connect(book, { describe })).toThrow(/points 10 and 20 is shared by three elements \(7, 8 and 9\)/);
  expect(() =>
    connect(
      cellsOf(
        'tet',
        [3, 4, 5].map((apex) => [0, 1, 2, apex]),
      ),
    ),
  ).toThrow(InputError);
});

test('an element that repeats a point is refused', () => {
  expect(() => connect(cellsOf('triangle', [[0, 1, 1]]))).toThrow(/Element 0 is degenerate/);
  expect(() => connect(cellsOf('tet', [[0, 1, 1, 2]]))).toThrow(/Element 0 is degenerate/);
});

test('names reach boundary sides only, and a side keeps its first', () => {
  const square = cellsOf('triangle', [
    [0, 1, 2],
    [0, 2, 3],
  ]);
  const points = Uint32Array.of(0, 2, 1, 0, 0, 1, 1, 3);
  const mesh = connect(square, {
    namedSides: { points, name: Int32Array.of(0, 1, 2, 3), names: ['cut', 'floor', 'again', 'nowhere'] },
  });
  expect(mesh.boundaryNames).toEqual(['floor']);
  expect([...mesh.boundary]).toEqual([0, -1, -1, -1, -1]);
});

test.each([2, 3])('periodic points close a %i × %i grid into a torus', (size) => {
  const at = (column: number, row: number): number => row * (size + 1) + column;
  const quads = Array.from({ length: size * size }, (_, index) => {
    const [column, row] = [index % size, Math.floor(index / size)];
    return [at(column, row), at(column + 1, row), at(column + 1, row + 1), at(column, row + 1)];
  });
  const pairs = Array.from({ length: size + 1 }, (_, step) => [
    at(0, step),
    at(size, step),
    at(step, size),
    at(step, 0),
  ]);
  const mesh = connect(cellsOf('quad', quads), { periodicPoints: Uint32Array.from(pairs.flat()) });
  expect(countSides(mesh)).toBe(2 * size * size);
  expect(mesh.leftFace.map((face) => (face + 2) % 4)).toEqual(mesh.rightFace);
});
