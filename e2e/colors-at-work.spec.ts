import type { Locator } from '@playwright/test';
import { EDGE_STYLES } from '../src/mesh/palette';
import { ENDLESS, expect, expectAccessible, test } from './app';

test('a toggle is timed against the baseline, and the flow stays as it was', async ({ app, page }) => {
  await app.open('?case=forward-step&mesh=300&show=mesh&precision=f32');
  const items = page.getByRole('list', { name: 'Live timings' }).getByRole('listitem');
  await expect(items).toHaveCount(0);
  await app.button('Step').click();
  await app.passStep(0);
  const before = await app.progress();
  await app.radio('Original order').check();
  await app.settle();
  await app.radio('5 colors').check();
  await expect(items).toHaveText([
    /^3 colors, Locality ([\d.]+ vs [\d.]+ ms (no difference yet|\d\.\d+×)|noisy timings no difference yet)$/,
    /^3 colors, Original order /,
    /^5 colors, Original order\s+baseline$/,
  ]);
  expect(await app.progress()).toEqual(before);
  await expect(page.getByText('too small for order to matter')).toBeVisible();
  await expect(app.button('Use 400,000 elements')).toBeVisible();

  await app.select('Degree').selectOption('0');
  await expect(items).toHaveText([/^5 colors, Original order\s+baseline$/]);
  await app.button('Compare').press('Enter');
  await expect(app.button('Cancel')).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(app.button('Cancel')).toBeFocused();
});

test.describe('on a small phone', () => {
  test.use({ viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true });

  /** Whole, and with nothing over its middle. */
  async function expectInSight(controls: Locator): Promise<void> {
    const findHidden = () =>
      controls.evaluateAll((all) =>
        all.flatMap((control) => {
          const { left, top, right, bottom } = control.getBoundingClientRect();
          const isOnTop = control.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
          return isOnTop && left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight
            ? []
            : control.outerHTML;
        }),
      );
    await expect(controls.first()).toBeAttached();
    await expect.poll(findHidden).toEqual([]);
  }

  test('the colors, the tabs and the slow motion are in sight, and the run waits for it', async ({ app, page }) => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await app.open(`?mesh=2000&degree=0&${ENDLESS}`);
    await expect(app.button('Magnified mesh')).toBeVisible();
    await app.expectColors(
      EDGE_STYLES.slice(0, 4).map(({ hex }) => hex),
      [true, true, true, false],
    );
    for (const [width, height] of [
      [750, 342],
      [390, 664],
    ]) {
      await page.setViewportSize({ width, height });
      for (const controls of [page.getByRole('tab'), app.radio('colors'), app.button('Slow motion')])
        await expectInSight(controls);
    }

    await app.button('Run').tap();
    await app.passStep(0);
    await app.button('Slow motion').tap();
    const slow = page.getByRole('region', { name: 'One stage' });
    const launches = slow.getByRole('button', { name: /^Launch/ });
    await expect(launches).toHaveCount(4);
    await expect(app.button('Run')).toBeVisible();
    await expect(app.button('Play')).toBeVisible();
    await app.button('Next launch').tap();
    await expect(slow).toContainText(/Launch 2 of 4.*color 2.*Every element is fed once/);
    expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await app.pause();

    await app.button('Tour').tap();
    await app.button('Continue').tap();
    await expectInSight(app.radio('colors'));
    await page.getByRole('dialog').getByRole('button', { name: 'Slow motion' }).tap();
    await expectInSight(launches);
  });
});
