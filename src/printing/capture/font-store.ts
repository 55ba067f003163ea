// Subsets are built from outlines rather than cut from the file. That serves every format alike, where fontkit's
// subsetter garbles WOFF2, and it lets a whole grapheme be one glyph, whose text survives any shaping.
import type { FontFile } from '../../scene/text/fonts/font-file.ts';
import { FONT } from '../../scene/text/fonts/typeface.ts';
import { EmbeddedFont, type FontDescription } from '../pdf/embedded-font.ts';
import { hex16 } from '../pdf/objects.ts';
import type { Contour, ContourPoint } from '../pdf/truetype.ts';

/** Four quadratics stay within a thousandth of an em of any cubic curve that fits in the em. */
const QUADRATICS_PER_CUBIC = 4;
const BLANK: FontDescription = { name: 'Invisible', ascent: 0.8, descent: 0.2 };

/** A glyph of a font file, moved by so many ems, with y up. */
export type GlyphPart = readonly [id: number, x: number, y: number];

export interface StoredGlyph {
  readonly font: EmbeddedFont;
  /** In hexadecimal, as it stands in a string. */
  readonly code: string;
  readonly text: string;
  /** In ems. */
  readonly advance: number;
}

function quadraticsOf([x, y]: ContourPoint, [x1, y1, x2, y2, x3, y3]: readonly number[]): ContourPoint[] {
  const axes = [
    [x, x1, x2, x3],
    [y, y1, y2, y3],
  ];
  const at = (t: number, onCurve: boolean, reach: number): ContourPoint => {
    const [px, py] = axes.map(([a, b, c, d]) => {
      const place = (s: number) => a * (1 - s) ** 3 + 3 * s * (1 - s) * (b * (1 - s) + c * s) + d * s ** 3;
      // The control point that makes a quadratic pass through the middle of its stretch.
      return 2 * place(t) - (place(t - reach) + place(t + reach)) / 2;
    });
    return [px, py, onCurve];
  };
  const step = 1 / QUADRATICS_PER_CUBIC;
  return Array.from({ length: QUADRATICS_PER_CUBIC }, (_, i) => [
    at((i + 0.5) * step, false, step / 2),
    at((i + 1) * step, true, 0),
  ]).flat();
}

function contoursOf({ [FONT]: font }: FontFile, [id, dx, dy]: GlyphPart): Contour[] {
  const contours: ContourPoint[][] = [];
  for (const { command, args } of font.getGlyph(id).path.commands) {
    if (command === 'moveTo') contours.push([]);
    const contour = contours.at(-1);
    if (!contour) continue;
    const xy = args.map((value, at) => value / font.unitsPerEm + (at & 1 ? dy : dx));
    if (command === 'bezierCurveTo') contour.push(...quadraticsOf(contour[contour.length - 1], xy));
    else for (let at = 0; at < xy.length; at += 2) contour.push([xy[at], xy[at + 1], at === xy.length - 2]);
  }
  return contours;
}

function describe(file: FontFile | null): FontDescription {
  if (!file) return BLANK;
  const { postscriptName, ascent, descent, unitsPerEm } = file[FONT];
  return { name: postscriptName ?? file.family, ascent: ascent / unitsPerEm, descent: -descent / unitsPerEm };
}

/** The fonts of a job: one for each font file, and one of blank glyphs for text that lies over a picture. */
export class FontStore {
  readonly #subsets = new Map<FontFile | null, { font: EmbeddedFont; glyphs: Map<string | number, StoredGlyph[]> }>();
  #numFonts = 0;

  glyphFor(file: FontFile | null, parts: readonly GlyphPart[], text: string, advance: number): StoredGlyph {
    let subset = this.#subsets.get(file);
    if (!subset || subset.font.isFull) {
      subset = { font: new EmbeddedFont(describe(file), this.#numFonts++), glyphs: new Map() };
      this.#subsets.set(file, subset);
    }
    // Most graphemes are one glyph at its own place, and spelling out an array for each is slow.
    const isPlain = parts.length === 1 && parts[0][1] === 0 && parts[0][2] === 0;
    const key = isPlain ? parts[0][0] : `${parts} ${text}`;
    const alike = subset.glyphs.get(key) ?? [];
    for (const glyph of alike) if (glyph.advance === advance && glyph.text === text) return glyph;
    const contours = file ? parts.flatMap((part) => contoursOf(file, part)) : [];
    const glyph = { font: subset.font, code: hex16(subset.font.add({ contours, advance, text })), text, advance };
    subset.glyphs.set(key, [...alike, glyph]);
    return glyph;
  }
}
