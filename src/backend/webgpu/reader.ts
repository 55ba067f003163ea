// Brings texels back to the CPU.
import { requireReadableCanvases } from '../../foundation/image/canvas-privacy.ts';
import { lostBeforeRead, type Region } from '../backend.ts';
import type { Blitter, Image } from './blitter.ts';
import type { Recorder } from './recorder.ts';

const TILE = 2048;

interface Canvases {
  readonly gpu: GPUCanvasContext;
  readonly plain: OffscreenCanvasRenderingContext2D;
}

export class Reader {
  readonly #recorder: Recorder;
  readonly #blitter: Blitter;
  #canvases: Canvases | undefined;

  constructor(recorder: Recorder, blitter: Blitter) {
    this.#recorder = recorder;
    this.#blitter = blitter;
  }

  /** WebGPU has no synchronous read, but its canvas can be drawn into a 2D one, which has. */
  read(image: Image, region: Readonly<Region>): Uint8Array {
    const rows = new Uint8Array(region.width * region.height * 4);
    this.#asBytes(image, (source) => {
      for (let top = 0; top < region.height; top += TILE) {
        for (let left = 0; left < region.width; left += TILE) {
          const width = Math.min(TILE, region.width - left);
          const height = Math.min(TILE, region.height - top);
          const stacked = this.#readStacked(source, { x: region.x + left, y: region.y + top, width, height });
          for (let row = 0; row < height; row++) {
            const to = ((top + row) * region.width + left) * 4;
            const alphas = (height + row) * width * 4;
            rows.set(stacked.subarray(row * width * 4, (row + 1) * width * 4), to);
            for (let i = 0; i < width * 4; i += 4) rows[to + i + 3] = stacked[alphas + i];
          }
        }
      }
    });
    return rows;
  }

  async readAsync(image: Image, { x, y, width, height }: Readonly<Region>): Promise<Uint8Array> {
    const recorder = this.#recorder;
    const bytesPerRow = (width * 4 + 255) & -256;
    const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
    const buffer = recorder.device.createBuffer({ size: bytesPerRow * height, usage });
    this.#asBytes(image, ({ texture, face = 0 }) => {
      recorder
        .encode()
        .copyTextureToBuffer({ texture, origin: [x, y, face] }, { buffer, bytesPerRow }, [width, height]);
    });
    recorder.submit();
    await buffer.mapAsync(GPUMapMode.READ).catch(() => {
      throw lostBeforeRead();
    });
    const padded = new Uint8Array(buffer.getMappedRange());
    const rows = new Uint8Array(width * height * 4);
    for (let row = 0; row < height; row++) {
      rows.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + width * 4), row * width * 4);
    }
    buffer.destroy();
    return rows;
  }

  /** Lends the image as `rgba8unorm`. */
  #asBytes(image: Image, use: (bytes: Image) => void): void {
    const converted = image.texture.format !== 'rgba8unorm' && this.#scratch(image.texture);
    if (converted) this.#blitter.blit('copy', image, { texture: converted });
    use(converted ? { texture: converted } : image);
    if (converted) this.#recorder.destroy(converted);
  }

  /** A 2D canvas would divide colours by their alpha, so both cross as opaque pixels, one above the other. */
  #readStacked({ texture, face = 0 }: Image, region: Region): Uint8ClampedArray {
    const { x, y, width, height } = region;
    const { gpu, plain } = this.#openCanvases();
    for (const canvas of [gpu.canvas, plain.canvas]) Object.assign(canvas, { width, height: height * 2 });
    const tile = this.#scratch(region);
    this.#recorder.encode().copyTextureToTexture({ texture, origin: [x, y, face] }, { texture: tile }, [width, height]);
    this.#blitter.blit('stack', { texture: tile }, { texture: gpu.getCurrentTexture() });
    this.#recorder.submit();
    tile.destroy();
    plain.drawImage(gpu.canvas, 0, 0);
    return plain.getImageData(0, 0, width, height * 2).data;
  }

  #scratch({ width, height }: { readonly width: number; readonly height: number }): GPUTexture {
    const { COPY_SRC, COPY_DST, TEXTURE_BINDING, RENDER_ATTACHMENT } = GPUTextureUsage;
    const usage = COPY_SRC | COPY_DST | TEXTURE_BINDING | RENDER_ATTACHMENT;
    return this.#recorder.device.createTexture({ size: [width, height], format: 'rgba8unorm', usage });
  }

  #openCanvases(): Canvases {
    if (this.#canvases) return this.#canvases;
    requireReadableCanvases('Use drawToBitmapDataAsync.');
    const gpu = new OffscreenCanvas(1, 1).getContext('webgpu') as GPUCanvasContext;
    gpu.configure({ device: this.#recorder.device, format: navigator.gpu.getPreferredCanvasFormat() });
    const plain = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    this.#canvases = { gpu, plain: plain as OffscreenCanvasRenderingContext2D };
    return this.#canvases;
  }
}
