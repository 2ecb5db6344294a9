// Installs the packages if they are missing or older than the lockfile, so that any npm script can be the first command.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);

/** @param {string} path */
function readJson(path) {
  const url = new URL(path, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, 'utf8')) : undefined;
}

function isInstalled() {
  // npm writes this record last, so an install that was interrupted has none.
  const installed = readJson('node_modules/.package-lock.json')?.packages ?? {};
  const wanted = Object.entries(readJson('package-lock.json').packages).filter(([path]) => path !== '');
  return wanted.every(([path, { version, optional, devOptional }]) =>
    path in installed ? installed[path].version === version : optional || devOptional,
  );
}

if (!isInstalled()) {
  console.error('Installing packages…');
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund', {
    cwd: fileURLToPath(root),
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
    // The script that called this one builds what it needs.
    env: { ...process.env, TAIT_SKIP_BUILD: '1' },
  });
  process.exitCode = status ?? 1;
}
