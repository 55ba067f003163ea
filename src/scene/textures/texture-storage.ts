import { IllegalOperationError } from '../../foundation/errors.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import type { Context3D, Context3DTextureFormat, TextureBase } from '../../index.ts';
import type { Painter } from '../rendering/painter.ts';
import { CURRENT_WATCH, WATCH_TEXTURE } from './texture-watch.ts';

/** The key of a texture's {@link TextureStorage}. */
export const STORAGE = Symbol('storage');
/** The key of the set of storages that a painter has drawn into. */
export const DRAWN_TEXTURES = Symbol('drawnTextures');

/** The pixels behind a root texture and all its subtextures. It makes a copy on each context that draws with it. */
export abstract class TextureStorage {
  /** Changes whenever the pixels do. */
  version = 0;
  disposed = false;
  onRestore: (() => void) | null = null;
  /** The share of a texture padded to powers of two that the picture fills. */
  readonly usedWidth: number;
  readonly usedHeight: number;
  /** Weak, so that a texture which outlives a stage does not keep its context. */
  #lastPainter: WeakRef<Painter> | null = null;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly format: Context3DTextureFormat,
    readonly mipMapping: boolean,
    readonly premultipliedAlpha: boolean,
  ) {
    this.usedWidth = width / nextPowerOfTwo(width);
    this.usedHeight = height / nextPowerOfTwo(height);
  }

  /** The painter of the stage that last showed it. */
  get shownBy(): Painter | undefined {
    return this.#lastPainter?.deref();
  }

  get video(): HTMLVideoElement | null {
    return null;
  }

  get canRepeat(): boolean {
    return this.usedWidth === 1 && this.usedHeight === 1;
  }

  /** Whether the shader that samples several textures can read it. */
  get isOrdinary(): boolean {
    return this.premultipliedAlpha && this.format !== 'compressed' && this.format !== 'compressedAlpha';
  }

  isPaddedOn(context: Context3D): boolean {
    return !this.canRepeat && (this.mipMapping || !context.limits.rectangleTextures);
  }

  /** Brings `version` up to date, for pixels that change without notice. */
  refresh(): void {}

  /** The up-to-date copy on `context`. */
  abstract baseOn(context: Context3D): TextureBase;

  /** The pixels, if they can be had without drawing. The caller must not change them. */
  readPixels(): BitmapData | null {
    return null;
  }

  sampledBy(painter: Painter): TextureBase {
    if (this.disposed) {
      throw new IllegalOperationError('A texture that was disposed of is still being drawn. Remove its users first.');
    }
    const base = this.baseOn(painter.context);
    painter[CURRENT_WATCH]?.[WATCH_TEXTURE](this);
    if (painter.stage3D && this.shownBy !== painter) this.#lastPainter = new WeakRef(painter);
    return base;
  }

  /** The copy that `painter` is about to draw into. */
  drawnBy(_painter: Painter): TextureBase {
    throw new IllegalOperationError('ATF and video textures cannot be drawn into. Use Texture.empty().');
  }

  dispose(): void {
    this.disposed = true;
    this.#lastPainter = null;
  }
}
