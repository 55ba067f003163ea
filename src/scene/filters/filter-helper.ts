import type { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import type { Context3DTextureFormat } from '../../index.ts';
import { SubTexture, Texture } from '../textures/texture.ts';
import { STORAGE } from '../textures/texture-storage.ts';
import type { DisplayObject } from '../tree/display-object.ts';
import type { FilterPool, PooledStorage } from './filter-pool.ts';

export const RESOLUTION_OF = Symbol('resolutionOf');
export const ORIGIN = Symbol('origin');
export const PLACEMENT = Symbol('placement');
export const FINISH = Symbol('finish');

/** Sizes that are rounded up to this serve an object that grows and shrinks. */
const SIZE_STEP = 32;

export interface Canvas {
  /** In points. */
  readonly width: number;
  readonly height: number;
  /** Pixels per point at a resolution of 1. */
  readonly scale: number;
  readonly format: Context3DTextureFormat;
  /** From the object's coordinates to the textures' points. */
  readonly placement: Readonly<Matrix>;
  /** Whether a texture may be larger than the area that it holds. */
  readonly allowsSlack: boolean;
}

/** Lends a filter textures while it runs. Each covers the object's padded bounds, from its own top left. */
export class FilterHelper {
  /** @internal Where the object's own bounds start, in the textures' points. */
  readonly [ORIGIN]: readonly [x: number, y: number];
  readonly #lent = new Set<PooledStorage>();
  readonly #pool: FilterPool;
  readonly #canvas: Canvas;

  /**
   * @internal
   * @param targetBounds The padded bounds, in the stage's coordinates.
   */
  constructor(
    pool: FilterPool,
    canvas: Canvas,
    readonly target: DisplayObject,
    readonly targetBounds: Readonly<Rectangle>,
    origin: readonly [x: number, y: number],
  ) {
    this.#pool = pool;
    this.#canvas = canvas;
    this[ORIGIN] = origin;
  }

  /** @internal */
  get [PLACEMENT](): Readonly<Matrix> {
    return this.#canvas.placement;
  }

  /** A texture with `resolution` times the stage's pixels, or as many as the profile allows. Clear it before use. */
  getTexture(resolution = 1): Texture {
    const { width, height, format } = this.#canvas;
    const largestScale = this.#pool.context.limits.maxTextureSize / Math.max(width, height);
    const scale = Math.min(this.#canvas.scale * resolution, largestScale);
    const columns = Math.max(1, Math.ceil(width * scale - 1e-4));
    const rows = Math.max(1, Math.ceil(height * scale - 1e-4));
    const storage = this.#pool.take(this.#sideFor(columns), this.#sideFor(rows), format);
    this.#lent.add(storage);
    return new SubTexture(new Texture(storage, scale), new Rectangle(0, 0, columns / scale, rows / scale));
  }

  /** Gives a texture back, so that a later pass can use it. */
  putTexture(texture: Texture | null): void {
    const storage = texture?.[STORAGE] as PooledStorage;
    if (this.#lent.delete(storage)) this.#pool.give(storage);
  }

  /** @internal The resolution to ask for, to get a texture like this one. */
  [RESOLUTION_OF]({ scale }: Texture): number {
    return scale / this.#canvas.scale;
  }

  /** @internal Takes back all but `output`, and gives its storage if that is one of the pool's. */
  [FINISH](output: Texture | null): PooledStorage | null {
    const storage = output?.[STORAGE] as PooledStorage;
    const isPooled = this.#lent.delete(storage);
    for (const other of this.#lent) this.#pool.give(other);
    this.#lent.clear();
    return isPooled ? storage : null;
  }

  #sideFor(pixels: number): number {
    if (!this.#pool.context.limits.rectangleTextures) return nextPowerOfTwo(pixels);
    return this.#canvas.allowsSlack ? Math.ceil(pixels / SIZE_STEP) * SIZE_STEP : pixels;
  }
}
