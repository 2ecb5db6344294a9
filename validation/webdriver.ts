/** Firefox and WebKitGTK as installed, which Playwright cannot drive, by the few calls of plain WebDriver that we need. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findFolderOf, installFromCondaForge } from './conda';

export interface Launch {
  readonly driver: string;
  readonly env?: Record<string, string>;
  readonly capabilities: object;
}

const WAIT_MS = 90_000;
const ELEMENT_KEY = 'element-6066-11e4-a52e-4f735466cecf';

function findProgram(...names: readonly string[]): string {
  const name = names.find(findFolderOf);
  if (!name) throw new Error('On Debian, first run: apt-get install firefox-esr webkit2gtk-driver xvfb xauth');
  return join(findFolderOf(name) as string, name);
}

/** On Mesa's lavapipe, whose libraries must load before the system's older ones. */
export function firefox(): Launch {
  const binary = findProgram('firefox-esr', 'firefox');
  const folder = installFromCondaForge('gecko', 'geckodriver', 'mesa-lavapipe');
  const drivers = join(folder, 'share', 'vulkan', 'icd.d');
  const libraries = ['libstdc++.so.6', 'libxcb.so.1', 'libxcb-dri3.so.0', 'libxcb-present.so.0'];
  const prefs = {
    'dom.webgpu.enabled': true,
    'gfx.webgpu.ignore-blocklist': true,
    'webgl.force-enabled': true,
    // The driver turns off updates and telemetry. This keeps the rest of the browser from calling home.
    'network.dns.disabled': true,
  };
  const env = {
    VK_ICD_FILENAMES: join(drivers, readdirSync(drivers)[0]),
    LD_PRELOAD: libraries
      .map((name) => join(folder, 'lib', name))
      .filter(existsSync)
      .join(':'),
  };
  return { driver: join(folder, 'bin', 'geckodriver'), env, capabilities: { 'moz:firefoxOptions': { binary, prefs } } };
}

export function webKit(): Launch {
  return { driver: findProgram('WebKitWebDriver'), capabilities: {} };
}

async function findFreePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export async function until<Value>(what: string, look: () => Promise<Value>): Promise<NonNullable<Value>> {
  for (const end = Date.now() + WAIT_MS; Date.now() < end; await sleep(250)) {
    const value = await look().catch(() => undefined);
    if (value) return value;
  }
  throw new Error(`It waited in vain for ${what}`);
}

export class Browser {
  version = '';

  private constructor(
    private readonly display: ChildProcess,
    private address: string,
  ) {}

  /** Under Xvfb, since neither draws WebGL 2 without a screen. */
  static async open({ driver, env, capabilities }: Launch): Promise<Browser> {
    const port = await findFreePort();
    const display = spawn(findProgram('xvfb-run'), ['-a', '-s', '-screen 0 1440x1000x24', driver, `--port=${port}`], {
      env: { XDG_RUNTIME_DIR: tmpdir(), ...process.env, ...env },
      stdio: 'ignore',
      detached: true,
    });
    // Its group of its own would outlive a Ctrl-C.
    process.once('SIGINT', () => void browser.close().finally(() => process.exit(130)));
    const browser = new Browser(display, `http://127.0.0.1:${port}`);
    try {
      await until('the driver', () => browser.call('status'));
      type Session = { sessionId: string; capabilities: { browserVersion: string } };
      const session = await browser.call<Session>('session', { capabilities: { alwaysMatch: capabilities } });
      browser.address += `/session/${session.sessionId}`;
      browser.version = session.capabilities.browserVersion;
      await browser.call('window/rect', { width: 1400, height: 960 });
      return browser;
    } catch (error) {
      await browser.close();
      throw error;
    }
  }

  async call<Value>(path: string, body?: object): Promise<Value> {
    const response = await fetch(
      `${this.address}/${path}`,
      body && { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) },
    );
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}. ${value.message}`);
    return value;
  }

  /** The function goes as text, so it may name nothing outside itself. */
  run<Words extends unknown[], Value>(script: (...words: Words) => Value, ...args: Words): Promise<Awaited<Value>> {
    return this.call('execute/sync', { script: `return (${script})(...arguments)`, args });
  }

  async find(xpath: string): Promise<string> {
    const found = await until(xpath, () =>
      this.call<Record<string, string>>('element', { using: 'xpath', value: xpath }),
    );
    return found[ELEMENT_KEY];
  }

  async hover(xpath: string): Promise<void> {
    const origin = { [ELEMENT_KEY]: await this.find(xpath) };
    const moves = [4, 0].map((x) => ({ type: 'pointerMove', origin, x, y: 0 }));
    await this.call('actions', { actions: [{ type: 'pointer', id: 'mouse', actions: moves }] });
  }

  async close(): Promise<void> {
    await fetch(this.address, { method: 'DELETE', signal: AbortSignal.timeout(10_000) }).catch(() => undefined);
    // The whole group: the display, the driver and the browser.
    if (this.display.pid && (this.display.exitCode ?? this.display.signalCode) === null)
      process.kill(-this.display.pid);
  }
}
