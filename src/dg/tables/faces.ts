/** The tables of the surface integral, and of the geometry of sides. */
import type { Constants, Matrix } from '../../wgsl/kernel-source';
import { type Local, squareMode } from '../basis';
import { mapJets } from '../element-map';
import { basisAt, jetsAt, listPowers, onFace, QUAD, type Shape, TRIANGLE } from '../shapes';
import { byShape, type Discretization, mapSlopes, productOf, range } from './discretization';

const TOLERANCE = 1e-11;

function lagrangeWeights(nodes: readonly number[], at: number): number[] {
  return nodes.map((node) =>
    nodes.reduce((product, other) => (other === node ? product : (product * (at - other)) / (node - other)), 1),
  );
}

/** [turn][point]: the number that the element across a side has for the same point. See `turnOf` in mesh-tables.ts. */
function matchPoints(points: readonly Local[]): number[][] {
  const corners = points[0].length + 1;
  const shares = points.map((local) => [local.reduce((rest, share) => rest - share, 1), ...local]);
  return (corners === 2 ? [1] : range(corners)).map((turn) =>
    shares.map((own) =>
      shares.findIndex((other) =>
        own.every((share, corner) => Math.abs(share - other[(turn - corner + corners) % corners]) < TOLERANCE),
      ),
    ),
  );
}

/** From modes to those of their derivative by one reference coordinate. A quad's keeps its degree across that. */
function derivativeOf(shape: Shape, degree: number, axis: number): Matrix {
  const points = shape
    .exactRule(2 * degree)
    .map(({ local, weight }) => ({ weight, jets: jetsAt(shape, degree, local) }));
  return listPowers(shape, shape === QUAD ? degree : Math.max(degree - 1, 0)).map((_, lower) =>
    points[0].jets.map((__, mode) =>
      points.reduce((sum, { weight, jets }) => sum + weight * jets[lower][0] * jets[mode][axis + 1], 0),
    ),
  );
}

/** The factors that lead from the first `count` modes to their trace on a face. */
function traceFactors(shape: Shape, degree: number, face: number, count?: number): Matrix[] {
  const rule = shape.faceRule(degree);
  const values = rule.map(({ local }) => basisAt(shape, degree, onFace(shape, face, local)).slice(0, count));
  if (shape !== QUAD || degree < 2) return [values];
  // A quad's mode is one Legendre polynomial on each face, so going by way of those is shorter.
  const legendre = rule.map(({ local }) => rule.map((_, part) => squareMode([part, 0], [local[0], 0])[0]));
  const parts = rule.map((_, part) =>
    values[0].map((__, mode) =>
      rule.reduce((sum, { weight }, point) => sum + weight * legendre[point][part] * values[point][mode], 0),
    ),
  );
  return [parts, legendre];
}

export function faceTables(discretization: Discretization): Constants {
  const { shapes, degree, dimensions, faces } = discretization;
  const rule = shapes[0].faceRule(degree);
  const points = rule.map(({ local }) => local);
  const alongSide = points.map(([at]) => at);
  // Face 0 of the reference triangle bulges as every face does, by the polynomials that follow those of the axes.
  const bulges = alongSide.map((at) => mapJets(TRIANGLE, [at, 0]).slice(2, 4));
  const matches = matchPoints(points);
  // A triangle among quads gives its last face twice.
  const onFaces = <Value>(shape: Shape, valueOf: (face: number) => Value): Value[] =>
    range(faces).map((face) => valueOf(Math.min(face, shape.faces.length - 1)));
  const geometry = byShape(discretization, (shape) => ({
    FACE_MAP: onFaces(shape, (face) =>
      points.map((local) => mapSlopes(discretization, shape, onFace(shape, face, local))),
    ),
    FACE_STEPS: shape.faces.map(([first, ...others]) => {
      const heights = (corner: number): number[] =>
        mapJets(shape, shape.corners[corner])
          .slice(0, shape === QUAD ? 3 : dimensions)
          .map(([value]) => value);
      return others.map((corner) => heights(corner).map((height, vector) => height - heights(first)[vector]));
    }),
  }));
  const halves = [0, 1].map((half) => productOf(alongSide.map((at) => lagrangeWeights(alongSide, (half + at) / 2))));
  return {
    ...geometry,
    SIDE_POINTS: points.length,
    TURNS: matches.length,
    MATCHING_POINT: matches,
    SIDE_WEIGHTS: rule.map(({ weight }) => weight),
    SIDE_SHARES: points.map(([along, across = 0]) => [along, across]),
    SIDE_BULGE: bulges.map((jets) => jets.map(([value]) => value)),
    // One point cannot follow a curve. The chord's normal is the mean one, and keeps a uniform flow uniform.
    SIDE_LEAN: bulges.map((jets) => jets.map(([, slope]) => (degree === 0 ? 0 : -slope))),
    TRACE: shapes.map((shape) => onFaces(shape, (face) => productOf(...traceFactors(shape, degree, face)))),
    SLOPE_TRACE: shapes.map((shape) =>
      range(dimensions).map((axis) => {
        const derivative = derivativeOf(shape, degree, axis);
        return onFaces(shape, (face) => productOf(derivative, ...traceFactors(shape, degree, face, derivative.length)));
      }),
    ),
    PART: [productOf(), ...halves],
  };
}
