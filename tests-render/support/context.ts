// One source, two back ends: these tests get software in Node and WebGPU in Chromium.
import { BitmapData, type Context3D, type Context3DProfile, Stage3D } from 'stage3d-webgpu';
import { expect, onTestFinished } from 'vitest';

export const backend = typeof document === 'undefined' ? 'software' : 'webgpu';
export const renderMode = backend === 'software' ? 'software' : 'auto';

/** Fails the test if the context is on the wrong back end. */
export function expectBackend(context: Context3D, expected = backend) {
  expect(context.driverInfo).toMatch(expected === 'software' ? /^Software/ : /^WebGPU/);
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

/** The devices that are neither lost nor destroyed, oldest first. */
export const gpuDevices = () => [...liveDevices];

/** Disposes of `owner` when the test ends, and fails the test if WebGPU has reported a validation error by then. */
export function disposeAfterTest<T extends { dispose(): void }>(owner: T): T {
  onTestFinished(async () => {
    await Promise.allSettled(gpuDevices().map((device) => device.queue.onSubmittedWorkDone()));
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
  /** Forces the software back end, to compare with WebGPU in one test. */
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
