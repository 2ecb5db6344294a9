import { NACA_0012 } from '../../mesh/generators/airfoil-domain';
import type { FlowCase } from './flow-case';

export const naca0012: FlowCase = {
  title: 'NACA 0012 airfoil',
  description: 'Transonic flow with a strong shock above the airfoil and a weak one below.',
  domain: NACA_0012,
  elements: 4000,
  boundaries: 'around-body',
  hasShocks: true,
  steady: { tolerance: 5e-6, stepLimit: 15_000 },
  mach: 0.8,
  angle: 1.25,
  initial: (_x, _y, stream) => stream,
  field: 'mach',
  line: { x0: -0.5, y0: 0.12, x1: 1.5, y1: 0.12 },
  view: { minX: -0.5, minY: -0.6, maxX: 1.6, maxY: 0.9 },
};
