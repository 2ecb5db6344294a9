import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer } from './server';

const folder = mkdtempSync(join(tmpdir(), 'tait-'));
const app = join(folder, 'app');
let server: Server;
const portOf = (one: Server) => (one.address() as AddressInfo).port;

beforeAll(async () => {
  mkdirSync(join(app, 'assets'), { recursive: true });
  writeFileSync(join(app, 'index.html'), 'page');
  writeFileSync(join(app, 'assets', 'a b.js'), 'script');
  writeFileSync(join(folder, 'outside.txt'), 'outside');
  symlinkSync(join(folder, 'outside.txt'), join(app, 'link.txt'));
  server = await startServer(app, [0]);
});
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

/** Sends the path as it stands: fetch would tidy it first. */
function ask(path: string, method = 'GET') {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port: portOf(server), path, method, agent: false }, async (response) =>
      resolve({ status: response.statusCode, type: response.headers['content-type'], body: await text(response) }),
    )
      .on('error', reject)
      .end();
  });
}

test('it serves the app on loopback', async () => {
  expect(server.address()).toMatchObject({ address: '127.0.0.1' });
  expect(await ask('/?case=sod&name=%')).toEqual({ status: 200, type: 'text/html; charset=utf-8', body: 'page' });
  expect(await ask('/assets/a%20b.js')).toEqual({
    status: 200,
    type: 'text/javascript; charset=utf-8',
    body: 'script',
  });
  expect(await ask('/', 'HEAD')).toMatchObject({ status: 200, body: '' });
});

test.each(['/../outside.txt', '/%2e%2e%2foutside.txt', '/..%5coutside.txt', '/link.txt', '/assets', '/%00', '//'])(
  '%s is not found',
  async (path) => expect(await ask(path)).toMatchObject({ status: 404 }),
);

test('a malformed request is refused, and the server goes on', async () => {
  expect(await ask('/%E0%A4%A')).toMatchObject({ status: 400 });
  expect(await ask('/', 'POST')).toMatchObject({ status: 405 });
  expect(await ask('/')).toMatchObject({ status: 200 });
});

test('a busy port is an error, unless there is another to try', async () => {
  await expect(startServer(app, [portOf(server)])).rejects.toThrow(`Port ${portOf(server)} is in use`);
  const second = await startServer(app, [portOf(server), 0]);
  expect(portOf(second)).not.toBe(portOf(server));
  second.close();
});
