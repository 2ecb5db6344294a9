// Runs every test, after finding or installing a browser and what Dawn needs on a machine with no GPU.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromium } from '@playwright/test';
import { findSystemChromium } from './chromium.mjs';

const SWIFTSHADER = 'vk_swiftshader_icd.json';
const isRoot = process.getuid?.() === 0;

/** @param {string} command */
const succeeds = (command, stdio = 'inherit') => spawnSync(command, { shell: true, stdio }).status === 0;

/** Only as root on Debian and its kin: the tests never ask for a password. */
function installWithApt(name) {
  if (!isRoot || !succeeds('apt-get --version', 'ignore')) return false;
  console.error(`Installing ${name} with apt…`);
  succeeds('apt-get update -qq');
  return succeeds(`DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends ${name}`);
}

function findBrowser() {
  return findSystemChromium() ?? [chromium.executablePath()].find((path) => existsSync(path));
}

function provideBrowser() {
  if (findBrowser()) return findBrowser();
  console.error('No Chromium was found. Downloading one…');
  if (!succeeds('npx playwright install --no-shell chromium')) installWithApt('chromium');
  else if (isRoot) succeeds('npx playwright install-deps chromium');
  return findBrowser();
}

/** Dawn needs the Vulkan loader and a driver. Chromium ships SwiftShader, which is one. */
function provideVulkan(browser) {
  const hasLoader = succeeds('PATH="$PATH:/sbin:/usr/sbin" ldconfig -p | grep -q libvulkan.so.1', 'ignore');
  if (!hasLoader && !installWithApt('libvulkan1')) {
    console.error('The WebGPU tests need the Vulkan loader. On Debian or Ubuntu: sudo apt-get install libvulkan1');
  }
  const driver = join(dirname(realpathSync(browser)), SWIFTSHADER);
  if (existsSync(driver)) process.env.VK_ICD_FILENAMES ??= driver;
}

const browser = provideBrowser();
if (!browser || !existsSync(browser)) {
  console.error('The tests need Chromium. Install it, or set TAIT_CHROMIUM to its path.');
  process.exit(1);
}
if (process.platform === 'linux') provideVulkan(browser);
process.exitCode = succeeds('npx vitest run') && succeeds('npx playwright test') ? 0 : 1;
