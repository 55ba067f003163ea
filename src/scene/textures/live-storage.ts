import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { ACCESSES, type BitmapData } from '../../foundation/image/bitmap-data.ts';
import { jpegOrigins } from '../../foundation/image/jpeg-origin.ts';
import type { Context3D, RectangleTexture, Texture as SquareTexture } from '../../index.ts';
import { BitmapStorage } from './bitmap-storage.ts';
import { evictable, Texture } from './texture.ts';

const wordsOf = ({ data }: BitmapData) => new Int32Array(data.buffer, data.byteOffset, data.length / 4);

/**
 * Follows a `BitmapData`. That only tells when its pixels have been reached for, which may have been to read them.
 * So the storage then compares them with its copy, and takes the rows that differ.
 */
class LiveStorage extends BitmapStorage {
  readonly #source: BitmapData;
  #accesses = -1;

  constructor(source: BitmapData) {
    super(source.width, source.height, 'bgra', false, true);
    this.#source = source;
  }

  override refresh(): void {
    const source = this.#source;
    if (this.#accesses === source[ACCESSES]) return;
    this.#accesses = source[ACCESSES];
    if (source.disposed) this.fill(0);
    else this.#takeChangedRows(source);
    this.#accesses = source[ACCESSES];
  }

  override readPixels(): BitmapData {
    this.refresh();
    return super.readPixels();
  }

  override baseOn(context: Context3D): SquareTexture | RectangleTexture {
    this.refresh();
    return super.baseOn(context);
  }

  #takeChangedRows(source: BitmapData): void {
    const copy = super.readPixels();
    jpegOrigins.set(copy.data, jpegOrigins.get(source.data));
    const [now, before] = [wordsOf(source), wordsOf(copy)];
    let [first, last] = [0, now.length - 1];
    while (first <= last && now[first] === before[first]) first++;
    if (first > last) return;
    while (now[last] === before[last]) last--;
    before.set(now.subarray(first, last + 1), first);
    const [top, bottom] = [first, last].map((at) => Math.floor(at / this.width));
    this.version++;
    this.resend(new Rectangle(0, top, this.width, bottom - top + 1));
  }
}

const textures = /* @__PURE__ */ new WeakMap<BitmapData, Texture>();

/** The library's own texture for a bitmap, which lasts as long as that does. */
export function liveTextureOf(bitmap: BitmapData): Texture {
  const texture = textures.get(bitmap) ?? evictable(new Texture(new LiveStorage(bitmap), 1));
  textures.set(bitmap, texture);
  return texture;
}
