import { between, type Point } from '../mesh/geometry';
import { basisGradients, basisValues, countModes, modeIndex } from './basis';
import { gaussRule, volumeRule } from './quadrature';

type Matrix = readonly (readonly number[])[];

/** The basis at every point where the solvers need it. The CPU and the GPU read the same tables. */
export interface ReferenceElement {
  readonly modes: number;
  /** [volume point][mode] */
  readonly volumeBasis: Matrix;
  /** [volume point][mode]: the derivative by r, times the point's weight and the reference triangle's area. */
  readonly weightedByR: Matrix;
  readonly weightedByS: Matrix;
  /** Per side point: how far along its side it lies, and its weight. */
  readonly sidePositions: readonly number[];
  readonly sideWeights: readonly number[];
  /** [face][side point][mode] */
  readonly faceBasis: readonly Matrix[];
  /** [half][point of that half][point of the whole face]: interpolates a trace onto half of a face. */
  readonly halfFromWhole: readonly Matrix[];
  /** [mode][side point]: the modes of a ghost whose face 0 shows the given states to the element across it. */
  readonly ghostFit: Matrix;
  /** [point][mode]: where density and pressure are kept positive. */
  readonly guardedBasis: Matrix;
  /** Per mode: its largest size at those points. */
  readonly modeBounds: readonly number[];
  /** [point][mode]: where the limiter bounds the linear part. */
  readonly limiterBasis: Matrix;
}

/** The corners of the reference triangle, as r and s. */
export const REFERENCE_CORNERS: readonly Point[] = [
  [0, 0],
  [1, 0],
  [0, 1],
];

export const alongFace = (face: number, share: number): Point =>
  between(REFERENCE_CORNERS[face], REFERENCE_CORNERS[(face + 1) % 3], share);

const basisOnFace = (degree: number, face: number, at: number): number[] => basisValues(degree, ...alongFace(face, at));

function lagrangeWeights(nodes: readonly number[], at: number): number[] {
  return nodes.map((node) =>
    nodes.reduce((product, other) => (other === node ? product : (product * (at - other)) / (node - other)), 1),
  );
}

/** `hanging` adds the points of half faces to those that are kept positive. */
export function referenceElement(degree: number, hanging: boolean): ReferenceElement {
  const modes = countModes(degree);
  const volume = volumeRule(degree);
  const gradients = volume.map(({ r, s }) => basisGradients(degree, r, s));
  const side = gaussRule(degree + 1);
  const sidePositions = side.map(({ at }) => at);
  const halfPositions = [0, 1].map((half) => sidePositions.map((at) => (half + at) / 2));
  const onFaces = (positions: number[]): number[][][] =>
    [0, 1, 2].map((face) => positions.map((at) => basisOnFace(degree, face, at)));

  const volumeBasis = volume.map(({ r, s }) => basisValues(degree, r, s));
  const faceBasis = onFaces(sidePositions);
  const cornerBasis = REFERENCE_CORNERS.map(([r, s]) => basisValues(degree, r, s));
  const fluxPoints = [...volumeBasis, ...faceBasis.flat(), ...(hanging ? onFaces(halfPositions.flat()).flat() : [])];
  // Physical states form a convex set, so a linear function that is physical at the corners is so everywhere.
  const guardedBasis = degree > 1 ? [...cornerBasis, ...fluxPoints] : cornerBasis;

  // On face 0 the modes (n, 0) are orthogonal, with mean square n + 1. The ghost travels the side backward.
  const ghostFit = Array.from({ length: modes }, () => side.map(() => 0));
  for (let along = 0; along <= degree; along++) {
    const mode = modeIndex(along, 0);
    ghostFit[mode] = side.map(({ weight }, point) => (weight * faceBasis[0][degree - point][mode]) / (along + 1));
  }

  return {
    modes,
    volumeBasis,
    weightedByR: gradients.map(({ byR }, point) => byR.map((slope) => (slope * volume[point].weight) / 2)),
    weightedByS: gradients.map(({ byS }, point) => byS.map((slope) => (slope * volume[point].weight) / 2)),
    sidePositions,
    sideWeights: side.map(({ weight }) => weight),
    faceBasis,
    halfFromWhole: halfPositions.map((positions) => positions.map((at) => lagrangeWeights(sidePositions, at))),
    ghostFit,
    guardedBasis,
    modeBounds: ghostFit.map((_, mode) => Math.max(...guardedBasis.map((row) => Math.abs(row[mode])))),
    limiterBasis: gaussRule(2).flatMap(({ at }) => [0, 1, 2].map((face) => basisOnFace(1, face, at))),
  };
}
