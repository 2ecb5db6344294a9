// The packed tarball, in a fresh project that has Vite, the declared dependencies and no Dawn.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, type Page, test } from '@playwright/test';
import { build, createServer, preview } from 'vite';
import { linkPackage } from '../scripts/install-into.mjs';
import { ISOLATION_HEADERS } from '../src/cli/isolation';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'tait-')));
const COMMAND = 'node_modules/.bin/tait';
const SOD = { case: 'sod', mesh: 3000, until: 0.01 };
const VITE = { root, configFile: false, logLevel: 'error' } as const;

const FILES = {
  'index.html': '<script type="module" src="main.ts"></script>',
  'coloring.html': '<script type="module" src="coloring.ts"></script>',
  'coloring.ts': `
    import { colorSides, groupByColor, orderMesh, validateColoring } from 'tait/browser';
    Object.assign(window, { colorSides, groupByColor, orderMesh, validateColoring });`,
  'job.ts': `
    import { colorSides, orderMesh, readMesh, solve, type SolveOptions } from 'tait/browser';
    export async function job(options: SolveOptions) {
      const { mesh } = await readMesh(new File(['OFF 4 2 0\\n0 0 0\\n1 0 0\\n1 1 0\\n0 1 0\\n3 0 1 2\\n3 0 2 3\\n'], 'a.off'));
      const { summary, notes } = await solve(options);
      return { ...summary, notes, colorStart: [...orderMesh(mesh, colorSides(mesh).colors).colorStart] };
    }
    // @ts-expect-error A browser has no paths.
    export const refused = () => readMesh('a.msh');`,
  'worker.ts': `
    import { job } from './job.js';
    addEventListener('message', async ({ data }) => postMessage(await job(data).catch(String)));`,
  'main.ts': `
    import { job } from './job.js';
    const inWorker = (options: object) => new Promise((resolve, reject) => {
      const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      Object.assign(worker, { onmessage: ({ data }: MessageEvent) => resolve(data), onerror: reject }).postMessage(options);
    });
    Object.assign(window, { inPage: job, inWorker });`,
  'node.ts': `import { readMesh, solve } from 'tait'; solve({ mesh: (await readMesh('a.msh')).mesh, history: 'a.csv' });`,
};

const node = (...words: string[]) => spawnSync(process.execPath, words, { cwd: root, encoding: 'utf8' });
let inNode: { densityError: number; steps: number };

test.beforeAll(() => {
  execFileSync('npm', ['pack', '--silent', '--pack-destination', root]);
  const [tarball] = readdirSync(root);
  const installed = join(root, 'node_modules', 'tait');
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', join(root, tarball), '-C', installed, '--strip-components=1']);
  linkPackage(root);
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(root, name), content);
  const options = JSON.stringify({ ...SOD, threads: 2 });
  const script = `import { solve } from 'tait'; console.log(JSON.stringify((await solve(${options})).summary));`;
  inNode = JSON.parse(node('--input-type=module', '-e', script).stdout);
});
test.afterAll(() => rmSync(root, { recursive: true }));

async function solveAt(page: Page, url: string, where: 'inPage' | 'inWorker', options: object) {
  if (page.url() !== url) await page.goto(url);
  await page.waitForFunction(() => 'inPage' in window);
  const result = await page.evaluate(([name, given]) => Object(window)[name](given), [where, options] as const);
  // Two triangles have five sides, and their shared one has a color to itself.
  expect(result).toMatchObject({ colorStart: { 0: 0, 3: 5, length: 4 } });
  return result;
}

test('with no Dawn, the library and the command solve on threads', () => {
  expect(inNode).toMatchObject({ backend: 'cpu', threads: 2, outcome: 'time', warnings: [] });
  expect(inNode.densityError).toBeLessThan(0.03);
  const { stdout, stderr } = node(COMMAND, ...'solve sod --mesh 3000 --until 0.01 --threads 2 --json'.split(' '));
  expect(JSON.parse(stdout)).toMatchObject({ threads: 2, densityError: inNode.densityError });
  expect(stderr).toContain('npm install webgpu');
});

test('Ctrl-C, even twice at once as npx sends it, gives one message and a state to go on from', async () => {
  const words = 'solve sod --mesh 3000 --backend cpu --threads 2 --until 99 --checkpoint a.tait --history a.csv';
  const child = spawn(process.execPath, [COMMAND, ...words.split(' ')], { cwd: root });
  const ended = Promise.all([text(child.stderr), once(child, 'close')]);
  await expect.poll(() => existsSync(join(root, 'a.csv')), { intervals: [50] }).toBe(true);
  child.kill('SIGINT');
  setTimeout(() => child.kill('SIGINT'), 5);
  const [stderr, [code]] = await ended;
  const lines = stderr.split('\n').filter((line) => line && !/^step /i.test(line));
  const [message, others] = [lines.at(-1)!, lines.slice(0, -1)];
  const saved = [expect.stringMatching(/^Saved step \d+ in a\.tait/), expect.stringMatching(/^Wrote a\.csv/)];
  expect({ code, others }).toEqual({ code: 130, others: saved });
  const [, steps] = /^error: Interrupted at step (\d+)\..*--resume a\.tait$/.exec(message)!;
  const resumed = node(COMMAND, 'solve', '--resume', 'a.tait', '--steps', steps, '--json');
  expect(JSON.parse(resumed.stdout)).toMatchObject({ steps: Number(steps), threads: 2 });
});

test('the types hold by themselves', () => {
  const flags = '--noEmit --strict --module nodenext --target es2022 main.ts worker.ts node.ts'.split(' ');
  expect(node(resolve('node_modules/typescript/bin/tsc'), ...flags)).toMatchObject({ stdout: '', status: 0 });
});

test('coloring and ordering add under 15 kB', async () => {
  await build({ ...VITE, build: { outDir: 'light', rolldownOptions: { input: join(root, 'coloring.html') } } });
  const folder = join(root, 'light', 'assets');
  const sizes = readdirSync(folder).map((name) => gzipSync(readFileSync(join(folder, name))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(15_000);
});

test("under Vite's dev server, a page that is not isolated solves on one thread", async ({ page }) => {
  const server = await (await createServer({ ...VITE, server: { host: '127.0.0.1', port: 0 } })).listen();
  try {
    for (const where of ['inPage', 'inWorker'] as const) {
      const result = await solveAt(page, server.resolvedUrls!.local[0], where, { ...SOD, backend: 'cpu', threads: 2 });
      expect(result).toMatchObject({ threads: 1, steps: inNode.steps, notes: [expect.stringContaining('isolated')] });
      expect(result.densityError).toBeCloseTo(inNode.densityError, 10);
    }
  } finally {
    await server.close();
  }
});

test('built by Vite, an isolated page solves on threads and on WebGPU @webgpu', async ({ page }) => {
  await build(VITE);
  const server = await preview({ ...VITE, preview: { host: '127.0.0.1', port: 0, headers: ISOLATION_HEADERS } });
  try {
    const [url] = server.resolvedUrls!.local;
    for (const where of ['inPage', 'inWorker'] as const) {
      const result = await solveAt(page, url, where, { ...SOD, backend: 'cpu', threads: 2 });
      expect(result).toMatchObject({ threads: 2, notes: [] });
      expect(result.densityError).toBeCloseTo(inNode.densityError, 10);
    }
    const tiny = { ...SOD, mesh: 100, degree: 0 };
    const onGpu = await solveAt(page, url, 'inWorker', tiny);
    expect(onGpu.backend).toBe('gpu');
    const onCpu = await solveAt(page, url, 'inPage', { ...tiny, backend: 'cpu' });
    expect(onGpu.densityError).toBeCloseTo(onCpu.densityError, 5);
  } finally {
    await server.close();
  }
});
