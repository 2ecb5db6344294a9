import { EDGE_STYLES } from '../src/mesh/palette';
import { expect, expectAccessible, test } from './app';
import { figureOf, openTab, press, readFigure, savePlot } from './panels-helpers';

const SIX_COLORS = EDGE_STYLES.slice(0, 6).map(({ hex }) => hex);
const CONFLICT = '#e600d7';

test('the algorithm plays from an uncolored mesh, through conflicts and a loop, to three colors', async ({
  app,
  page,
}) => {
  await app.open('?case=blast&mesh=600');
  await openTab(page, 'Algorithm');
  const story = page.getByRole('tabpanel').getByRole('status');
  const colors = [...SIX_COLORS.slice(0, 3), CONFLICT];
  await expect(story).toContainText('No side has a color yet');
  await app.expectColors(colors, [false, false, false, false]);
  await press(page, 'Next phase');
  await expect(story).toContainText('The greedy pass is over');
  await app.expectColors(colors, [true, true, true, true]);
  await press(page, 'Next loop');
  await expect(story).toContainText('loop');
  await press(page, 'Back');
  await expect(story).toContainText('the conflict moves there');
  await expectAccessible(page);
  await page.getByRole('slider', { name: 'Speed' }).press('End');
  await press(page, 'Play');
  await expect(story).toContainText('Every side now has a color');
  await app.expectColors(colors, [true, true, true, false]);
});

test('painting gives six colors, and merging gives the first three back', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.open('?case=blast&mesh=100&method=greedy');
  await openTab(page, 'Refine');
  await expect(page.getByRole('tabpanel')).toContainText('needs a mesh of triangles with 3 colors');
  await press(page, 'Use the fewest colors');
  await expect(figureOf(page, 'Colors in use')).toHaveText('3');
  const triangles = await readFigure(page, 'Triangles');
  await app.radio('Six neighbors').check();
  await app.picture.press('Enter');
  await expect(figureOf(page, 'Triangles')).toHaveText(String(triangles + 9));
  await expect(figureOf(page, 'Colors in use')).toHaveText('6');
  await app.radio('Original order').check();
  await app.settle();
  await openTab(page, 'Quads');
  await openTab(page, 'Refine');
  await expect(figureOf(page, 'Triangles')).toHaveText(String(triangles + 9));
  // The three new colors are on a few short, dashed sides.
  for (let zooms = 0; zooms < 4; zooms++) await app.picture.press('+');
  await app.expectColors(SIX_COLORS, Array(6).fill(true));
  await app.picture.press('0');
  await expectAccessible(page);
  await page.getByLabel('Shade by level').check();
  await expect(page.getByRole('main')).toContainText('Refinement level');
  await app.radio('Merge').check();
  await page.getByRole('slider', { name: 'Brush' }).press('End');
  await app.picture.click();
  await expect(figureOf(page, 'Triangles')).toHaveText(String(triangles));
  await press(page, 'Undo');
  await expect(figureOf(page, 'Triangles')).toHaveText(String(triangles + 9));
  await press(page, 'Close panel');
  await app.expectColors(SIX_COLORS, [true, true, true, false, false, false]);
});

test('the race, the addresses and the quads each report on the current mesh @webgpu', async ({ app, page }) => {
  await app.open('?case=blast&mesh=600&order=renumber');
  await openTab(page, 'Race');
  await press(page, 'Race without protection');
  const lost = await readFigure(page, 'Lost');
  await expect(page.getByRole('tabpanel').getByRole('status')).toContainText(
    lost > 0 ? '% of the updates' : 'lost no update',
  );
  await expectAccessible(page);

  await openTab(page, 'Addresses');
  await app.select('Color').selectOption('1');
  await page.getByRole('slider', { name: 'Warp' }).press('Home');
  // The paper's renumbering gives side k of color 1 the elements k and N1 + k.
  const [colorOne] = await app.sidesPerColor();
  const threads = [...Array(32).keys()];
  expect(await savePlot(app, 'Addresses that this warp touches')).toEqual({
    'Left element': threads.map((thread) => [thread, thread]),
    'Right element': threads.map((thread) => [thread, colorOne + thread]),
  });
  await expect(figureOf(page, 'Lines, left elements')).toHaveText('4');
  await expectAccessible(page);

  await openTab(page, 'Quads');
  // Each side of the deleted color either joins two triangles or lies on the boundary of one.
  expect((await readFigure(page, 'Quads')) + (await readFigure(page, 'Triangles left'))).toBe(colorOne);
  await expect(page).not.toHaveURL(/shade=/);
  await expectAccessible(page);
});

test("the paper's tables fill in beside the published figures, and can be cancelled", async ({ app, page }) => {
  await app.open('?mesh=100');
  await openTab(page, 'Paper');
  await app.select('Largest mesh').selectOption('3000000');
  await press(page, 'Rebuild');
  const meshA = page.getByRole('table', { name: 'Triangular meshes' }).getByRole('row', { name: /^A / });
  await expect(meshA.getByRole('cell').first()).toHaveText(/^[\d,]+ 9,752$/, { timeout: 60_000 });
  await press(page, 'Cancel');
  await expect(page.getByRole('tabpanel').getByRole('progressbar')).toHaveCount(0);
  await expect(app.alert).toHaveCount(0);
  await expectAccessible(page);
});
