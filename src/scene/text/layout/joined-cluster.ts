import { type Cluster, FONT } from '../fonts/typeface.ts';
import { SPACE, ZERO_WIDTH_JOINER } from '../unicode/characters.ts';
import type { CellStyle } from './cell-style.ts';

/**
 * Shapes the part of a cursive word that has one style. A zero-width joiner stands in for the letter on either side, so
 * that the ends keep the forms that they have in the whole word.
 */
export function shapeJoined(
  { typeface, kerning }: CellStyle,
  text: string,
  rtl: boolean,
  before: boolean,
  after: boolean,
): Cluster {
  if (typeface.bitmapFont) return typeface.cluster(text, rtl, kerning);
  const joined = (before ? ZERO_WIDTH_JOINER : '') + text + (after ? ZERO_WIDTH_JOINER : '');
  const shaped = typeface.cluster(joined, rtl, kerning);
  // A font file draws a joiner as a space of no width.
  const glyphs = shaped.glyphs.filter(({ glyph: { file, id } }) => id !== file?.[FONT].glyphForCodePoint(SPACE).id);
  if (!before) return { advances: shaped.advances, glyphs };
  // The first joiner is a grapheme of its own, which the first letter takes over.
  const [joiner, letter, ...rest] = shaped.advances;
  const shifts = rtl ? [letter, 0] : [0, joiner];
  return {
    advances: [joiner + letter, ...rest],
    glyphs: glyphs.map(({ glyph, cell, x, y }) => ({
      glyph,
      cell: Math.max(cell - 1, 0),
      x: x + (shifts[cell] ?? 0),
      y,
    })),
  };
}
