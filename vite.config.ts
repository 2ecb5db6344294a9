import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vitest/config';
import { ISOLATION_HEADERS } from './src/cli/isolation.ts';

/** The shaders go to the page without their comments. */
const bareShaders = (): Plugin => ({
  name: 'bare-shaders',
  apply: 'build',
  enforce: 'pre',
  load(id) {
    if (!/\.w[eg]sl\?raw$/.test(id)) return undefined;
    const code = readFileSync(id.slice(0, -'?raw'.length), 'utf8').replace(/ *\/\/.*|^ +/gm, '');
    return `export default ${JSON.stringify(code)};`;
  },
});

/** These do work as they load, which would keep them where nothing uses them. */
const rolldownOptions = {
  treeshake: { moduleSideEffects: [{ test: /robust-predicates|src.engine.(settings|rules)\.ts/, sideEffects: false }] },
};

export default defineConfig({
  // Relative URLs let the static build work under any sub-path.
  base: './',
  plugins: [react(), bareShaders()],
  // Built from its sources, three.js splits into what the page needs at once, what it needs later, and the rest.
  resolve: { alias: { 'three/webgpu': 'three/src/Three.WebGPU.js', 'three/tsl': 'three/src/nodes/TSL.js' } },
  server: { headers: ISOLATION_HEADERS },
  worker: { format: 'es', plugins: () => [bareShaders()], rolldownOptions },
  build: { outDir: 'dist/app', license: { fileName: 'licenses.txt' }, rolldownOptions },
  test: {
    include: ['src/**/*.test.ts'],
    // By default, one of two cores would stand idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
