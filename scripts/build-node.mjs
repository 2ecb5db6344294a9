import { chmodSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/**
 * Bundles the command and the library. What they import on demand stays in files of its own.
 * @param {string} outDir
 */
export async function buildForNode(outDir) {
  await build({
    root: fileURLToPath(new URL('..', import.meta.url)),
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: {
      ssr: true,
      outDir,
      emptyOutDir: true,
      target: 'node20',
      rolldownOptions: {
        input: { tait: 'src/cli/main.ts', index: 'src/index.ts' },
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  });
  chmodSync(join(outDir, 'tait.js'), 0o755);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildForNode(resolve(process.argv[2]));
