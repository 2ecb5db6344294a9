import { expect, squareMesh, test, textFile } from './app';

const STATE = '[initial]\ndensity = 1\npressure = "x < 0.5 ? high : 1"\n[parameters]\nhigh = 3\n';
const TUBE = `title = "My <b>tube</b>"\nuntil = 0.02\n[settings]\ndegree = 2\n[gas]\ngamma = "5/3"
[domain]\nbox = [0, 0, 1, 0.5]\nelements = 120\n${STATE}[boundary.left]\nkind = "outflow"\npressure = 30`;

test('a case file runs, warns, and travels in a link', async ({ app, page }) => {
  await app.open('?mesh=100&backend=cpu');
  await app.openFiles(textFile('tube.toml', TUBE.replace('? high', '? hgih')));
  await expect(app.alert).toContainText(
    'tube.toml, line 12, column 23: there is no symbol "hgih". Did you mean "high"?',
  );

  await app.openFiles(textFile('tube.toml', TUBE));
  await expect(app.select('Case')).toContainText('My <b>tube</b>');
  await expect(page).toHaveURL(/#case=tube.toml&caseText=/);
  await page.reload();
  await app.settle();
  await expect(app.select('Degree')).toHaveValue('2');
  await app.button('Run').click();
  await expect(app.solverStatistics).toContainText('Finished');
  await expect(page.getByText('Warning: Gas comes in through the outflow boundary "left"')).toBeVisible();
});

test('a case file waits for the mesh that it names, through a wrong one, and stays out of the query', async ({
  app,
  page,
}) => {
  await app.open('?mesh=100&backend=cpu');
  await app.openFiles(textFile('own.toml', `mesh = "meshes/square.msh"\n${STATE}[boundary.floor]\nkind = "wall"`));
  await expect(app.alert).toContainText('own.toml needs its mesh. Open square.msh');
  await app.openFiles(textFile('other.msh', squareMesh('roof')));
  await expect(app.alert).toContainText(/no boundary "floor".*own.toml still waits for square.msh/);
  await app.openFiles(textFile('square.msh', squareMesh('floor')));
  await expect(app.select('Case')).toContainText('own.toml');
  await expect(page.getByText('Warning: Boundary "untagged" was taken as farfield')).toBeVisible();
  await expect(page).toHaveURL(/#case=own.toml&caseText=.*&file=square.msh$/);
  expect(new URL(page.url()).search).not.toMatch(/own|square/);
});

test('a link to a case whose gas is not physical says where, and shows the default', async ({ app }) => {
  await app.open(`?backend=cpu#case=bad.toml&set=high%3D-1&caseText=${encodeURIComponent(TUBE)}`);
  await expect(app.alert).toContainText('bad.toml, line 12, column 1: the initial pressure is -1 at (');
  await expect(app.select('Case')).toHaveValue('double-mach');
});

test('the page audits a run: its rounding at the end, and its pace at once', async ({ app, page }) => {
  await app.open('?mesh=100&backend=cpu');
  const faint = `settings.precision = "f32"\n[domain]\nbox = [0, 0, 1, 0.5]\nelements = 40\n${STATE.replace('= 3', '= 1.000001')}`;
  await app.openFiles(textFile('faint.toml', `until = 0.02\n${faint}`));
  await expect(app.select('Case')).toContainText('faint.toml');
  await app.button('Run').click();
  await expect(page.getByText('Warning: The flow is too faint for f32')).toBeVisible();

  await app.openFiles(textFile('endless.toml', `until = 1e12\n${faint}`));
  await expect(app.select('Case')).toContainText('endless.toml');
  await app.button('Run').click();
  await expect(page.getByText('Warning: The run cannot end')).toBeVisible();
});
