import type { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { nextPowerOfTwo } from '../../foundation/numbers.ts';
import type { Context3D, RectangleTexture, Texture as SquareTexture, TextureBase } from '../../index.ts';
import { PerContext } from '../gpu/per-context.ts';
import { type Evictable, RESOURCES } from '../gpu/resource-cache.ts';
import type { Painter } from '../rendering/painter.ts';
import { halve, padToPowersOfTwo } from './resample.ts';
import { DRAWN_TEXTURES, TextureStorage } from './texture-storage.ts';

interface Copy extends Evictable {
  readonly base: SquareTexture | RectangleTexture;
  /** The area that is out of date. */
  readonly stale: Rectangle;
  dispose(): void;
}

/** Pixels that live in memory, or on the context that last drew into them. */
export class BitmapStorage extends TextureStorage {
  /** Null while all is clear, or while the newest pixels are only on `drawnOn`. */
  pixels: BitmapData | null = null;
  /** Set on a texture that the library made for itself, whose copies go when they are no longer drawn. */
  eviction: Pick<Evictable, 'maxIdleFrames'> | null = null;
  #drawnOn: Context3D | null = null;
  #drawer: Painter | null = null;
  readonly #copies = new PerContext<Copy>();

  override readPixels(): BitmapData {
    if (this.pixels) return this.pixels;
    const pixels = new BitmapData(this.width, this.height, true, 0);
    if (this.#drawnOn?.disposed === false) this.#copies.get(this.#drawnOn)?.base.drawToBitmapData(pixels);
    this.pixels = pixels;
    return pixels;
  }

  write(source: BitmapData, sourceRect: Readonly<Rectangle>, destPoint: Readonly<Point>): void {
    const pixels = this.readPixels();
    pixels.copyPixels(source, sourceRect, destPoint);
    const area = new Rectangle(...[destPoint.x, destPoint.y, sourceRect.width, sourceRect.height].map(Math.trunc));
    this.#invalidate(area.intersection(pixels.rect));
  }

  /** For a change to `pixels` that nothing drawn so far has shown, and that so outdates no picture. */
  resend(area: Readonly<Rectangle>): void {
    for (const { stale } of this.#copies.values()) stale.union(area, stale);
  }

  fill(argb: number): void {
    this.pixels = new BitmapData(this.width, this.height, true, argb);
    this.#invalidate(this.pixels.rect);
  }

  baseOn(context: Context3D): SquareTexture | RectangleTexture {
    const copy = this.#copyOn(context);
    if (!copy.stale.isEmpty()) this.#upload(copy, context);
    return copy.base;
  }

  override sampledBy(painter: Painter): TextureBase {
    const base = super.sampledBy(painter);
    if (this.eviction) painter[RESOURCES].use(this.#copyOn(painter.context));
    return base;
  }

  override drawnBy(painter: Painter): SquareTexture | RectangleTexture {
    const { context } = painter;
    // A texture that has never held anything needs no upload before it is drawn into.
    if (!this.pixels && !this.#drawnOn) this.#copyOn(context).stale.setEmpty();
    const base = this.baseOn(context);
    this.#invalidate(new Rectangle(0, 0, this.width, this.height));
    this.#copyOn(context).stale.setEmpty();
    this.pixels = null;
    this.#drawnOn = context;
    this.#drawer?.[DRAWN_TEXTURES].delete(this);
    this.#drawer = painter;
    painter[DRAWN_TEXTURES].add(this);
    return base;
  }

  override dispose(): void {
    super.dispose();
    this.#copies.dispose();
    this.#drawer?.[DRAWN_TEXTURES].delete(this);
    this.pixels = this.#drawnOn = this.#drawer = null;
  }

  #invalidate(area: Readonly<Rectangle>): void {
    this.version++;
    this.resend(area);
  }

  #copyOn(context: Context3D): Copy {
    const known = this.#copies.get(context);
    if (known) return known;
    const square = this.canRepeat || this.isPaddedOn(context);
    let [width, height] = [this.width, this.height].map((side) => (square ? nextPowerOfTwo(side) : side));
    // A picture too large for the profile is better shown coarsely than not at all.
    while (this.pixels && Math.max(width, height) > context.limits.maxTextureSize) {
      [width, height] = [Math.ceil(width / 2), Math.ceil(height / 2)];
    }
    const base = square
      ? context.createTexture(width, height, this.format, !this.pixels)
      : context.createRectangleTexture(width, height, this.format, !this.pixels);
    const stale = new Rectangle(0, 0, this.width, this.height);
    return this.#copies.set(context, {
      base,
      stale,
      ...this.eviction,
      byteSize: width * height * 4,
      dispose: () => base.dispose(),
      evict: () => this.#copies.delete(context),
    });
  }

  #upload({ base, stale }: Copy, context: Context3D): void {
    let level = this.readPixels();
    const whole = stale.equals(level.rect) || this.mipMapping;
    if (!whole && base.width === level.width && base.height === level.height) {
      base.uploadRegionFromBitmapData(level, stale.topLeft, stale);
    } else {
      if (this.isPaddedOn(context)) level = padToPowersOfTwo(level);
      while (level.width > base.width || level.height > base.height) level = halve(level);
      base.uploadFromBitmapData(level);
      for (let mip = 1; this.mipMapping && level.width * level.height > 1; mip++) {
        level = halve(level);
        (base as SquareTexture).uploadFromBitmapData(level, mip);
      }
    }
    stale.setEmpty();
  }
}
