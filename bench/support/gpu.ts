// Lets a workload wait for the GPU, whichever library asked for the device.

const devices = new Set<GPUDevice>();
const { requestDevice } = GPUAdapter.prototype;

GPUAdapter.prototype.requestDevice = async function (descriptor) {
  const device = await requestDevice.call(this, descriptor);
  devices.add(device);
  device.lost.then(() => devices.delete(device));
  return device;
};

// The news of a loss comes only once the GPU has worked off its queue.
const { destroy: destroyDevice } = GPUDevice.prototype;
GPUDevice.prototype.destroy = function () {
  devices.delete(this);
  return destroyDevice.call(this);
};

export function webGpuFinished(): Promise<unknown> {
  return Promise.all([...devices].map((device) => device.queue.onSubmittedWorkDone()));
}

/** `finish` does not wait in Chromium, but reading a pixel does. */
export function webGlFinished(gl: WebGLRenderingContext): void {
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

/** Call it in the task that drew, while the canvas still holds the frame. */
export function pixelsOf(canvas: HTMLCanvasElement): Uint8ClampedArray {
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  copy.drawImage(canvas, 0, 0);
  return copy.getImageData(0, 0, canvas.width, canvas.height).data;
}

const made = new Map<GPUBuffer | GPUTexture, GPUDevice>();

/** Starts to count buffers and textures, and gives what tells how many are alive. The counting slows their making. */
export function countGpuObjects(): () => number {
  for (const [method, { prototype }] of [
    ['createBuffer', GPUBuffer],
    ['createTexture', GPUTexture],
  ] as const) {
    const [create, { destroy }] = [GPUDevice.prototype[method] as (descriptor: unknown) => GPUBuffer, prototype];
    GPUDevice.prototype[method] = function (this: GPUDevice, descriptor: unknown) {
      const object = create.call(this, descriptor);
      made.set(object, this);
      return object as never;
    };
    prototype.destroy = function (this: GPUBuffer) {
      made.delete(this);
      return destroy.call(this);
    };
  }
  return () => {
    for (const [object, device] of made) if (!devices.has(device)) made.delete(object);
    return made.size;
  };
}
