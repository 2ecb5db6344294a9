// Draws what solve.ts left into public/gallery: node scripts/run.mjs scripts/gallery/draw.ts
// It also draws docs/double-mach.png. Shrink that with: pngquant --force --nofs --ext .png docs/double-mach.png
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
const browser = await chromium.launch({
  channel: 'chromium',
  ...testing.projects?.find(({ name }) => name === 'webgpu')?.use?.launchOptions,
});
try {
  const page = await browser.newPage();
  await page.route('**/blank', (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html><body>' }));
  await page.goto(`${server.resolvedUrls?.local[0]}blank`);
  for (const file of readdirSync('.cache/gallery')) {
    const name = file.replace('.tait', '');
    await page.route(`**/${file}`, (route) => route.fulfill({ body: readFileSync(`.cache/gallery/${file}`) }));
    const draw = async (drawer: string, path: string): Promise<void> => {
      // As text, so that the bundler leaves the page's import alone.
      const url = await page.evaluate<string>(`(async () => {
        const { ${drawer} } = await import('/scripts/gallery/picture.ts');
        return ${drawer}('${name}', await (await fetch('/${file}')).bytes());
      })()`);
      writeFileSync(path, Buffer.from(url.split(',')[1], 'base64'));
    };
    await draw('drawPicture', `public/gallery/${name}.webp`);
    if (name === 'double-mach') await draw('drawCover', 'docs/double-mach.png');
    console.log(name);
  }
} finally {
  await browser.close();
  await server.close();
}
