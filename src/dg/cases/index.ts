import type { CaseName } from '../problem';
import { blast } from './blast';
import { doubleMach } from './double-mach';
import type { FlowCase } from './flow-case';
import { forwardStep } from './forward-step';
import { freeStream } from './free-stream';
import { isentropicVortex } from './isentropic-vortex';
import { kelvinHelmholtz } from './kelvin-helmholtz';
import { naca0012 } from './naca0012';
import { riemann2d } from './riemann-2d';
import { sod } from './sod';
import { supersonicVortex } from './supersonic-vortex';

export type { FlowCase, Line } from './flow-case';

export const CASES: Readonly<Record<CaseName, FlowCase>> = {
  'double-mach': doubleMach,
  sod,
  'isentropic-vortex': isentropicVortex,
  'supersonic-vortex': supersonicVortex,
  'forward-step': forwardStep,
  naca0012,
  'riemann-2d': riemann2d,
  'kelvin-helmholtz': kelvinHelmholtz,
  blast,
  'free-stream': freeStream,
};
