// Brings texels back to the CPU.
import { requireReadableCanvases } from '../../foundation/image/canvas-privacy.ts';
import { lostBeforeRead, type Region, type TextureDescriptor } from '../backend.ts';
import type { Blitter } from './blitter.ts';
import { type Device, poll } from './device.ts';
import type { Targets } from './targets.ts';
import type { GlTexture } from './texture.ts';

export class Reader {
  readonly #device: Device;
  readonly #targets: Targets;
  readonly #blitter: Blitter;
  readonly #createTexture: (descriptor: TextureDescriptor) => GlTexture;
  #hasRead = false;

  constructor(
    device: Device,
    targets: Targets,
    blitter: Blitter,
    createTexture: (descriptor: TextureDescriptor) => GlTexture,
  ) {
    this.#device = device;
    this.#targets = targets;
    this.#blitter = blitter;
    this.#createTexture = createTexture;
  }

  read(texture: GlTexture, face: number, { x, y, width, height }: Readonly<Region>): Uint8Array {
    const { gl } = this.#device;
    const rows = new Uint8Array(width * height * 4);
    this.#asBytes(texture, face, () => gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, rows));
    return rows;
  }

  async readAsync(texture: GlTexture, face: number, { x, y, width, height }: Readonly<Region>): Promise<Uint8Array> {
    const { gl } = this.#device;
    const rows = new Uint8Array(width * height * 4);
    const buffer = gl.createBuffer();
    this.#asBytes(texture, face, () => {
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
      gl.bufferData(gl.PIXEL_PACK_BUFFER, rows.length, gl.STREAM_READ);
      gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, 0);
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
    });
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) as WebGLSync;
    gl.flush();
    await poll(gl, () => gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.SIGNALED);
    if (gl.isContextLost()) throw lostBeforeRead();
    gl.bindBuffer(gl.COPY_READ_BUFFER, buffer);
    gl.getBufferSubData(gl.COPY_READ_BUFFER, 0, rows);
    gl.deleteBuffer(buffer);
    gl.deleteSync(fence);
    return rows;
  }

  /** Lends the face as a framebuffer of bytes that is bound to be read. */
  #asBytes(texture: GlTexture, face: number, use: () => void): void {
    if (!this.#hasRead) requireReadableCanvases("Read back with the render mode 'software'.");
    this.#hasRead = true;
    const { width, height, format } = texture;
    this.#targets.release();
    const converted =
      format !== 'rgba8unorm' &&
      this.#createTexture({ width, height, format: 'rgba8unorm', levelCount: 1, cube: false });
    const framebuffer = this.#targets.attachmentsOf(converted || texture).bind(converted ? 0 : face);
    if (converted) this.#blitter.copy(texture, face, framebuffer);
    this.#device.bindToRead(framebuffer);
    use();
    if (converted) converted.dispose();
  }
}
