import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../mesh/errors';
import { LOOPBACK, startServer } from './server';
import { note, print, printJson } from './terminal';

interface ServeFlags {
  readonly port?: number;
  readonly open: boolean;
  readonly json?: boolean;
}

const USUAL_PORT = 8248;
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

/** The URL is printed anyway, so a machine with no browser is no fault. */
function openBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => note('No browser could be started: open the URL yourself.'))
    .unref();
}

export async function serve({ port, open, json }: ServeFlags): Promise<void> {
  // This file is built into dist/node, beside dist/app.
  const folder = join(dirname(fileURLToPath(import.meta.url)), '..', 'app');
  if (!existsSync(join(folder, 'index.html'))) throw new InputError('The app is not built. Run: npm run build');
  const server = await startServer(folder, port === undefined ? [USUAL_PORT, 0] : [port]);
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  if (json) printJson({ url });
  else print([`Tait is at ${url}`]);
  note('Press Ctrl-C to stop.');
  if (open) openBrowser(url);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
}
