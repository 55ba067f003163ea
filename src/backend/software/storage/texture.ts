import { requireReadableCanvases } from '../../../foundation/image/canvas-privacy.ts';
import type { BackendTexture, Region, TexelFormat, TextureDescriptor } from '../../backend.ts';
import { SUBTEXELS } from '../rules.ts';
import { fillCubeBorders, fillRepeatingBorder } from './borders.ts';
import { DepthStencil } from './depth-stencil.ts';
import type { Address, Heap } from './heap.ts';
import { Image } from './image.ts';

/** Bytes in an entry of the level table: the first face's start, its pitch, and its width and height in subtexels. */
export const LEVEL_ENTRY = 16;
const NO_FACE = -1;

export class SoftwareTexture implements BackendTexture {
  readonly width: number;
  readonly height: number;
  readonly format: TexelFormat;
  readonly levelCount: number;
  readonly cube: boolean;
  readonly float: boolean;
  /** By face, and then by level. */
  readonly images: readonly (readonly Image[])[];
  /** Lets generated code find a level. The faces follow it, `faceStride` bytes apart. */
  readonly levelTable: Address;
  readonly faceStride: number;

  readonly #heap: Heap;
  readonly #finishDraws: () => void;
  readonly #depthStencils = new Map<number, DepthStencil>();
  /** The first of four multisampled images. */
  #samples: Image | undefined;
  /** The face that the samples stand for, and whether they have been drawn to since it was resolved. */
  #sampledFace = NO_FACE;
  #unresolved = false;
  #bordersFilled = false;
  #videoCanvas: OffscreenCanvasRenderingContext2D | null = null;

  /** @param finishDraws Completes any draws that are still to read or change texels. */
  constructor(heap: Heap, { width, height, format, levelCount, cube }: TextureDescriptor, finishDraws: () => void) {
    this.#heap = heap;
    this.#finishDraws = finishDraws;
    this.width = width;
    this.height = height;
    this.format = format;
    this.levelCount = levelCount;
    this.cube = cube;
    this.float = format === 'rgba16float';

    const chain: Image[] = [];
    let offset = 0;
    for (let level = 0; level < levelCount; level++) {
      chain.push(new Image(heap, offset, Math.max(1, width >> level), Math.max(1, height >> level), this.float));
      offset += chain[level].byteLength;
    }
    const faceCount = cube ? 6 : 1;
    this.faceStride = offset;
    // Rows start on multiples of 16, after their border. Only aligned bytes are copied quickly in shared memory.
    const firstImage = levelCount * LEVEL_ENTRY + 16 - chain[0].texelSize;
    this.levelTable = heap.allocate(firstImage + faceCount * this.faceStride);
    this.images = Array.from({ length: faceCount }, (_, face) => {
      const start = this.levelTable + firstImage + face * this.faceStride;
      return chain.map((image) => image.movedTo(start + image.start));
    });
    this.images[0].forEach((image, level) => {
      const entry = (this.levelTable + level * LEVEL_ENTRY) >> 2;
      heap.i32.set([image.start, image.pitch], entry);
      heap.f32.set([image.width * SUBTEXELS, image.height * SUBTEXELS], entry + 2);
    });
  }

  write(face: number, level: number, region: Readonly<Region>, texels: Uint8Array | Uint8ClampedArray): void {
    this.#finishDraws();
    if (level === 0) this.openForDrawing(face, 1);
    this.images[face][level].write(region, texels);
    this.#bordersFilled = false;
  }

  writeVideoFrame(video: HTMLVideoElement): void {
    const { width, height } = this;
    if (!this.#videoCanvas) requireReadableCanvases('Only a GPU back end can play video here.');
    this.#videoCanvas ??= new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    if (!this.#videoCanvas) throw new Error('The browser gave no 2D canvas to copy video frames through.');
    this.#videoCanvas.globalCompositeOperation = 'copy';
    this.#videoCanvas.drawImage(video, 0, 0, width, height);
    this.write(0, 0, { x: 0, y: 0, width, height }, this.#videoCanvas.getImageData(0, 0, width, height).data);
  }

  generateMipmaps(): void {
    this.#finishDraws();
    this.resolve();
    for (const chain of this.images) {
      for (let level = 1; level < chain.length; level++) chain[level].downsample(chain[level - 1]);
    }
    this.#bordersFilled = false;
  }

  read(face: number, region: Readonly<Region>): Uint8Array {
    this.#finishDraws();
    this.resolve();
    return this.images[face][0].read(region);
  }

  async readAsync(face: number, region: Readonly<Region>): Promise<Uint8Array> {
    return this.read(face, region);
  }

  dispose(): void {
    this.#finishDraws();
    this.#heap.free(this.levelTable);
    if (this.#samples) this.#heap.free(this.#samples.start);
    for (const depthStencil of this.#depthStencils.values()) depthStencil.dispose();
    this.#videoCanvas = null;
  }

  /** Brings the images up to date with what was drawn to the samples. */
  resolve(): void {
    if (this.#unresolved && this.#samples) this.images[this.#sampledFace][0].resolve(this.#samples);
    this.#unresolved = false;
  }

  openForSampling(repeats: boolean): void {
    this.resolve();
    if (this.#bordersFilled || !(repeats || this.cube)) return;
    for (let level = 0; level < this.levelCount; level++) {
      if (this.cube) fillCubeBorders(this.images.map((chain) => chain[level]));
      else fillRepeatingBorder(this.images[0][level]);
    }
    this.#bordersFilled = true;
  }

  /** Call before each change to `attachment(face, samples)`. With `overwrite`, its present content may be lost. */
  openForDrawing(face: number, samples: number, overwrite = false): void {
    this.#bordersFilled = false;
    if (samples === 1) {
      if (this.#sampledFace !== face) return;
      if (!overwrite) this.resolve();
      this.#sampledFace = NO_FACE;
      this.#unresolved = false;
      return;
    }
    if (this.#sampledFace !== face) {
      this.resolve();
      const first = this.attachment(face, samples);
      for (let sample = 0; sample < samples && !overwrite; sample++) {
        first.movedTo(first.start + sample * first.byteLength).copyFrom(this.images[face][0]);
      }
    }
    this.#sampledFace = face;
    this.#unresolved = true;
  }

  /** The image of the first sample. Those of the others follow it directly. */
  attachment(face: number, samples: number): Image {
    const image = this.images[face][0];
    if (samples === 1) return image;
    this.#samples ??= image.movedTo(this.#heap.allocate(samples * image.byteLength));
    return this.#samples;
  }

  depthStencil(samples: number): DepthStencil {
    const storage = this.#depthStencils.get(samples) ?? new DepthStencil(this.#heap, this.width, this.height, samples);
    this.#depthStencils.set(samples, storage);
    return storage;
  }
}
