import { polygon } from '../../mesh/generators/domain';
import type { FlowCase } from './flow-case';

const RAMP_HEIGHT = Math.tan((15 * Math.PI) / 180);

export const freeStream: FlowCase = {
  title: 'Free stream',
  description: 'Your own mesh in a uniform stream; until you open one, a 15° ramp.',
  domain: polygon(
    [0, 0, 'wall'],
    [0.5, 0, 'wall'],
    [1.5, RAMP_HEIGHT, 'outlet'],
    [1.5, 1.2, 'farfield'],
    [0, 1.2, 'inlet'],
  ),
  elements: 3000,
  boundaries: 'guessed',
  hasShocks: true,
  steady: { tolerance: 1e-6, stepLimit: 15_000 },
  mach: 2,
  angle: 0,
  initial: (_x, _y, stream) => stream,
  field: 'pressure',
  line: { x0: 0, y0: 0.4, x1: 1.5, y1: 0.4 },
};
