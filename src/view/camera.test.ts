import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitBounds, orbit, pan, project, unproject, zoom } from './camera';
import { CameraRig } from './camera-rig';
import type { Bounds } from './pictures/bounds';
import type { ScreenPoint } from './view-api';

const VIEWPORT = { width: 800, height: 500 };
const NO_INSETS = { top: 0, right: 0, bottom: 0, left: 0 };
const STRIP: Bounds = { center: [2, 0.5, 0], halfSize: [2, 0.5, 0], radius: Math.hypot(2, 0.5) };

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const [place, angle] = [between(-10, 10), between(-80, 80)];
const cameras = fc.record({ x: place, y: place, z: place, width: between(0.01, 50), yaw: angle, pitch: angle });
const pixels = fc.tuple(between(0, 800), between(0, 500));
const near = ([x, y]: ScreenPoint) => [expect.closeTo(x, 5), expect.closeTo(y, 5)];

test('zooming and orbiting keep their anchor in place, and panning carries it along', () => {
  const holds = fc.property(cameras, pixels, between(0.01, 50), angle, (camera, pixel, width, turn) => {
    const point = unproject(camera, VIEWPORT, pixel);
    expect(project(zoom(camera, VIEWPORT, pixel, width), VIEWPORT, point)).toEqual(near(pixel));
    expect(project(orbit(camera, point, turn, turn), VIEWPORT, point)).toEqual(near(pixel));
    expect(project(pan(camera, VIEWPORT, 30, -7), VIEWPORT, point)).toEqual(near([pixel[0] + 30, pixel[1] - 7]));
  });
  fc.assert(holds, { seed: 1 });
});

test('a fitted box fills the room between the insets, with y up', () => {
  const camera = fitBounds(STRIP, { yaw: 0, pitch: 0 }, VIEWPORT, { top: 100, right: 300, bottom: 0, left: 100 });
  expect(project(camera, VIEWPORT, [0, 0, 0])).toEqual(near([100, 350]));
  expect(project(camera, VIEWPORT, [4, 1, 0])).toEqual(near([500, 250]));
});

function rigOnStrip() {
  const rig = new CameraRig(() => {});
  rig.setFrame(VIEWPORT, NO_INSETS);
  rig.setSubject(STRIP, true);
  return rig;
}

test('the fit follows a resize until the user moves the camera', () => {
  const rig = rigOnStrip();
  rig.setFrame({ width: 800, height: 100 }, NO_INSETS);
  expect(rig.camera.width).toBeCloseTo(8);
  rig.zoom(2);
  rig.setFrame(VIEWPORT, NO_INSETS);
  expect(rig.camera.width).toBeCloseTo(4);
});

test('a camera from a damaged link is ignored, and a planar mesh never tilts', () => {
  const rig = rigOnStrip();
  const before = rig.camera;
  for (const damage of [{ x: NaN }, { width: 0 }, { yaw: Infinity }]) rig.set({ ...before, ...damage });
  expect(rig.camera).toBe(before);
  rig.set({ ...before, yaw: 40 });
  expect(rig.camera.yaw).toBe(0);
});

test('an image of another shape shows all that the view does', () => {
  const rig = rigOnStrip();
  rig.zoom(4);
  expect(rig.lensFor({ width: 3000, height: 3000 }).camera.width).toBeCloseTo(1);
  // The view is 0.625 high.
  expect(rig.lensFor({ width: 4000, height: 1000 }).camera.width).toBeCloseTo(2.5);
});
