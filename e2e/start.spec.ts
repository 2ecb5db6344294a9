import { test as plainTest } from '@playwright/test';
import { expect, test } from './app';

test('the page runs without Float16Array, and tells a Windows laptop how to get its other GPU @webgpu', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    Reflect.deleteProperty(globalThis, 'Float16Array');
    Object.defineProperty(navigator, 'userAgent', { value: 'Mozilla/5.0 (Windows NT 10.0; Win64; x64)' });
  });
  await app.open('?mesh=100');
  await app.button('Step').click();
  await app.passStep(0);
  await app.unfold('A laptop with two GPUs?');
  await expect(page.getByText(/Graphics, set this browser to High performance/)).toBeVisible();
});

plainTest('a script that cannot start says why', async ({ page }) => {
  const alert = page.getByRole('alert');
  await page.route('**/assets/index-*.js', (route) => route.abort());
  await page.goto('./');
  await expect(alert).toContainText('Tait cannot start: its script could not be loaded');

  await page.route('**/assets/index-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'missing()' }),
  );
  await page.reload();
  await expect(alert).toContainText(/Tait cannot start: .*missing is not defined/);
});
