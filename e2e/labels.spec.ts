// What the page says is true of the run that it has.
import { expect, test } from './app';
import { figureOf, openTab, readFigure, savePlot } from './panels-helpers';
import { editText } from './state-helpers';

test('Converged lasts while the answer does, and a steady run counts its limit from the last edit', async ({ app }) => {
  const statistics = app.solverStatistics;
  await app.open('?case=naca0012&mesh=200&degree=0&mach=0.5&paced=0&show=mesh');
  await app.button('Run').click();
  await expect(statistics).toContainText(/Residual \d\.\de-\d+ Converged/);
  const { steps } = await app.progress();
  await app.radio('5 colors').check();
  await app.settle();
  await expect(statistics).toContainText('Converged');
  await app.select('Degree').selectOption('1');
  await expect(statistics).toContainText(`Step ${steps} Residual – Steady`);

  await app.button('Edit this case').click();
  await editText(app, (text) => text.replace('steady = true', `steady = { steps = ${steps + 10} }`));
  await editText(app, (text) =>
    text.replace('mach = 0.5', 'mach = 0.6').replace(/steps = \d+/, '$&, tolerance = 1e-30'),
  );
  await app.button('Run').click();
  await expect(statistics).toContainText('At its limit');
  expect((await app.progress()).steps).toBe(2 * steps + 10);
});

test('Addresses and Memory are of the refined mesh, and a tile starts its case as pictured', async ({ app, page }) => {
  await app.open('?mesh=100&adapt=2&degree=0&precision=f32');
  await app.runPast(10);
  const perColor = await app.sidesPerColor();
  const elements = Number(/Elements (\d+)/.exec((await app.meshStatistics.textContent())!.replaceAll(',', ''))![1]);
  expect(elements).toBeGreaterThan(120);

  await openTab(page, 'Memory');
  // The paper's formula: 2 elements × 1 mode × 4 equations × sides × 4 bytes.
  const sides = perColor.reduce((sum, count) => sum + count);
  expect(await readFigure(page, "The paper's buffer would add")).toBeCloseTo((32 * sides) / 1000, 0);
  await openTab(page, 'Addresses');
  await expect(app.select('Color').locator('option')).toHaveCount(6);
  await app.select('Color').selectOption('5');
  await expect(page.getByRole('slider', { name: 'Warp' })).toHaveAttribute('max', String(Math.ceil(perColor[4] / 32)));
  await expect(page.getByRole('main')).toContainText(new RegExp(`Place in memory\\s*0\\s*${elements - 1}`));
  expect(page.url()).not.toContain('shade');

  await app.button('Gallery').click();
  await app.button('Sod').click();
  await expect(app.select('Case')).toHaveValue('sod');
  await expect(app.select('Refinement')).toHaveValue('0');
  await expect(app.select('Degree')).toHaveValue('1');
  await app.button('Undo').click();
  await expect(app.select('Refinement')).toHaveValue('2');
  await expect.poll(() => app.sidesPerColor()).toEqual(perColor);
});

test('a part of a body has no lift, a half wing has, and each body has its own pressures', async ({ app, page }) => {
  await app.open('?case=cone&mesh=400&degree=0&show=mesh');
  await openTab(page, 'Plots');
  await expect(page.getByRole('tabpanel')).toContainText('only a part of the body');
  await expect(figureOf(page, 'Lift coefficient')).toHaveCount(0);
  await app.select('Case').selectOption('wing');
  await app.select('Size').selectOption('1000');
  await expect(figureOf(page, 'Lift coefficient')).toBeVisible();

  await app.select('Case').selectOption('wind-tunnel');
  await app.select('Size').selectOption('300');
  await app.settle();
  await app.button('Edit this case').click();
  await app.button('Add circle').click();
  await expect(page).toHaveURL(/circle/);
  await openTab(page, 'Plots');
  expect(Object.keys(await savePlot(app, 'Pressure coefficient')).toSorted()).toEqual(['airfoil', 'cylinder']);
});
