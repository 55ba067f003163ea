// One source, every back end: these tests get software in Node, and in a browser the one that their project names.
import { BitmapData, type Context3D, type Context3DProfile, Stage3D } from 'stage3d-webgpu';
import { expect, inject, onTestFinished } from 'vitest';

export const backend: 'webgpu' | 'webgl' | 'software' = inject('backend' as never) ?? 'software';
export const isFirefox = backend !== 'software' && navigator.userAgent.includes('Firefox');
export const renderMode = backend === 'webgpu' ? 'auto' : backend;

/** Fails the test if the context is on the wrong back end. */
export function expectBackend(context: Context3D, expected = backend) {
  expect(context.driverInfo).toMatch({ webgpu: /^WebGPU/, webgl: /^WebGL/, software: /^Software/ }[expected]);
}

const gpuErrors: string[] = [];
const liveDevices = new Set<GPUDevice>();

if (backend === 'webgpu') {
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    const device = await requestDevice.call(this, descriptor);
    device.addEventListener('uncapturederror', (event) => gpuErrors.push(event.error.message));
    liveDevices.add(device);
    device.lost.then(() => liveDevices.delete(device));
    return device;
  };
}

const seenContexts = new Set<WebGL2RenderingContext>();

if (backend !== 'software') {
  const { prototype } = WebGL2RenderingContext;
  const { getError, createVertexArray } = prototype;
  // The back end makes one vertex array, and may take an error before the test looks.
  prototype.createVertexArray = function () {
    seenContexts.add(this);
    return createVertexArray.call(this);
  };
  prototype.getError = function () {
    const code = getError.call(this);
    if (code !== this.NO_ERROR && code !== this.CONTEXT_LOST_WEBGL) gpuErrors.push(`GL error 0x${code.toString(16)}`);
    return code;
  };
}

/** The back end's WebGL contexts that are not lost, oldest first. */
export function glContexts() {
  for (const gl of seenContexts) if (gl.isContextLost()) seenContexts.delete(gl);
  return [...seenContexts];
}

/** The devices that are neither lost nor destroyed, oldest first. */
export const gpuDevices = () => [...liveDevices];

/** Disposes of `owner` when the test ends, and fails the test if WebGPU or WebGL has reported an error by then. */
export function disposeAfterTest<T extends { dispose(): void }>(owner: T): T {
  onTestFinished(async () => {
    await Promise.allSettled(gpuDevices().map((device) => device.queue.onSubmittedWorkDone()));
    for (const gl of glContexts()) gl.getError();
    owner.dispose();
    expect(gpuErrors.splice(0)).toEqual([]);
  });
  return owner;
}

export interface ContextOptions {
  width?: number;
  height?: number;
  antiAlias?: number;
  depthStencil?: boolean;
  profile?: Context3DProfile;
  /** Forces the software back end, to compare with a GPU in one test. */
  software?: boolean;
}

/** An off-screen context with error checking on and a configured back buffer, 32 by 32 unless told. */
export async function createContext(options: ContextOptions = {}) {
  const { width = 32, height = 32, antiAlias = 0, depthStencil = true, profile, software } = options;
  const stage3D = disposeAfterTest(new Stage3D());
  const context = await stage3D.requestContext3D(software ? 'software' : renderMode, profile);
  expectBackend(context, software ? 'software' : backend);
  context.enableErrorChecking = true;
  context.configureBackBuffer(width, height, antiAlias, depthStencil);
  return context;
}

export async function snapshot(context: Context3D) {
  const picture = new BitmapData(context.backBufferWidth, context.backBufferHeight);
  await context.drawToBitmapDataAsync(picture);
  return picture;
}

/** A pixel as it is stored: premultiplied red, green, blue and alpha. */
export function pixelAt(picture: BitmapData, x: number, y: number) {
  const offset = (y * picture.width + x) * 4;
  return [...picture.data.subarray(offset, offset + 4)];
}

/** Matches a thrown Flash error. */
export function flashError(errorID: number, name?: string) {
  return expect.objectContaining(name ? { errorID, name } : { errorID });
}
