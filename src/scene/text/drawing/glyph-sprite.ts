import type { Texture } from '../../textures/texture.ts';

/** A texture with glyphs on it. Meshes say when they start and stop showing it. */
export interface GlyphPage {
  readonly texture: Texture;
  retain?(): void;
  release?(): void;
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
