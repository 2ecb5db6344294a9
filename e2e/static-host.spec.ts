import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test } from './app';

const FOLDER = '/talks/tait/';

test('a host that sets no headers gets threads after one reload, and never a stale page', async ({ page, baseURL }) => {
  let [title, pageLoads] = ['First', 0];
  const host = createServer(async ({ url = '' }, response) => {
    const name = url.slice(FOLDER.length).split('?')[0];
    if (name === 'notes.html') return void response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Notes');
    const file = await fetch(baseURL + name);
    const body = name
      ? Buffer.from(await file.arrayBuffer())
      : (await file.text()).replace('<title>', `<title>${title} `);
    if (!name) pageLoads++;
    const headers = { 'content-type': file.headers.get('content-type') ?? '', 'cache-control': 'max-age=600' };
    response.writeHead(file.status, headers).end(body);
  });
  await once(host.listen(0, '127.0.0.1'), 'listening');
  const site = `http://127.0.0.1:${(host.address() as AddressInfo).port}${FOLDER}`;
  const link = `${site}?mesh=100&degree=0&threads=2`;
  try {
    await page.goto(link);
    await expect(page.getByText('2 threads, in')).toBeVisible();
    expect(pageLoads).toBe(2);

    await page.goto(`${site}notes.html`);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    title = 'Second';
    await page.goto(link);
    await expect(page).toHaveTitle(/^Second/);

    // As the browser's tools can: the worker is there, and never gets to serve the page.
    const tools = await page.context().newCDPSession(page);
    await tools.send('Network.enable');
    await tools.send('Network.setBypassServiceWorker', { bypass: true });
    await page.reload();
    await expect(page.getByText(/one thread.*service worker had no effect/)).toBeVisible();
    expect(pageLoads).toBe(5);
  } finally {
    host.close();
    host.closeAllConnections();
  }
});
