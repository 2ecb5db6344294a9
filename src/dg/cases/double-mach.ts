import { RECTANGLE } from '../../mesh/generators/domain';
import type { GasState } from '../euler';
import { wgslState, type FlowCase } from './flow-case';

const BEHIND: GasState = { density: 8, u: 8.25 * Math.cos(Math.PI / 6), v: -4.125, pressure: 116.5 };
const AHEAD: GasState = { density: 1.4, u: 0, v: 0, pressure: 1 };

const incidentShock = (x: number, y: number, time: number): GasState =>
  x < 1 / 6 + (y + 20 * time) / Math.sqrt(3) ? BEHIND : AHEAD;

/** Woodward and Colella, J. Comput. Phys. 54 (1984). */
export const doubleMach: FlowCase = {
  title: 'Double Mach reflection',
  description: 'A Mach 10 shock meets a wall at 60° and folds into two triple points and a jet.',
  domain: RECTANGLE,
  elements: 15_000,
  boundaries: { 'lead-in': 'inflow', bottom: 'wall', right: 'outflow', top: 'inflow', left: 'inflow' },
  hasShocks: true,
  endTime: 0.2,
  initial: (x, y) => incidentShock(x, y, 0),
  outside: {
    state: incidentShock,
    wgsl: `return select(${wgslState(AHEAD)}, ${wgslState(BEHIND)}, x < 1.0 / 6.0 + (y + 20.0 * time) / sqrt(3.0));`,
  },
  field: 'density',
  line: { x0: 0, y0: 0.3, x1: 4, y1: 0.3 },
};
