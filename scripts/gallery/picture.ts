import { flowForest } from '../../src/dg/adapt/flow-mesh';
import { caseOf, type CaseName } from '../../src/cases';
import { type Checkpoint, readCheckpoint } from '../../src/engine/checkpoint';
import { colorAndOrder } from '../../src/engine/prepare';
import { requestGpu } from '../../src/backends/gpu/device';
import { countSides } from '../../src/mesh/mesh';
import { SOLID_ANGLES } from '../../src/view/camera';
import { buildFlowPicture } from '../../src/view/pictures/flow-picture';
import { cutFlowPieces } from '../../src/view/pictures/pieces';
import type { ViewOptions } from '../../src/view/view-api';
import { Viewer } from '../../src/view/viewer';

const [WIDTH, HEIGHT] = [480, 270];

/** `frame` is the point at the picture's center, and the length across it. */
type Look = Partial<ViewOptions> & { frame: [x: number, y: number, width: number, z?: number] };

const LOOKS: Record<CaseName, Look> = {
  'double-mach': { frame: [2.3, 0.425, 1.5], colorMap: 'inferno' },
  sod: { frame: [0.56, 0.05, 0.72], contours: 12 },
  'shu-osher': { frame: [1.5, 0.1, 2.4], colorMap: 'magma' },
  'isentropic-vortex': { frame: [1, 1, 8], contours: 10, colorMap: 'magma' },
  'supersonic-vortex': { frame: [0.692, 0.692, 2.7], contours: 10 },
  'forward-step': { frame: [1.05, 0.5, 1.77], colorMap: 'viridis' },
  naca0012: { frame: [0.5, 0.15, 1.7] },
  'riemann-2d': { frame: [0.5, 0.44, 0.99], colorMap: 'inferno' },
  'kelvin-helmholtz': { frame: [0.5, 0.715, 0.99], colorMap: 'blue-red' },
  blast: { frame: [0.5, 0.5, 0.99], colorMap: 'magma' },
  cylinder: { frame: [6, 0, 15], range: [-2, 2] },
  'wind-tunnel': { frame: [0.5, 0, 3.4] },
  couette: { frame: [0.5, 0.5, 1.85], contours: 8 },
  'viscous-shock': { frame: [0, 0, 0.26], contours: 10 },
  sedov: { frame: [0.5, 0.5, 3.1, 0.5], colorMap: 'inferno' },
  cone: { frame: [0.5, 0.36, 2.2, 0.4], isosurface: 0.3, colorMap: 'viridis' },
  wing: { frame: [0.5, 0.12, 2.6, 0.8] },
  'free-stream': { frame: [0.75, 0.4, 1.49], colorMap: 'cividis' },
};

/** Draws a checkpoint with the app's viewer, into a rectangle of a canvas. */
async function paint(
  { problem, flow, settings }: Checkpoint,
  { frame: [x, y, across, z = 0], ...look }: Look,
  canvas: HTMLCanvasElement,
  [left, top, width, height] = [0, 0, canvas.width, canvas.height],
): Promise<void> {
  const colored = colorAndOrder(problem.mesh, settings);
  const { mesh, colors } = flow.leaves
    ? flowForest(problem, flow, colored)
    : { mesh: problem.mesh, colors: new Uint8Array(countSides(problem.mesh)) };
  const host = document.body.appendChild(document.createElement('div'));
  host.style.cssText = `position: relative; width: ${width}px; height: ${height}px`;

  const { field, cut } = caseOf(settings);
  const viewer = new Viewer(host, { theme: 'dark', showMesh: false, field, cut, ...look });
  await viewer.attach(await requestGpu(navigator.gpu));
  viewer.setMesh({ mesh, colors });
  const { conditions, sideKinds } = problem;
  viewer.setFlowPieces(cutFlowPieces(mesh));
  viewer.setFlow(mesh.planar ? buildFlowPicture(mesh, flow) : { colored, conditions, sideKinds, flow });
  viewer.setCamera({ x, y, width: across, z, ...SOLID_ANGLES });
  await viewer.draw();
  const picture = await viewer.capture({ width: 2 * width, height: 2 * height, legend: false });
  viewer.dispose();
  canvas.getContext('2d')?.drawImage(await createImageBitmap(picture), left, top, width, height);
}

/** A case's picture in the gallery, as a WebP data URL. */
export async function drawPicture(name: CaseName, bytes: Uint8Array): Promise<string> {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  await paint(readCheckpoint(bytes, name), LOOKS[name], canvas);
  return canvas.toDataURL('image/webp', 0.85);
}

/** The manual's picture, as a PNG data URL: the whole flow, above the mesh at the triple point and the slip line. */
export async function drawCover(name: CaseName, bytes: Uint8Array): Promise<string> {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1400, height: 876 });
  const checkpoint = readCheckpoint(bytes, name);
  const close: Look = { frame: [2.47, 0.26, 0.83], colorMap: 'inferno' };
  const mesh: Look = { frame: [2.7, 0.43, 0.3], showMesh: true, showFlow: false, patterns: 'off' };
  await paint(checkpoint, { ...close, frame: [1.6, 0.5, 3.2] }, canvas, [0, 0, 1400, 434]);
  await paint(checkpoint, mesh, canvas, [0, 438, 698, 438]);
  await paint(checkpoint, { ...close, range: [4, 18] }, canvas, [702, 438, 698, 438]);
  return canvas.toDataURL('image/png');
}
