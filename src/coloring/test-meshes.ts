import { connect } from '../mesh/connect';
import { countElements, type Mesh, type MeshKind } from '../mesh/mesh';
import { createRandom } from '../mesh/random';

/** Elements as lists of points. */
export type Faces = number[][];

/** A mesh for tests of connectivity alone: its points are scattered at random. */
export function meshOfFaces(faces: Faces, kind?: MeshKind): Mesh {
  const cornerStart = new Uint32Array(faces.length + 1);
  faces.forEach((face, element) => (cornerStart[element + 1] = cornerStart[element] + face.length));
  const corners = new Uint32Array(faces.flat());
  const points = Float64Array.from({ length: 3 * corners.reduce((a, b) => Math.max(a, b), 0) + 3 }, createRandom(1));
  const quads = corners.length - 3 * faces.length;
  kind ??= quads === 0 ? 'triangle' : quads === faces.length ? 'quad' : 'hybrid';
  return connect({ kind, planar: false, points, cornerStart, corners });
}

export function facesOf(mesh: Mesh): Faces {
  return Array.from({ length: countElements(mesh) }, (_, element) => [
    ...mesh.corners.subarray(mesh.cornerStart[element], mesh.cornerStart[element + 1]),
  ]);
}

export function shuffle(faces: Faces, seed: number): Faces {
  const random = createRandom(seed);
  return faces
    .map((face) => ({ face, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ face }) => face);
}

/** Several meshes as the components of one. */
export function disjointUnion(parts: Faces[]): Faces {
  let offset = 0;
  return parts.flatMap((faces) => {
    const moved = faces.map((face) => face.map((point) => point + offset));
    offset = moved.flat().reduce((a, b) => Math.max(a, b)) + 1;
    return moved;
  });
}

/** Cuts a share of the quads in two, each along a random diagonal. */
export function splitQuads(quads: Faces, seed: number, share = 1): Faces {
  const random = createRandom(seed);
  return quads.flatMap((quad) => {
    if (random() >= share) return [quad];
    const [a, b, c, d] = random() < 0.5 ? quad : [...quad.slice(1), quad[0]];
    return [
      [a, b, c],
      [a, c, d],
    ];
  });
}

/** Quads in rows and columns. A torus and a Klein bottle need at least three of each. */
export function grid(columns: number, rows: number, surface: 'plane' | 'torus' | 'klein' = 'plane'): Faces {
  const point = (column: number, row: number): number => {
    if (surface === 'plane') return row * (columns + 1) + column;
    const mirrored = surface === 'klein' && row === rows;
    return (row % rows) * columns + ((mirrored ? columns - column : column) % columns);
  };
  return Array.from({ length: columns * rows }, (_, cell) => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    return [point(column, row), point(column + 1, row), point(column + 1, row + 1), point(column, row + 1)];
  });
}

/** The quads on a slab with holes² holes through it: a closed surface of that genus. Walls are `size` quads wide. */
export function slabWithHoles(holes: number, size: number): Faces {
  const extent = (2 * holes + 1) * size;
  const isSolid = ([x, y, z]: number[]): boolean =>
    Math.min(x, y, z) >= 0 && Math.max(x, y) < extent && z < size && !(Math.floor(x / size) & Math.floor(y / size) & 1);
  const faces: Faces = [];
  for (let index = 0; index < extent * extent * size; index++) {
    const cell = [index % extent, Math.floor(index / extent) % extent, Math.floor(index / extent ** 2)];
    const stride = (axis: number): number => (extent + 1) ** (axis % 3);
    const origin = cell[0] + cell[1] * stride(1) + cell[2] * stride(2);
    for (let face = 0; face < 6 && isSolid(cell); face++) {
      const [axis, far] = [face >> 1, face & 1];
      if (isSolid(cell.with(axis, cell[axis] + 2 * far - 1))) continue;
      const [start, u, v] = [origin + far * stride(axis), stride(axis + 1), stride(axis + 2)];
      faces.push([start, start + u, start + u + v, start + v]);
    }
  }
  return faces;
}

/** Triangles all round point 0 and, if closed, round point 1 too. */
export function fan(spokes: number, closed: boolean): Faces {
  const around = (hub: number): Faces =>
    Array.from({ length: spokes }, (_, spoke) => [hub, 2 + spoke, 2 + ((spoke + 1) % spokes)]);
  return closed ? [...around(0), ...around(1)] : around(0);
}

/** Puts a new point in the middle of random triangles or tetrahedra, one after another. */
export function stack(simplices: Faces, points: number, seed: number): Faces {
  const random = createRandom(seed);
  const faces = [...simplices];
  const first = simplices.flat().reduce((a, b) => Math.max(a, b)) + 1;
  for (let point = first; point < first + points; point++) {
    const chosen = Math.floor(random() * faces.length);
    const [kept, ...added] = faces[chosen].map((_, corner, face) => face.with(corner, point));
    faces[chosen] = kept;
    faces.push(...added);
  }
  return faces;
}

/** Six tetrahedra in each of size³ cubes, periodic in all three directions. */
export function periodicTets(size: number): Faces {
  const routes = ['012', '021', '102', '120', '201', '210'].map((route) => [...route].map(Number));
  return Array.from({ length: size ** 3 }).flatMap((_, cube) =>
    routes.map((route) => {
      const at = [cube % size, Math.floor(cube / size) % size, Math.floor(cube / size ** 2)];
      const point = (): number => (at[0] % size) + size * ((at[1] % size) + size * (at[2] % size));
      return [point(), ...route.map((axis) => (at[axis]++, point()))];
    }),
  );
}

/** The ten-triangle projective plane. Its elements form the Petersen graph, which has no 3-coloring. */
export const PROJECTIVE_PLANE: Faces = ['012', '023', '034', '045', '051', '124', '235', '341', '452', '513'].map(
  (face) => [...face].map(Number),
);
