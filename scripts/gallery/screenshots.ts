// Photographs the built app for the manual: npm run build && node scripts/run.mjs scripts/gallery/screenshots.ts [FOLDER]
// Shrink the pictures with: pngquant --force --ext .png docs/app.png docs/slow-motion.png
import type { AddressInfo } from 'node:net';
import { chromium } from '@playwright/test';
import { LOOPBACK, startServer } from '../../src/cli/server';
import { findSystemChromium } from '../chromium.mjs';

const server = await startServer(process.argv[2] ?? 'dist/app', [0]);
const browser = await chromium.launch({
  channel: 'chromium',
  executablePath: findSystemChromium(),
  args: ['--disable-gpu', '--enable-unsafe-swiftshader'],
});
try {
  const page = await browser.newPage({
    viewport: { width: 1320, height: 760 },
    deviceScaleFactor: 1.25,
    reducedMotion: 'reduce',
  });
  page.setDefaultTimeout(600_000);
  const press = (name: string): Promise<void> => page.getByRole('button', { name }).click();
  const { port } = server.address() as AddressInfo;
  await page.goto(`http://${LOOPBACK}:${port}/?mesh=15000&precision=f32&paced=0&colorMap=inferno`);
  await page.getByRole('button', { name: 'Magnified mesh' }).waitFor();
  await press('Run');
  await page.getByText('Finished').waitFor();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(3000);
  await page.screenshot({ path: 'docs/app.png' });

  await page.getByRole('radio', { name: '5 colors' }).check();
  await page.getByText('in 5 colors').waitFor();
  await press('Slow motion');
  await press('Launch 4');
  await page.getByRole('main').screenshot({ path: 'docs/slow-motion.png', scale: 'css' });
} finally {
  await browser.close();
  server.close();
  server.closeAllConnections();
}
