import { runnerImport } from 'vite';
import { createRandom } from '../src/mesh/random';
import { EDGE_STYLES } from '../src/mesh/palette';
import { ENDLESS, expect, test } from './app';
import { liveBuffers, spyOnGpu } from './gpu-spy';

const EDGE_COLORS = EDGE_STYLES.slice(0, 3).map(({ hex }) => hex);
/** The low end of viridis, which the gas ahead of the shock has. */
const LOWEST = '#440154';

test('a lost device is replaced, and the run resumes from its last saved state @webgpu', async ({ app, page }) => {
  await spyOnGpu(page);
  await app.open(`?mesh=2000&method=greedy&colorMap=viridis&${ENDLESS}`);
  // The trial holds the run, and would put off the saving at a pause.
  await app.awaitCpuTrial();
  const statistics = await app.meshStatistics.textContent();
  const saved = await app.runPast(20);
  await app.button('Run').click();
  await app.passStep(saved.steps);
  await page.evaluate(() => window.spy.devices[0].destroy());

  const notice = page.getByText('The GPU device was lost');
  await expect(notice).toContainText('on a new one');
  const resumedAt = Number(/step (\d+)/.exec((await notice.textContent()) ?? '')?.[1]);
  expect(resumedAt).toBeGreaterThanOrEqual(saved.steps);
  await app.passStep(resumedAt + 10);
  await app.expectColors([LOWEST], [true]);
  expect(await page.evaluate(() => window.spy.devices.length)).toBe(2);
  expect(await app.meshStatistics.textContent()).toBe(statistics);
  await expect(app.radio('5 colors')).toBeChecked();
  await expect(app.alert).toHaveCount(0);
});

test('running out of GPU memory gives a message, and keeps the mesh and the run @webgpu', async ({ app, page }) => {
  await spyOnGpu(page);
  await app.open('?mesh=300');
  await app.awaitCpuTrial();
  const before = await app.runPast(3);
  const [statistics, buffers] = [await app.meshStatistics.textContent(), await liveBuffers(page)];
  await page.evaluate(() => (window.spy.largestBuffer = 200_000));
  await app.select('Size').selectOption('10000');
  await expect(app.alert).toContainText(/memory/i);
  await expect(app.select('Size')).toHaveValue('300');
  expect(await app.meshStatistics.textContent()).toBe(statistics);
  expect(await liveBuffers(page)).toEqual(buffers);
  await app.button('Step').click();
  await app.passStep(before.steps);
});

test('a state that is not physical stops the run, and says where and when', async ({ app }) => {
  await app.open('?mesh=300&precision=f32');
  const file = await app.save('Save checkpoint');
  // Through Vite, since the engine imports its cases as text.
  const { module } = await runnerImport<typeof import('../src/engine/checkpoint')>('./src/engine/checkpoint.ts');
  const checkpoint = module.readCheckpoint(new Uint8Array(file.buffer), file.name);
  // The first element's energy still fits in f32, but its flux does not.
  checkpoint.flow.modes[3] = 1e35;
  await app.button('Close').click();
  await app.openFiles({ ...file, buffer: Buffer.concat(module.writeCheckpoint(checkpoint)) });
  await expect(app.select('Mesh')).toContainText(file.name);
  await app.button('Run').click();
  await expect(app.alert).toContainText(/near \([\d., ]+\) in step 1, at t = 0/);
  await expect(app.solverStatistics).toContainText('Step 0 t = 0.0000 Stopped');
  await app.button('Reset').click();
  await app.runPast(3);
  await expect(app.alert).toHaveCount(0);
});

test('with no WebGPU the mesh shows, the CPU solves, and the page says why it is slower', async ({ app, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'gpu'));
  await app.open('?mesh=300&colorMap=viridis');
  await expect(page.getByText(/No WebGPU.*slower/)).toBeVisible();
  await app.expectColors(EDGE_COLORS, [true, true, true]);
  await app.runPast(5);
  await app.expectColors([LOWEST], [true]);
  await expect(app.alert).toHaveCount(0);
  await expect(app.radio('CPU')).toBeChecked();
  await expect(app.radio('WebGPU')).toBeDisabled();

  await app.open('?mesh=300&backend=gpu&order=none');
  await expect(app.alert).toContainText('no WebGPU adapter');
  await expect(app.radio('Original order')).toBeChecked();
});

test('two hundred quick changes leave no error, no stale result and no more GPU buffers @webgpu', async ({
  app,
  page,
}) => {
  await spyOnGpu(page);
  await app.open(`?case=forward-step&mesh=300&show=both&${ENDLESS}`);
  await app.awaitCpuTrial();
  await app.unfold('Advanced');
  // The picture keeps its shaders, with a few bytes each, for every degree and size of edge that it has drawn.
  for (const [size, degree] of [
    ['1000', '0'],
    ['100', '0'],
    ['300', '1'],
  ]) {
    await app.select('Degree').selectOption(degree);
    await app.select('Size').selectOption(size);
    await app.settle();
    await app.runPast(3);
  }
  const [colors, buffers] = [await app.sidesPerColor(), await liveBuffers(page)];
  const choices: Record<string, string[]> = {
    Size: ['300', '100', '1000'],
    Method: ['minimal', 'paper', 'greedy'],
    Degree: ['1', '0'],
    Surface: ['colored', 'buffer'],
    'Back end': ['WebGPU', 'CPU'],
  };
  const random = createRandom(8);
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)];
  const changes = Array.from({ length: 200 }, () => {
    const [label, values] = pick(Object.entries(choices));
    // Most overtake the one before, and some let it finish.
    return { label, value: pick(values), waitMs: pick([0, 0, 0, 5, 20, 60, 250]) };
  });
  const back = Object.entries(choices).map(([label, [value]]) => ({ label, value, waitMs: 0 }));

  await app.button('Run').click();
  const alerts = await page.evaluate(
    async (changes) => {
      const seen: string[] = [];
      for (const { label, value, waitMs } of changes) {
        const labelled = (text: string) =>
          [...document.querySelectorAll('label')].find((each) => each.textContent === text);
        const select = labelled(label)?.control as HTMLSelectElement | undefined;
        if (select) Object.assign(select, { value }).dispatchEvent(new Event('change', { bubbles: true }));
        else labelled(value)!.click();
        await new Promise((resolve) => setTimeout(resolve, waitMs));
        for (const alert of document.querySelectorAll('[role=alert]')) seen.push(alert.textContent);
      }
      return seen;
    },
    [...changes, ...back],
  );
  await app.settle();
  expect(alerts).toEqual([]);
  await app.passStep((await app.progress()).steps);
  await app.pause();
  expect(await app.sidesPerColor()).toEqual(colors);
  await expect.poll(() => liveBuffers(page)).toEqual(buffers);
  await expect.poll(() => page.workers().filter((worker) => worker.url().includes('solver')).length).toBe(0);
  await expect(app.alert).toHaveCount(0);
});

test('a hidden tab does not spoil the cost per step', async ({ app, page }) => {
  const stallMs = 400;
  await app.open(`?case=forward-step&mesh=300&backend=cpu&${ENDLESS}`);
  await app.button('Run').click();
  await app.passStep(20);
  // A headless page is never hidden, so this does what a browser would: say so, and starve the page.
  const costs = await page.evaluate(async (stallMs) => {
    const setHidden = (hidden: boolean) => {
      Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    };
    const readCost = async () => {
      await new Promise((resolve) => setTimeout(resolve, stallMs));
      return document.querySelector('.cost')!.textContent;
    };
    setHidden(true);
    const seen = [await readCost()];
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...message: Parameters<Worker['postMessage']>) {
      setTimeout(() => postMessage.apply(this, message), stallMs);
    } as Worker['postMessage'];
    for (let look = 0; look < 10; look++) seen.push(await readCost());
    Worker.prototype.postMessage = postMessage;
    setHidden(false);
    return seen;
  }, stallMs);
  expect(costs[0]).toMatch(/^[\d.]+ ms\/step/);
  expect(new Set(costs).size).toBe(1);
  await expect(app.button('Pause')).toBeVisible();
});
