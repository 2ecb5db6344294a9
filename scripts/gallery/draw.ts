// Draws what solve.ts left into public/gallery: node scripts/run.mjs scripts/gallery/draw.ts
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { createServer } from 'vite';
import testing from '../../playwright.config';

const server = await createServer({
  logLevel: 'error',
  cacheDir: '.cache/gallery-vite',
  server: { hmr: false, watch: null },
});
await server.listen();
const browser = await chromium.launch({ channel: 'chromium', ...testing.use?.launchOptions });
try {
  const page = await browser.newPage();
  await page.route('**/blank', (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html><body>' }));
  await page.goto(`${server.resolvedUrls?.local[0]}blank`);
  for (const file of readdirSync('.cache/gallery')) {
    const name = file.replace('.tait', '');
    await page.route(`**/${file}`, (route) => route.fulfill({ body: readFileSync(`.cache/gallery/${file}`) }));
    // As text, so that the bundler leaves the page's import alone.
    const url = await page.evaluate<string>(`(async () => {
      const { drawPicture } = await import('/scripts/gallery/picture.ts');
      return drawPicture('${name}', await (await fetch('/${file}')).bytes());
    })()`);
    writeFileSync(`public/gallery/${name}.webp`, Buffer.from(url.split(',')[1], 'base64'));
    console.log(name);
  }
} finally {
  await browser.close();
  await server.close();
}
