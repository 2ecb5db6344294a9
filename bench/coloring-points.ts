// Coloring for points, beside Boost's edge_coloring: npm run bench:points
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { countUpTo } from '../src/coloring/adjacency';
import { colorGraph } from '../src/coloring/graph/color';
import { orderGraph } from '../src/coloring/graph/order';
import { countSidesPerColor } from '../src/coloring/side-graph';
import { linesPerSide } from '../src/coloring/traffic';
import { readMesh } from '../src/mesh/formats/read';
import { pointGraph } from '../src/mesh/graph';
import type { Cells } from '../src/mesh/mesh';
import { createRandom } from '../src/mesh/random';
import { buildBoostDriver, timeBoost } from './coloring-boost';
import { gmshMesh } from './gmsh-meshes';
import { row, rule, verdict } from './markdown';

const ROUNDS = 5;
const LEAST_OVER_BOOST = 3;
const LEAST_SHARE_OF_MEAN = 0.8;
/** Points along each edge of the large cube, which then has seven million edges. */
const LARGE_SIZE = 101;
const MOST_SECONDS = 10;

function timed<Result>(job: () => Result): [result: Result, seconds: number] {
  const start = performance.now();
  return [job(), (performance.now() - start) / 1000];
}

/**
 * A cube of cells, each cut into six tetrahedra. It is a hard case twice over: nearly every point has the greatest
 * degree, and the points are numbered at random.
 */
function shuffledCube(size: number): Cells {
  const random = createRandom(1);
  const label = countUpTo(size ** 3);
  for (let at = label.length - 1; at > 0; at--) {
    const other = Math.floor(random() * (at + 1));
    [label[at], label[other]] = [label[other], label[at]];
  }
  const strides = [1, size, size * size];
  const paths = strides.flatMap((first) =>
    strides.filter((second) => second !== first).map((second) => [0, first, first + second, 1 + size + size * size]),
  );
  const points = new Float64Array(3 * label.length);
  const corners = new Uint32Array(24 * (size - 1) ** 3);
  const steps = paths.flat();
  for (let point = 0, next = 0; point < label.length; point++) {
    const place = strides.map((stride) => Math.floor(point / stride) % size);
    points.set(place, 3 * label[point]);
    if (!place.includes(size - 1)) for (const step of steps) corners[next++] = label[point + step];
  }
  return {
    kind: 'tet',
    planar: false,
    points,
    corners,
    cornerStart: countUpTo(corners.length / 4 + 1).map((at) => 4 * at),
  };
}

function shareOfMean(colors: ArrayLike<number>): number {
  const sizes = countSidesPerColor(new Uint8Array(colors));
  return (Math.min(...sizes) * sizes.length) / colors.length;
}

const table = (heads: string[], rows: string[][]): void =>
  console.log([row(...heads), rule(heads.length), ...rows.map((cells) => row(...cells)), ''].join('\n'));

console.log(`${cpus()[0].model}, Node ${process.version}.\n`);

// First, while no code has been compiled, as the command meets it.
const cube = shuffledCube(LARGE_SIZE);
const [large, listing] = timed(() => pointGraph(cube));
const [found, coloring] = timed(() => colorGraph(large));
const [, ordering] = timed(() => orderGraph(large, found.colors, 'locality'));
const total = listing + coloring + ordering;
table(
  [
    'Edges',
    'Degree',
    'Colors',
    'Seconds to list edges',
    'to color',
    'to order',
    'In all',
    `At most ${MOST_SECONDS}`,
    'Peak GB',
  ],
  [
    [
      ...[large.left.length, found.degree, found.count].map((count) => count.toLocaleString('en-US')),
      ...[listing, coloring, ordering, total].map((seconds) => seconds.toFixed(2)),
      verdict(total <= MOST_SECONDS),
      ((process.resourceUsage().maxRSS * 1024) / 1e9).toFixed(2),
    ],
  ],
);

const [counts, times]: string[][][] = [[], []];
const paths = (['triangle-C', 'tet-B', 'tet-10B'] as const).map((name) => [name, gmshMesh(name)]);
const hasBoost = buildBoostDriver();
for (const [name, path] of paths) {
  const graph = pointGraph((await readMesh([{ name: path, bytes: readFileSync(path) }])).mesh);
  const { colors, count, degree } = colorGraph(graph);
  const greedy = colorGraph(graph, { method: 'greedy' });
  const [share, edges] = [shareOfMean(colors), graph.left.length];
  counts.push([
    name,
    ...[edges, degree, count].map((value) => value.toLocaleString('en-US')),
    `${share.toFixed(3)}, ${verdict(share >= LEAST_SHARE_OF_MEAN)}`,
    `${greedy.count}, ${shareOfMean(greedy.colors).toFixed(4)}`,
    ...(['none', 'hilbert', 'rcm'] as const).map((order) => linesPerSide(orderGraph(graph, colors, order)).toFixed(2)),
  ]);
  if (!hasBoost) continue;
  const ours = Math.min(...Array.from({ length: ROUNDS }, () => timed(() => colorGraph(graph))[1]));
  const boost = timeBoost(graph);
  const ratio = boost.seconds / ours;
  const nanoseconds = [ours, boost.seconds].map((seconds) => ((1e9 * seconds) / edges).toFixed(0));
  times.push([name, ...nanoseconds, String(boost.colors), ratio.toFixed(1), verdict(ratio >= LEAST_OVER_BOOST)]);
}
table(
  [
    'Mesh',
    'Edges',
    'Degree',
    'Colors',
    'Smallest ÷ mean',
    'Greedy: colors, smallest ÷ mean',
    'Lines per edge: none',
    'hilbert',
    'rcm',
  ],
  counts,
);
if (hasBoost)
  table(
    [`Best of ${ROUNDS}, ns per edge`, 'Tait', 'Boost', "Boost's colors", 'Ratio', `At least ${LEAST_OVER_BOOST}`],
    times,
  );
