import { Context3D } from 'stage3d-webgpu';
import { onTestFinished, vi } from 'vitest';

const MAKERS = ['createVertexBuffer', 'createIndexBuffer', 'createTexture', 'createRectangleTexture'];

/** Gives a function that counts the buffers and textures made on a context from now on, and not yet disposed of. */
export function watchGpuObjects() {
  const live = new Map();
  for (const maker of MAKERS) {
    const create = Context3D.prototype[maker];
    const spy = vi.spyOn(Context3D.prototype as any, maker).mockImplementation(function (this: Context3D, ...args) {
      const made = create.apply(this, args);
      const dispose = made.dispose.bind(made);
      live.set(made, this);
      return Object.assign(made, { dispose: () => [live.delete(made), dispose()] });
    });
    onTestFinished(() => spy.mockRestore());
  }
  return (context: Context3D) => [...live.values()].filter((owner) => owner === context).length;
}
