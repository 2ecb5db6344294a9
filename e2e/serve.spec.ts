import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { startServer } from '../src/cli/server';
import { expect, test } from './app';

test("the command's server keeps to loopback and its folder, and a light build works under a sub-path @webgpu", async ({
  app,
  page,
  request,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'tait-'));
  writeFileSync(join(folder, 'outside.txt'), 'outside');
  await build({ logLevel: 'error', build: { outDir: join(folder, 'site', 'lectures', 'tait') } });
  const server = await startServer(join(folder, 'site'), [0]);
  try {
    const { address, port } = server.address() as AddressInfo;
    expect(address).toBe('127.0.0.1');
    const site = `http://${address}:${port}`;
    for (const path of ['/..%2foutside.txt', '/outside.txt', '/package.json']) {
      expect((await request.get(site + path)).status()).toBe(404);
    }

    // The trial of the CPU waits two seconds so as to follow the first load, which a busy machine could outlast.
    await page.addInitScript(() => {
      const { setTimeout } = window;
      Object.assign(window, { setTimeout: (act, ms, ...rest) => setTimeout(act, ms >= 2000 ? 1e6 : ms, ...rest) });
    });
    const scripts = new Set<string>();
    page.context().on('request', (each) => each.url().endsWith('.js') && scripts.add(each.url()));
    await page.goto(`${site}/lectures/tait/index.html?mesh=300`);
    await app.settle();
    const sizes = [...scripts].map(async (url) => gzipSync(await (await request.get(url)).body()).length);
    expect((await Promise.all(sizes)).reduce((sum, size) => sum + size)).toBeLessThan(550_000);

    await app.select('Mesh').selectOption('Gmsh sample');
    await app.button('Step').click();
    await app.passStep(0);
    await expect(app.select('Mesh')).toHaveValue('sample');
    await expect(app.alert).toHaveCount(0);
  } finally {
    server.close();
    server.closeAllConnections();
    rmSync(folder, { recursive: true });
  }
});
