/**
 * The tables of the volume integral. The rule's points lie in rows, and the modes in families, so that along a row all
 * modes of a family are multiples of one function. A table from modes to points is then the product of two sparse ones.
 * A quad's rows are those of its grid. A simplex's row is a point and its mirror image, and its modes are even or odd.
 */
import type { Constants, Product } from '../../wgsl/kernel-source';
import type { Jet } from '../basis';
import type { RulePoint } from '../quadrature';
import { basisAt, jetsAt, listPowers, QUAD, type Shape } from '../shapes';
import { byShape, type Discretization, mapSlopes, productOf, range } from './discretization';

const TOLERANCE = 1e-11;

/** A simplex's modes have derivatives that are even or odd along r, and along each other axis less this much of r. */
const skewOf = (shape: Shape): number => (shape === QUAD ? 0 : 1 / 2);

function listRows(shape: Shape, degree: number): RulePoint[][] {
  const rows: RulePoint[][] = [];
  const offMirror = ({ local: [r, ...rest] }: RulePoint): number =>
    Math.abs(rest.reduce((sum, value) => sum + value, 2 * r - 1));
  const keyOf = (point: RulePoint): number[] => [shape === QUAD ? 0 : offMirror(point), ...point.local.slice(1)];
  for (const point of shape.rule(degree)) {
    const row = rows.find(([first]) =>
      keyOf(first).every((value, at) => Math.abs(value - keyOf(point)[at]) < TOLERANCE),
    );
    if (row) row.push(point);
    else rows.push([point]);
  }
  return rows;
}

/** Splits values[point][mode] into ofPoint[point][family] times ofMode[mode]. */
function factor(values: readonly number[][], families: readonly number[]): { ofPoint: number[][]; ofMode: number[] } {
  const ofPoint = values.map((): number[] => []);
  const ofMode = families.map(() => 0);
  for (const family of new Set(families)) {
    let [largest, pivotPoint, pivotMode] = [0, 0, 0];
    values.forEach((row, point) =>
      row.forEach((value, mode) => {
        if (families[mode] === family && Math.abs(value) > largest + TOLERANCE)
          [largest, pivotPoint, pivotMode] = [Math.abs(value), point, mode];
      }),
    );
    values.forEach((row, point) => {
      const share = largest > 0 ? row[pivotMode] / values[pivotPoint][pivotMode] : 0;
      // An exact 1 or −1 costs no multiplication.
      ofPoint[point][family] = Math.abs(Math.abs(share) - 1) < TOLERANCE ? Math.sign(share) : share;
    });
    for (const mode of families.keys()) if (families[mode] === family) ofMode[mode] = values[pivotPoint][mode];
  }
  return { ofPoint, ofMode };
}

/** Derivatives by the reference coordinates that the volume's tables use, from those by the shape's own. */
const skewed = (shape: Shape, slopes: Jet): number[] =>
  slopes.map((slope, axis) => slope - (axis > 0 ? skewOf(shape) * slopes[0] : 0));

/** From modes to each point's `partsOf` their jets, by way of a sum for each row, part and family. */
function tabulateParts(shape: Shape, degree: number, partsOf: (jet: Jet) => readonly number[]): Product {
  const families = listPowers(shape, degree).map(([along]) => (shape === QUAD ? along : along % 2));
  const toSums: number[][] = [];
  const toPoints: [first: number, shares: readonly number[]][] = [];
  for (const row of listRows(shape, degree)) {
    const values = row.map(({ local }) => jetsAt(shape, degree, local).map(partsOf));
    const parts = values[0][0].map((_, part) => {
      const { ofPoint, ofMode } = factor(
        values.map((modes) => modes.map((own) => own[part])),
        families,
      );
      const sums = ofPoint[0].map((__, family) => ofMode.map((share, mode) => (families[mode] === family ? share : 0)));
      return { ofPoint, first: toSums.push(...sums) - sums.length };
    });
    for (const point of row.keys()) for (const { ofPoint, first } of parts) toPoints.push([first, ofPoint[point]]);
  }
  return productOf(
    toSums,
    toPoints.map(([first, shares]) => toSums.map((_, sum) => shares[sum - first] ?? 0)),
  );
}

export function volumeTables(discretization: Discretization): Constants {
  const { shapes, degree, dimensions, modes, curved } = discretization;
  const pointsOf = (shape: Shape): RulePoint[] => listRows(shape, degree).flat();
  // A straight quad's Jacobian is linear.
  const jacobianModes = curved ? modes : Math.min(modes, 3);
  const numbers = byShape(discretization, (shape) => {
    const points = pointsOf(shape);
    const centroid = range(dimensions).map(
      (axis) => shape.corners.reduce((sum, corner) => sum + corner[axis], 0) / shape.corners.length,
    );
    return {
      REFERENCE_SIZE: shape.size,
      CENTROID_MAP: mapSlopes(discretization, shape, centroid),
      POINTS: points.length,
      POINT_WEIGHTS: points.map(({ weight }) => weight),
      POINT_MAP: points.map(({ local }) =>
        mapSlopes(discretization, shape, local).map((slopes) => skewed(shape, slopes)),
      ),
      POINT_BASIS: points.map(({ local }) => basisAt(shape, degree, local).slice(0, jacobianModes)),
    };
  });
  return {
    ...numbers,
    MOST_POINTS: Math.max(...(numbers.POINTS as number[])),
    JACOBIAN_MODES: jacobianModes,
    VALUES: shapes.map((shape) => tabulateParts(shape, degree, ([value]) => [value])),
    SLOPES: shapes.map((shape) => tabulateParts(shape, degree, (jet) => skewed(shape, jet.slice(1)))),
  };
}
