/**
 * Speeds a steady run up. Plain steps damp what varies within a few elements, but carry the rest off one element at a
 * time. So every few steps the elements' means get a correction from the same mesh at degree 0, and from ever coarser
 * meshes of merged elements, which a wave crosses in a few sweeps.
 */
import type { ColoredMesh } from '../../coloring/colored-mesh';
import { centerSize, elementMap } from '../../dg/element-map';
import type { Progress } from '../../dg/flow';
import { buildMeshTables } from '../../dg/mesh-tables';
import { isWall, type Problem } from '../../dg/problem';
import { QUAD } from '../../dg/shapes';
import { countElements } from '../../mesh/mesh';
import { type Backend, type Launch, REAL_BYTES } from '../backend';
import { kernelSource } from '../kernels';
import { Records } from '../records';
import type { Workspace } from '../workspace';
import { coarsen, countCells, graphOfElements, listByOwner } from './agglomerate';
import { asCoarser, type Kernels, launchOn, type Level, multigridKernels, planCycle } from './cycle';

/** The steps between two corrections. It divides RESIDUAL_INTERVAL. */
const CYCLE_STEPS = 5;

const FEWEST_CELLS = 16;
/** A sweep is a forward Euler step, which lets smooth waves grow. Taking only part of a correction damps them. */
const COARSE_STRENGTH = 0.7;

/** Quads take shorter steps, which leave more for degree 0 to overcorrect. They take this share of a correction. */
const QUAD_SHARE = 2 / 3;

/** A level's cells, and for each cell of the level before it the parent among them. */
type Coarsening = ReturnType<typeof coarsen>;

function listCoarsenings(first: Coarsening): Coarsening[] {
  const next = coarsen(first.graph);
  const cells = countCells(next.graph);
  const isUseful = cells >= FEWEST_CELLS && 2 * cells <= countCells(first.graph);
  return isUseful ? [first, ...listCoarsenings(next)] : [first];
}

type Tables = Record<string, ArrayBufferView<ArrayBuffer>>;
type RecordsOf = (struct: string, count?: number) => Records;

function tablesOf(records: RecordsOf, { graph, parents: owners }: Coarsening, coarser?: Coarsening): Tables {
  const { first, entries, normals, conductances, dimension } = graph;
  const children = listByOwner(owners, countCells(graph));
  const cells = records('Cell', first.length)
    .fill('firstFace', 0, (cell) => first[cell])
    .fill('firstChild', 0, (cell) => children.first[cell])
    .fill('parent', 0, (cell) => coarser?.parents[cell] ?? 0);
  const faces = records('CellFace', entries.length)
    .fill('neighbor', 0, (face) => entries[face])
    .fill('conductance', 0, (face) => conductances[face]);
  for (let axis = 0; axis < dimension; axis++) faces.fill('normal', axis, (face) => normals[dimension * face + axis]);
  const level = records('Level').set({ cells: countCells(graph), strength: COARSE_STRENGTH });
  return { level: level.integers, cells: cells.integers, faces: faces.integers, children: children.entries };
}

/** Only diffusion needs them. */
function measureVolumes({ mesh, gas }: Problem): Float64Array {
  const volumes = new Float64Array(countElements(mesh));
  return gas.viscosity > 0 ? volumes.map((_, element) => centerSize(elementMap(mesh, element))) : volumes.fill(1);
}

/** The solver's own elements, in memory order, as the finest level. */
function elementTables(records: RecordsOf, sourceElement: Uint32Array): Tables {
  const { length } = sourceElement;
  return {
    level: records('Level').set({ cells: length }).integers,
    cells: records('Cell', length).fill('parent', 0, (element) => sourceElement[element]).integers,
  };
}

async function uploadLevel(workspace: Workspace, cells: number, tables: Tables, states: string[]): Promise<Level> {
  const { backend, method } = workspace;
  const stateBytes = method.discretization.variables * REAL_BYTES[method.precision];
  const sizes = [
    ...Object.entries(tables).map(([name, { byteLength }]) => [name, byteLength]),
    ...states.map((name) => [name, cells * stateBytes]),
  ];
  const buffers = await backend.allocate<string>(Object.fromEntries(sizes));
  for (const [name, data] of Object.entries(tables)) backend.write(buffers[name], 0, data);
  return { cells, buffers: { ...buffers, sizes: workspace.buffers.sizes } };
}

export class Multigrid {
  private constructor(
    private readonly backend: Backend,
    private readonly records: RecordsOf,
    private readonly share: number,
    private readonly finest: Level,
    /** After an even number of steps, and after an odd one. */
    private readonly measures: readonly Launch[],
    private readonly cycle: readonly Launch[],
  ) {}

  /** Throws an InputError if memory runs out. */
  static async create(workspace: Workspace, colored: ColoredMesh): Promise<Multigrid> {
    const { backend, method } = workspace;
    const { problem, precision } = method;
    const { sourceElement } = colored;
    const sources = multigridKernels(method);
    const compiling = Object.entries(sources).map(async ([name, source]) => [name, await backend.compile(source)]);
    const kernels: Kernels = Object.fromEntries(await Promise.all(compiling));
    const layoutOf = backend.layoutsOf(kernelSource(method, 'kernels::multigrid::level'));
    const records: RecordsOf = (struct, count) => new Records(layoutOf(struct), precision, count);

    const walls = problem.conditions.map(({ kind }) => isWall(kind));
    const volumes = measureVolumes(problem);
    const graph = graphOfElements(await buildMeshTables(problem, colored), sourceElement, volumes, walls);
    const elements = elementTables(records, sourceElement);
    const levels = [await uploadLevel(workspace, sourceElement.length, elements, ['means', 'defects'])];
    const coarsenings = listCoarsenings({ graph, parents: sourceElement });
    for (const [depth, coarsening] of coarsenings.entries()) {
      const tables = tablesOf(records, coarsening, coarsenings[depth + 1]);
      const states = ['bases', 'means', 'smoothed', 'forcing', 'defects'];
      levels.push(await uploadLevel(workspace, countCells(coarsening.graph), tables, states));
    }

    const [finest, flat] = levels;
    const { state, next, maps, batch } = workspace.buffers;
    const measures = [
      launchOn(finest, kernels.measure, { start: next, result: state, maps, batch }),
      launchOn(finest, kernels.measure, { start: state, result: next, maps, batch }),
    ];
    const correction = launchOn(finest, kernels.correctElements, { ...asCoarser(flat), state });
    const share = method.discretization.shapes.includes(QUAD) ? QUAD_SHARE : 1;
    return new Multigrid(backend, records, share, finest, measures, [...planCycle(kernels, levels), correction]);
  }

  stepsToCorrection({ steps }: Progress): number {
    return CYCLE_STEPS - (steps % CYCLE_STEPS);
  }

  /** For the end of a batch of this many steps, which `correct` follows. */
  measure(steps: number): Launch[] {
    return [this.measures[steps % 2]];
  }

  /** Moves the means in the workspace's state by this share of a correction. A restart must follow. */
  async correct(strength: number): Promise<void> {
    const { cells, buffers } = this.finest;
    this.backend.write(
      buffers.level,
      0,
      this.records('Level').set({ cells, strength: this.share * strength }).integers,
    );
    await this.backend.run({ untimed: this.cycle });
  }
}
