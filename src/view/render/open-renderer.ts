import { LinearSRGBColorSpace, Renderer, WebGPUBackend } from 'three/webgpu';
import { InputError } from '../../mesh/errors';

export interface OpenRenderer {
  readonly renderer: Renderer;
  readonly canvas: HTMLCanvasElement;
  /** Resolves when the GPU has done all that it was given so far. */
  finished(): Promise<unknown>;
  /** Call after drawing into a target, before yielding. */
  leaveTarget(): void;
  close(): Promise<void>;
}

type WebGlState = { state: Pick<WebGL2RenderingContext, 'bindFramebuffer'> };

async function waitForFence(gl: WebGL2RenderingContext): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  gl.flush();
  while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) await new Promise((wake) => setTimeout(wake, 2));
  gl.deleteSync(fence);
}

/** A renderer on the solver's device, or on WebGL 2 without one. Shaders smooth their own edges, so it has no MSAA. */
export async function openRenderer(device: GPUDevice | undefined): Promise<OpenRenderer> {
  const canvas = document.createElement('canvas');
  const gl = device ? null : canvas.getContext('webgl2', { antialias: false, preserveDrawingBuffer: true });
  if (!device && !gl) throw new InputError('This browser has neither WebGPU nor WebGL 2, so Tait cannot draw.');
  // WebGPURenderer would bring both back ends, and every material and light that three.js has.
  const parameters = { canvas, alpha: false, ...(gl ? { context: gl } : { device }) };
  const Backend = gl ? (await import('./webgl-backend')).WebGLBackend : WebGPUBackend;
  const renderer = new Renderer(new Backend(parameters), parameters);
  // With no conversion to make, three.js draws straight to the canvas, with no second pass.
  renderer.outputColorSpace = LinearSRGBColorSpace;
  renderer.sortObjects = false;
  // The device's owner reports its loss and its errors.
  renderer.onDeviceLost = () => {};
  const ownersHandler = device?.onuncapturederror ?? null;
  await renderer.init();
  if (device) device.onuncapturederror = ownersHandler;
  // three.js would wake the page at every refresh of the screen, and has no public way to stop that.
  (renderer as unknown as { _animation: { stop(): void } })._animation.stop();
  return {
    renderer,
    canvas,
    finished: async () => (gl ? waitForFence(gl) : device?.queue.onSubmittedWorkDone().catch(() => {})),
    // If WebKitGTK shows the canvas while a target is bound, all that is drawn into that target goes to the canvas.
    leaveTarget: () => gl && (renderer.backend as unknown as WebGlState).state.bindFramebuffer(gl.FRAMEBUFFER, null),
    async close() {
      await renderer.dispose();
      if (gl && !gl.isContextLost()) gl.getExtension('WEBGL_lose_context')?.loseContext();
      if (device) canvas.getContext('webgpu')?.unconfigure();
    },
  };
}
