import { straighten } from '../../foundation/image/pixels.ts';
import type { Surface } from '../backend.ts';
import type { Image } from './storage/image.ts';

const OPAQUE = 0xff000000;

/** Shows images on a 2D canvas. */
export class Presenter {
  readonly #surface: Surface;
  readonly #context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;
  #frame: ImageData | undefined;
  #pixels = new Int32Array(0);

  constructor(surface: Surface) {
    const context = (surface.canvas as OffscreenCanvas).getContext('2d', { alpha: surface.transparent });
    if (!context) throw new Error('The canvas gives no 2D context. It may already have one of another kind.');
    this.#surface = surface;
    this.#context = context;
  }

  present(image: Image): void {
    const { width, height } = image;
    const { canvas, transparent } = this.#surface;
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    if (this.#frame?.width !== width || this.#frame.height !== height) {
      this.#frame = this.#context.createImageData(width, height);
      this.#pixels = new Int32Array(this.#frame.data.buffer);
    }
    const texels = image.heap.i32;
    const pixels = this.#pixels;
    for (let y = 0, to = 0; y < height; y++) {
      const row = image.addressOf(0, y) >> 2;
      if (transparent) for (let x = 0; x < width; x++) pixels[to++] = unpremultiply(texels[row + x]);
      else for (let x = 0; x < width; x++) pixels[to++] = texels[row + x] | OPAQUE;
    }
    this.#context.putImageData(this.#frame, 0, 0);
  }
}

/** A 2D canvas takes straight alpha. */
function unpremultiply(texel: number): number {
  const alpha = texel >>> 24;
  if (alpha === 255 || alpha === 0) return texel;
  const red = straighten(texel & 255, alpha);
  const green = straighten((texel >> 8) & 255, alpha);
  const blue = straighten((texel >> 16) & 255, alpha);
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}
