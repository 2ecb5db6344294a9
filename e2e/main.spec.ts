import { EDGE_STYLES } from '../src/mesh/palette';
import { ENDLESS, expect, test } from './app';

const EDGE_COLORS = EDGE_STYLES.slice(0, 4).map(({ hex }) => hex);
const ORDERS = ['Original order', 'Renumber elements', 'Renumber and reorder edges', 'Locality'];
/** On this scale the gas ahead of the shock, of density 1.4, has the lowest color, and that behind it, 8, the middle one. */
const SCALE = 'colorMap=viridis&range=1.4,14.6';
const [AHEAD, BEHIND] = ['#440154', '#21918c'];

test('a Gmsh mesh is colored, ordered, solved, drawn and timed @webgpu', async ({ app, page }) => {
  await app.open(`?mesh=300&${SCALE}`);
  await app.openFiles('public/double-mach.msh');
  await expect(app.select('Mesh')).toContainText('double-mach.msh');
  await app.settle();
  await app.expectColors([EDGE_COLORS[1], AHEAD], [true, true]);
  await app.radio('Mesh').check();
  await app.button('Zoom in').click({ clickCount: 2 });
  await app.expectColors(EDGE_COLORS, [true, true, true, false]);
  const three = await app.sidesPerColor();
  expect(three).toHaveLength(3);

  await app.radio('5 colors').check();
  await app.expectColors(EDGE_COLORS, [true, true, true, true]);
  const five = await app.sidesPerColor();
  const sum = (counts: number[]) => counts.reduce((total, count) => total + count);
  expect(five).toHaveLength(5);
  expect(sum(five)).toBe(sum(three));
  await app.button('Color 2').click();
  await app.expectColors(EDGE_COLORS, [false, true, false, false]);
  await app.button('Color 2').click();
  await app.button('Fit the view').click();

  const linesPerSide = new Set<string | undefined>();
  for (const order of ORDERS) {
    await app.radio(order).check();
    await app.settle();
    linesPerSide.add(/Lines per side ([\d.]+)/.exec((await app.meshStatistics.textContent()) ?? '')?.[1]);
  }
  expect(linesPerSide.size).toBe(ORDERS.length);

  await app.button('Step').click();
  await expect(app.solverStatistics).toContainText('Step 1 ');
  await app.radio('Flow').check();
  await app.runPast(40);
  await expect(app.solverStatistics).toContainText(/[\d.]+ ms\/step/);
  await app.expectColors([AHEAD, BEHIND, EDGE_COLORS[1]], [true, true, false]);
  const before = await app.progress();
  const [ahead, background] = await app.countPixels([AHEAD, '#ffffff']);
  const { width, height } = (await app.picture.boundingBox())!;
  // The exact shock is at x = 1/6 + (y + 20 t) / √3 in a domain of 4 by 1.
  const shareAhead = 1 - (1 / 6 + (0.5 + 20 * before.time) / Math.sqrt(3)) / 4;
  expect(Math.abs(ahead / (width * height - background) - shareAhead)).toBeLessThan(0.04);

  await app.button('Compare').click();
  const timed = page
    .getByRole('table', { name: 'Timings' })
    .getByRole('row')
    .filter({ hasText: /\d colors/ });
  await expect(timed).toHaveCount(9, { timeout: 90_000 });
  await expect(page.getByRole('tabpanel')).toContainText(/on this CPU, 3 colors with “Renumber and reorder edges”/i);
  await app.button('Cancel').click();
  expect(await app.progress()).toEqual(before);

  await app.button('Reset').click();
  await expect(app.solverStatistics).toContainText('Step 0 t = 0.0000');
  await expect(app.alert).toHaveCount(0);
});

test('a run goes on through changes of colors, order, degree, refinement and backend @webgpu', async ({ app }) => {
  await app.open(`?case=forward-step&mesh=600&${ENDLESS}`);
  await app.button('Run').click();
  await app.passStep(100);
  const changes = [
    () => app.radio('5 colors').check(),
    () => app.radio('Renumber elements').check(),
    () => app.select('Degree').selectOption('0'),
    () => app.radio('CPU').check(),
    () => app.radio('3 colors').check(),
    () => app.select('Refinement').selectOption('1'),
    () => app.select('Refinement').selectOption('0'),
  ];
  for (const change of changes) {
    const before = await app.progress();
    await change();
    await app.settle();
    const after = await app.progress();
    expect(after.steps).toBeGreaterThanOrEqual(before.steps);
    expect(after.time).toBeGreaterThanOrEqual(before.time);
    await app.passStep(after.steps);
  }
  await app.button('Pause').click();
  await expect(app.button('Run')).toBeVisible();
  await expect(app.alert).toHaveCount(0);
});

test('a case stops at its end, where the probe reads the exact plateau', async ({ app, page }) => {
  await app.open('?case=sod&mesh=1000&backend=cpu&paced=0&show=flow&camera=0.6,0.05,0,1,0,0');
  await app.button('Run').click();
  await expect(app.solverStatistics).toContainText(/t = 0\.200+ Finished/);
  await expect(app.button('Run')).toBeVisible();
  await app.picture.hover();
  const probe = page.getByRole('tooltip');
  await expect(probe).toContainText('Density');
  const density = Number(/Density ([\d.]+)/.exec((await probe.textContent()) ?? '')?.[1]);
  expect(Math.abs(density / 0.426319 - 1)).toBeLessThan(0.02);

  await app.radio('Mesh').check();
  await app.picture.hover();
  await expect(probe).toContainText(/Color [123].*Side at [\d,]+ in memory.*Left element/);
});

test('two degrees run side by side, in step and with linked cameras', async ({ app, page }) => {
  await app.open(`?mesh=300&degree=0&paced=0&${SCALE}`);
  await app.button('Side by side').click();
  const [first, second] = [0, 1].map((at) => page.getByRole('figure').nth(at));
  await expect(first).toContainText('Degree 0');
  await expect(second).toContainText('Degree 1');
  await app.button('Run').click();
  for (const pane of [first, second]) await expect(pane).toContainText('t = 0.2000');

  // Far to the right, the gas is still at rest in both.
  const thinGas = async () => (await app.countPixels([AHEAD], await second.screenshot()))[0];
  const before = await thinGas();
  const { width, height } = (await first.boundingBox())!;
  await first.hover({ position: { x: 0.88 * width, y: height / 2 } });
  await page.mouse.wheel(0, -1500);
  await expect.poll(thinGas).toBeGreaterThan(2 * before);
  await app.button('Side by side').click();
  await expect(page.getByRole('figure')).toHaveCount(1);
});
