// No work is lost: it stays, comes back, or can be undone.
import { blocksText } from '../src/mesh/formats/tests/test-blocks';
import { ENDLESS, expect, test, textFile } from './app';
import { openTab, press, savePlot } from './panels-helpers';
import { editText, readText } from './state-helpers';

/** Its twelve pieces of boundary have names that tell nothing. */
const NUMBERED = blocksText({
  columns: 3,
  rows: 3,
  place: (u, v) => [u, v],
  nameOf: (a, b) =>
    [0, 1].some((axis) => a[axis] === b[axis] && a[axis] % 1 === 0)
      ? `g${Math.round(3 * (a[0] + b[0]))}${Math.round(3 * (a[1] + b[1]))}`
      : undefined,
});

test('a run comes back at its step after a reload, is offered on a new visit, and can be forgotten', async ({
  app,
  page,
}) => {
  const link = `?case=sod&mesh=100&show=mesh&${ENDLESS}`;
  await app.open(link);
  await app.button('Run').click();
  await app.passStep(200);
  const running = await app.progress();
  await page.reload();
  await expect(page.getByText(/back at step/)).toBeVisible();
  const back = await app.progress();
  expect(back.steps).toBeGreaterThanOrEqual(running.steps);
  expect(back.time).toBeGreaterThanOrEqual(running.time);

  await app.open('?mesh=100');
  await expect(app.solverStatistics).toContainText('Step 0 ');
  await app.button('Go on with it').click();
  await expect.poll(() => app.progress()).toEqual(back);
  await app.button('Share and save').click();
  await app.button('Forget my runs').click();
  await expect(page.getByText('Forgotten')).toBeVisible();
  await page.reload();
  await app.settle();
  await expect(app.solverStatistics).toContainText('Step 0 ');
  await expect(app.select('Case')).toHaveValue('sod');
});

test('an opened mesh keeps its case, kinds and run through a reload, and a link keeps the first two', async ({
  app,
  page,
}) => {
  const mesh = textFile('numbered.msh', NUMBERED);
  await app.open('?mesh=100&show=mesh');
  await app.openFiles(mesh);
  await app.button('Open it in a free stream').click();
  await expect(app.alert).toHaveCount(0);
  await expect(page.locator('.toast')).toHaveText([/kinds of 12 boundaries were guessed/]);
  await app.button('Show the boundaries').click();
  await expect(app.select('g10')).toBeInViewport();
  await app.select('g10').selectOption('wall');
  await app.button('Edit this case').click();
  await editText(app, (text) => text.replace('mach = 2', 'mach = 3'));
  await app.button('Step').click();
  await app.passStep(0);

  async function expectKept(steps: number): Promise<void> {
    await expect(app.meshStatistics).toContainText('Elements 9 ');
    await expect(app.select('g10')).toHaveValue('wall');
    await expect(page.getByLabel('Mach', { exact: true })).toHaveValue('3');
    await expect(app.solverStatistics).toContainText(`Step ${steps} `);
  }
  await page.reload();
  await expectKept(1);
  const link = page.url();
  expect(new URL(link).search).not.toMatch(/numbered|g10/);
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByText('This link is for numbered.msh')).toBeVisible();
  await app.settle();
  expect(page.url()).toBe(link);
  await app.openFiles(mesh);
  await expectKept(0);

  await app.select('Case').selectOption('double-mach');
  await expect(page.getByText('That replaced your case, numbered.msh and your boundary kinds.')).toBeVisible();
  await app.button('Undo').click();
  await expectKept(0);
});

test('forces are recorded and a polar is swept behind another panel, and both outlast a new angle', async ({
  app,
  page,
}) => {
  await app.open('?case=naca0012&mesh=200&degree=0&mach=0.5&show=mesh');
  await openTab(page, 'Plots');
  await app.unfold('Polar');
  await app.button('Sweep angles').click();
  await openTab(page, 'Quads');
  for (const steps of [1, 2]) {
    await app.button('Step').click();
    await app.passStep(steps - 1);
  }
  const { steps } = await app.runPast(2);
  await app.unfold('Free stream');
  await page.getByLabel('Angle, °').fill('3');
  await page.keyboard.press('Enter');
  await expect(app.solverStatistics).toContainText('Step 0 ');
  await openTab(page, 'Plots');
  const earlier = (await savePlot(app, 'Lift and drag'))['Lift with angle 1.25'];
  expect([earlier[0][0], earlier.at(-1)![0]]).toEqual([0, steps]);
  await expect(app.button('Sweep angles')).toBeEnabled();
  const curve = page.getByRole('figure', { name: 'Lift curve' });
  const { buffer } = await app.download(() => curve.getByRole('button', { name: 'Save data' }).click());
  expect(buffer.toString().match(/^\d,.*converged/gm)).toHaveLength(5);
  await expect(page.getByRole('tabpanel')).not.toContainText('Out of date');
});

test('edits are undone from anywhere, and a body moves neither the camera nor the end of the run', async ({
  app,
  page,
}) => {
  const text = `until = 0.1\n[parameters]\nspeed = 0.5\n[domain]\nbox = [0, 0, 2, 1]\nelements = 200
[initial]\ndensity = 1\nu = "speed"\npressure = 1\n`;
  await app.open(`?paced=0&show=mesh#case=box.toml&caseText=${encodeURIComponent(text)}`);
  await app.button('Run').click();
  await expect(app.solverStatistics).toContainText('Finished');
  await app.button('Edit this case').click();
  const slider = page.getByRole('slider', { name: 'speed' });
  await slider.press('ArrowRight');
  await expect(page).not.toHaveURL(/speed\+%3D\+0.5%0A/);
  await press(page, 'Close panel');
  await app.button('Edit this case').click();
  await slider.press('ControlOrMeta+z');
  await expect(page).toHaveURL(/speed\+%3D\+0.5%0A/);

  await app.button('Draw a body').click();
  await page.keyboard.press('Escape');
  await expect(app.button('Draw a body')).toHaveAttribute('aria-pressed', 'false');
  await expect(app.solverStatistics).toContainText('Finished');
  await app.button('Add circle').click();
  await expect(page).toHaveURL(/circle/);
  await expect(page.getByLabel('Keep the flow')).not.toBeChecked();
  await expect(app.solverStatistics).toContainText('t = 0.1000 Finished');

  const body = page.getByRole('application', { name: 'Body cylinder' });
  const { width } = (await body.boundingBox())!;
  await page.getByLabel('Scale').fill('0.25');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/scale/);
  await app.settle();
  expect((await body.boundingBox())!.width).toBeLessThan(0.6 * width);
  await body.press('ControlOrMeta+z');
  expect(await readText(app)).not.toContain('scale');
});
