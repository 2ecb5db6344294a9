import type { CsvCell } from '../../mesh/formats/csv';
import type { WallFigures } from './boundaries';

/** Of one point or more. It stands apart so that the page can write it without loading the analysis. */
export const wallTable = (points: readonly WallFigures[]): CsvCell[][] => [
  Object.keys(points[0]),
  ...points.map((point) => Object.values(point)),
];
