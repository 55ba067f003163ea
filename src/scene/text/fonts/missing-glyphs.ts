const MAX_REPORTS = 100;
const reportersOfFonts = new WeakMap<object, MissingGlyphs>();

/** Warns once of each character that a font lacks. */
export class MissingGlyphs {
  readonly #reported = new Set<number>();
  readonly #fontName: string;

  private constructor(fontName: string) {
    this.#fontName = fontName;
  }

  /** The one reporter of `font`, whatever the size and style. */
  static of(font: object, name: string): MissingGlyphs {
    const reporter = reportersOfFonts.get(font) ?? new MissingGlyphs(name);
    reportersOfFonts.set(font, reporter);
    return reporter;
  }

  report(codePoint: number): void {
    const reported = this.#reported;
    if (reported.has(codePoint) || reported.size >= MAX_REPORTS) return;
    reported.add(codePoint);
    const code = codePoint.toString(16).toUpperCase().padStart(4, '0');
    const character = JSON.stringify(String.fromCodePoint(codePoint));
    const last = reported.size === MAX_REPORTS ? ' Further missing glyphs of this font will not be reported.' : '';
    console.warn(`The font ${JSON.stringify(this.#fontName)} has no glyph for ${character} (U+${code}).${last}`);
  }
}
