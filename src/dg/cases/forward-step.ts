import { polygon } from '../../mesh/generators/domain';
import { freeStreamState } from '../euler';
import { wgslState, type FlowCase } from './flow-case';

const STREAM = freeStreamState(3, 0);

/** Woodward and Colella, J. Comput. Phys. 54 (1984). */
export const forwardStep: FlowCase = {
  title: 'Forward-facing step',
  description: 'A Mach 3 stream hits a step, and its bow shock bounces down the tunnel.',
  domain: polygon(
    [0, 0, 'wall'],
    [0.6, 0, 'wall'],
    [0.6, 0.2, 'wall'],
    [3, 0.2, 'outlet'],
    [3, 1, 'wall'],
    [0, 1, 'inlet'],
  ),
  elements: 4000,
  boundaries: { wall: 'wall', inlet: 'inflow', outlet: 'outflow' },
  hasShocks: true,
  endTime: 4,
  initial: () => STREAM,
  outside: { state: () => STREAM, wgsl: `return ${wgslState(STREAM)};` },
  field: 'density',
  line: { x0: 0, y0: 0.5, x1: 3, y1: 0.5 },
};
