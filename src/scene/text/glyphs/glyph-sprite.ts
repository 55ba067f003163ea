import type { Texture } from '../../textures/texture.ts';
import type { FontFile } from '../fonts/font-file.ts';

/** The key of the function with which an outline or a shadow paints a glyph's shape. */
export const SILHOUETTE = Symbol('silhouette');

/** A texture with glyphs on it. */
export interface GlyphPage {
  readonly texture: Texture;
}

/** A glyph's quad, in ems from its origin on the baseline. */
export interface GlyphSprite {
  readonly page: GlyphPage;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** u and v of the top left, top right, bottom left and bottom right corners. */
  readonly texCoords: readonly number[];
  /** Emoji keep their own colours. */
  readonly colored: boolean;
}

/** Something to draw: a glyph of a font, or a whole word that the browser has shaped. */
export interface Glyph {
  /** Its number in `file`. */
  readonly id: number;
  readonly file: FontFile | null;
  /** Its picture at `pixelSize` pixels to the em, moved right by `phase` quarters of a pixel. Null if it is blank. */
  spriteAt(pixelSize: number, phase: number): GlyphSprite | null;
}
