import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, preview } from 'vite';
import { atLeast, type Check, near, type Study } from '../study';
import { Browser, firefox, type Launch, until, webKit } from '../webdriver';

const FOLDER = '.cache/browsers';
/** Between them, these reach every shape, the viscous terms, refinement, the steady solver and each strategy. */
const OTHER_LINKS = [
  'case=isentropic-vortex&mesh=200&degree=3&surface=fused',
  'case=forward-step&mesh=300&adapt=2&surface=buffer',
  'case=couette&mesh=100&surface=element',
  'case=naca0012&mesh=600',
  'mesh=hybrid:200&quads=keep&surface=atomic',
  'case=sedov&mesh=600',
];

const matches = (what: string, measured: string, pattern: RegExp, expected: string): Check => ({
  what,
  measured: pattern.exec(measured)?.[0] ?? (measured.slice(0, 300) || 'nothing'),
  expected,
  isMet: pattern.test(measured),
});

/** The page as a user finds it. */
class Visit {
  constructor(
    readonly browser: Browser,
    private readonly site: string,
  ) {}

  read = (selector: string): Promise<string> =>
    this.browser.run((all) => [...document.querySelectorAll(all)].map((part) => part.textContent).join(' '), selector);

  /** An error on the page ends the wait too, and is part of the text. */
  readUntil = async (selector: string, pattern: RegExp): Promise<string> => {
    let text = '';
    const isOver = async (): Promise<boolean> => {
      const alert = await this.read('[role=alert]');
      text = (await this.read(selector)) + alert;
      return pattern.test(text) || alert !== '';
    };
    await until(String(pattern), isOver).catch(() => undefined);
    return text;
  };

  press = async (name: string): Promise<void> => {
    const control = await this.browser.find(`//button[.="${name}"] | //label[.="${name}"]/input`);
    await this.browser.call(`element/${control}/click`, {});
    await this.settle();
  };

  async open(link: string): Promise<void> {
    await this.browser.call('url', { url: `${this.site}?${link}` });
    await this.settle();
  }

  settle = (): Promise<boolean> =>
    until('the picture', () =>
      this.browser.run(() => Boolean(document.querySelector('canvas[data-frames]') && !document.querySelector('.job'))),
    );

  async photograph(name: string): Promise<void> {
    writeFileSync(`${FOLDER}/${name}.png`, await this.browser.call<string>('screenshot'), 'base64');
  }
}

async function* doMainJob(visit: Visit, name: string, device: RegExp, threads: RegExp): AsyncGenerator<Check> {
  const { browser, press, read, readUntil } = visit;
  const [mesh, solver] = ['[aria-label="Mesh statistics"]', '[aria-label="Solver statistics"]'];
  await visit.open('case=sod&mesh=1000&paced=0&show=flow&camera=0.6,0.05,0,1,0,0');
  yield matches(`${name} ${browser.version}: the solver's device`, await read('.device'), device, device.source);
  const isIsolated = await browser.run(() => crossOriginIsolated);
  yield matches('Isolated, on a host with no headers', String(isIsolated), /true/, 'true');
  await press('Run');
  yield matches("Sod's tube", await readUntil(solver, /Finished/), /t = 0\.2000 Finished/, 'Finished');
  await browser.hover('//*[@role="application"]');
  const density = /Density ([\d.]+)/.exec(await readUntil('[role=tooltip]', /Density/))?.[1];
  yield near("Its plateau's density, by the probe", Number(density), 0.4263, 0.0085);

  await visit.open('mesh=300');
  const input = await browser.find('//input[@type="file"]');
  await browser.call(`element/${input}/value`, { text: resolve('public/double-mach.msh') });
  await readUntil('.mesh-group', /double-mach\.msh/);
  await visit.settle();
  yield matches('A Gmsh file', await read(mesh), /in 3 colors/, 'in 3 colors');
  await press('Run');
  await readUntil(solver, /Step \d\d/);
  await press('5 colors');
  yield matches('Greedy, during the run', await read(mesh), /in 5 colors/, 'in 5 colors');
  const timings = await readUntil('[aria-label="Live timings"] [aria-current=true]', / ms|noisy/);
  yield matches('Live timings', timings, /(ms|timings) (no difference yet|[\d.]+×)/, 'a verdict');
  // The gas starts at densities of 1.4 and 8, and the reflection passes 10 at once.
  yield matches(
    'The color bar follows the flow',
    await readUntil('.color-bar .end:last-child', /^\d\d/),
    /^[12]\d\.\d$/,
    'over 10',
  );
  await visit.photograph(`${name}-run`);
  await press('Slow motion');
  yield matches('Slow motion', await readUntil('.slow-motion', /Launch 3/), /Launch \d of 6/, 'six launches');
  await visit.photograph(`${name}-slow-motion`);
  await press('Slow motion');

  await visit.open('mesh=300');
  await press('Compare');
  const rows = (await readUntil('.lab-timings', /([35] colors.*×.*){8}/)).match(/[35] colors/g) ?? [];
  yield atLeast('Rows that Compare times', rows.length, 8);
  await press('Cancel');

  for (const link of OTHER_LINKS) {
    await visit.open(link);
    await press('Step');
    const state = `${await readUntil(solver, /Step 1 /)} ${await read('[role=alert] pre')}`;
    const isSound = !(await read('[role=alert]')) && device.test(await read('.device'));
    yield { what: `A step of ${link}`, measured: isSound ? 'taken' : state, expected: 'taken', isMet: isSound };
  }
  await visit.open('mesh=300&backend=cpu&threads=2');
  yield matches('The CPU', await readUntil('.solver-notes', /thread/), threads, threads.source);
}

/** The app's main job, built as for users and served from a folder of a host that sets no headers. */
function inBrowser(launch: () => Launch, name: string, device: RegExp, threads: RegExp): Study {
  return async function* () {
    const plan = launch();
    const outDir = resolve(FOLDER, 'app');
    mkdirSync(FOLDER, { recursive: true });
    await build({ logLevel: 'error', build: { outDir } });
    const server = await preview({
      configFile: false,
      base: '/tait/',
      build: { outDir },
      preview: { host: '127.0.0.1', port: 0 },
    });
    let browser: Browser | undefined;
    try {
      browser = await Browser.open(plan);
      yield* doMainJob(new Visit(browser, server.resolvedUrls?.local[0] ?? ''), name, device, threads);
    } finally {
      await browser?.close();
      await server.close();
    }
  };
}

export const inFirefox: Study = inBrowser(firefox, 'Firefox', /WebGPU on/, /2 threads/);
export const inWebKit: Study = inBrowser(webKit, 'WebKitGTK', /uses the CPU/, /2 threads|turned off SharedArrayBuffer/);
