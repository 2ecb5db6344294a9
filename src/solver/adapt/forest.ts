/** Adapts the mesh where it lies, on either back end, by the kernels of shaders/adapt/. Only a few counters come back. */
import type { ColoredMesh } from '../../coloring/colored-mesh';
import type { Leaves } from '../../coloring/leaves';
import { REFINED_COLORS } from '../../coloring/refinement/forest';
import { MARGIN_RINGS } from '../../dg/adapt/policy';
import { buildMeshTables } from '../../dg/mesh-tables';
import type { BoundKernel, Buffer, Kernel, Launch } from '../backend';
import { kernelSource } from '../kernels';
import { Records } from '../records';
import type { MeshShape } from '../step-plan';
import type { Workspace } from '../workspace';
import { buildBaseTables } from './base-tables';
import { type AdaptKernel, adaptKernels, CHUNK_WORDS, NO_LEVEL, SIDE_PLANES } from './kernels';

type BufferName =
  | ('roots' | 'pieces' | 'leaves' | 'rootStart' | 'tags' | 'wishes' | 'nextWishes')
  | ('splits' | 'flags' | 'chunkSums' | 'ranks' | 'planeStart' | 'tally' | 'links');
type RecordsOf = (struct: string, contents?: number | ArrayBuffer) => Records;

export interface PlannedMesh extends MeshShape {
  readonly budgetReached: boolean;
}

/** The others add to counters, or clear what they read. */
const REPEATABLE: readonly string[] = [
  'askForLevel',
  'widenByOneRing',
  'spreadRefinement',
  'grantChange',
  'colorElement',
  'transferElement',
  'placeElement',
  'groupSides',
];

const countFlagWords = (elements: number): number => SIDE_PLANES * Math.ceil(elements / 32) + 1;
const countChunks = (elements: number): number => Math.ceil(countFlagWords(elements) / CHUNK_WORDS);

/** Leaves are in memory order. A restart must follow every change of mesh. */
export class Forest {
  /** Free until that restart fills it anew. */
  private readonly newLeaves: Buffer;
  /** Kernels over wishes read one buffer and write the other, so each is bound both ways round. */
  private readonly bound: readonly Record<string, BoundKernel>[];

  private constructor(
    private readonly workspace: Workspace,
    readonly buffers: Record<BufferName, Buffer>,
    kernels: readonly (readonly [string, Kernel])[],
    private readonly records: RecordsOf,
  ) {
    this.newLeaves = workspace.method.surface === 'buffer' ? workspace.buffers.sideFluxes : workspace.buffers.rhs;
    const all = { ...workspace.buffers, ...buffers, newLeaves: this.newLeaves };
    this.bound = [all, { ...all, wishes: all.nextWishes, nextWishes: all.wishes }].map((named) =>
      Object.fromEntries(
        kernels.map(([name, kernel]) => [
          name,
          { kernel, buffers: named, isRepeatable: REPEATABLE.includes(name), isSerial: !REPEATABLE.includes(name) },
        ]),
      ),
    );
  }

  static async create(workspace: Workspace, colored: ColoredMesh): Promise<Forest> {
    const { backend, method, offset } = workspace;
    const { problem, scheme, precision, capacity } = method;
    const layoutOf = backend.layoutsOf(kernelSource(method, 'adapt::forest'));
    const records: RecordsOf = (struct, contents) => new Records(layoutOf(struct), precision, contents);
    const tables = await buildMeshTables(problem, colored);
    const { roots, pieces, bulges } = buildBaseTables(
      method,
      colored,
      tables,
      offset,
      records('Root', tables.elements),
    );
    const kernels = await Promise.all(
      Object.entries(adaptKernels(method, bulges)).map(
        async ([name, source]) => [name, await backend.compile(source)] as const,
      ),
    );
    const { elements } = capacity;
    const buffers = await backend.allocate({
      roots: roots.byteLength,
      pieces: pieces.byteLength,
      leaves: layoutOf('Leaf').size * elements,
      rootStart: 4 * (tables.elements + 1),
      tags: 4 * elements,
      wishes: 4 * elements,
      nextWishes: 4 * elements,
      splits: 4 * scheme.adapt,
      flags: 4 * countFlagWords(elements),
      chunkSums: 4 * countChunks(elements),
      ranks: 8 * countFlagWords(elements),
      planeStart: 4 * (SIDE_PLANES + 1),
      tally: layoutOf('Tally').size,
      links: layoutOf('Links').size * elements,
    });
    backend.write(buffers.roots, 0, roots);
    backend.write(buffers.pieces, 0, pieces);
    return new Forest(workspace, buffers, kernels, records);
  }

  /** Leaves new tables and a transferred flow. */
  async adapt(mayCoarsen: boolean): Promise<{ budgetReached: boolean }> {
    const { elements } = this.workspace.mesh;
    const marking = [this.launch('askForLevel', elements, MARGIN_RINGS + 1)];
    for (let rings = MARGIN_RINGS; rings > 0; rings--) marking.push(this.launch('widenByOneRing', elements, rings));
    return this.grantWishes(mayCoarsen, marking);
  }

  /** Gives each element the level that `buffers.wishes` asks for, after `marking`, as far as balance and budget allow. */
  async grantWishes(mayCoarsen: boolean, marking: readonly Launch[] = []): Promise<PlannedMesh> {
    const { mesh, method } = this.workspace;
    const { elements } = mesh;
    const passes = method.scheme.adapt - 1;
    const launches = [
      ...marking,
      ...Array.from({ length: passes }, (_, turn) => this.launch('spreadRefinement', elements, turn)),
      this.launch('proposeChange', elements, passes),
      this.launch('trimToBudget', 1),
      this.launch('grantChange', elements, passes + 1),
      ...this.rankFlags(elements),
      this.launch('listLeaves', elements),
    ];
    return this.change({ mayCoarsen }, launches, Math.min(4 * elements, method.capacity.elements));
  }

  /** Leaves the tables of this mesh, and no flow. */
  async growTo({ root, path }: Leaves): Promise<void> {
    const { backend } = this.workspace;
    const elements = root.length;
    const leaves = this.records('NewLeaf', elements)
      .fill('root', 0, (leaf) => root[leaf])
      .fill('path', 0, (leaf) => path[leaf]);
    const rootStart = new Uint32Array(root[elements - 1] + 2);
    for (let leaf = 0; leaf < elements; leaf++) rootStart[root[leaf] + 1] = leaf + 1;
    backend.write(this.newLeaves, 0, leaves.integers);
    backend.write(this.buffers.rootStart, 0, rootStart);
    await this.change({ elements, words: countFlagWords(elements) - 1 }, [], elements);
  }

  async readLeaves(): Promise<Leaves> {
    const { backend, mesh } = this.workspace;
    const size = this.records('Leaf').integers.byteLength * mesh.elements;
    const { contents } = await backend.run({ reads: [{ buffer: this.buffers.leaves, size }] });
    const records = this.records('Leaf', contents[0]);
    const leaves = { root: new Uint32Array(mesh.elements), path: new Uint32Array(mesh.elements) };
    for (const field of ['root', 'path'] as const) records.each(field, (value, leaf) => (leaves[field][leaf] = value));
    return leaves;
  }

  /** `listing` leaves the new leaves, of which there are at most `mostElements`. */
  private async change(settings: object, listing: readonly Launch[], mostElements: number): Promise<PlannedMesh> {
    const { workspace, buffers } = this;
    const { backend, method } = workspace;
    const tally = this.records('Tally').set({ ...settings, maxLevel: method.scheme.adapt, refusedLevel: NO_LEVEL });
    backend.write(buffers.tally, 0, tally.integers);
    const coloring = [this.launch('colorElement', mostElements), ...this.rankFlags(mostElements)];
    const { contents } = await backend.run({
      untimed: [...listing, ...coloring, this.launch('countSides', SIDE_PLANES + 1)],
      reads: [{ buffer: buffers.tally }, { buffer: buffers.planeStart }],
    });
    const [counters, planeStart] = [this.records('Tally', contents[0]), new Uint32Array(contents[1])];
    const [elements, sides] = [counters.get('elements'), planeStart[REFINED_COLORS]];
    const colorStart = planeStart.slice(0, REFINED_COLORS + 1);
    const mesh = { elements, sides, boundaries: planeStart[SIDE_PLANES] - sides, colorStart };
    // Nothing that a picture reads has changed so far, so one drawn while the counters were on their way is whole.
    workspace.useMesh(mesh);
    const moving = (['transferElement', 'placeElement', 'groupSides'] as const).map((name) =>
      this.launch(name, elements),
    );
    await backend.run({ untimed: moving });
    return { ...mesh, budgetReached: counters.get('refusedLevel') !== NO_LEVEL };
  }

  private rankFlags(mostElements: number): Launch[] {
    const chunks = countChunks(mostElements);
    return [this.launch('countChunk', chunks), this.launch('sumChunks', 1), this.launch('rankChunk', chunks)];
  }

  /** On an odd `turn`, the two buffers of wishes change places. */
  private launch(kernel: AdaptKernel, items: number, turn: number = 0): Launch {
    return { bound: this.bound[turn % 2][kernel], items };
  }
}
