// Feathers' and the Flash Text Engine's ways to write a text format.
import type { ValueOf } from '../../foundation/arguments.ts';
import { NATIVE_SIZE, TextFormat } from '../../scene/text/text-format.ts';

export const FontWeight = { NORMAL: 'normal', BOLD: 'bold' } as const;
export type FontWeight = ValueOf<typeof FontWeight>;

export const FontPosture = { NORMAL: 'normal', ITALIC: 'italic' } as const;
export type FontPosture = ValueOf<typeof FontPosture>;

export const FontLookup = { DEVICE: 'device', EMBEDDED_CFF: 'embeddedCFF' } as const;
export type FontLookup = ValueOf<typeof FontLookup>;

export const RenderingMode = { NORMAL: 'normal', CFF: 'cff' } as const;
export type RenderingMode = ValueOf<typeof RenderingMode>;

export const CFFHinting = { NONE: 'none', HORIZONTAL_STEM: 'horizontalStem' } as const;
export type CFFHinting = ValueOf<typeof CFFHinting>;

/** Feathers' format for a bitmap font, or for the name of a registered one. A size of NaN is the font's own. */
export class BitmapFontTextFormat extends TextFormat {
  constructor(font: TextFormat['font'], size: number = Number.NaN, color = 0xffffff) {
    super(font, Number.isNaN(size) ? NATIVE_SIZE : size, color);
  }
}

/** The last three have no effect: registered and installed fonts both work, and are drawn unhinted. */
export class FontDescription {
  constructor(
    readonly fontName = 'sans-serif',
    readonly fontWeight: FontWeight = 'normal',
    readonly fontPosture: FontPosture = 'normal',
    readonly fontLookup: FontLookup = 'device',
    readonly renderingMode: RenderingMode = 'cff',
    readonly cffHinting: CFFHinting = 'horizontalStem',
  ) {}
}

/** The Flash Text Engine's way to give a format. */
export class ElementFormat extends TextFormat {
  constructor({ fontName, fontWeight, fontPosture }: FontDescription = new FontDescription(), size = 12, color = 0) {
    super(fontName, size, color, fontWeight === 'bold', fontPosture === 'italic');
  }
}
