import { strFromU8, unzipSync } from 'fflate';
import { WRITE_FORMATS } from '../src/mesh/formats/list';
import { EDGE_STYLES } from '../src/mesh/palette';
import { ENDLESS, expect, test, textFile } from './app';

test('the address holds the settings and the view, through reload and Back', async ({ app, page }) => {
  await app.open('?mesh=300');
  await app.radio('5 colors').check();
  await expect(page).toHaveURL(/method=greedy/);
  await app.select('Field').selectOption('mach');
  await app.button('Zoom in').click();
  await expect(page).toHaveURL(/field=mach.*camera=/);
  const address = page.url();

  await page.reload();
  await app.settle();
  await expect(app.radio('5 colors')).toBeChecked();
  await expect(app.select('Field')).toHaveValue('mach');
  expect(page.url()).toBe(address);

  await page.goBack();
  await expect(app.select('Field')).toHaveValue('density');
  await page.goBack();
  await expect(app.radio('3 colors')).toBeChecked();
  await expect.poll(() => app.sidesPerColor()).toHaveLength(3);
  await page.goForward();
  await expect.poll(() => app.sidesPerColor()).toHaveLength(5);
});

test('a bad value in a link falls back to its default, and says so', async ({ app, page }) => {
  await app.open('?case=sod&mesh=300&degree=9&field=smell&boundary=nowhere%3Dwall');
  await expect(page.getByText(/degree must be .* not "9"/)).toBeVisible();
  await expect(page.getByText(/field must be .* not "smell"/)).toBeVisible();
  await expect(page.getByText(/nowhere/)).toBeVisible();
  await expect(app.select('Degree')).toHaveValue('1');
  await expect(app.select('Case')).toHaveValue('sod');
});

test('an embedded page has only the picture and Run', async ({ app, page }) => {
  await app.open('?mesh=300&embed=1');
  await expect(page.getByRole('button')).toHaveText(['Run']);
  await app.button('Run').click();
  await expect(page.getByRole('img', { name: /Density, from/ })).toBeVisible();
});

test('the picture, a video, the flow and the mesh in every format can be saved', async ({ app, page }) => {
  await app.open(`?mesh=2000&show=mesh&${ENDLESS}`);
  await app.button('Share and save').click();
  await page.getByLabel('Width').fill('640');
  await page.getByLabel('Height').fill('360');
  const { buffer: png } = await app.save('Save PNG');
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([640, 360]);
  expect(
    Math.min(
      ...(await app.countPixels(
        EDGE_STYLES.slice(0, 3).map(({ hex }) => hex),
        png,
      )),
    ),
  ).toBeGreaterThan(100);
  expect((await app.save('Save flow')).buffer.toString()).toContain('<VTKFile');

  const meshes = [];
  for (const { extension } of WRITE_FORMATS) {
    await app.select('Format').selectOption(extension);
    meshes.push(await app.save('Save mesh'));
  }
  expect(meshes.map(({ name }) => name)).toEqual(
    WRITE_FORMATS.map(({ extension }) => `double-mach-colored${extension}`),
  );
  const { color } = JSON.parse(meshes[0].buffer.toString()).sides as { color: number[] };
  expect([1, 2, 3].map((each) => color.filter((other) => other === each).length)).toEqual(await app.sidesPerColor());

  await app.button('Record video').click();
  await app.passStep(20);
  const video = await app.download(() => app.button('Save video').click());
  expect(video.name).toMatch(/\.(webm|mp4)$/);
  expect(video.buffer.length).toBeGreaterThan(2000);
});

test('a run resumed from a checkpoint ends in the same bits as an unbroken one', async ({ app, page }) => {
  const finish = async () => {
    await page.keyboard.press('Escape');
    await app.button('Run').click();
    await expect(app.solverStatistics).toContainText('Finished');
    return (await app.save('Save flow')).buffer;
  };
  await app.open('?mesh=300&method=greedy&paced=0');
  await app.button('Step').click({ clickCount: 3 });
  await app.passStep(2);
  const [saved, checkpoint] = [await app.progress(), await app.save('Save checkpoint')];
  const unbroken = await finish();

  await app.open('?case=sod&mesh=100&paced=0');
  await app.openFiles({ ...checkpoint, buffer: checkpoint.buffer.subarray(0, 2000) });
  await expect(app.alert).toContainText(checkpoint.name);
  await app.openFiles({ ...checkpoint, name: 'renamed.bin' });
  await expect.poll(() => app.progress()).toEqual(saved);
  await expect(app.radio('5 colors')).toBeChecked();
  await app.radio('Original order').check();
  await expect(page).toHaveURL(/order=none/);
  await app.openFiles(textFile('notes.msh', 'Remember the milk.'));
  await expect(app.alert).toContainText('notes.msh');
  await page.goBack();
  await expect(app.radio('Locality')).toBeChecked();
  await app.settle();
  expect(await app.progress()).toEqual(saved);
  expect((await finish()).equals(unbroken)).toBe(true);
});

test('a case is saved for SU2 as a zip, or refused by name', async ({ app, page }) => {
  await app.open('?case=naca0012&mesh=500&mach=0.6&backend=cpu');
  const files = unzipSync((await app.save('Save SU2 case')).buffer);
  expect(Object.keys(files)).toEqual(['case.cfg', 'mesh.su2']);
  expect(strFromU8(files['case.cfg'])).toContain('MACH_NUMBER= 0.6\n');
  expect(strFromU8(files['mesh.su2'])).toContain('MARKER_TAG= airfoil\n');

  await page.keyboard.press('Escape');
  await app.select('Case').selectOption('double-mach');
  await app.settle();
  await app.button('Share and save').click();
  await app.button('Save SU2 case').click();
  await expect(app.alert).toContainText('"top": its state changes in time');
});
