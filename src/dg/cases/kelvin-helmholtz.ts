import { box } from '../../mesh/generators/domain';
import type { GasState } from '../euler';
import type { FlowCase } from './flow-case';

const LAYER_THICKNESS = 1 / 30;

function initial(x: number, y: number): GasState {
  const band = Math.tanh((y - 0.25) / LAYER_THICKNESS) - Math.tanh((y - 0.75) / LAYER_THICKNESS);
  return { density: 1 + band / 2, u: (band - 1) / 2, v: 0.1 * Math.sin(4 * Math.PI * x), pressure: 2.5 };
}

export const kelvinHelmholtz: FlowCase = {
  title: 'Kelvin–Helmholtz instability',
  description: 'A dense band shears past light gas in a periodic box and rolls up into billows.',
  domain: { ...box(0, 0, 1, 1), periodic: true },
  elements: 5000,
  boundaries: 'wall',
  hasShocks: false,
  endTime: 1.5,
  initial,
  field: 'density',
  line: { x0: 0.5, y0: 0, x1: 0.5, y1: 1 },
};
