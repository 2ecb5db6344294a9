import type { Locator, Page } from '@playwright/test';
import { type App, expect, expectAccessible, test } from './app';
import { liveBuffers, spyOnGpu } from './gpu-spy';
import { openTab, press, readFigure, savePlot } from './panels-helpers';

interface Saved {
  adapter: string;
  backend: string;
  rounds: number;
  control: { speedup: number };
  rows: { order: string; colors: number; samples: number[]; msPerStep: { median: number } }[];
  others: Saved[];
}

const timedRows = (page: Page): Locator => page.getByRole('table', { name: 'Timings' }).locator('tbody tr');

async function saveResults(app: App): Promise<Saved> {
  return JSON.parse((await app.download(() => press(app.page, 'Save JSON'))).buffer.toString());
}

/** Sets the lab to a few seconds on the user's own small mesh. */
async function openShortLab(app: App, devices?: string): Promise<void> {
  await openTab(app.page, 'Compare');
  await app.select('Time on').selectOption('own');
  await app.unfold('Devices and time');
  if (devices) await app.select('Devices').selectOption(devices);
  await app.select('Time allowed').selectOption('5');
}

const untilDone = (app: App): Promise<void> => expect(app.button('Cancel')).toHaveCount(0, { timeout: 90_000 });

test('Compare times both devices beside the paper, answers in a sentence, and leaves the run as it was @webgpu', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open('?mesh=300');
  await app.button('Step').click();
  await app.passStep(0);
  const before = await app.progress();
  await openShortLab(app, 'both');
  await app.button('Compare').click();
  await expect(timedRows(page)).toHaveCount(9, { timeout: 90_000 });
  await untilDone(app);
  const panel = page.getByRole('tabpanel');
  await expect(page.getByRole('table', { name: 'Timings' }).getByRole('columnheader')).toHaveText([
    'Configuration',
    /CPU, \d+ thread/,
    'WebGPU, in software',
    'Paper',
  ]);
  await expect(timedRows(page).first()).toContainText(/5 colors Original order.*baseline.*baseline.*1\.00×/);
  await expect(timedRows(page).nth(5)).toContainText(
    /3 colors Renumber and reorder edges.*\d\sto\s\d.*\d\sto\s\d.*1\.29×/,
  );
  await expect(panel.getByRole('status')).toContainText(
    /^On this CPU, 3 colors with “Renumber and reorder edges” .* The paper found 1\.29\..* Against \d colors with “Reverse Cuthill–McKee”/,
  );
  await expect(panel).toContainText(/Control: .*too small.*Control: .*software adapter/);
  await expect(page.getByRole('table', { name: 'Why, on WebGPU' })).toContainText('of a copy');
  expect(await app.progress()).toEqual(before);
  for (const name of ['Run', 'Step', 'Reset', 'Compare']) await expect(app.button(name)).toHaveCount(1);

  const cpu = await saveResults(app);
  const [{ adapter, backend, rows }] = cpu.others;
  expect([cpu.backend, backend]).toEqual(['cpu', 'gpu']);
  expect((await app.download(() => press(page, 'Save CSV'))).buffer.toString()).toContain(adapter);
  await press(page, 'Copy result');
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toContain(`the baseline against itself gives ${cpu.control.speedup.toFixed(2)}`);
  expect(copied.match(/^\| 3 colors, Renumber and reorder edges \|.* 1\.29× \|$/gm)).toHaveLength(2);

  await app.select('Baseline').selectOption({ label: '3 colors, Renumber and reorder edges' });
  await expect(timedRows(page).nth(5)).toContainText('1.00× baseline');
  for (const fold of ['Time per kernel: WebGPU', 'Configurations', 'Sweep']) await app.unfold(fold);
  await expect(page.getByRole('figure', { name: 'Time per kernel' })).toContainText('color 3');
  await expectAccessible(page);

  const [fastest] = rows.toSorted((a, b) => a.msPerStep.median - b.msPerStep.median);
  if (fastest.colors !== 3 || fastest.order !== 'locality') {
    await press(page, 'Apply the fastest');
    await expect(page).toHaveURL(new RegExp(`order=${fastest.order}`));
  }
  // Greedy may need only four colors on a sorted mesh.
  await expect(app.radio(fastest.colors === 3 ? '3 colors' : '5 colors')).toBeChecked();
  await expect(app.button('The fastest is in use')).toBeVisible();
  expect(await app.progress()).toEqual(before);

  await app.select('Case').selectOption('sod');
  await expect(panel).toContainText('Out of date');
});

test('the lab can be cancelled, loses only the row of a refused kernel, and sweeps over sizes @webgpu', async ({
  app,
  page,
}) => {
  await spyOnGpu(page);
  await page.addInitScript(() => {
    const { createShaderModule, createComputePipelineAsync } = GPUDevice.prototype;
    const refused = new WeakSet<GPUShaderModule>();
    GPUDevice.prototype.createShaderModule = function (descriptor) {
      const module = createShaderModule.call(this, descriptor);
      if (descriptor.code.includes('atomicCompareExchangeWeak')) refused.add(module);
      return module;
    };
    GPUDevice.prototype.createComputePipelineAsync = function (descriptor) {
      if (!refused.has(descriptor.compute.module)) return createComputePipelineAsync.call(this, descriptor);
      return Promise.reject(new GPUPipelineError('no compare-and-swap here', { reason: 'internal' }));
    };
  });
  await app.open('?case=forward-step&mesh=300');
  await app.awaitCpuTrial();
  await openShortLab(app, 'gpu');
  const buffers = await liveBuffers(page);
  await press(page, 'Measure');
  await expect(timedRows(page).first()).toBeVisible();
  await press(page, 'Cancel');
  await expect(page.getByRole('tabpanel')).toContainText('The measurement was stopped');
  await expect(page.getByRole('tabpanel')).not.toContainText(/so far/i);
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  // One solver left behind would nearly double this.
  await expect.poll(async () => (await liveBuffers(page)).bytes).toBeLessThan(1.2 * buffers.bytes);
  await app.runPast(3);

  await app.unfold('Configurations');
  await press(page, 'Strategies');
  for (const surface of ['fused', 'element'])
    await page.getByRole('button', { name: new RegExp(`^Remove.*${surface}`) }).click();
  await press(page, 'Time these 3');
  await expect(timedRows(page)).toHaveText([/Locality, colored/, /Locality, buffer/], { timeout: 60_000 });
  await untilDone(app);
  await expect(page.getByText(/Left out.*atomic.*driver refused/)).toBeVisible();
  await expect(page.getByText('no compare-and-swap here')).toBeHidden();
  await app.unfold('Details');
  await expect(page.getByText('no compare-and-swap here')).toBeVisible();
  await press(page, 'Measure again');
  await press(page, 'Cancel');
  await expect(page.getByRole('tabpanel')).toContainText('This is the result of the one before it');
  await expect(timedRows(page)).toHaveCount(2);

  await app.unfold('Sweep');
  await app.select('Largest mesh').selectOption('4000');
  await press(page, 'Sweep');
  await untilDone(app);
  const costs = Object.values(await savePlot(app, 'Cost per element'));
  expect(costs.map((points) => points.map(([elements]) => Math.round(elements / 1000)))).toEqual([
    [1, 4],
    [1, 4],
  ]);
  await expect(app.alert).toHaveCount(0);
});

test('nothing is timed while the tab is hidden', async ({ app, page }) => {
  const setHidden = (hidden: boolean): Promise<boolean> =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      return document.dispatchEvent(new Event('visibilitychange'));
    }, hidden);
  await app.open('?case=forward-step&mesh=100&backend=cpu');
  await openShortLab(app);
  await press(page, 'Measure');
  await expect(timedRows(page).first()).toBeVisible();
  await setHidden(true);
  await expect(page.getByRole('progressbar', { name: 'Waiting until this tab is in view' })).toBeVisible();
  await setHidden(false);
  await expect(timedRows(page)).toHaveCount(9);
  await expect(page.getByRole('tabpanel')).toContainText('taken again');
});

test("the memory panel measures each strategy and rebuilds the paper's table @webgpu", async ({ app, page }) => {
  await app.open('?mesh=500');
  await openTab(page, 'Memory');
  await expect(page.getByRole('table', { name: 'Each strategy' }).locator('tbody tr')).toHaveCount(5, {
    timeout: 60_000,
  });
  expect(await readFigure(page, 'Held by colored')).toBeGreaterThan(0);
  await expect(page.getByRole('tabpanel')).toContainText('The least memory is held by');
  // 2 × 21 modes × 4 equations × 3,774,165 sides × 8 bytes
  await expect(page.getByRole('row', { name: /^5 / })).toHaveText(/5\.07.*5\.072.*2\.536/);
  await expectAccessible(page);
});
