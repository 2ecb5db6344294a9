import { defineConfig } from '@playwright/test';
import { findSystemChromium } from './scripts/chromium.mjs';

// TAIT_URL tests a server that is already running. TAIT_PORT lets several runs share one machine.
const port = Number(process.env.TAIT_PORT ?? 4317);
const baseURL = process.env.TAIT_URL ?? `http://127.0.0.1:${port}/`;
const buildFolder = `.cache/e2e-${port}`;

// Real WebGPU on SwiftShader. Compute needs only the first flag; without the rest, presenting a canvas loses the device.
const WEBGPU_FLAGS = [
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--disable-gpu-rasterization',
];
// With those flags SwiftShader paints the whole page too, which is most of a test's time. So a test has WebGPU only if
// its title says @webgpu. Any other solves on the CPU, and draws with WebGL 2.
const CPU_FLAGS = ['--disable-gpu', '--enable-unsafe-swiftshader'];
// The package's tests stay together, so that it is packed once.
const NEEDS_WEBGPU = /@webgpu|package\.spec/;
const OFFLINE_FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const UNWANTED_FEATURES = [
  // Each new window would load these two pages of its own, which take a third of a short test's time.
  ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup'],
  // This list takes the place of Playwright's, so it repeats those that keep the browser offline and steady.
  ['AimEnabled', 'LensOverlay', 'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints', 'PreconnectToSearch'],
  ['AvoidUnnecessaryBeforeUnloadCheckSync', 'DestroyProfileOnBrowserClose', 'PaintHolding'],
  ['HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable', 'ThirdPartyStoragePartitioning'],
].flat();

const launchedWith = (flags: string[]) => ({
  launchOptions: {
    executablePath: findSystemChromium(),
    args: [...flags, ...OFFLINE_FLAGS, `--disable-features=${UNWANTED_FEATURES.join()}`],
  },
});

export default defineConfig({
  testDir: 'e2e',
  outputDir: `test-results/${port}`,
  // Much of a test is one thread compiling or waiting, but the software adapter then takes every core.
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    // The whole browser: Playwright's default, the headless shell, is a different program.
    channel: 'chromium',
  },
  projects: [
    { name: 'webgpu', grep: NEEDS_WEBGPU, use: launchedWith(WEBGPU_FLAGS) },
    { name: 'cpu', grepInvert: NEEDS_WEBGPU, use: launchedWith(CPU_FLAGS) },
  ],
  // The tests get what users get: the production build, from `tait serve`.
  webServer: process.env.TAIT_URL
    ? undefined
    : {
        command:
          `npx vite build --logLevel error --outDir ${buildFolder}/app && ` +
          `node scripts/build-node.mjs ${buildFolder}/node && ` +
          `node ${buildFolder}/node/tait.js serve --port ${port} --no-open`,
        url: baseURL,
        timeout: 180_000,
      },
});
