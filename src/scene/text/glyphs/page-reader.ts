// Paints the shape of a bitmap font's glyph at any size, from the pixels of its page.
import { clamp } from '../../../foundation/numbers.ts';
import { STORAGE } from '../../textures/texture-storage.ts';
import type { BitmapFont } from '../bitmap/bitmap-font.ts';
import type { GlyphPicture } from './glyph-atlas.ts';
import type { GlyphSprite } from './glyph-sprite.ts';

const MAX_SIDE = 2040;
/** The alpha at which a plain font's glyph ends. It is below a half, since thin strokes may not reach that. */
const PLAIN_EDGE = 0.4;

const reported = new WeakSet<BitmapFont>();

/** The alpha of a texel or, as a distance-field style reads it, its distance. Both go from 0 to 1. */
function valueAt(data: Uint8Array | Uint8ClampedArray, at: number, { type }: BitmapFont): number {
  const alpha = data[at + 3];
  if (type === 'standard') return alpha / 255;
  if (type === 'distanceField') return (alpha === 255 ? data[at] : alpha) / 255;
  const [low, high] = [Math.min(data[at], data[at + 1]), Math.max(data[at], data[at + 1])];
  return clamp(data[at + 2], low, high) / Math.max(alpha, 1);
}

/** Reads a glyph's part of its page, at shares of the glyph's width and height. Null if the page cannot be read. */
function samplerOf({ page, texCoords }: GlyphSprite, font: BitmapFont): ((s: number, t: number) => number) | null {
  const pixels = page.texture[STORAGE].readPixels();
  if (!pixels) return null;
  const { data, width, height } = pixels;
  const [x0, y0, x1, y1, x2, y2, x3, y3] = texCoords.map((value, i) => value * (i & 1 ? height : width));
  const [left, right, top, bottom] = [Math.min(x0, x3), Math.max(x0, x3), Math.min(y0, y3), Math.max(y0, y3)].map(
    Math.round,
  );
  const texel = (x: number, y: number): number =>
    x < left || x >= right || y < top || y >= bottom ? 0 : valueAt(data, (y * width + x) * 4, font);
  return (s, t) => {
    const x = x0 + (x1 - x0) * s + (x2 - x0) * t - 0.5;
    const y = y0 + (y1 - y0) * s + (y2 - y0) * t - 0.5;
    if (font.smoothing === 'none') return texel(Math.round(x), Math.round(y));
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const upper = texel(column, row) * (column + 1 - x) + texel(column + 1, row) * (x - column);
    const lower = texel(column, row + 1) * (column + 1 - x) + texel(column + 1, row + 1) * (x - column);
    return upper * (row + 1 - y) + lower * (y - row);
  };
}

/** Only the picture's alpha is set. Its edge is sharp, however far the page is magnified. */
export function paintFromPage(
  sprite: GlyphSprite,
  font: BitmapFont,
  wantedSize: number,
  offset: number,
): GlyphPicture | null {
  const sample = samplerOf(sprite, font);
  if (!sample && !reported.has(font)) {
    reported.add(font);
    console.warn(
      `The pages of the font ${JSON.stringify(font.name)} are ATF or video, so it gets no outline or shadow.`,
    );
  }
  if (!sample || !(sprite.width > 0 && sprite.height > 0)) return null;
  const pixelSize = Math.min(wantedSize, MAX_SIDE / Math.max(sprite.width, sprite.height));
  const [x, y] = [sprite.left * pixelSize + offset, sprite.top * pixelSize];
  const [across, down] = [sprite.width * pixelSize, sprite.height * pixelSize];
  const [left, top] = [Math.floor(x) - 1, Math.floor(y) - 1];
  const [width, height] = [Math.ceil(x + across) + 1 - left, Math.ceil(y + down) + 1 - top];
  const isPlain = font.type === 'standard';
  // The pixels across which the page's values go from 0 to 1.
  const spread = Math.max(((isPlain ? 1 / font.texture.scale : font.distanceFieldSpread) * pixelSize) / font.size, 1);
  const edge = isPlain && spread > 1 ? PLAIN_EDGE : 0.5;
  const data = new Uint8Array(width * height * 4);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const value = sample((left + column + 0.5 - x) / across, (top + row + 0.5 - y) / down);
      if (value > 0)
        data[(row * width + column) * 4 + 3] = Math.round(clamp((value - edge) * spread + 0.5, 0, 1) * 255);
    }
  }
  return { data, left, top, width, height, pixelSize, colored: false };
}
