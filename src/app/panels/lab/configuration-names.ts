import type { Row } from '../../../lab/comparison';
import { type Configuration, labelRow } from '../../../lab/configurations';

/** A row's label, with the one order whose setting does not explain itself put into words. */
export const nameRow = (row: Row, rows: readonly Row[]): string =>
  labelRow(row, rows).replace(', none', ', original order');

/** For a configuration that has not run, whose number of colors is not known yet. */
export function nameConfiguration({ method, order, surface, layout, degree }: Configuration): string {
  return `${method}, ${order}, ${surface}, ${layout}, degree ${degree}`;
}
