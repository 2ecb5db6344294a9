/**
 * Times the CPU's stages beside those of another build of Tait, such as an earlier commit's, by turns in one process.
 *
 *   node scripts/run.mjs bench/against.ts OTHER/dist/node/index.js [WORD...]
 *
 * With words, it runs only the rows that have one of them.
 */
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as here from '../src/index';
import { median } from '../src/lab/statistics';
import { row, rule } from './markdown';

const [ROUNDS, SAMPLE_SECONDS] = [5, 0.25];
const [path, ...words] = process.argv.slice(2);
const there: typeof here = await import(/* @vite-ignore */ pathToFileURL(resolve(path)).href);

/** A smooth wave with no boundary, so that every side is an inner one. */
const wave = (viscosity: number, isSolid: boolean = false): string => `until = 1e6
[settings]\nlimiter = "off"\nquads = "keep"\n[gas]\nviscosity = ${viscosity}
[domain]\nbox = [0, 0, 1, 1]\n${isSolid ? 'span = [0, 1]' : ''}
[initial]\ndensity = "1 + 0.1 * sin(2 * pi * x)"\nu = 0.3\nv = 0.2\npressure = 1
[boundary]\nleft = { kind = "periodic", with = "right" }\nbottom = { kind = "periodic", with = "top" }
${isSolid ? 'back = { kind = "periodic", with = "front" }' : ''}`;

// Generated quads fill a channel, whose long edges do not match point for point.
const CHANNEL = wave(0)
  .replace('[0, 0, 1, 1]', '[0, 0, 4, 1]')
  .replace(
    /\[boundary\][^]*/,
    `[boundary]\n${['left', 'right', 'bottom', 'top'].map((name) => `${name}.kind = "inflow"`).join('\n')}`,
  );

const triangles = { caseText: wave(0), mesh: 6000 };
const ROWS: Record<string, here.SolveOptions> = {
  'Triangles, degree 1': { ...triangles, mesh: 15_000, degree: 1 },
  'Triangles, degree 3': { ...triangles, degree: 3 },
  'Triangles, degree 5': { ...triangles, mesh: 3000, degree: 5 },
  'Triangles, degree 3, f64': { ...triangles, degree: 3, precision: 'f64' },
  'Triangles, degree 5, f64': { ...triangles, mesh: 3000, degree: 5, precision: 'f64' },
  'Viscous triangles, degree 3': { caseText: wave(1e-3), mesh: 4000, degree: 3 },
  'Quads, degree 3': { caseText: CHANNEL, mesh: 'quads:4000', degree: 3 },
  'Tetrahedra, degree 3': { caseText: wave(0, true), mesh: 1500, degree: 3 },
  'Double Mach reflection, degree 1': { case: 'double-mach', mesh: 15_000, degree: 1 },
  'Double Mach reflection, degree 3': { case: 'double-mach', mesh: 6000, degree: 3 },
};

console.log(
  `${row('Nanoseconds per element and stage, on two threads', 'The other', 'This', 'Times as fast')}\n${rule(4)}`,
);
for (const [name, options] of Object.entries(ROWS)) {
  if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
  const mesh = await here.generateMesh(options.mesh as number, { case: options.case, caseText: options.caseText });
  const solve = async (build: typeof here, steps: number): Promise<here.Simulation['summary']> =>
    (await build.solve({ backend: 'cpu', precision: 'f32', threads: 2, ...options, mesh, steps })).summary;
  // The engine optimizes WebAssembly in the background, once it has run for a while.
  let steps = 4;
  for (const build of [there, here, there, here]) {
    steps = Math.ceil((steps * SAMPLE_SECONDS) / (await solve(build, steps)).seconds.march);
  }
  const samples: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const pair = [await solve(there, steps), await solve(here, steps)];
    samples.push(pair.map(({ seconds, stages, elements }) => (1e9 * seconds.march) / stages / elements));
  }
  const ratios = samples.map(([other, own]) => other / own);
  const range = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join('–');
  const times = [0, 1].map((build) => median(samples.map((pair) => pair[build])).toFixed(0));
  console.log(row(name, ...times, `${median(ratios).toFixed(2)} (${range})`));
}
