import type { Mesh } from '../../mesh/mesh';
import type { Matrix, Product } from '../../wgsl/kernel-source';
import type { Jet, Local } from '../basis';
import { mapJets } from '../element-map';
import type { Scheme } from '../scheme';
import { countVariables, modesPerElement, QUAD, type Shape, shapesOf } from '../shapes';

/** What the elements of a run are like. The kernels know them only by the tables that are made from this. */
export interface Discretization {
  /** Two in a hybrid mesh. Each table then starts with an index for the shape, and is padded with zeros. */
  readonly shapes: readonly Shape[];
  readonly degree: number;
  readonly dimensions: number;
  readonly variables: number;
  readonly modes: number;
  readonly faces: number;
  readonly sidePoints: number;
  readonly hanging: boolean;
  readonly curved: boolean;
  /** The vectors of an element's map that it has when it is straight, and all of them. See element-map.ts. */
  readonly straightVectors: number;
  readonly mapVectors: number;
}

export function discretize(
  mesh: Pick<Mesh, 'kind' | 'bends'>,
  { degree, adapt }: Pick<Scheme, 'degree' | 'adapt'>,
): Discretization {
  const shapes = shapesOf(mesh);
  const largest = shapes[shapes.length - 1];
  const [faces, curved] = [largest.faces.length, mesh.bends !== undefined];
  const straightVectors = largest === QUAD ? 3 : largest.dimensions;
  return {
    shapes,
    degree,
    dimensions: largest.dimensions,
    variables: countVariables(mesh),
    modes: modesPerElement(mesh, degree),
    faces,
    sidePoints: largest.faceRule(degree).length,
    hanging: adapt > 0,
    curved,
    straightVectors,
    mapVectors: curved ? mapJets(largest, largest.corners[0]).length : straightVectors,
  };
}

/** Entries per element in the neighbor table. */
export const countSlots = ({ faces, hanging }: Discretization): number => (hanging ? 2 * faces : faces);

/** [vector][reference coordinate]: the derivatives of the map's polynomials. A triangle among quads has no twist. */
export function mapSlopes({ straightVectors, mapVectors }: Discretization, shape: Shape, local: Local): Jet[] {
  const slopes = mapJets(shape, local).map((jet) => jet.slice(1));
  if (shape !== QUAD && straightVectors > shape.dimensions) slopes.splice(2, 0, [0, 0]);
  return Array.from({ length: mapVectors }, (_, at) => slopes[at] ?? [0, 0]);
}

export type Table = readonly number[] | readonly Table[];

/** What is left of an exact zero in a table, after f64 arithmetic, becomes zero again, so that its terms drop out. */
const withExactZeros = (table: Table): Table =>
  table.map((entry) =>
    typeof entry !== 'number' ? withExactZeros(entry) : Math.abs(entry) < 1e-13 ? 0 : entry,
  ) as Table;

/** The matrices are applied in this order. */
export const productOf = (...factors: Matrix[]): Product => ({ factors: withExactZeros(factors) as Matrix[] });

/** The same numbers, with zeros added until every list at each depth is as long as the longest. */
export function padded(table: Table): Table {
  const lengths: number[] = [];
  const measure = (entry: number | Table, depth: number): void => {
    if (typeof entry === 'number') return;
    lengths[depth] = Math.max(lengths[depth] ?? 1, entry.length);
    for (const part of entry) measure(part, depth + 1);
  };
  const fill = (entry: number | Table | undefined, depth: number): number | Table =>
    depth === lengths.length
      ? (entry ?? 0)
      : (Array.from({ length: lengths[depth] }, (_, at) =>
          fill((entry as Table | undefined)?.[at], depth + 1),
        ) as Table);
  measure(table, 0);
  return fill(table, 0) as Table;
}

/** Joins each shape's tables by name. */
export function byShape(
  { shapes }: Discretization,
  tablesOf: (shape: Shape) => Record<string, number | Table>,
): Record<string, Table> {
  const all = shapes.map(tablesOf);
  return Object.fromEntries(
    Object.keys(all[0]).map((name) => [name, withExactZeros(padded(all.map((tables) => tables[name]) as Table))]),
  );
}

export const range = (length: number): number[] => Array.from({ length }, (_, at) => at);
