// Pictures of glyphs, packed into a few textures that all text shares, so that it batches with itself and with sprites.
import { Point } from '../../../foundation/geom/point.ts';
import { BitmapData } from '../../../foundation/image/bitmap-data.ts';
import { nextPowerOfTwo } from '../../../foundation/numbers.ts';
import { evictable, Texture } from '../../textures/texture.ts';
import type { FontFile } from '../fonts/font-file.ts';
import type { Glyph, GlyphPage, GlyphSprite } from './glyph-sprite.ts';

const PAGE_SIDE = 1024;
/** Opening one more retires the oldest. */
const MAX_OPEN_PAGES = 4;
export const PHASES = 4;

/** Premultiplied RGBA with a clear border. `left` and `top` are in pixels from the glyph's origin. */
export interface GlyphPicture {
  readonly data: Uint8Array;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Pixels to the em. */
  readonly pixelSize: number;
  readonly colored: boolean;
}

interface Shelf {
  readonly top: number;
  readonly height: number;
  used: number;
}

const openPages: AtlasPage[] = [];

/** A retired page takes no more glyphs and is in no cache. It lasts until the last text on it has changed or gone. */
class AtlasPage implements GlyphPage {
  readonly texture: Texture;
  readonly entries: [cache: Map<number, GlyphSprite>, key: number][] = [];
  readonly #shelves: Shelf[] = [];
  #bottom = 0;

  constructor(width: number, height: number) {
    this.texture = evictable(Texture.empty(width, height));
  }

  /** Finds room on a shelf of about the right height. */
  allocate(width: number, height: number): Point | null {
    const { texture } = this;
    let shelf = this.#shelves.find(
      (other) => other.height >= height && other.height <= height * 1.25 + 4 && other.used + width <= texture.width,
    );
    if (!shelf) {
      if (width > texture.width || this.#bottom + height > texture.height) return null;
      shelf = { top: this.#bottom, height: Math.min((height + 3) & ~3, texture.height - this.#bottom), used: 0 };
      this.#shelves.push(shelf);
      this.#bottom += shelf.height;
    }
    shelf.used += width;
    return new Point(shelf.used - width, shelf.top);
  }

  retire(): void {
    for (const [cache, key] of this.entries.splice(0)) cache.delete(key);
  }
}

function findRoom(width: number, height: number): [AtlasPage, Point] {
  for (const page of openPages.toReversed()) {
    const place = page.allocate(width, height);
    if (place) return [page, place];
  }
  const page = new AtlasPage(Math.max(PAGE_SIDE, nextPowerOfTwo(width)), Math.max(PAGE_SIDE, nextPowerOfTwo(height)));
  if (openPages.push(page) > MAX_OPEN_PAGES) openPages.shift()?.retire();
  return [page, page.allocate(width, height) as Point];
}

/** Puts a picture in the atlas, and its sprite in `cache` for as long as the page is open. */
export function addSprite(cache: Map<number, GlyphSprite>, key: number, picture: GlyphPicture): GlyphSprite {
  const { width, height, pixelSize, colored } = picture;
  const [page, place] = findRoom(width, height);
  const bitmap = new BitmapData(width, height, true, 0);
  bitmap.data.set(picture.data);
  page.texture.uploadBitmapData(bitmap, place);
  const [u0, u1] = [place.x, place.x + width].map((x) => x / page.texture.width);
  const [v0, v1] = [place.y, place.y + height].map((y) => y / page.texture.height);
  const sprite = {
    page,
    left: picture.left / pixelSize,
    top: picture.top / pixelSize,
    width: width / pixelSize,
    height: height / pixelSize,
    texCoords: [u0, v0, u1, v0, u0, v1, u1, v1],
    colored,
  };
  cache.set(key, sprite);
  page.entries.push([cache, key]);
  return sprite;
}

/** A glyph that is painted when it is first needed at a size, and then kept in the atlas. */
export abstract class AtlasGlyph implements Glyph {
  abstract readonly id: number;
  abstract readonly file: FontFile | null;
  readonly #sprites = new Map<number, GlyphSprite>();
  #blank = false;

  spriteAt(pixelSize: number, phase: number): GlyphSprite | null {
    if (this.#blank) return null;
    const key = Math.round(pixelSize * 4096) * PHASES + phase;
    const known = this.#sprites.get(key);
    if (known) return known;
    const picture = this.paint(pixelSize, phase / PHASES);
    this.#blank = picture === null;
    return picture && addSprite(this.#sprites, key, picture);
  }

  /** `offset` moves it right by a part of a pixel. Null if the glyph has no ink at any size. */
  abstract paint(pixelSize: number, offset: number): GlyphPicture | null;
}
