// The shapes that outlines and shadows are made of: a glyph in plain white, grown by the outline's width. They are
// painted from the glyph's coverage, which every kind of font can give, and kept in the atlas beside the glyphs.
import type { BitmapFont } from '../bitmap/bitmap-font.ts';
import { type Coverage, dilate } from './dilation.ts';
import { AtlasGlyph, addSprite, type GlyphPicture, PHASES } from './glyph-atlas.ts';
import type { Glyph, GlyphSprite } from './glyph-sprite.ts';
import { paintFromPage } from './page-reader.ts';

/** In pixels, of an em with its outline. Larger silhouettes are magnified. */
const MAX_SPAN = 1500;

const spritesOfGlyphs = new WeakMap<Glyph, Map<number, GlyphSprite>>();
const blankGlyphs = new WeakSet<Glyph>();

/** How many samples lie along the side of a pixel. Small glyphs have details that one would miss. */
function finenessFor(span: number): number {
  return span <= 48 ? 4 : span <= 160 ? 2 : 1;
}

/** `shift` moves the glyph right by whole samples, and `radius` is in samples too. */
function silhouetteFrom(glyph: GlyphPicture, fineness: number, shift: number, radius: number): GlyphPicture {
  const margin = radius + fineness;
  const left = Math.floor((glyph.left + shift - margin) / fineness);
  const top = Math.floor((glyph.top - margin) / fineness);
  const width = Math.ceil((glyph.left + shift + glyph.width + margin) / fineness) - left;
  const height = Math.ceil((glyph.top + glyph.height + margin) / fineness) - top;
  const stride = width * fineness;
  const shape: Coverage = {
    values: new Float32Array(stride * height * fineness),
    width: stride,
    height: height * fineness,
  };
  const corner = (glyph.top - top * fineness) * stride + glyph.left + shift - left * fineness;
  for (let y = 0; y < glyph.height; y++) {
    for (let x = 0; x < glyph.width; x++)
      shape.values[corner + y * stride + x] = glyph.data[(y * glyph.width + x) * 4 + 3] / 255;
  }
  const samples = radius > 0 ? dilate(shape, radius) : shape.values;
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let sum = 0;
      for (let row = y * fineness; row < (y + 1) * fineness; row++) {
        for (let column = x * fineness; column < (x + 1) * fineness; column++) sum += samples[row * stride + column];
      }
      pixels[y * width + x] = Math.round((sum * 255) / (fineness * fineness)) * 0x01010101;
    }
  }
  const data = new Uint8Array(pixels.buffer);
  return { data, left, top, width, height, pixelSize: glyph.pixelSize / fineness, colored: false };
}

function paintGlyph(glyph: Glyph, font: BitmapFont | null, pixelSize: number, offset: number): GlyphPicture | null {
  if (glyph instanceof AtlasGlyph) return glyph.paint(pixelSize, offset);
  const sprite = glyph.spriteAt(pixelSize, 0);
  return sprite && font && paintFromPage(sprite, font, pixelSize, offset);
}

/** As `glyph.spriteAt`, but white and grown by `radius` ems. `font` is the glyph's bitmap font, if it has one. */
export function silhouetteOf(
  glyph: Glyph,
  font: BitmapFont | null,
  wantedSize: number,
  phase: number,
  radius: number,
): GlyphSprite | null {
  if (blankGlyphs.has(glyph)) return null;
  const pixelSize = Math.min(wantedSize, MAX_SPAN / (1 + 2 * radius));
  const key = (Math.round(pixelSize * 4096) * 2 ** 16 + Math.round(radius * pixelSize * 64)) * PHASES + phase;
  const sprites = spritesOfGlyphs.get(glyph) ?? new Map<number, GlyphSprite>();
  const known = sprites.get(key);
  if (known) return known;
  const fineness = finenessFor(pixelSize * (1 + 2 * radius));
  const offset = (phase / PHASES) * fineness;
  const picture = paintGlyph(glyph, font, pixelSize * fineness, offset % 1);
  if (!picture) {
    blankGlyphs.add(glyph);
    return null;
  }
  spritesOfGlyphs.set(glyph, sprites);
  return addSprite(sprites, key, silhouetteFrom(picture, fineness, Math.floor(offset), radius * picture.pixelSize));
}
