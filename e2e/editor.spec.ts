import { expect, expectAccessible, test } from './app';

const SMALL = 'backend=cpu&precision=f32&threads=1&mesh=300';
const TUBE = `title = "My tube"\nuntil = 0.2\n[parameters]\nhigh = 3\n[domain]\nbox = [0, 0, 1, 0.5]\nelements = 100
[initial]\ndensity = 1\npressure = "x < 0.5 ? high : 1"\n`;

test.use({ viewport: { width: 1000, height: 700 } });

test('a mistake is marked and keeps the run, and a sound case runs, slides and is saved', async ({ app, page }) => {
  await app.open(`?case=sod&show=mesh&paced=0&${SMALL}`);
  await app.button('Step').click();
  await app.button('Edit this case').click();
  const file = page.getByRole('textbox', { name: 'Case file' });
  await file.fill(TUBE.replace('? high', '? hgih'));
  await expect(app.alert).toContainText('Line 10: there is no symbol "hgih". Did you mean "high"?');
  await expect(file.locator('.cm-lintRange-error')).toHaveText('hgih');
  await expect(app.solverStatistics).toContainText('Step 1 ');

  await file.fill(TUBE.replace('high : 1', 'high : -1'));
  await file.press('Control+Enter');
  await expect(app.alert).toContainText('Line 10: the initial pressure is -1');
  await expect(app.solverStatistics).toContainText('Step 1 ');

  // Another case does not take the unfinished text with it for good.
  await app.button('Close panel').click();
  await app.select('Case').selectOption('blast');
  await app.button('Undo').click();
  await app.button('Edit this case').click();
  await expect(file).toContainText('high : -1');
  await expect(app.solverStatistics).toContainText('Step 1 ');

  await file.fill(TUBE);
  await expect(app.solverStatistics).toContainText('Step 0 ');
  await app.button('Run').click();
  await expect(app.solverStatistics).toContainText('Finished');
  const { steps } = await app.progress();
  // A run that had ended runs again, and a higher pressure takes more steps.
  await page.getByRole('slider', { name: 'high' }).fill('6');
  await app.passStep(steps);
  await expect(page).toHaveURL(/#case=my-tube.toml&caseText=.*high\+%3D\+6/);
  const saved = await app.download(() => app.button('Save case').click());
  expect([saved.name, saved.buffer.toString()]).toEqual(['my-tube.toml', TUBE.replace('= 3', '= 6')]);
});

test('bodies are dragged, turned and drawn in the flow that was there', async ({ app, page }) => {
  await app.open(`?case=wind-tunnel&show=mesh&${SMALL}`);
  await app.button('Step').click();
  await app.button('Edit this case').click();
  const airfoil = page.getByRole('application', { name: 'Body airfoil' });
  await airfoil.press('Shift+ArrowUp');
  await expect(page).toHaveURL(/angle\+%3D\+10/);
  await expect(page.getByText('The flow was carried over at step 1.')).toBeVisible();

  const { x, y, width, height } = (await app.picture.boundingBox())!;
  const stroke = async (...points: number[][]): Promise<void> => {
    for (const [at, [across, down]] of points.entries()) {
      await page.mouse.move(x + across * width, y + height / 2 + down * width);
      if (at === 0) await page.mouse.down();
    }
    await page.mouse.up();
  };
  await stroke([0.4, 0], [0.05, 0]);
  await expect(app.alert).toContainText('Body "airfoil" must lie inside the domain');
  await app.button('Draw a body').click();
  await stroke([0.7, -0.2], [0.9, -0.05], [0.9, -0.25], [0.7, -0.1]);
  await expect(app.alert).toContainText('This shape crosses itself');
  await stroke([0.7, -0.2], [0.9, -0.25], [0.9, -0.05], [0.7, -0.1]);
  await expect(page).toHaveURL(/polygon/);
  await app.settle();
  await expect(app.solverStatistics).toContainText('Step 1 ');
  await expectAccessible(page);
});

test('streamlines are on the picture, and in a saved one', async ({ app, page }) => {
  // A range far above the flow makes it black, so only the lines are white.
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.open(`?case=wind-tunnel&show=flow&colorMap=inferno&range=50,60&${SMALL}`);
  await app.expectColors(['#ffffff'], [false]);
  await page.keyboard.press('l');
  await app.expectColors(['#ffffff'], [true]);
  const [white] = await app.countPixels(['#ffffff'], (await app.save('Save PNG')).buffer);
  expect(white).toBeGreaterThan(20_000);
});
