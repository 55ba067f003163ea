import { IllegalOperationError } from '../../foundation/errors.ts';
import type { TextField } from '../../scene/text/text-field.ts';
import { SETTINGS, type TextFormat } from '../../scene/text/text-format.ts';

let warned = false;

/** @internal Gives the field a format, unless it has an equal one, which spares it a layout. */
export function applyFormat(field: TextField, format: TextFormat): void {
  const names = ['font', 'size', 'color', 'weight', 'italic', 'underline', 'kerning', 'leading'] as const;
  for (const name of [...names, 'letterSpacing', 'direction'] as const) Reflect.set(field.format, name, format[name]);
  const { outline, shadow } = format[SETTINGS];
  Object.assign(field.format, { outline, shadow });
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
