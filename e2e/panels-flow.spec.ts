import { expect, expectAccessible, test } from './app';
import { figureOf, openTab, press, readFigure, savePlot } from './panels-helpers';

test('the plots follow a run beside the exact solution, along a line that is drawn or typed', async ({ app, page }) => {
  await app.open('?case=sod&mesh=400&paced=0&show=flow');
  await openTab(page, 'Plots');
  await expect(figureOf(page, 'Density error')).toBeVisible();
  await app.button('Run').click();
  await expect(app.solverStatistics).toContainText('t = 0.2000', { timeout: 90_000 });
  await expect.poll(async () => (await savePlot(app, 'Error against')).Error.at(-1)?.[0]).toBeCloseTo(0.2);
  const { Computed, Exact } = await savePlot(app, 'Density along the line');
  const behindShock = Exact.findIndex(([x]) => x >= 0.77);
  expect(Exact[behindShock][1]).toBeCloseTo(0.265574, 5);
  expect(Computed[behindShock][1]).toBeCloseTo(0.265574, 1);
  await expectAccessible(page);

  await openTab(page, 'Line');
  await expect(page.getByLabel('x of A')).toHaveValue('0');
  const { x, y, width, height } = (await app.picture.boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.8 * width, y + height / 2, { steps: 3 });
  await page.mouse.up();
  expect(Number(await page.getByLabel('x of A').inputValue())).toBeCloseTo(0.5, 1);
  for (const [label, value] of [
    ['x of A', '0'],
    ['x of B', '0.1'],
  ]) {
    await page.getByLabel(label).fill(value);
    await page.keyboard.press('Enter');
  }
  // The expansion has not reached this end of the tube.
  await expect(page.getByRole('img', { name: /Computed: 1\.00 to 1\.00/ })).toBeVisible();
  await expectAccessible(page);
});

test('a body gets lift, drag, a pressure plot and a residual history', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.open('?case=naca0012&mesh=600&angle=5&backend=cpu');
  await openTab(page, 'Plots');
  await app.runPast(200);
  await expect.poll(() => readFigure(page, 'Lift coefficient')).toBeGreaterThan(0.2);
  const { Cp } = await savePlot(app, 'Pressure coefficient');
  expect(Math.min(...Cp.map(([, cp]) => cp))).toBeLessThan(-0.5);
  expect((await savePlot(app, 'Residual history')).Residual.length).toBeGreaterThan(1);
  await expectAccessible(page);
});

test('a polar sweeps the angles, and its lift grows with them', async ({ app, page }) => {
  await app.open('?case=naca0012&mesh=300&degree=0&mach=0.5&backend=cpu');
  await openTab(page, 'Plots');
  await app.unfold('Polar');
  await page.getByRole('spinbutton', { name: 'Every' }).fill('4');
  await app.button('Sweep angles').click();
  const curve = page.getByRole('figure', { name: 'Lift curve' });
  await expect(curve).toBeVisible();
  await expect(app.button('Sweep angles')).toBeEnabled();
  const { buffer } = await app.download(() => curve.getByRole('button', { name: 'Save data' }).click());
  const [, level, raised] = buffer
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect([level[0], level[3], raised[0], raised[3]]).toEqual(['0', 'converged', '4', 'converged']);
  expect(Math.abs(Number(level[1]))).toBeLessThan(0.05);
  expect(Number(raised[1])).toBeGreaterThan(0.2);
});

test('an adaptive run plots its elements and the work saved', async ({ app, page }) => {
  await app.open('?mesh=300&adapt=2');
  await openTab(page, 'Refine');
  await app.runPast(20);
  const { Adaptive, 'Uniform at the finest level': uniform } = await savePlot(app, 'Elements over time');
  const shares = Adaptive.map(([, elements]) => elements / uniform[0][1]);
  const workDone = 1 - (await readFigure(page, 'Work saved')) / 100;
  expect(Math.min(...shares)).toBeGreaterThan(1 / 16);
  expect(workDone).toBeGreaterThan(Math.min(...shares) - 0.02);
  expect(workDone).toBeLessThan(Math.max(...shares) + 0.02);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, colorScheme: 'dark' });

  test('the tour leaves the page live, and ends in the gallery, which starts a case', async ({ app, page }) => {
    await app.open('?mesh=200');
    await app.button('Tour').tap();
    const tour = page.getByRole('dialog', { name: 'Tour' });
    for (const title of ['The race', 'The colors', 'Finding three', 'The reordering', 'The timings']) {
      await expect(tour.getByRole('heading')).toContainText(title);
      if (title === 'The colors') {
        await press(page, 'First free color');
        await expect.poll(async () => (await app.sidesPerColor()).length).toBeGreaterThan(3);
      }
      await press(page, 'Continue');
    }
    const pictures = page.getByRole('tabpanel', { name: 'Gallery' }).locator('img');
    await expect
      .poll(() =>
        pictures.evaluateAll((images: HTMLImageElement[]) => [...new Set(images.map((image) => image.naturalWidth))]),
      )
      .toEqual([480]);
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await expect(tour).toHaveCount(0);
    await app.button('Supersonic vortex').tap();
    await expect(page).toHaveURL(/case=supersonic-vortex/);
    await app.passStep(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
