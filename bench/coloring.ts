// Coloring and ordering on Gmsh meshes of the paper's sizes: node scripts/run.mjs bench/coloring.ts [--preparing]
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { colorMesh } from '../src/coloring/color';
import { colorGreedy } from '../src/coloring/greedy';
import { ORDERS, type Order } from '../src/coloring/options';
import { orderMesh } from '../src/coloring/order';
import { countSidesPerColor, fewestColorsOfMesh, sideGraph } from '../src/coloring/side-graph';
import { linesPerSide } from '../src/coloring/traffic';
import { loadMesh, prepareMesh } from '../src/engine/prepare';
import { DEFAULT_SETTINGS } from '../src/engine/settings';
import type { PhaseSeconds } from '../src/engine/statistics';
import { readMesh } from '../src/mesh/formats/read';
import { generateShape } from '../src/mesh/generators';
import { countElements, countSides, type Mesh } from '../src/mesh/mesh';
import { buildBoostDriver, timeBoost } from './coloring-boost';
import { GMSH_MESHES, gmshMesh, type GmshMeshName } from './gmsh-meshes';
import { row, rule, verdict } from './markdown';

/** Gmsh takes too long to recombine quad meshes of this size, so these two are Tait's own. */
const GENERATED_QUADS = { 'generated-quad-E/10': 112_345, 'generated-quad-E': 1_123_449 };
type MeshName = GmshMeshName | keyof typeof GENERATED_QUADS;
const MESHES = [...GMSH_MESHES, ...Object.keys(GENERATED_QUADS)] as MeshName[];

const FIRST_RUN_FLAG = '--first-run';
const PREPARING_FLAG = '--preparing';
const PREPARING_ROUNDS = 3;
const PREPARING_BOUND = 0.6;
const BOOST_MESHES: MeshName[] = ['triangle-C', 'triangle-D'];
const GROWTHS: [MeshName, MeshName][] = [
  ['triangle-C', 'triangle-E'],
  ['quad-A', 'quad-C'],
  ['generated-quad-E/10', 'generated-quad-E'],
  ['tet-B', 'tet-10B'],
];

const TIMED = ['greedy', 'minimal', 'paper', 'reorder', 'locality'] as const;

interface Result {
  readonly elements: number;
  readonly colors: number[];
  /** Nanoseconds per side in each round, ascending. */
  readonly samples: Record<(typeof TIMED)[number], number[]>;
  readonly lines: Record<Order, number>;
  readonly boost?: { readonly nanoseconds: number; readonly colors: number };
}

/** A mesh in a process of its own, as the command meets it: with no code compiled, and no memory touched. */
interface FirstRun extends PhaseSeconds {
  readonly peakBytes: number;
}

async function runFirst(name: GmshMeshName, order: Order): Promise<FirstRun> {
  const path = gmshMesh(name);
  const source = await loadMesh(DEFAULT_SETTINGS, [{ name: path, bytes: readFileSync(path) }]);
  const { seconds } = prepareMesh(source, { ...DEFAULT_SETTINGS, order }).statistics;
  return { ...seconds, peakBytes: process.resourceUsage().maxRSS * 1024 };
}

function inNewProcess(name: GmshMeshName, order: Order): FirstRun {
  return JSON.parse(
    execFileSync(process.execPath, [process.argv[1], FIRST_RUN_FLAG, name, order], { encoding: 'utf8' }),
  );
}

/** All that a new process does to a parsed file of the paper's size, against Boost's coloring alone, in turns. */
async function printPreparing(): Promise<void> {
  const mesh = await load('triangle-D');
  const rounds = Array.from({ length: PREPARING_ROUNDS }, () => {
    const { connect, color, order } = inNewProcess('triangle-D', 'locality');
    const boost = timeBoost(sideGraph(mesh)).seconds;
    return [connect, color, order, boost, (connect + color + order) / boost];
  });
  const medians = rounds[0].map(
    (_, column) => rounds.map((round) => round[column]).sort((a, b) => a - b)[PREPARING_ROUNDS >> 1],
  );
  printTable(
    [
      'First run on triangle-D, seconds',
      'connect',
      'color',
      'locality',
      'Boost',
      'Ratio',
      `At most ${PREPARING_BOUND}`,
    ],
    [['median', ...medians.map((value) => value.toFixed(2)), verdict(medians[4] <= PREPARING_BOUND)]],
  );
}

async function load(name: MeshName): Promise<Mesh> {
  if (name === 'generated-quad-E' || name === 'generated-quad-E/10')
    return generateShape('quads', GENERATED_QUADS[name]);
  const path = gmshMesh(name);
  return (await readMesh([{ name: path, bytes: readFileSync(path) }])).mesh;
}

/** Jobs take turns within each round, so that a slow spell of the machine falls on all of them. */
function measure(mesh: Mesh, withBoost: boolean): Result {
  const sides = countSides(mesh);
  const { colors } = colorMesh(mesh);
  const [graph, fewest] = [sideGraph(mesh), fewestColorsOfMesh(mesh)];
  const jobs = {
    greedy: (): unknown => colorGreedy(graph, fewest),
    minimal: (): unknown => colorMesh(mesh, { method: 'minimal' }),
    paper: (): unknown => colorMesh(mesh, { method: 'paper' }),
    reorder: (): unknown => orderMesh(mesh, colors, 'reorder'),
    locality: (): unknown => orderMesh(mesh, colors, 'locality'),
  };
  const samples: Result['samples'] = { greedy: [], minimal: [], paper: [], reorder: [], locality: [] };
  for (let round = 0; round < (sides < 300_000 ? 21 : 9); round++) {
    for (const job of TIMED) {
      // No target rests on the times of the two slowest jobs.
      if ((job === 'paper' || job === 'locality') && round >= 3) continue;
      const start = performance.now();
      jobs[job]();
      samples[job].push(((performance.now() - start) * 1e6) / sides);
    }
  }
  for (const job of TIMED) samples[job].sort((a, b) => a - b);
  const lines = Object.fromEntries(ORDERS.map((order) => [order, linesPerSide(orderMesh(mesh, colors, order))]));
  const boost = withBoost ? timeBoost(sideGraph(mesh)) : undefined;
  return {
    elements: countElements(mesh),
    colors: countSidesPerColor(colors),
    samples,
    lines: lines as Result['lines'],
    boost: boost && { nanoseconds: (boost.seconds * 1e9) / sides, colors: boost.colors },
  };
}

function printTable(header: readonly string[], rows: string[][]): void {
  console.log([row(...header), rule(header.length), ...rows.map((cells) => row(...cells)), ''].join('\n'));
}

function printFigures(results: Map<MeshName, Result>): void {
  console.log(`${cpus()[0].model}, Node ${process.version}. Nanoseconds per side: best round (median).\n`);
  const spread = (sorted: number[]): string => `${sorted[0].toFixed(1)} (${sorted[sorted.length >> 1].toFixed(1)})`;
  printTable(
    ['Mesh', 'Elements', 'Colors', ...TIMED, 'Boost'],
    [...results].map(([name, { elements, colors, samples, boost }]) => [
      name,
      elements.toLocaleString('en-US'),
      String(colors.length),
      ...TIMED.map((job) => spread(samples[job])),
      boost ? `${boost.nanoseconds.toFixed(0)}, ${boost.colors} colors` : '',
    ]),
  );
  printTable(
    ['Lines per side', ...ORDERS],
    [...results].map(([name, { lines }]) => [name, ...ORDERS.map((order) => lines[order].toFixed(2))]),
  );
}

function printFirstRuns(runs: Readonly<Record<string, FirstRun>>): void {
  const phases = ['read', 'connect', 'color', 'order'] as const;
  printTable(
    ['First run on triangle-E, seconds', ...phases],
    Object.entries(runs).map(([order, run]) => [order, ...phases.map((phase) => run[phase].toFixed(2))]),
  );
}

function printTargets(results: Map<MeshName, Result>, first: Readonly<Record<string, FirstRun>>): void {
  const best = (name: MeshName, job: (typeof TIMED)[number]): number => results.get(name)?.samples[job][0] ?? NaN;
  const check = (target: string, value: number, bound: 'at most' | 'at least', limit: number): string[] => {
    const isMet = bound === 'at most' ? value <= limit : value >= limit;
    const outcome = Number.isNaN(value) ? ['', 'not measured'] : [value.toFixed(2), verdict(isMet)];
    return [target, `${bound} ${limit}`, ...outcome];
  };
  const overBoost = (name: MeshName): number => (results.get(name)?.boost?.nanoseconds ?? NaN) / best(name, 'minimal');
  const triangleLines = [...results].flatMap(([name, { lines }]) =>
    name.startsWith('triangle') ? lines.locality : [],
  );
  const imbalances = [...results.values()]
    .filter(({ elements }) => elements >= 10_000)
    .map(({ colors }) => 100 * (Math.max(...colors) / Math.min(...colors) - 1));
  printTable(
    ['Target', 'Bound', 'Measured', 'Result'],
    [
      ...MESHES.map((name) =>
        check(`minimal ÷ greedy, ${name}`, best(name, 'minimal') / best(name, 'greedy'), 'at most', 15),
      ),
      ...GROWTHS.map(([small, large]) =>
        check(`minimal per side, ${large} ÷ ${small}`, best(large, 'minimal') / best(small, 'minimal'), 'at most', 2),
      ),
      ...BOOST_MESHES.map((name) => check(`Boost ÷ minimal, ${name}`, overBoost(name), 'at least', 5)),
      check(
        'reorder ÷ minimal, triangle-E',
        best('triangle-E', 'reorder') / best('triangle-E', 'minimal'),
        'at most',
        1,
      ),
      check('The same in a first run', first.reorder.order / first.reorder.color, 'at most', 1),
      check('Peak GB to read, connect, color and order triangle-E', first.locality.peakBytes / 1e9, 'at most', 1.5),
      check('Lines per side of locality, worst triangle mesh', Math.max(...triangleLines), 'at most', 0.5),
      check('Percent between largest and smallest color, from 10,000 elements', Math.max(...imbalances), 'at most', 1),
    ],
  );
}

if (process.argv[2] === FIRST_RUN_FLAG) {
  console.log(JSON.stringify(await runFirst(process.argv[3] as GmshMeshName, process.argv[4] as Order)));
} else if (process.argv[2] === PREPARING_FLAG) {
  gmshMesh('triangle-D');
  if (buildBoostDriver()) await printPreparing();
} else {
  GMSH_MESHES.forEach(gmshMesh);
  const first = { reorder: inNewProcess('triangle-E', 'reorder'), locality: inNewProcess('triangle-E', 'locality') };
  const hasBoost = buildBoostDriver();
  const warmUp = await load('triangle-B');
  measure(warmUp, false);
  const results = new Map<MeshName, Result>();
  for (const name of MESHES) {
    console.error(`Measuring ${name}`);
    results.set(name, measure(await load(name), hasBoost && BOOST_MESHES.includes(name)));
  }
  printFigures(results);
  printFirstRuns(first);
  if (hasBoost) await printPreparing();
  printTargets(results, first);
}
