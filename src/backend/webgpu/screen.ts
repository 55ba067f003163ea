import type { Surface } from '../backend.ts';
import type { Recorder } from './recorder.ts';
import type { GpuTexture } from './texture.ts';

/** A frame that has to be drawn twice costs far more than a copy, so this many are copied after one. */
const COPIES_AFTER_A_REPEAT = 600;

/**
 * Shows a back buffer on a canvas. A frame's last pass is sent straight there if it can be repeated: a browser does not
 * give the picture back, so the pass is drawn again, to the back buffer, unless clearing that is the app's next step.
 */
export class Screen {
  readonly format = navigator.gpu.getPreferredCanvasFormat();
  readonly #context: GPUCanvasContext;
  /** The canvas's size, because asking the DOM is slow. */
  readonly #size = { width: 0, height: 0 };
  readonly #recorder: Recorder;
  #copiesOwed = 0;

  constructor({ canvas, transparent }: Surface, recorder: Recorder) {
    this.#recorder = recorder;
    this.#context = canvas.getContext('webgpu') as GPUCanvasContext;
    this.#context.configure({
      device: recorder.device,
      format: this.format,
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_DST,
      alphaMode: transparent ? 'premultiplied' : 'opaque',
    });
  }

  /** Submits the frame. `lastPass` is the open pass, if it draws to the back buffer and can still be changed. */
  show({ handle: texture, width, height }: GpuTexture, lastPass?: GPURenderPassDescriptor): void {
    const recorder = this.#recorder;
    const size = this.#size;
    if (size.width !== width || size.height !== height) {
      Object.assign(this.#context.canvas, Object.assign(size, { width, height }));
    }
    const frame = this.#context.getCurrentTexture();
    if (--this.#copiesOwed < 0 && lastPass && clearsAll(lastPass) && recorder.isRepeatable) {
      this.#divert(lastPass, frame);
      return;
    }
    recorder.encode().copyTextureToTexture({ texture }, { texture: frame }, size);
    recorder.submit();
  }

  dispose(): void {
    this.#context.unconfigure();
  }

  #divert(pass: GPURenderPassDescriptor, frame: GPUTexture): void {
    const recorder = this.#recorder;
    const { colorAttachments } = pass;
    const [color] = colorAttachments;
    const diverted = { ...color, [color?.resolveTarget ? 'resolveTarget' : 'view']: frame.createView() };
    pass.colorAttachments = [diverted as GPURenderPassColorAttachment];
    recorder.submit();
    recorder.beforeChange = () => {
      const encoder = recorder.device.createCommandEncoder();
      recorder.pass.repeat(encoder, { ...pass, colorAttachments });
      recorder.queue.submit([encoder.finish()]);
      this.#copiesOwed = COPIES_AFTER_A_REPEAT;
    };
  }
}

function clearsAll({ colorAttachments: [color], depthStencilAttachment: depth }: GPURenderPassDescriptor): boolean {
  return ![color?.loadOp, depth?.depthLoadOp, depth?.stencilLoadOp].includes('load');
}
