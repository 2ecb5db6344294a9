import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';

export { expect };

/** Add this to a link whose run must still be going later on. Its steps are so short that it outlasts any test. */
export const ENDLESS = 'cfl=0.01';

export interface TestFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export const textFile = (name: string, text: string): TestFile => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

/** A unit square of two triangles in Gmsh 2.2, with a name on its bottom side. */
export const squareMesh = (boundaryName: string): string => `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
1
1 1 "${boundaryName}"
$EndPhysicalNames
$Nodes
4
1 0 0 0
2 1 0 0
3 1 1 0
4 0 1 0
$EndNodes
$Elements
3
1 1 2 1 1 1 2
2 2 2 0 1 1 2 3
3 2 2 0 1 1 3 4
$EndElements
`;

export async function expectAccessible(page: Page): Promise<void> {
  // The same rules, without a second page for frames that there are none of, or the details of what passed.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await axe.analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => [id, ...nodes.map(({ html }) => html)])).toEqual([]);
}

/** The page as a user finds it: by role and name. */
export class App {
  readonly meshStatistics: Locator;
  readonly solverStatistics: Locator;
  readonly alert: Locator;
  readonly picture: Locator;

  constructor(readonly page: Page) {
    this.meshStatistics = page.getByRole('region', { name: 'Mesh statistics' });
    this.solverStatistics = page.getByRole('region', { name: 'Solver statistics' });
    this.alert = page.getByRole('alert');
    this.picture = page.getByRole('application').first();
  }

  button = (name: string): Locator => this.page.getByRole('button', { name });
  radio = (name: string): Locator => this.page.getByRole('radio', { name });
  select = (name: string): Locator => this.page.getByRole('combobox', { name, exact: true });
  unfold = (title: string): Promise<void> => this.page.locator('summary', { hasText: title }).click();
  openFiles = (files: string | TestFile | TestFile[]): Promise<void> =>
    this.page.getByLabel('Open mesh').setInputFiles(files);

  /** Threads that wait for each other are slow beside another test, so the CPU has one unless the link says otherwise. */
  async open(query: string = '?'): Promise<void> {
    const isAsGiven = query.includes('threads=') || test.info().tags.includes('@webgpu');
    await this.page.goto(`./${isAsGiven ? query : query.replace('?', '?threads=1&')}`);
    await this.settle();
  }

  /** Waits until no change is under way and a picture has been drawn. */
  async settle(): Promise<void> {
    await expect(this.page.locator('canvas[data-frames]').first()).toBeAttached();
    await expect(this.page.locator('.job')).toHaveCount(0);
  }

  /** On a software adapter the page briefly runs two more solvers, once, to say how the CPU compares. */
  async awaitCpuTrial(): Promise<void> {
    await expect(this.page.getByText(/The CPU is .* here/)).toBeVisible();
  }

  async progress(): Promise<{ steps: number; time: number }> {
    const [, steps, time] =
      /Step (\d+) (?:t = ([\d.]+))?/.exec((await this.solverStatistics.textContent()) ?? '') ?? [];
    return { steps: Number(steps), time: Number(time ?? 0) };
  }

  async passStep(steps: number): Promise<void> {
    await expect.poll(async () => (await this.progress()).steps, { intervals: [100] }).toBeGreaterThan(steps);
  }

  async runPast(steps: number): Promise<{ steps: number; time: number }> {
    await this.button('Run').click();
    await this.passStep(steps);
    return this.pause();
  }

  /** A small case may reach its end at any moment. Looking and clicking in one task cannot start it again. */
  async pause(): Promise<{ steps: number; time: number }> {
    await this.page.getByRole('button', { name: /^(Run|Pause)$/ }).evaluate((button: HTMLElement) => {
      if (button.textContent === 'Pause') button.click();
    });
    await expect(this.button('Run')).toBeVisible();
    // A slow batch may be counted after Pause shows.
    let last = { steps: -1, time: 0 };
    await expect.poll(async () => last.steps === (last = await this.progress()).steps, { intervals: [400] }).toBe(true);
    return last;
  }

  async sidesPerColor(): Promise<number[]> {
    const [, counts] = /Per color ([\d,/ ]+)/.exec((await this.meshStatistics.textContent()) ?? '') ?? ['', ''];
    return counts.split('/').map((count) => Number(count.replaceAll(',', '')));
  }

  /** Presses a button of the Share dialog, and gives the file that it saves. */
  async save(label: string): Promise<TestFile> {
    if (!(await this.page.getByRole('dialog').isVisible())) await this.button('Share and save').click();
    return this.download(() => this.button(label).click());
  }

  async download(act: () => Promise<void>): Promise<TestFile> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return {
      name: download.suggestedFilename(),
      mimeType: 'application/octet-stream',
      buffer: await readFile(await download.path()),
    };
  }

  /** For each #rrggbb, how many pixels of an image, or of the picture on screen, are near it. */
  async countPixels(colors: readonly string[], image?: Buffer): Promise<number[]> {
    const png = (image ?? (await this.picture.screenshot())).toString('base64');
    return this.page.evaluate(
      async ({ png, colors }) => {
        const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (char) => char.charCodeAt(0))]));
        const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')!;
        context.drawImage(bitmap, 0, 0);
        const { data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
        return colors.map((hex) => {
          const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
          let count = 0;
          for (let at = 0; at < data.length; at += 4) {
            if (Math.hypot(data[at] - red, data[at + 1] - green, data[at + 2] - blue) < 32) count++;
          }
          return count;
        });
      },
      { png, colors },
    );
  }

  /** Waits until the picture holds just these of the colors, each on a fair number of pixels. */
  async expectColors(colors: readonly string[], present: readonly boolean[]): Promise<void> {
    await expect.poll(async () => (await this.countPixels(colors)).map((count) => count > 100)).toEqual(present);
  }
}

/** Every test also fails on an error in the console, and on a request to another host. */
export const test = base.extend<{ app: App }>({
  app: async ({ page, baseURL }, provide) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      // WebGPU's validation errors come as warnings.
      if (message.type() === 'error' || /While (calling|validating|encoding)/.test(message.text()))
        faults.push(message.text());
    });
    page.on('request', (request) => {
      const url = request.url();
      if (url.startsWith('http') && new URL(url).hostname !== new URL(baseURL!).hostname)
        faults.push(`A request to ${url}`);
    });
    await provide(new App(page));
    expect(faults).toEqual([]);
  },
});
