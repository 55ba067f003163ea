// Applies the looks of styled text to a field's own format, which gives the spans that layout takes.
import { clamp } from '../../../foundation/numbers.ts';
import { hasFamily } from '../fonts/choose-typeface.ts';
import { type InlinePicture, nominalSizeOf, type TextSpan } from '../layout/cell-style.ts';
import { APPLY, GIVEN, type TextFormat } from '../text-format.ts';
import { MAX_FONT_SIZE } from './attributes.ts';
import type { ImageTag, Look, StyledText } from './styled-text.ts';

/** In ems of the field's own format, for each list that a paragraph lies in. */
const LIST_INDENT = 1.75;

export interface SpanContext {
  readonly base: TextFormat;
  readonly linkFormat: TextFormat;
  isLink(href: string): boolean;
}

/** Puts the families that are there before the field's font. Markup that names others cannot make layout fail. */
function fontOf(families: readonly string[], { font }: TextFormat): TextFormat['font'] {
  const known = families.filter((family) => !family.includes('"') && hasFamily(family)).map((family) => `"${family}"`);
  if (known.length === 0) return font;
  return (typeof font === 'string' ? [...known, font] : known).join(', ');
}

/** `fonts` remembers what each list of families came to. */
export function formatOf(
  look: Look,
  { base, linkFormat, isLink }: SpanContext,
  fonts = new Map<string, TextFormat['font']>(),
): TextFormat {
  const { families, sizeFactor, sizeChange, level, leftMargin, rightMargin, blockIndent, indent, ...settings } = look;
  const url = look.url && isLink(look.url) ? look.url : '';
  const format = base.clone();
  if (url) format[APPLY](linkFormat[GIVEN]);
  if (look.size === undefined && (sizeFactor || sizeChange)) {
    format.size = clamp(nominalSizeOf(format) * (sizeFactor ?? 1) + (sizeChange ?? 0), 1, MAX_FONT_SIZE);
  }
  if (families) {
    const key = `${url !== ''} ${families}`;
    format.font = fonts.get(key) ?? fontOf(families, format);
    fonts.set(key, format.font);
  }
  return format[APPLY]({ ...settings, url });
}

export function spansOf(
  content: StyledText,
  context: SpanContext,
  pictureOf: (image: ImageTag) => InlinePicture,
): TextSpan[] {
  const known = new Map<Look, Pick<TextSpan, 'format' | 'margins'>>();
  const fonts = new Map<string, TextFormat['font']>();
  const em = nominalSizeOf(context.base);
  return content.pieces.map(({ start, look, marker, image }) => {
    let style = known.get(look);
    if (!style) {
      const { leftMargin: left = 0, rightMargin: right = 0, blockIndent = 0, level = 0, indent: firstLine = 0 } = look;
      const margins = { left, right, start: blockIndent + level * LIST_INDENT * em, firstLine };
      style = { format: formatOf(look, context, fonts), margins };
      known.set(look, style);
    }
    return { start, format: style.format, margins: style.margins, marker, picture: image && pictureOf(image) };
  });
}
