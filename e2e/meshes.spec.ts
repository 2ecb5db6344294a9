import { blocksText } from '../src/mesh/formats/tests/test-blocks';
import { SOLID_FILES } from '../src/mesh/formats/tests/test-solids';
import { expect, squareMesh, test, textFile } from './app';

test('a file that is no mesh, or does not fit, gets an alert, and the mesh and the run stay', async ({ app, page }) => {
  await app.open('?mesh=300');
  const before = await app.runPast(3);
  const statistics = await app.meshStatistics.textContent();

  await app.openFiles(textFile('notes.msh', 'Remember the milk.'));
  await expect(app.alert).toContainText('notes.msh');
  await app.openFiles('public/ramp.msh');
  await expect(app.alert).toContainText(/ramp\.msh.*double-mach/);
  expect(await app.meshStatistics.textContent()).toBe(statistics);
  expect(await app.progress()).toEqual(before);
  await app.button('Step').click();
  await app.passStep(before.steps);

  await app.button('Open it in a free stream').click();
  await expect(app.select('Case')).toHaveValue('free-stream');
  await expect(app.select('inlet').locator('option:checked')).toHaveText('Inflow (guessed)');
  await app.select('inlet').selectOption('farfield');
  await page.getByLabel('Mach', { exact: true }).fill('99');
  await page.keyboard.press('Enter');
  await expect(app.alert).toContainText('mach must be a number from 0 to');
  await app.runPast(3);
  await expect(app.select('inlet')).toHaveValue('farfield');
});

test('two files of one mesh can be dropped together', async ({ app, page }) => {
  await app.open('?case=free-stream&mesh=100');
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['2 3 0\n1 1 2 3\n2 1 3 4\n'], 'square.ele'));
    transfer.items.add(new File(['4 2 0 0\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n'], 'square.node'));
    return transfer;
  });
  await app.picture.dispatchEvent('drop', { dataTransfer });
  await expect(app.meshStatistics).toContainText(/Elements 2 triangles\s+Sides 5 /);
});

test("an airfoil's outline is meshed, at any size, and solved", async ({ app }) => {
  await app.open('?case=free-stream&mesh=100');
  await app.openFiles(
    textFile('foil.dat', 'foil\n1 0\n.6 .05\n.25 .06\n.05 .035\n0 0\n.05 -.035\n.25 -.06\n.6 -.05\n1 0\n'),
  );
  await expect(app.meshStatistics).toContainText(/Elements (9|10),\d+ triangles/);
  await app.select('Size').selectOption('1000');
  await expect(app.meshStatistics).toContainText(/Elements (9|1,0)\d\d triangles/);
  await expect(app.select('Mesh').locator('option:checked')).toHaveText('foil.dat');
  await app.button('Step').click();
  await app.passStep(0);
});

test('tetrahedra are colored and cut, and the page says at which degrees they are solved', async ({ app, page }) => {
  await app.open('?mesh=300&degree=4&backend=cpu');
  await app.select('Mesh').selectOption('Tetrahedra');
  await expect(page.getByText('solved at degrees 0 to 3').first()).toBeVisible();
  await expect(app.button('Run')).toBeDisabled();
  expect(await app.sidesPerColor()).toHaveLength(4);
  await expect(app.radio('4 colors')).toBeChecked();
  await app.radio('7 colors').check();
  await expect.poll(async () => (await app.sidesPerColor()).length).toBeGreaterThan(4);
  const whole = await app.picture.screenshot();
  await page.getByRole('slider', { name: 'Cutting plane' }).fill('0.3');
  await expect.poll(async () => whole.equals(await app.picture.screenshot())).toBe(false);
  await expect(app.alert).toHaveCount(0);
});

test('mixed solids are colored and cut, and a curve inside a mesh can be made a wall', async ({ app, page }) => {
  await app.open('?case=free-stream&mesh=300&backend=cpu');
  await app.openFiles(textFile('solids.inp', SOLID_FILES['solids.inp']));
  await expect(app.meshStatistics).toContainText('4 mixed solids');
  await expect(app.radio('6 colors')).toBeChecked();
  await expect(page.getByRole('slider', { name: 'Cutting plane' })).toBeVisible();
  await expect(page.locator('.boundary').last()).toHaveText(/\d+ sides/);

  const isOnPlate = ([x, y]: number[]) => y === 2 && x >= 2 && x <= 4;
  const text = blocksText({
    columns: 6,
    rows: 4,
    place: (u, v) => [6 * u, 4 * v],
    nameOf: (...ends) => (ends.every(isOnPlate) ? 'strip' : undefined),
  });
  await app.openFiles(textFile('strip.msh', text));
  await expect(app.select('strip').locator('option')).toHaveText(['Interior (guessed)', 'Wall', 'Interior']);
  await app.select('strip').selectOption('Wall');
  await app.settle();
  await app.button('Step').click();
  await expect(app.solverStatistics).toContainText('Step 1');
  await expect(page.getByText('Made a thin wall of "strip"')).toBeVisible();
  await expect(app.alert).toHaveCount(0);
});

test('a long job shows its progress, and cancelling it keeps the mesh', async ({ app, page }) => {
  await app.open('?mesh=300');
  const statistics = await app.meshStatistics.textContent();
  await app.select('Size').selectOption('2500000');
  await expect(page.getByRole('progressbar', { name: 'Generating the mesh' })).toBeVisible();
  await app.button('Cancel').click();
  await expect(app.select('Size')).toHaveValue('300');
  await app.button('Step').click();
  await app.passStep(0);
  expect(await app.meshStatistics.textContent()).toBe(statistics);
});

test('a mesh and a boundary named in markup show as text', async ({ app, page }) => {
  const markup = '<img src=x onerror=console.error(1)>';
  await app.open('?case=free-stream&mesh=100');
  await app.openFiles(textFile(`${markup}.msh`, squareMesh(markup)));
  await expect(app.select(markup)).toBeVisible();
  await expect(app.select('Mesh').locator('option:checked')).toHaveText(`${markup}.msh`);
  await app.openFiles(textFile(`${markup}.msh`, markup));
  await expect(app.alert).toContainText(markup);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
});
