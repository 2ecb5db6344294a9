import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Line } from '../src/engine/lines';
import type { Summary } from '../src/engine/simulate';
import { readMesh } from '../src/mesh/formats/read';
import type { Mesh } from '../src/mesh/mesh';
import { solveInNode, type SolveOptions } from '../src/node/solve';

export interface Check {
  readonly what: string;
  readonly measured: string;
  readonly expected: string;
  readonly isMet: boolean;
  /** docs/validation.md lists it as a miss. It is printed as one, but does not fail the run. */
  readonly isKnownMiss?: boolean;
}

export interface Inputs {
  /** The path of the SU2 tutorials' inviscid NACA 0012 mesh, if the user has it. */
  readonly su2?: string;
}

export type Study = (inputs: Inputs) => AsyncGenerator<Check>;

export const show = (value: number): string =>
  value !== 0 && Math.abs(value) < 0.01 ? value.toExponential(2) : String(Number(value.toPrecision(4)));

// Each test below is false for NaN, so a missing result is a miss.
export const atMost = (what: string, value: number, most: number, expected: string = `≤ ${show(most)}`): Check => ({
  what,
  measured: show(value),
  expected,
  isMet: value <= most,
});

export const atLeast = (what: string, value: number, least: number): Check => ({
  what,
  measured: show(value),
  expected: `≥ ${show(least)}`,
  isMet: value >= least,
});

export const inRange = (what: string, value: number, least: number, most: number): Check => ({
  what,
  measured: show(value),
  expected: `${least} to ${most}`,
  isMet: value >= least && value <= most,
});

export const near = (what: string, value: number, exact: number, tolerance: number): Check => ({
  what,
  measured: show(value),
  expected: `${exact} ± ${show(tolerance)}`,
  isMet: Math.abs(value - exact) <= tolerance,
});

export const knownMiss = (check: Check, isKnownMiss: boolean = true): Check => ({ ...check, isKnownMiss });

export const endsPositive = (what: string, { outcome, minDensity, minPressure }: Summary): Check => ({
  what: `${what}: least density, pressure at the end time`,
  measured: outcome === 'time' ? `${show(minDensity)}, ${show(minPressure)}` : outcome,
  expected: '> 0',
  isMet: outcome === 'time' && minDensity > 0 && minPressure > 0,
});

export function keepsMass(what: string, { mass, backend }: Summary): Check {
  const [format, tolerance] = backend === 'cpu' ? ['f64', 1e-12] : ['f32', 1e-5];
  return atMost(`${what}, ${format}: relative change of mass`, Math.abs(mass.final / mass.initial - 1), tolerance);
}

/** The order of accuracy between two runs, with the side length taken from the element count. */
export function orderBetween(coarse: Summary, fine: Summary): number {
  return (
    ((fine.kind === 'tet' ? 3 : 2) * Math.log((coarse.densityError ?? NaN) / (fine.densityError ?? NaN))) /
    Math.log(fine.elements / coarse.elements)
  );
}

export const lineOf = (x0: number, y0: number, x1: number, y1: number, count: number): Line => ({
  x0,
  y0,
  x1,
  y1,
  count,
});

/** Whichever value along a sampled line lies farthest from `exact`. */
export function worstOn(line: Summary['lines'][number], field: 'density' | 'pressure', exact: number): number {
  const values = line.map((point) => point[field] ?? Infinity);
  return values.reduce((worst, value) => (Math.abs(value - exact) > Math.abs(worst - exact) ? value : worst));
}

export const solve = async (options: SolveOptions): Promise<Summary> => (await solveInNode(options)).summary;

export const openMesh = async (path: string): Promise<Mesh> =>
  (await readMesh([{ name: path, bytes: readFileSync(path) }])).mesh;

/** Runs Gmsh on a geometry that has a `size` constant. */
export function meshWithGmsh(geometry: string, size: number, dimensions: number = 2): Promise<Mesh> {
  const folder = join('.cache', 'validation');
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `${basename(geometry, '.geo')}-${size}.msh`);
  execFileSync('gmsh', [`-${dimensions}`, geometry, '-setnumber', 'size', String(size), '-v', '2', '-o', path]);
  return openMesh(path);
}
