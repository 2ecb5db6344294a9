// Answers questions about the last flow that it was given.
import { expose } from 'comlink';
import type { ColoredMesh } from '../../coloring/colored-mesh';
import { type Order, ORDERS } from '../../coloring/options';
import { orderMesh } from '../../coloring/order';
import type { Forest } from '../../coloring/refinement/forest';
import { linesPerSide } from '../../coloring/traffic';
import { flowProblem, growOnProblem, levelsOf } from '../../dg/adapt/flow-mesh';
import { toMemoryOrder } from '../../dg/adapt/leaf-order';
import { listBodySides } from '../../dg/analysis/bodies';
import { type BoundaryFigures, measureBoundaries, measureWalls, type WallFigures } from '../../dg/analysis/boundaries';
import { densityError, exactAt } from '../../dg/analysis/error';
import { type Forces, forces, type SurfacePoint, surfaceTable } from '../../dg/analysis/forces';
import { measureIntegrals } from '../../dg/analysis/integrals';
import { listStations } from '../../dg/analysis/line';
import { createSampler, type Line } from '../../dg/analysis/sample';
import { minima, totals } from '../../dg/analysis/totals';
import type { GasState } from '../../dg/euler';
import type { Flow } from '../../dg/flow';
import type { Problem } from '../../dg/problem';
import { sideNormal } from '../../mesh/geometry';
import { cross, dot } from '../../mesh/space';
import { buildMeshPicture } from '../../view/pictures/mesh-picture';
import type { MeshScene } from '../../view/view-api';

export interface FlowSummary extends Partial<Forces> {
  readonly steps: number;
  readonly time: number;
  readonly mass: number;
  readonly minDensity: number;
  readonly minPressure: number;
  readonly densityError?: number;
  /** Whether the mesh holds only the top or the bottom of its body, whose lift is then not the body's. */
  readonly isPartOfBody: boolean;
  /** By body, and in order along each. */
  readonly surface: readonly (SurfacePoint & { readonly body: string })[];
}

export interface MeasuredFigures {
  readonly boundaries: Readonly<Record<string, BoundaryFigures>>;
  readonly walls: readonly WallFigures[];
  readonly integrals: Readonly<Record<string, number>>;
}

export interface Station {
  readonly distance: number;
  /** Absent outside the mesh. */
  readonly computed?: GasState;
  readonly exact?: GasState;
}

/** A refined mesh as its solver lays it out, and the traffic that each order of the first mesh would give it. */
export interface RefinedLayout extends MeshScene, Pick<ColoredMesh, 'colorStart'> {
  readonly traffic: readonly { readonly order: Order; readonly linesPerSide: number }[];
}

const STATIONS = 401;
const MOST_DOTS = 3000;
/** The shadows of a whole body's top and bottom are equal, but for this share. */
const MOST_SHADOW_GAP = 0.05;

let base: Problem;
let colored: ColoredMesh;
let refined: Problem;
let flow: Flow;
let sampler: ReturnType<typeof createSampler> | undefined;

/** A half wing is whole in this sense: the plane that cuts it casts no shadow along its lift. */
function isPartOfBody(problem: Problem): boolean {
  const { mesh, referenceSpan = [0, 0, 1] } = problem;
  if (mesh.planar) return false;
  const [x, y, z] = referenceSpan;
  const up = cross([x, y, z], [1, 0, 0]);
  let [net, whole] = [0, 0];
  for (const side of listBodySides(problem)) {
    const shadow = dot(sideNormal(mesh, side), up);
    [net, whole] = [net + shadow, whole + Math.abs(shadow)];
  }
  return Math.abs(net) > MOST_SHADOW_GAP * whole;
}

function listSurface(): FlowSummary['surface'] {
  const [header, ...rows] = surfaceTable(refined, flow);
  const [x, y, z, cp, body] = ['x', 'y', 'z', 'cp', 'boundary'].map((name) => header.indexOf(name));
  const stride = Math.ceil(rows.length / MOST_DOTS);
  return rows
    .filter((_, at) => at % stride === 0)
    .map((row) => ({
      x: Number(row[x]),
      y: Number(row[y]),
      z: Number(row[z] ?? 0),
      cp: Number(row[cp]),
      body: String(row[body]),
    }));
}

const growInOrderOf = (roots: ColoredMesh): Forest =>
  growOnProblem(base, levelsOf(base, toMemoryOrder(flow.leaves, roots).leaves), roots);

const analyst = {
  setProblem(next: { readonly problem: Problem; readonly colored: ColoredMesh }): void {
    ({ problem: base, colored } = next);
  },

  setFlow(next: Flow): void {
    const problem = flowProblem(base, next);
    if (problem.mesh !== refined?.mesh) sampler = undefined;
    [refined, flow] = [problem, next];
  },

  summarize: (): FlowSummary => ({
    steps: flow.progress.steps,
    time: flow.progress.time,
    mass: totals(refined.mesh, flow).mass,
    ...minima(refined.mesh, flow),
    densityError: densityError(refined, flow),
    ...forces(refined, flow),
    isPartOfBody: isPartOfBody(refined),
    surface: listSurface(),
  }),

  /** Of a flow that a solver measured, which may be newer than the last one given. */
  measure(measured: Flow, integrals: Problem['integrals']): MeasuredFigures {
    const problem = { ...flowProblem(base, measured), integrals };
    return {
      boundaries: measureBoundaries(problem, measured),
      walls: measureWalls(problem, measured),
      integrals: measureIntegrals(problem, measured),
    };
  },

  sample(line: Line): Station[] {
    const probe = (sampler ??= createSampler(refined.mesh));
    const exact = exactAt(refined, flow.progress.time);
    return listStations(line, STATIONS).map(({ x, y, z = 0, distance }) => {
      const computed = probe.at(flow, x, y, z);
      return { distance, computed, exact: computed && exact?.([x, y, z]) };
    });
  },

  layOutRefined(): RefinedLayout {
    const { mesh, colors, colorStart, levels } = growInOrderOf(colored);
    const sourceColors = new Uint8Array(colored.colors.length);
    colored.sourceSide.forEach((source, side) => (sourceColors[source] = colored.colors[side]));
    const traffic = ORDERS.map((order) => ({
      order,
      linesPerSide: linesPerSide(growInOrderOf(orderMesh(base.mesh, sourceColors, order))),
    }));
    return { mesh, colors, colorStart, levels, picture: buildMeshPicture(mesh, colors), traffic };
  },
};

export type AnalysisJobs = typeof analyst;
expose(analyst);
