import type { BackendTexture, Region, TexelFormat, TextureDescriptor } from '../backend.ts';
import { FrameHabit } from '../frame-habit.ts';
import { type Blitter, viewOf } from './blitter.ts';
import type { Reader } from './reader.ts';
import type { Command, Recorder, Tracked } from './recorder.ts';

export const DEPTH_STENCIL_FORMAT = 'depth24plus-stencil8';

/** The side of each format's block in texels, and its size in bytes. */
const BLOCKS: Readonly<Record<TexelFormat, readonly [side: number, bytes: number]>> = {
  rgba8unorm: [1, 4],
  rgba16float: [1, 8],
  'bc1-rgba-unorm': [4, 8],
  'bc3-rgba-unorm': [4, 16],
  'etc2-rgb8unorm': [4, 8],
  'etc2-rgba8unorm': [4, 16],
};

export interface TextureTools {
  readonly recorder: Recorder;
  readonly blitter: Blitter;
  readonly reader: Reader;
  onDispose(texture: GpuTexture): void;
}

interface Attachment {
  readonly texture: GPUTexture;
  readonly view: GPUTextureView;
}

export class GpuTexture implements BackendTexture, Tracked {
  readonly width: number;
  readonly height: number;
  readonly format: TexelFormat;
  readonly levelCount: number;
  readonly cube: boolean;
  readonly isBackBuffer?: boolean;
  readonly handle: GPUTexture;
  batch = 0;
  /** Made when the texture is first sampled. */
  sampledView: GPUTextureView | undefined;
  readonly #tools: TextureTools;
  readonly #faceViews: GPUTextureView[] = [];
  /** Several faces of a cube can be targets at once, so each colour output has samples of its own. */
  readonly #multisampled: (Attachment & { face: number })[] = [];
  /** By face. */
  readonly #resolved: Attachment[] = [];
  /** By sample count. */
  readonly #depthStencil: Attachment[] = [];
  #videoPen: OffscreenCanvasRenderingContext2D | undefined;
  readonly #colorHabit = new FrameHabit();
  readonly #depthHabit = new FrameHabit();

  constructor(
    tools: TextureTools,
    readonly id: number,
    /** A back buffer has its canvas's, so that one pipeline can draw to either. */
    readonly storedFormat: GPUTextureFormat,
    { width, height, format, levelCount, cube, isBackBuffer }: TextureDescriptor,
  ) {
    this.#tools = tools;
    this.width = width;
    this.height = height;
    this.format = format;
    this.levelCount = levelCount;
    this.cube = cube;
    this.isBackBuffer = isBackBuffer;
    const { TEXTURE_BINDING, COPY_DST, COPY_SRC, RENDER_ATTACHMENT } = GPUTextureUsage;
    this.handle = tools.recorder.device.createTexture({
      size: [width, height, cube ? 6 : 1],
      format: storedFormat,
      mipLevelCount: levelCount,
      usage: TEXTURE_BINDING | COPY_DST | (BLOCKS[format][0] === 1 ? COPY_SRC | RENDER_ATTACHMENT : 0),
      textureBindingViewDimension: cube ? 'cube' : '2d',
    });
  }

  /** Whether it is a back buffer of which some part goes unread after each frame. */
  get isScratch(): boolean {
    return this.#colorHabit.isScratch || this.#depthHabit.isScratch;
  }

  write(face: number, level: number, { x, y, width, height }: Readonly<Region>, texels: Uint8Array): void {
    const [side, bytes] = BLOCKS[this.format];
    const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)];
    const destination = { texture: this.handle, mipLevel: level, origin: [x, y, face] };
    const size = [columns * side, rows * side];
    const queue = this.#tools.recorder.queueFor(this);
    queue.writeTexture(destination, texels as Uint8Array<ArrayBuffer>, { bytesPerRow: columns * bytes }, size);
    if (level === 0) this.#outdateSamples(face);
  }

  writeVideoFrame(video: HTMLVideoElement): void {
    try {
      this.#copyImage(video);
    } catch (error) {
      // Firefox takes no video here.
      if (!(error instanceof TypeError)) throw error;
      this.#videoPen ??= new OffscreenCanvas(this.width, this.height).getContext(
        '2d',
      ) as OffscreenCanvasRenderingContext2D;
      this.#videoPen.reset();
      this.#videoPen.drawImage(video, 0, 0);
      this.#copyImage(this.#videoPen.canvas);
    }
  }

  generateMipmaps(): void {
    const { handle: texture } = this;
    this.batch = this.#tools.recorder.batch;
    for (let level = 1; level < this.levelCount; level++) {
      for (let face = 0; face < texture.depthOrArrayLayers; face++) {
        this.#tools.blitter.blit('halve', { texture, face, level: level - 1 }, { texture, face, level });
      }
    }
  }

  read(face: number, region: Readonly<Region>): Uint8Array {
    return this.#tools.reader.read({ texture: this.handle, face }, region);
  }

  readAsync(face: number, region: Readonly<Region>): Promise<Uint8Array> {
    return this.#tools.reader.readAsync({ texture: this.handle, face }, region);
  }

  /**
   * How a pass draws to a face as colour output `output`, keeping what is there unless there is a `clearValue`.
   * What must follow the pass is added to `afterwards`.
   */
  colorAttachment(
    face: number,
    output: number,
    samples: number,
    afterwards: Command[],
    clearValue?: GPUColor,
  ): GPURenderPassColorAttachment {
    this.#colorHabit.use(clearValue !== undefined);
    this.batch = this.#tools.recorder.batch;
    this.#faceViews[face] ??= viewOf({ texture: this.handle, face });
    const view = this.#faceViews[face];
    const loadOp = clearValue ? 'clear' : 'load';
    const isCurrent = this.#multisampled[output]?.face === face;
    if (this.#multisampled.length > 0) this.#outdateSamples(face);
    if (samples === 1) return { view, loadOp, storeOp: 'store', clearValue };

    this.#multisampled[output] ??= { ...this.#createAttachment(this.storedFormat, samples), face };
    const multisampled = this.#multisampled[output];
    if (!isCurrent && !clearValue) {
      this.#tools.blitter.blit('copy', { texture: this.handle, face }, { texture: multisampled.texture });
    }
    multisampled.face = face;
    const resolveTarget = this.cube ? this.#resolveThroughCopy(face, afterwards) : view;
    return { view: multisampled.view, resolveTarget, loadOp, storeOp: 'store', clearValue };
  }

  depthStencilAttachment(samples: number, depth?: number, stencil?: number): GPURenderPassDepthStencilAttachment {
    const wasDropped = this.#depthHabit.use(depth !== undefined && stencil !== undefined);
    const depthClearValue = this.#depthStencil[samples] && !wasDropped ? depth : (depth ?? 1);
    this.#depthStencil[samples] ??= this.#createAttachment(DEPTH_STENCIL_FORMAT, samples);
    return {
      view: this.#depthStencil[samples].view,
      depthLoadOp: depthClearValue === undefined ? 'load' : 'clear',
      depthStoreOp: 'store',
      depthClearValue,
      stencilLoadOp: stencil === undefined ? 'load' : 'clear',
      stencilStoreOp: 'store',
      stencilClearValue: stencil,
    };
  }

  /** Tells a back buffer's `lastPass` to drop what no later frame will read. */
  endFrame(lastPass?: GPURenderPassDescriptor): void {
    const depth = lastPass?.depthStencilAttachment;
    const [color] = lastPass?.colorAttachments ?? [];
    if (this.#depthHabit.endFrame() && depth) depth.depthStoreOp = depth.stencilStoreOp = 'discard';
    if (!this.#colorHabit.endFrame() || !color?.resolveTarget) return;
    color.storeOp = 'discard';
    this.#outdateSamples(0);
  }

  dispose(): void {
    const { recorder } = this.#tools;
    this.#tools.onDispose(this);
    recorder.destroy(this.handle);
    for (const attachment of [...this.#multisampled, ...this.#resolved, ...this.#depthStencil])
      recorder.destroy(attachment?.texture);
  }

  #copyImage(source: GPUCopyExternalImageSource): void {
    const destination = { texture: this.handle, premultipliedAlpha: true };
    this.#tools.recorder.queueFor(this).copyExternalImageToTexture({ source }, destination, [this.width, this.height]);
  }

  /** SwiftShader garbles samples that are resolved straight into a cube's face. */
  #resolveThroughCopy(face: number, afterwards: Command[]): GPUTextureView {
    this.#resolved[face] ??= this.#createAttachment(this.format, 1);
    const { texture, view } = this.#resolved[face];
    const destination = { texture: this.handle, origin: [0, 0, face] };
    afterwards.push((encoder) => encoder.copyTextureToTexture({ texture }, destination, [this.width, this.height]));
    return view;
  }

  #outdateSamples(face: number): void {
    for (const samples of this.#multisampled) if (samples?.face === face) samples.face = -1;
  }

  #createAttachment(format: GPUTextureFormat, sampleCount: number): Attachment {
    const size = [this.width, this.height];
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | (format === this.storedFormat ? GPUTextureUsage.COPY_SRC : 0);
    const texture = this.#tools.recorder.device.createTexture({ size, format, sampleCount, usage });
    return { texture, view: texture.createView() };
  }
}
