import { box } from '../../mesh/generators/domain';
import type { FlowCase } from './flow-case';

const CHARGE_RADIUS = 0.08;

export const blast: FlowCase = {
  title: 'Blast in a box',
  description: 'An explosion with a pressure ratio of 100,000 fills a closed box: the test of positivity.',
  domain: box(0, 0, 1, 1),
  elements: 2000,
  boundaries: 'wall',
  hasShocks: true,
  endTime: 0.05,
  initial: (x, y) => ({ density: 1, u: 0, v: 0, pressure: Math.hypot(x - 0.5, y - 0.5) < CHARGE_RADIUS ? 1000 : 0.01 }),
  field: 'density',
  line: { x0: 0, y0: 0.5, x1: 1, y1: 0.5 },
};
