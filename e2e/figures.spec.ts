import { expect, test } from './app';

const SHEAR = `until = 1\n[settings]\ndegree = 2\n[gas]\nviscosity = 0.1\nprandtl = 0.7
[domain]\nbox = [0, 0, 2, 1]\nelements = 30
[initial]\ndensity = 1\nu = "2 * y"\ntemperature = "1 + 0.4 * y * (1 - y)"
[boundary]\nbottom = { kind = "no-slip", temperature = 1 }\ntop = { kind = "no-slip", temperature = 1, u = 2 }
[reference]\nbodies = ["bottom"]\nu = 2\n[integrals]\nmomentum = "density * u"\nclock = "t"`;

test('Plots has the exact friction and heat of Couette flow, and follows the run', async ({ app, page }) => {
  await app.open(`?backend=cpu&threads=1#${new URLSearchParams({ case: 'shear.toml', caseText: SHEAR })}`);
  await page.getByRole('tab', { name: 'Plots' }).click();
  await app.unfold('Wall loads, flows and integrals');
  const cellsOf = (name: string) => page.getByRole('row', { name }).getByRole('cell');
  await expect(cellsOf('bottom no-slip')).toHaveText(['2.000', /./, '0.4000', '0.4000, -2.000', /^0.4000, /]);
  await expect(cellsOf('momentum')).toHaveText(['2.00000']);
  const plot = page.getByRole('figure', { name: 'Heat flux along the walls' });
  const { buffer } = await app.download(() => plot.getByRole('button', { name: 'Save data' }).click());
  const [header, ...rows] = buffer
    .toString()
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  for (const row of rows) expect(Number(row[header.indexOf('heatFlux')])).toBeCloseTo(0.2, 8);
  await app.button('Run').click();
  await expect(app.solverStatistics).toContainText('Finished');
  await expect(cellsOf('clock')).toHaveText(['2.00000']);
  await app.button('Reset').click();
  await expect(cellsOf('clock')).toHaveText(['0']);
  expect((await app.save('Save flow')).buffer.toString()).toContain('type="Float64" Name="pressure"');
});
