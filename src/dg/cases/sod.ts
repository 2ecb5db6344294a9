import { box } from '../../mesh/generators/domain';
import type { GasState } from '../euler';
import type { FlowCase } from './flow-case';
import { solveShockTube } from './shock-tube';

const LEFT: GasState = { density: 1, u: 0, v: 0, pressure: 1 };
const RIGHT: GasState = { density: 0.125, u: 0, v: 0, pressure: 0.1 };

const initial = (x: number): GasState => (x < 0.5 ? LEFT : RIGHT);
const selfSimilar = solveShockTube(LEFT, RIGHT);

/** Sod, J. Comput. Phys. 27 (1978), in a closed tube. */
export const sod: FlowCase = {
  title: 'Sod shock tube',
  description: 'A burst membrane sends out a shock, a contact and an expansion fan, all known exactly.',
  domain: box(0, 0, 1, 0.1),
  elements: 8000,
  boundaries: 'wall',
  hasShocks: true,
  endTime: 0.2,
  initial,
  exact: (x, _, time) => (time > 0 ? selfSimilar((x - 0.5) / time) : initial(x)),
  exactUntil: 0.285, // when the shock reaches the end of the tube
  field: 'density',
  line: { x0: 0, y0: 0.05, x1: 1, y1: 0.05 },
};
