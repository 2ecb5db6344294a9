// These run the command as it is built.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildForNode } from '../../scripts/build-node.mjs';
import { readCheckpoint, writeCheckpoint } from '../engine/checkpoint';

// Inside the project, so that the built command finds its packages.
mkdirSync('.cache', { recursive: true });
const folder = mkdtempSync(resolve('.cache/command-'));
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const write = (name: string, content: string) => writeFileSync(join(folder, name), content);

const HOSTILE_NAME = 'red\x1b[31m';
const SQUARE = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n1 1 "${HOSTILE_NAME}"\n$EndPhysicalNames
$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes
$Elements\n3\n1 1 2 1 1 1 2\n2 2 2 0 1 1 2 3\n3 2 2 0 1 1 3 4\n$EndElements\n`;

/** A loader hook that refuses the packages that only the app and the GPU need. */
const REFUSE_HEAVY_PACKAGES = `export function resolve(name, context, next) {
  if (/^(webgpu|three|react)/.test(name)) { process._rawDebug('asked for ' + name); throw new Error('not installed'); }
  return next(name, context);
}`;

beforeAll(async () => {
  await buildForNode(join(folder, 'node'));
  write('square.msh', SQUARE);
  write('letter.msh', 'Dear reader,\nthis is not a mesh.\n');
  write('hook.mjs', REFUSE_HEAVY_PACKAGES);
  write('bare.mjs', `import { register } from 'node:module'; register('./hook.mjs', import.meta.url);`);
});
afterAll(() => rmSync(folder, { recursive: true }));

const startNode = (words: string[]) => spawn(process.execPath, words, { cwd: folder });
const start = (line: string, nodeFlags: string[] = []) => startNode([...nodeFlags, 'node/tait.js', ...line.split(' ')]);

async function finish(child: ReturnType<typeof start>) {
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code, stdout, stderr };
}

const tait = (line: string, nodeFlags?: string[]) => finish(start(line, nodeFlags));

async function json(line: string) {
  const { code, stdout, stderr } = await tait(`${line} --json`);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe('color', () => {
  test('counts a file, and writes it colored', async () => {
    const result = await json('color square.msh --out square.json');
    expect(result).toMatchObject({
      kind: 'triangle',
      elements: 2,
      sides: 5,
      boundarySides: 4,
      colors: 3,
      minimal: true,
    });
    expect(result.boundaries).toEqual({ [HOSTILE_NAME]: 1 });
    expect(Object.keys(result.seconds)).toEqual(['read', 'connect', 'color', 'order']);
    expect(JSON.parse(read('square.json')).sides.color).toHaveLength(5);
  });

  test("meshes an airfoil's outline at the size asked for, which a mesh does not take", async () => {
    write('foil.dat', 'foil\n1 0\n0.6 0.05\n0.25 0.06\n0.05 0.035\n0 0\n0.05 -0.035\n0.25 -0.06\n0.6 -0.05\n1 0\n');
    expect((await json('color foil.dat:1500')).elements / 1500).toBeCloseTo(1, 1);
    expect(await tait('color square.msh:1500')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('a mesh already'),
    });
  });

  test('shows a name as text', async () => {
    const { stdout } = await tait('color square.msh');
    expect(stdout).toContain('red\\u001b[31m (1)');
    expect(stdout).not.toContain('\x1b');
  });

  test('refines a disk given by negative numbers', async () => {
    expect(await json('color square.msh --refine -1,-1,9,2')).toMatchObject({ elements: 32, boundarySides: 16 });
  });
});

describe('solve', () => {
  test.each(['cpu', 'gpu'])("gives Sod's exact plateau on the %s", async (backend) => {
    const result = await json(`solve sod --mesh 300 --backend ${backend} --line -0.6,0.05,0.6,0.05,2 --out sod.vtu`);
    expect(result).toMatchObject({
      backend,
      degree: 1,
      colors: 3,
      time: 0.2,
      elementSteps: result.steps * result.elements,
    });
    expect(result.lines[0][0]).toMatchObject({ x: -0.6, density: null });
    expect(result.lines[0][1].pressure).toBeCloseTo(0.30313, 1);
    expect(result.mass.initial).toBeCloseTo(0.05625, 3);
    expect(result.gpuBytes > 0).toBe(backend === 'gpu');
    expect(read('sod.vtu')).toContain('UnstructuredGrid');
  });

  test('resumes as if it had never stopped', async () => {
    const run = 'solve naca0012 --mesh 400 --backend cpu --angle -2';
    await json(`${run} --steps 4 --checkpoint half.tait`);
    const [resumed, unbroken] = await Promise.all([
      json('solve --resume half.tait --steps 9'),
      json(`${run} --steps 9`),
    ]);
    expect(unbroken.lift).toBeLessThan(0);
    expect({ ...resumed, seconds: 0 }).toEqual({ ...unbroken, seconds: 0 });
    expect(await tait('solve --resume half.tait --quads keep')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--quads cannot change'),
    });
    expect(await tait('solve --resume half.tait --steps 2')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('already at step 4'),
    });
  });

  test.each([
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ])('saves its checkpoint and writes its outputs on %s', async (signal, code) => {
    // This sends the signal as soon as the run listens for it.
    write(
      'interrupt.mjs',
      `process.on('newListener', (name) => name === '${signal}' && !globalThis.sent && (globalThis.sent = setImmediate(() => process.kill(process.pid, name))));`,
    );
    const outputs = `--checkpoint ${signal}.tait --out ${signal}.vtu --history ${signal}.csv --history-every 1000000`;
    const run = await tait(`solve sod --mesh 50 --backend cpu --steps 1000000000 ${outputs}`, [
      '--import',
      './interrupt.mjs',
    ]);
    expect(run).toMatchObject({ code, stdout: '' });
    const { steps } = readCheckpoint(readFileSync(join(folder, `${signal}.tait`)), 'stopped.tait').flow.progress;
    expect(steps).toBeGreaterThan(0);
    expect(read(`${signal}.csv`).match(/^\d+/gm)).toEqual(['0', String(steps)]);
    expect(read(`${signal}.vtu`)).toContain('</VTKFile>');
  });

  describe.runIf(process.platform === 'linux')('under ulimit', () => {
    const limited = (limit: string, line: string) =>
      finish(
        spawn('bash', ['-c', `ulimit ${limit}; exec "$0" node/tait.js ${line}`, process.execPath], { cwd: folder }),
      );

    test('keeps all that it can when files grow too large', async () => {
      const outputs = '--checkpoint small.tait --out large.vtu --history long.csv --history-every 1 --probe 0.5,0.05';
      const { code, stdout, stderr } = await limited(
        '-f 20',
        `solve sod --mesh 20 --degree 5 --steps 200 --backend cpu ${outputs} --json`,
      );
      expect([code, JSON.parse(stdout).steps]).toEqual([1, 200]);
      expect(stderr.match(/(?<=^error: Cannot write )[\w.]+/gm)).toEqual(['long.csv', 'large.vtu']);
      expect(readCheckpoint(readFileSync(join(folder, 'small.tait')), 'small.tait').flow.progress.steps).toBe(200);
      expect(read('long.csv')).toMatch(/\n$/);
      expect(readdirSync(folder).filter((name) => /^large|\.tmp$/.test(name))).toEqual([]);
    });

    test('names the limit on its address space', async () => {
      const run = await limited('-v 2097152', 'solve sod --mesh 20 --threads 1');
      expect(run).toMatchObject({ code: 1, stderr: expect.stringMatching(/^error: .*ulimit -v .* 2\.0 GiB/m) });
    });
  });

  test('keeps a name with a bar in one cell of its table', async () => {
    const bodies = '[{ name = "a|b", circle = [0, 0, 1] }, { name = "c", circle = [3, 0, 1] }]';
    write('bars.toml', `initial = { density = 1, u = 1, pressure = 9 }\ndomain = { elements = 200, body = ${bodies} }`);
    expect((await tait('solve bars.toml --steps 0 --backend cpu')).stdout).toContain('| a\\|b |');
  });

  test('says where a run failed, and prints no result', async () => {
    const saved = readCheckpoint(readFileSync('src/engine/fixtures/version-1.tait'), 'version-1.tait');
    // The flux of this much energy overflows, however short the step.
    const flow = { ...saved.flow, modes: saved.flow.modes.with(3, 1e300) };
    writeFileSync(join(folder, 'doomed.tait'), Buffer.concat(writeCheckpoint({ ...saved, flow })));
    const { code, stdout, stderr } = await tait('solve --resume doomed.tait --checkpoint last.tait --json');
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toMatch(/error: .* near \(.*step 4.* last\.tait/);
    expect(readCheckpoint(readFileSync(join(folder, 'last.tait')), 'last.tait').flow.progress.steps).toBe(3);
  });
});

test('bench gives a row for each combination, and exports them', async () => {
  const result = await json(
    'bench --mesh 300 --steps 2 --rounds 5 --method greedy,minimal --baseline 2 --out rows.csv',
  );
  expect(result).toMatchObject({ adapter: expect.any(String), software: expect.any(Boolean) });
  expect(result.rows).toMatchObject([
    { method: 'greedy', surface: 'colored' },
    { colors: 3, verdict: 'baseline' },
  ]);
  expect(read('rows.csv').trim().split('\n')).toHaveLength(3);
});

test('tables sets live runs beside the published ones, and draws the plots', async () => {
  const { stdout } = await tait('tables --max-elements 2500 --out plots.svg');
  expect(stdout).toMatch(/published +\| 2,150 .*\n.*live, paper/);
  expect(read('plots.svg')).toContain('Triangles, published: slope 1.');
});

test('serve is the default, and ends cleanly', async () => {
  mkdirSync(join(folder, 'app'));
  write('app/index.html', 'page');
  const child = start('--port 0 --no-open');
  try {
    const [url] = /http:\S+/.exec(String(await once(child.stdout, 'data')))!;
    expect(await (await fetch(url)).text()).toBe('page');
    expect(await tait(`serve --no-open --port ${new URL(url).port}`)).toMatchObject({ code: 1, stdout: '' });
  } finally {
    child.kill('SIGINT');
  }
  expect(await once(child, 'close')).toEqual([0, null]);
});

test.concurrent.each([
  ['colour square.msh', 2, 'Did you mean color?'],
  ['color', 2, 'MESH'],
  ['color torus:100', 2, 'rectangle, naca0012'],
  ['color square.msh --method best', 2, 'minimal, paper, greedy'],
  ['color square.msh --out a.docx', 2, '.su2'],
  ['color square.msh --out ./square.msh', 2, 'would replace'],
  ['solve', 2, 'double-mach, sod'],
  ['solve sod --until 1 --steps 1', 2, 'not both'],
  ['solve sod --line 0,0,1', 2, 'X0,Y0,X1,Y1,COUNT'],
  ['color absent.msh', 1, 'no such file'],
  ['color letter.msh', 1, 'letter.msh'],
  ['color quads:100 --refine 0,0,1,1', 1, 'triangles'],
  ['solve sod --steps 1000000000 --out absent/a.vtu', 1, 'no such file'],
  ['solve square.msh', 2, 'is a mesh, not a case'],
  ['solve blast --set radus=0.2', 2, 'Did you mean "radius"?'],
  ['solve sod --probe 0.5,0', 2, 'need a history'],
  ['solve free-stream --mesh sphere:100', 1, 'not solved'],
  ['solve free-stream --mesh square.msh --boundary top=wall', 1, 'untagged'],
  ['solve --resume square.msh', 1, 'not a Tait checkpoint'],
])('tait %s exits with %i and one message', async (line, expectedCode, cause) => {
  const { code, stdout, stderr } = await tait(line);
  expect({ code, stdout }).toEqual({ code: expectedCode, stdout: '' });
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(cause);
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('a reader that leaves early is no fault', async () => {
  const child = start('solve sod --mesh 50 --backend cpu --steps 0 --line 0,0,1,0,20000');
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
});

describe('without Dawn, three.js or React', () => {
  const bare = ['--import', './bare.mjs'];

  test('the command and the library color without asking for them', async () => {
    const script = `import * as tait from './node/index.js';
      console.log(tait.colorSides((await tait.readMesh('square.msh')).mesh).count);`;
    const library = await finish(startNode([...bare, '--input-type=module', '--eval', script]));
    expect(library).toEqual({ code: 0, stdout: '3\n', stderr: '' });
    expect(await tait('color square.msh', bare)).toMatchObject({ code: 0, stderr: '' });
  });

  test('solve says that it uses the CPU, unless the GPU was asked for', async () => {
    const fallback = await tait('solve sod --mesh 50 --steps 1 --json', bare);
    expect(JSON.parse(fallback.stdout).backend).toBe('cpu');
    expect(fallback.stderr).toContain('npm install webgpu');
    expect(await tait('solve sod --mesh 50 --backend gpu', bare)).toMatchObject({ code: 1, stdout: '' });
  });
});

test('a printed case runs from its file, and a resumed run adds to its records', async () => {
  write('mine.toml', (await tait('case blast')).stdout.replace('until = 0.05', 'steady = { steps = 30 }'));
  const records = '--backend cpu --out mine.pvd --every 10 --history mine.csv';
  await json(`solve mine.toml --set charge=2 --mesh 50 --steps 10 --checkpoint mine.tait ${records}`);
  const { code, stdout, stderr } = await tait(`solve --resume mine.tait ${records} --json`);
  const { warnings } = JSON.parse(stdout);
  expect([code, warnings]).toEqual([0, [expect.stringContaining('step limit')]]);
  expect(stderr).toContain(`warning: ${warnings[0]}`);
  expect(read('mine.csv').match(/^\d+/gm)).toEqual(['0', '10', '20', '30']);
  expect(read('mine.pvd').match(/(?<=timestep=")\d+/g)).toEqual(['0', '10', '20', '30']);
});

test("an airfoil's polar and its pressure go to CSV files", async () => {
  const foil = 'naca0012 --mesh 300 --degree 0 --mach 0.5 --backend cpu --threads 1';
  const [{ points }, { lift }] = await Promise.all([
    json(`polar ${foil} --angles -4,4,8 --out polar.csv`),
    json(`solve ${foil} --angle 4 --cp cp.csv --walls walls.csv`),
  ]);
  expect(read('polar.csv')).toContain(`\n4,${points[1].lift},${points[1].drag},converged,`);
  expect(points[1].lift).toBeCloseTo(lift, 3);
  const [header, ...rows] = read('cp.csv').trim().split('\n');
  expect(header).toBe('x,y,cp,boundary');
  const cpOf = (table: string, column: number) =>
    table
      .trim()
      .split('\n')
      .map((row) => row.split(',')[column]);
  expect(cpOf(read('walls.csv'), 7).toSorted()).toEqual(cpOf(read('cp.csv'), 2).toSorted());
  // Clockwise, the integral of -cp dx is the force across the chord.
  const wall = rows.map((row) => row.split(',').map(Number));
  const across = wall.reduce(
    (sum, [, , cp], at) => sum - (cp * (wall[(at + 1) % wall.length][0] - wall.at(at - 1)[0])) / 2,
    0,
  );
  expect(across).toBeCloseTo(lift, 1);
});
