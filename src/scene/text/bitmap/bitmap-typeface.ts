import type { Texture } from '../../textures/texture.ts';
import { MissingGlyphs } from '../fonts/missing-glyphs.ts';
import { type Cluster, type PlacedGlyph, Typeface } from '../fonts/typeface.ts';
import type { Glyph, GlyphPage, GlyphSprite } from '../glyphs/glyph-sprite.ts';
import { isInvisible, isSpace, SPACE, withStandIns } from '../unicode/characters.ts';
import type { BitmapFont } from './bitmap-font.ts';
import type { CharRecord, Descriptor } from './descriptor.ts';

/** BMFont's id for the glyph that stands for all the missing ones. */
const REPLACEMENT = -1;
const NO_BREAK_SPACE = 0xa0;
/** In ems, for a font that has no space. */
const SPACE_ADVANCE = 0.25;

function spriteOf(char: CharRecord, page: GlyphPage, { size, base }: Descriptor): GlyphSprite {
  const { texture } = page;
  const { frame, scale } = texture;
  // The descriptor measures from the corner of the whole page, which an atlas may have trimmed.
  const [x, y] = [char.x + (frame?.x ?? 0) * scale, char.y + (frame?.y ?? 0) * scale];
  const [left, right] = [x, x + char.width].map((side) => Math.min(Math.max(side, 0), texture.width * scale));
  const [top, bottom] = [y, y + char.height].map((side) => Math.min(Math.max(side, 0), texture.height * scale));
  const texCoords = [top, bottom].flatMap((v) =>
    [left, right].flatMap((u) => {
      const corner = texture.localToGlobal(u / scale / texture.width, v / scale / texture.height);
      return [corner.x, corner.y];
    }),
  );
  return {
    page,
    left: (char.xOffset + left - x) / size,
    top: (char.yOffset + top - y - base) / size,
    width: (right - left) / size,
    height: (bottom - top) / size,
    texCoords,
    colored: false,
  };
}

export class BitmapTypeface extends Typeface {
  readonly chars: ReadonlyMap<number, CharRecord>;
  readonly #pages: GlyphPage[];
  readonly #amounts: ReadonlyMap<string, number>;
  readonly #missing: MissingGlyphs;
  readonly #descriptor: Descriptor;

  constructor(font: BitmapFont, descriptor: Descriptor, textures: readonly Texture[]) {
    super();
    this.#descriptor = descriptor;
    const { size, base, lineHeight, chars, kernings, face } = descriptor;
    this.bitmapFont = font;
    this.ascent = base / size;
    this.descent = (lineHeight - base) / size;
    this.chars = new Map(chars.map((char) => [char.id, char]));
    this.#pages = textures.map((texture) => ({ texture }));
    this.#amounts = new Map(kernings.map(([first, second, amount]) => [`${first} ${second}`, amount / size]));
    this.hasKerning = kernings.length > 0;
    this.#missing = MissingGlyphs.of(font, face);
  }

  hasCharacter(codePoint: number): boolean {
    return this.chars.has(codePoint);
  }

  joins(): boolean {
    return false;
  }

  protected shape(text: string): Cluster {
    const { chars } = this;
    const descriptor = this.#descriptor;
    const codesOf = (form: string) => Array.from(form, (character) => character.codePointAt(0) as number);
    const forms = [text, text.normalize('NFC'), text.normalize('NFD'), withStandIns(text)].map(codesOf);
    const codes = forms.find((form) => form.every((code) => chars.has(code))) ?? forms[0];
    const glyphs: PlacedGlyph[] = [];
    let advance = 0;
    for (const code of codes) {
      if (!chars.has(code) && isInvisible(code)) continue;
      const blank = isSpace(code) || code === NO_BREAK_SPACE;
      if (!chars.has(code) && !blank) this.#missing.report(code);
      const char = chars.get(code) ?? chars.get(blank ? SPACE : REPLACEMENT);
      if (char && char.width > 0 && char.height > 0)
        glyphs.push({ glyph: this.#glyphOf(char), cell: 0, x: advance, y: 0 });
      advance += char ? char.xAdvance / descriptor.size : blank ? SPACE_ADVANCE : 0;
    }
    return { advances: [advance], glyphs };
  }

  protected measureKerning(left: number, right: number): number {
    return this.chars.has(left) && this.chars.has(right) ? (this.#amounts.get(`${left} ${right}`) ?? 0) : 0;
  }

  #glyphOf(char: CharRecord): Glyph {
    const sprite = spriteOf(char, this.#pages[char.page], this.#descriptor);
    return { id: char.id, file: null, spriteAt: () => sprite };
  }
}
