import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ENDLESS, expect, test } from './app';
import { refuseKernels } from './gpu-spy';

test('a solver worker that dies gives one message, and the run goes on from its last good state', async ({
  app,
  page,
}) => {
  await app.open(`?case=forward-step&mesh=300&backend=cpu&${ENDLESS}`);
  const saved = await app.runPast(20);
  await app.button('Run').click();
  await app.passStep(saved.steps);
  const worker = page.workers().find((each) => each.url().includes('solver'))!;
  await worker.evaluate(() => void setTimeout(() => self.close()));

  await expect(app.alert).toContainText(/worker ended.*last good state, step \d+/);
  const steps = Number(/step (\d+)/.exec((await app.alert.textContent()) ?? '')?.[1]);
  expect(steps).toBeGreaterThanOrEqual(saved.steps);
  await expect(app.solverStatistics).toContainText(`Step ${steps} `);
  await app.runPast(steps + 10);
  await expect(app.alert).toHaveCount(1);
});

test('the CPU runs on threads, in f64 for a released link, and has the strategies too', async ({ app, page }) => {
  await app.open('?sample=1&backend=cpu&threads=2&paced=0&show=mesh');
  await expect(page.getByText('2 threads, in f64')).toBeVisible();
  await app.unfold('Advanced');
  await app.select('Precision').selectOption('f32');
  await app.select('Surface').selectOption('buffer');
  await expect(page.getByRole('region', { name: 'How the solver runs' })).toContainText('Runs as buffer');
  await app.button('Run').click();
  await expect(app.solverStatistics).toContainText(/t = 0\.200+ Finished/);
  await app.select('Threads').selectOption('1');
  await expect(page.getByText('1 thread, in f32')).toBeVisible();
  await expect(page).toHaveURL(/precision=f32&threads=1/);
});

test('in the iframe of a page that is not isolated, the CPU runs on one thread and says so', async ({
  app: { page },
  baseURL,
}) => {
  const body = `<link rel="icon" href="data:,"><iframe src="${baseURL}?mesh=300&backend=cpu&threads=2&embed=1" width="800" height="400"></iframe>`;
  const host = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(body));
  await once(host.listen(0, '127.0.0.1'), 'listening');
  try {
    await page.goto(`http://127.0.0.1:${(host.address() as AddressInfo).port}/`);
    const frame = page.frameLocator('iframe');
    await expect(frame.getByText(/one thread.*isolated/)).toBeVisible();
    await frame.getByRole('button', { name: 'Run' }).click();
    await expect(frame.getByRole('img', { name: /Density, from/ })).toBeVisible();
    await expect(frame.getByRole('alert')).toHaveCount(0);
  } finally {
    host.close();
    host.closeAllConnections();
  }
});

test('a refused kernel costs only its strategy, or else the GPU, and the settings stay @webgpu', async ({
  app,
  page,
}) => {
  const link = '?case=sod&mesh=100&order=none&degree=0&surface=atomic';
  await refuseKernels(page, 'atomicCompareExchangeWeak');
  await app.open(link);
  await expect(app.alert).toContainText(/refused.*a pass per color instead/);
  await expect(app.radio('WebGPU')).toBeChecked();
  await expect(page).toHaveURL(/\?case=sod&mesh=100&order=none&degree=0$/);
  const driversText = app.alert.getByText('<b>Internal compiler error</b>');
  await expect(driversText).toBeHidden();
  await app.unfold('Details');
  await expect(driversText).toBeVisible();

  await refuseKernels(page, '@compute');
  await app.open(link);
  await expect(app.alert).toContainText(/refused.*The CPU solves instead/);
  await expect(app.radio('CPU')).toBeChecked();
  await expect(page).toHaveURL(/case=sod&mesh=100&order=none&surface=atomic&degree=0&backend=cpu&precision=f32$/);
  await app.button('Step').click();
  await app.passStep(0);
});
