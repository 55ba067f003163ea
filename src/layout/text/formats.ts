import { IllegalOperationError } from '../../foundation/errors.ts';
import type { TextField } from '../../scene/text/text-field.ts';
import { TextFormat } from '../../scene/text/text-format.ts';

let warned = false;

/** @internal Gives the field a format, unless it has an equal one, which spares it a layout. */
export function applyFormat(field: TextField, format: TextFormat): void {
  const names = ['font', 'size', 'color', 'weight', 'italic', 'underline', 'kerning', 'leading'] as const;
  for (const name of [...names, 'letterSpacing', 'direction'] as const) Reflect.set(field.format, name, format[name]);
}

/** @internal Whether the field has a font. Without one, as in Node until one is registered, controls do without text. */
export function hasFont(field: TextField): boolean {
  try {
    return field.layout.lineHeight >= 0;
  } catch (error) {
    if (!(error instanceof IllegalOperationError)) throw error;
    if (!warned) console.warn(`Controls are drawn without their text. ${error.message}`);
    warned = true;
    return false;
  }
}

/** Feathers' format for a bitmap font, or for the name of a registered one. A size of NaN is the font's own. */
export class BitmapFontTextFormat extends TextFormat {
  constructor(font: TextFormat['font'], size: number = Number.NaN, color = 0xffffff) {
    super(font, Number.isNaN(size) ? -1 : size, color);
  }
}

export class FontDescription {
  constructor(
    readonly fontName = 'sans-serif',
    readonly fontWeight: 'normal' | 'bold' = 'normal',
    readonly fontPosture: 'normal' | 'italic' = 'normal',
  ) {}
}

/** The Flash Text Engine's way to give a format. */
export class ElementFormat extends TextFormat {
  constructor({ fontName, fontWeight, fontPosture }: FontDescription = new FontDescription(), size = 12, color = 0) {
    super(fontName, size, color, fontWeight === 'bold', fontPosture === 'italic');
  }
}
