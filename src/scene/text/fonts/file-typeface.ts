import type { GlyphRun } from 'fontkit';
import { messageOf } from '../../../foundation/errors.ts';
import { AtlasGlyph, type GlyphPicture } from '../glyphs/glyph-atlas.ts';
import type { Glyph } from '../glyphs/glyph-sprite.ts';
import { paintOutline, type Synthesis } from '../glyphs/outline-painter.ts';
import { isInvisible, isSpace, needsShaping, withStandIns } from '../unicode/characters.ts';
import type { FontFile } from './font-file.ts';
import { MissingGlyphs } from './missing-glyphs.ts';
import { type Cluster, FONT, remember, Typeface, widthOf } from './typeface.ts';

/** From here on come arrows, symbols and ideographs, which take no part in ligatures. */
const FIRST_SYMBOL = 0x2190;
const EMOJI_PRESENTATION = '\ufe0f';

export function synthesisOf(file: FontFile, weight: number, italic: boolean): Synthesis {
  return { thickening: weight >= 600 && file.weight < 600 ? 0.04 : 0, shear: italic && !file.italic ? 0.2 : 0 };
}

class FileGlyph extends AtlasGlyph {
  readonly #synthesis: Synthesis;

  constructor(
    readonly file: FontFile,
    readonly id: number,
    synthesis: Synthesis,
  ) {
    super();
    this.#synthesis = synthesis;
  }

  paint(pixelSize: number, offset: number): GlyphPicture | null {
    const { [FONT]: font, family } = this.file;
    try {
      return paintOutline(font.getGlyph(this.id).path.commands, font.unitsPerEm, pixelSize, offset, this.#synthesis);
    } catch (error) {
      console.warn(`Glyph ${this.id} of the font ${JSON.stringify(family)} is damaged: ${messageOf(error)}`);
      return null;
    }
  }
}

const glyphsOfFiles = new WeakMap<FontFile, Map<number, Glyph>>();

/** Digits stay out of clusters, so that a counter is shaped from ten cached glyphs. */
function standsAlone(code: number): boolean {
  return (code >= 0x30 && code <= 0x39) || isSpace(code) || (code >= FIRST_SYMBOL && !needsShaping(code));
}

/** Shares the advance of a ligature among the graphemes that it stands for. */
function shareLigatures(advances: number[], hasGlyph: readonly boolean[]): void {
  for (let first = 0, end = 1; first < advances.length; first = end++) {
    while (end < advances.length && !hasGlyph[end]) end++;
    advances.fill(advances[first] / (end - first), first, end);
  }
}

/** Font files in order of preference. What none of them has goes to the browser's fonts, where there are any. */
export class FileTypeface extends Typeface {
  readonly #filesOfCodes = new Map<number, FontFile | null>();
  readonly #missing: MissingGlyphs;
  readonly #files: readonly FontFile[];
  readonly #weight: number;
  readonly #italic: boolean;
  readonly #fallback: Typeface | null;

  constructor(name: string, files: readonly FontFile[], weight: number, italic: boolean, fallback: Typeface | null) {
    super();
    this.#files = files;
    this.#weight = weight;
    this.#italic = italic;
    this.#fallback = fallback;
    const { ascent, descent, lineGap, unitsPerEm } = files[0][FONT];
    this.ascent = ascent / unitsPerEm;
    this.descent = -descent / unitsPerEm;
    this.lineGap = lineGap / unitsPerEm;
    this.#missing = MissingGlyphs.of(files[0], name);
  }

  hasCharacter(codePoint: number): boolean {
    return this.#fallback !== null || this.#fileOf(codePoint) !== null;
  }

  override hasOutlineOf(codePoint: number): boolean {
    return this.#fileOf(codePoint) !== null;
  }

  joins(before: number, after: number): boolean {
    if (standsAlone(before) || standsAlone(after)) return false;
    const file = this.#fileOf(before);
    if (file !== this.#fileOf(after)) return false;
    return file ? needsShaping(before) === needsShaping(after) : (this.#fallback?.joins(before, after) ?? false);
  }

  protected shape(text: string, starts: readonly number[], rtl: boolean, kerning: boolean): Cluster {
    const codes = Array.from(text, (character) => character.codePointAt(0) as number);
    const lacks = (file: FontFile, code: number) => !isInvisible(code) && !file[FONT].hasGlyphForCodePoint(code);
    const whole = this.#files.find((file) => !codes.some((code) => lacks(file, code)));
    const standIn = whole ? text : withStandIns(text);
    if (standIn !== text && this.#fileOf(standIn.charCodeAt(0))) return this.shape(standIn, starts, rtl, kerning);
    if (this.#fallback && (!whole || text.includes(EMOJI_PRESENTATION)))
      return this.#fallback.cluster(text, rtl, kerning);
    const file = whole ?? this.#fileOf(codes[0]) ?? this.#files[0];
    if (!whole && isSpace(codes[0])) return { advances: [0.25], glyphs: [] };
    for (const code of codes) if (lacks(file, code)) this.#missing.report(code);
    const run = file[FONT].layout(text, { kern: kerning }, undefined, undefined, rtl ? 'rtl' : 'ltr');
    return this.#clusterOf(run, file, starts, rtl);
  }

  protected measureKerning(left: number, right: number): number {
    const file = this.#fileOf(left);
    if (left > 0xffff || right > 0xffff || file !== this.#fileOf(right)) return 0;
    if (!file) return this.#fallback?.kerning(left, right) ?? 0;
    const apart = [this.character(left), this.character(right)];
    const pair = this.shape(String.fromCharCode(left, right), [0, 1, 2], false, true);
    const sameGlyphs = apart.every((one, i) => one.glyphs[0]?.glyph === pair.glyphs[i]?.glyph);
    return sameGlyphs ? widthOf(pair) - widthOf(apart[0]) - widthOf(apart[1]) : 0;
  }

  #fileOf(code: number): FontFile | null {
    const known = this.#filesOfCodes.get(code);
    if (known !== undefined) return known;
    return remember(
      this.#filesOfCodes,
      code,
      this.#files.find((file) => file[FONT].hasGlyphForCodePoint(code)) ?? null,
    );
  }

  /** Gives each glyph of a run, which lists them from left to right, to the grapheme that it came from. */
  #clusterOf(run: GlyphRun, file: FontFile, starts: readonly number[], rtl: boolean): Cluster {
    const synthesis = synthesisOf(file, this.#weight, this.#italic);
    const em = file[FONT].unitsPerEm;
    let width = 0;
    const placed = run.positions.map(({ xAdvance, xOffset, yOffset }, i) => {
      const advance = xAdvance / em + (xAdvance > 0 ? synthesis.thickening : 0);
      const x = width + xOffset / em;
      width += advance;
      return { source: run.glyphs[i], advance, x, y: -yOffset / em, cell: 0 };
    });
    if (rtl) placed.reverse();

    const advances = starts.slice(1).map(() => 0);
    const hasGlyph = advances.map(() => false);
    let [cell, consumed] = [0, 0];
    for (const entry of placed) {
      const { length } = String.fromCodePoint(...entry.source.codePoints.filter((code) => code >= 0));
      while (length > 0 && cell < advances.length - 1 && starts[cell + 1] <= consumed) cell++;
      consumed += length;
      entry.cell = cell;
      advances[cell] += entry.advance;
      hasGlyph[cell] = true;
    }
    shareLigatures(advances, hasGlyph);

    let reached = 0;
    const lefts = advances.map((advance) => {
      reached += advance;
      return rtl ? width - reached : reached - advance;
    });
    const glyphs = placed.map(({ source, cell, x, y }) => ({
      glyph: glyphOf(file, source.id, synthesis),
      cell,
      x: x - lefts[cell],
      y,
    }));
    return { advances, glyphs };
  }
}

function glyphOf(file: FontFile, id: number, synthesis: Synthesis): Glyph {
  const glyphs = glyphsOfFiles.get(file) ?? new Map<number, Glyph>();
  const key = id * 4 + (synthesis.thickening ? 2 : 0) + (synthesis.shear ? 1 : 0);
  const glyph = glyphs.get(key) ?? new FileGlyph(file, id, synthesis);
  glyphsOfFiles.set(file, glyphs.set(key, glyph));
  return glyph;
}
