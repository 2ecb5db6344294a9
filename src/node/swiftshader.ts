import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Where Linux distributions put Chromium and Chrome. Each ships SwiftShader, a Vulkan driver that needs no GPU. */
const BROWSER_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
];

/** The path of SwiftShader's driver manifest, if an installed browser has one. */
export function findSwiftShader(): string | undefined {
  return BROWSER_FOLDERS.map((folder) => join(folder, 'vk_swiftshader_icd.json')).find((path) => existsSync(path));
}
