import { expect, test, type Page } from '@playwright/test';
import { interpolateViridis } from 'd3-scale-chromatic';
import { build, type Rolldown } from 'vite';
import { edgeStyle } from '../src/mesh/palette';
import { FIELDS, type Field } from '../src/view/view-api';
import type {} from './view-page';

const rgbOf = (hex: string): number[] => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
const gap = (a: number[], b: number[]): number => Math.max(...a.map((value, at) => Math.abs(value - b[at])));
const PAPER = rgbOf('#f8f9fb');
const BLAST = { degree: 0, flux: 'hllc', limiter: true, steady: false, cfl: 1, adapt: 1, budget: 5000 } as const;

const tagOf = (backend: string): string => (backend === 'WebGPU' ? ' @webgpu' : '');

let script: string;
let messages: string[];

test.use({ viewport: { width: 800, height: 400 } });
test.beforeAll(async () => {
  const rolldownOptions = { input: 'e2e/view-page.ts', output: { codeSplitting: false } };
  const built = await build({ logLevel: 'error', build: { write: false, rolldownOptions } });
  script = (built as Rolldown.RolldownOutput).output[0].code;
});
test.afterEach(() => expect(messages).toEqual([]));

async function open(page: Page, useWebGpu: boolean): Promise<void> {
  messages = [];
  page.on('console', (message) => messages.push(message.text()));
  page.on('pageerror', (error) => messages.push(error.message));
  const body = '<link rel="icon" href="data:,"><script type="module" src="view-page.js"></script>';
  await page.route('**/view-page.html', (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.route('**/view-page.js', (route) => route.fulfill({ contentType: 'text/javascript', body: script }));
  await page.exposeFunction('takeScreenshot', async () => (await page.screenshot()).toString('base64'));
  await page.goto('./view-page.html');
  await page.evaluate(async (useWebGpu) => {
    await bench.attach(useWebGpu);
    bench.show(bench.tools.generateShape('rectangle', 100, { seed: 1 }));
  }, useWebGpu);
}

async function expectSides(
  page: Page,
  expected = (color: number): number[] => rgbOf(edgeStyle(color).hex),
  band?: number,
): Promise<Set<number>> {
  const sides = await page.evaluate((band) => bench.sampleSides(band), band);
  expect(sides.length).toBeGreaterThan(20);
  expect(sides.filter(({ color, rgb }) => gap(rgb, expected(color)) > 2).slice(0, 3)).toEqual([]);
  return new Set(sides.map(({ color }) => color));
}

/** Each field from its definition, with derivatives by central differences. */
function exactField(field: Field, [here, east, west, north, south]: number[][], step: number): number {
  const [density, momentumX, momentumY, energy] = here;
  const speed = Math.hypot(momentumX, momentumY) / density;
  const pressure = 0.4 * (energy - 0.5 * density * speed ** 2);
  const vorticity = (east[2] / east[0] - west[2] / west[0] - north[1] / north[0] + south[1] / south[0]) / (2 * step);
  const schlieren = Math.hypot(east[0] - west[0], north[0] - south[0]) / (2 * step);
  const mach = speed / Math.sqrt((1.4 * pressure) / density);
  return { density, speed, pressure, temperature: pressure / density, mach, vorticity, schlieren }[field];
}

async function expectField(page: Page, field: Field, degree: number, solverDegree: number = degree): Promise<void> {
  const step = 1e-5;
  const ranges = {
    density: [1, 3],
    pressure: [2, 4.5],
    temperature: [0.5, 4],
    mach: [0, 1.5],
    speed: [0, 2],
    vorticity: [-2, 2],
    schlieren: [0, 4],
  } as const;
  const [low, high] = ranges[field];
  const samples = await page.evaluate(
    async ({ field, range, degree, solverDegree, step }) => {
      bench.viewer.setOptions({ field, range, colorMap: 'viridis', showMesh: false });
      bench.showFlow(bench.polynomialFlow(solverDegree, degree), degree % 2 ? 'planar' : 'blocked');
      const points = Array.from({ length: 300 }, (_, at) => [0.03 + at / 76, 0.03 + ((at * 0.382) % 0.94), 0] as const);
      const around = [
        [0, 0],
        [step, 0],
        [-step, 0],
        [0, step],
        [0, -step],
      ];
      return (await bench.sample(points)).map(({ rgb, center: [x, y] }) => ({
        rgb,
        states: around.map(([byX, byY]) => bench.tools.polynomialState(degree, x + byX, y + byY)),
      }));
    },
    { field, range: ranges[field], degree, solverDegree, step },
  );
  const gaps = samples.map(({ rgb, states }) => {
    const fraction = Math.min(Math.max((exactField(field, states, step) - low) / (high - low), 0), 1);
    const bent = field === 'schlieren' ? (1 - Math.exp(-4 * fraction)) / (1 - Math.exp(-4)) : fraction;
    return gap(rgb, rgbOf(interpolateViridis(bent)));
  });
  // Neighbors among viridis's 256 colors differ by up to 3.
  expect(Math.max(...gaps), `${field} at degree ${degree}`).toBeLessThanOrEqual(4);
}

for (const backend of ['WebGPU', 'WebGL 2']) {
  test(`${backend} draws each side in its color${tagOf(backend)}`, async ({ page }) => {
    await open(page, backend === 'WebGPU');
    for (const [scale, offset] of [
      [1, 1e6],
      [1e-6, 0],
      [1, 0],
    ]) {
      await page.evaluate(
        ([scale, offset]) => {
          const mesh = bench.tools.generateShape('rectangle', 100, { seed: 1 });
          bench.show({ ...mesh, points: mesh.points.map((value, at) => (at % 3 === 2 ? 0 : value * scale + offset)) });
        },
        [scale, offset],
      );
      expect(await expectSides(page)).toEqual(new Set([1, 2, 3]));
    }
    await page.evaluate(() => bench.viewer.setOptions({ hide: 2 }));
    await expectSides(page, (color) => (color === 2 ? PAPER : rgbOf(edgeStyle(color).hex)));
    await page.evaluate(() => {
      const changed = [...bench.scene.colors.keys()].filter((side) => side % 3 === 0);
      for (const side of changed) bench.scene.colors[side] = 7;
      bench.viewer.setOptions({ hide: 0 });
      bench.viewer.setSideColors(bench.scene.colors, changed);
    });
    expect(await expectSides(page)).toContain(7);
    await page.evaluate(() => {
      const { mesh } = bench.scene;
      const refined = bench.tools.refineDisk(mesh, bench.tools.colorMesh(mesh).colors, {
        x: 2,
        y: 0.5,
        radius: 0.3,
        levels: 1,
      });
      bench.show(refined.mesh, refined.colors);
      bench.viewer.zoomBy(2.5);
    });
    expect((await expectSides(page)).size).toBe(6);
  });

  test(`${backend} draws quads and curved sides, and the flow on them${tagOf(backend)}`, async ({ page }) => {
    await open(page, backend === 'WebGPU');
    await page.evaluate(() => bench.showCurvedHybrid());
    expect(await expectSides(page)).toEqual(new Set([1, 2, 3, 4]));
    // A linear field is a cubic of a curved element's coordinates.
    await expectField(page, backend === 'WebGPU' ? 'vorticity' : 'mach', 1, 3);
  });

  test(`${backend} draws the polynomial itself, in every field${tagOf(backend)}`, async ({ page }) => {
    await open(page, backend === 'WebGPU');
    for (const degree of backend === 'WebGPU' ? [0, 2, 3, 4] : []) await expectField(page, 'density', degree);
    for (const field of FIELDS) await expectField(page, field, 1);
    await expectField(page, 'vorticity', 5);
    // Viridis has no white in it, so a white pixel would be a crack between elements.
    const cracks = await page.evaluate(async () => {
      bench.show(bench.tools.generateShape('rectangle', 5000, { seed: 1 }));
      bench.viewer.setOptions({ field: 'density' });
      bench.showFlow(bench.polynomialFlow(1));
      bench.viewer.zoomBy(2.3);
      return new Uint32Array((await bench.image()).data.buffer).filter((pixel) => pixel === 0xffffffff).length;
    });
    expect(cracks).toBe(0);
    const range = await page.evaluate(async () => {
      bench.viewer.setOptions({ field: 'density', range: 'auto' });
      const flow = bench.polynomialFlow(0);
      flow.modes.forEach((_, at) => at % 4 === 0 && (flow.modes[at] = at === 40 ? 8 : at === 80 ? 2 : 5));
      bench.showFlow(flow);
      await bench.viewer.draw();
      return bench.viewer.scale?.range;
    });
    expect(range).toEqual([2, 8]);
  });
}

test('zoomed in, every color but the first is dashed, and one color can be isolated @webgpu', async ({ page }) => {
  await open(page, true);
  const shareOfLine = (color: number): Promise<number> =>
    page.evaluate(
      async ({ color, rgb }) => {
        const pixels = await bench.sampleAlongSide(color);
        return (
          pixels.filter((pixel) => pixel.every((value, at) => Math.abs(value - rgb[at]) < 60)).length / pixels.length
        );
      },
      { color, rgb: rgbOf(edgeStyle(color).hex) },
    );
  await page.evaluate(() => bench.viewer.setOptions({ patterns: 'auto' }));
  // The dashes are 4 on and 2 off, and 1 on and 1.5 off. Smoothing blurs their ends.
  for (const [color, share] of [
    [1, 1],
    [2, 4 / 6],
    [3, 1 / 2.5],
  ]) {
    expect(Math.abs((await shareOfLine(color)) - share)).toBeLessThan(0.15);
  }
  await page.evaluate(() => bench.viewer.setOptions({ patterns: 'off', isolate: 2 }));
  expect([await shareOfLine(1), await shareOfLine(2)]).toEqual([0, 1]);
});

test('the cut shows the nearest face of the tetrahedra, in the hue of its color @webgpu', async ({ page }) => {
  await open(page, true);
  const faces = await page.evaluate(async () => {
    const { viewer } = bench;
    bench.show(bench.tools.generateShape('tets', 300, { seed: 1 }));
    const places = Array.from(
      { length: 600 },
      (_, at) => [200 + (at % 30) * 13, 20 + Math.floor(at / 30) * 18] as const,
    );
    const sideAt = (x: number, y: number): number | undefined => viewer.pick([x + 0.5, y + 0.5])?.side;
    const inner = places.filter(([x, y]) => {
      const sides = new Set([-2, 2].flatMap((byX) => [-2, 2].map((byY) => sideAt(x + byX, y + byY))));
      return sides.size === 1 && !sides.has(undefined);
    });
    const samples = await bench.sample(inner.map(([x, y]) => viewer.toWorld([x + 0.5, y + 0.5])));
    return inner.map(([x, y], at) => ({ color: bench.scene.colors[sideAt(x, y)!], rgb: samples[at].rgb }));
  });
  // Light and paling keep the place of the middle channel between the other two.
  const hue = (rgb: number[]): number[] =>
    rgb.map((value) => (value - Math.min(...rgb)) / (Math.max(...rgb) - Math.min(...rgb)));
  expect(faces.length).toBeGreaterThan(100);
  expect(faces.filter(({ color, rgb }) => !(gap(hue(rgb), hue(rgbOf(edgeStyle(color).hex))) < 0.05))).toEqual([]);
});

for (const backend of ['WebGPU', 'WebGL 2']) {
  test(`${backend} stacks a wide mesh above its flow, and either half can be picked${tagOf(backend)}`, async ({
    page,
  }) => {
    await page.setViewportSize({ width: 800, height: 500 });
    await open(page, backend === 'WebGPU');
    const { below, picks } = await page.evaluate(async () => {
      const { viewer } = bench;
      viewer.setOptions({ stack: true, range: [1, 5] });
      bench.showFlow(bench.polynomialFlow(0));
      const picks = [0, 1].map((band) => viewer.pick(viewer.toScreen([3, 0.2], band))?.point);
      return { below: await bench.sampleSides(), picks };
    });
    await expectSides(page, undefined, 0);
    expect(Math.max(...below.map(({ rgb }) => gap(rgb, rgbOf(interpolateViridis(0.5)))))).toBeLessThanOrEqual(1);
    const point = [3, 0.2, 0].map((value) => expect.closeTo(value, 9));
    expect(picks).toEqual([point, point]);
    await page.setViewportSize({ width: 800, height: 220 });
    await expect.poll(() => page.evaluate(() => bench.viewer.bands.length)).toBe(1);
  });
}

test('a state that is not finite still gets a color of the map @webgpu', async ({ page }) => {
  await open(page, true);
  const [{ rgb }] = await page.evaluate(() => {
    const flow = bench.polynomialFlow(1);
    bench.viewer.setOptions({ field: 'mach', colorMap: 'viridis', showMesh: false });
    bench.showFlow({ ...flow, modes: flow.modes.fill(NaN) });
    return bench.sample([[2, 0.5, 0]]);
  });
  expect(gap(rgb, rgbOf(interpolateViridis(0)))).toBeLessThanOrEqual(1);
});

test('an adapting solver is drawn from its buffers as its saved flow is from the CPU @webgpu', async ({ page }) => {
  await open(page, true);
  const { shaded, differing } = await page.evaluate(async (scheme) => {
    const { viewer } = bench;
    viewer.setOptions({ showMesh: false, field: 'schlieren', range: [0, 2] });
    const flow = await bench.showBlast(scheme);
    const { data: fromGpu } = await bench.image();
    const second = new bench.tools.Viewer(document.body, viewer.options);
    await second.attach(bench.gpu);
    second.setFlow(bench.tools.buildFlowPicture(bench.scene.mesh, flow));
    second.setCamera(viewer.camera);
    await second.draw();
    const { data: fromCpu } = await bench.image();
    second.dispose();
    viewer.setOptions({ showMesh: true, showFlow: false });
    viewer.zoomBy(4);
    const differing = fromCpu.filter((value, at) => Math.abs(value - fromGpu[at]) > 2).length;
    return { shaded: fromCpu.filter((value) => value < 200).length, differing };
  }, BLAST);
  expect(shaded).toBeGreaterThan(10_000);
  expect(differing).toBeLessThan(shaded / 200);
  expect(Math.max(...(await expectSides(page)))).toBe(6);
});

test('the pointer and the keys move the camera, and a tool takes over dragging', async ({ page }) => {
  await open(page, false);
  const under = (x: number, y: number): Promise<readonly number[]> =>
    page.evaluate(([x, y]) => bench.viewer.toWorld([x, y]), [x, y]);
  const width = (): Promise<number> => page.evaluate(() => bench.viewer.camera.width);
  const drag = async (): Promise<void> => {
    await page.mouse.move(300, 220);
    await page.mouse.down();
    await page.mouse.move(380, 190, { steps: 4 });
    await page.mouse.up();
  };
  const [held, fitted] = [(await under(300, 220)).map((value) => expect.closeTo(value, 9)), await width()];
  await drag();
  await page.mouse.wheel(0, -400);
  await expect.poll(width).toBeLessThan(fitted * 0.6);
  expect(await under(380, 190)).toEqual(held);
  await page.keyboard.press('0');
  expect(await width()).toBe(fitted);

  const touch = await page.context().newCDPSession(page);
  const fingers = (spread: number): { x: number; y: number }[] =>
    [-spread, spread].map((by) => ({ x: 300 + by, y: 220 }));
  await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(40) });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(120) });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(width).toBeCloseTo(fitted / 3);

  const before = await under(0, 0);
  await page.evaluate(() => {
    bench.viewer.setOptions({ drag: 'tool' });
    bench.viewer.on('drag', ({ phase }) => (document.title += ` ${phase}`));
  });
  await drag();
  await expect(page).toHaveTitle(/^start( move)+ end$/);
  expect(await under(0, 0)).toEqual(before);
});

test('an image has the size asked for, the picture and its legend; a video plays @webgpu', async ({ page }) => {
  await open(page, true);
  const result = await page.evaluate(async () => {
    const { viewer } = bench;
    viewer.setOptions({ showMesh: false, range: [1, 5] });
    bench.showFlow(bench.polynomialFlow(0));
    const image = await createImageBitmap(await viewer.capture({ width: 2000, height: 700 }));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true })!;
    context.drawImage(image, 0, 0);
    const pixel = (x: number, y: number): number[] => [...context.getImageData(x, y, 1, 1).data.subarray(0, 3)];
    const recording = await viewer.record({ width: 640, height: 360 });
    viewer.zoomBy(2);
    await viewer.draw();
    const video = Object.assign(document.createElement('video'), { src: URL.createObjectURL(await recording.stop()) });
    await new Promise((resolve, reject) => Object.assign(video, { onloadeddata: resolve, onerror: reject }));
    const refusal = await viewer.capture({ width: 9000, height: 100 }).catch((error: Error) => error.message);
    const sizes = [image.width, image.height, video.videoWidth, video.videoHeight];
    return { sizes, middles: [pixel(1000, 280), pixel(1628, 632)], refusal };
  });
  expect(result.sizes).toEqual([2000, 700, 640, 360]);
  // The density is 3 everywhere: the middle of the color bar.
  for (const rgb of result.middles) expect(gap(rgb, rgbOf(interpolateViridis(0.5)))).toBeLessThanOrEqual(2);
  expect(result.refusal).toContain('8192');
});

test('changes leak no GPU memory, dispose frees all of it, and a new device takes over @webgpu', async ({ page }) => {
  await page.addInitScript(() => {
    const live = new Set<unknown>();
    Object.assign(globalThis, { live });
    for (const [kind, create] of [
      [GPUBuffer, 'createBuffer'],
      [GPUTexture, 'createTexture'],
    ] as const) {
      const made = new Proxy(GPUDevice.prototype[create], {
        apply: (real, device, list) => [...live.add(Reflect.apply(real, device, list))].at(-1),
      });
      const destroyed = new Proxy(kind.prototype.destroy, {
        apply: (real, resource) => (live.delete(resource), Reflect.apply(real, resource, [])),
      });
      Object.assign(GPUDevice.prototype, { [create]: made });
      Object.assign(kind.prototype, { destroy: destroyed });
    }
  });
  await open(page, true);
  const countLive = (): Promise<number> =>
    page.evaluate(() => (globalThis as unknown as { live: Set<unknown> }).live.size);
  const churn = (rounds: number): Promise<void> =>
    page.evaluate(async (rounds) => {
      const meshes = [100, 2500].map((elements) => bench.tools.generateShape('rectangle', elements, { seed: 1 }));
      bench.viewer.setOptions({ range: [1, 3] });
      for (let round = 0; round < rounds; round++) {
        bench.show(meshes[round % 2]);
        bench.showFlow(bench.polynomialFlow(1));
        bench.viewer.setHighlights('some', [{ sides: [round] }]);
        await bench.viewer.draw();
      }
    }, rounds);
  await churn(4);
  const settled = await countLive();
  await churn(40);
  expect(await countLive()).toBe(settled);

  await page.evaluate(async () => {
    const second = new bench.tools.Viewer(document.body);
    await second.attach(bench.gpu);
    second.setMesh(bench.scene);
    await second.draw();
    second.dispose();
    bench.gpu!.device.destroy();
    await bench.attach(true);
    bench.show(bench.tools.generateShape('rectangle', 100, { seed: 2 }));
  });
  await expectSides(page);
  await page.evaluate(() => bench.viewer.dispose());
  await expect.poll(countLive).toBe(0);
});
