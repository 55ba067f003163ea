import type { Surface } from '../backend.ts';
import type { Blitter } from './blitter.ts';
import type { Recorder } from './recorder.ts';
import type { GpuTexture } from './texture.ts';

/** Shows a back buffer on a canvas. It remembers the canvas's size and format, because asking the DOM is slow. */
export class Screen {
  readonly #context: GPUCanvasContext;
  readonly #format = navigator.gpu.getPreferredCanvasFormat();
  readonly #size = { width: 0, height: 0 };
  readonly #recorder: Recorder;
  readonly #blitter: Blitter;

  constructor({ canvas, transparent }: Surface, recorder: Recorder, blitter: Blitter) {
    this.#recorder = recorder;
    this.#blitter = blitter;
    this.#context = canvas.getContext('webgpu') as GPUCanvasContext;
    this.#context.configure({
      device: recorder.device,
      format: this.#format,
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_DST,
      alphaMode: transparent ? 'premultiplied' : 'opaque',
    });
  }

  show({ handle: texture, width, height, format }: GpuTexture): void {
    const size = this.#size;
    if (size.width !== width || size.height !== height) {
      Object.assign(this.#context.canvas, Object.assign(size, { width, height }));
    }
    const frame = { texture: this.#context.getCurrentTexture() };
    if (format === this.#format) this.#recorder.encode().copyTextureToTexture({ texture }, frame, size);
    else this.#blitter.blit('copy', { texture }, frame);
  }

  dispose(): void {
    this.#context.unconfigure();
  }
}
