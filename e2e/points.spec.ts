import { EDGE_STYLES } from '../src/mesh/palette';
import { expect, expectAccessible, test } from './app';
import { figureOf, press, readFigure } from './panels-helpers';

test('the coloring for points is shown and saved, on triangles and then on tetrahedra', async ({ app, page }) => {
  await app.open('?case=blast&mesh=200');
  const legend = page.getByRole('group', { name: 'Edge colors' }).getByRole('button');
  await app.unfold('Picture');
  await app.select('Color for').selectOption('points');
  const degree = await readFigure(page, 'Degree');
  await expect(figureOf(page, 'Colors')).toHaveText(String(degree));
  await expect(legend).toHaveCount(degree);
  await app.expectColors([EDGE_STYLES[3].hex, EDGE_STYLES[5].hex], [true, true]);
  await expectAccessible(page);
  const rows = (await app.download(() => press(page, 'Save .csv'))).buffer.toString().trim().split('\n').slice(1);
  const held = rows
    .map((row) => row.split(','))
    .flatMap(([, color, left, right]) => [`${left} ${color}`, `${right} ${color}`]);
  expect(new Set(held).size).toBe(2 * (await readFigure(page, 'Edges')));

  await app.open('?case=sedov&mesh=300&degree=0');
  await app.unfold('Picture');
  await app.select('Color for').selectOption('points');
  await app.select('Color to show').selectOption('2');
  await app.expectColors([EDGE_STYLES[1].hex], [true]);
  await app.select('Color for').selectOption('elements');
  await expect(legend).toHaveCount(4);
});
