import type { Texture } from '../../textures/texture.ts';
import { typefaceOf } from '../fonts/choose-typeface.ts';
import type { Typeface } from '../fonts/typeface.ts';
import type { Outline, TextShadow } from '../text-effects.ts';
import { SETTINGS, sizeOf, type TextFormat } from '../text-format.ts';

/** In ems above the baseline: about the middle of a capital letter. */
const MIDDLE = 0.35;

/** The room that a paragraph keeps free, in points. */
export interface Margins {
  readonly left: number;
  readonly right: number;
  /** On the side where its lines start. */
  readonly start: number;
  /** Adds to `start` in the first line. */
  readonly firstLine: number;
}

export const NO_MARGINS: Margins = { left: 0, right: 0, start: 0, firstLine: 0 };

/** A picture that stands in the text as one character. Lengths are in points. */
export interface InlinePicture {
  /** Null until it has arrived. */
  readonly texture: Texture | null;
  readonly width: number;
  readonly height: number;
  /** Its width with the room on both sides. */
  readonly advance: number;
  /** Whether it is centred on the letters. Otherwise it stands on the baseline. */
  readonly isCentered: boolean;
}

/** A part of rich text, which lasts until the next starts. */
export interface TextSpan {
  readonly start: number;
  readonly format: TextFormat;
  readonly margins: Margins;
  /** The bullet or the number of the list item that starts with it. */
  readonly marker: number | 'bullet' | null;
  readonly picture: InlinePicture | null;
}

/** The size in points that a format asks for, which may be its bitmap font's own. */
export function nominalSizeOf(format: TextFormat): number {
  const size = sizeOf(format, null);
  return size === format.size ? size : (typefaceOf(format, size).bitmapFont?.size ?? size);
}

/** How far an outline and a shadow reach beyond the glyphs. */
export function effectReachOf({ outline, shadow }: Pick<CellStyle, 'outline' | 'shadow'>): number {
  return (outline?.width ?? 0) + (shadow ? Math.max(Math.abs(shadow.offsetX), Math.abs(shadow.offsetY)) : 0);
}

/** What layout and drawing need to know of a format, at the size at which it is laid out. Lengths are in points. */
export class CellStyle {
  format!: TextFormat;
  typeface!: Typeface;
  size = 0;
  spacing = 0;
  leading = 0;
  kerning = true;
  outline: Outline | null = null;
  shadow: TextShadow | null = null;
  /** Null in plain text. */
  span: TextSpan | null = null;
  margins = NO_MARGINS;
  picture: InlinePicture | null = null;

  /** `scale` is below 1 where `autoScale` shrinks the text. */
  static of(span: TextSpan, scale: number): CellStyle {
    const { format, margins, picture } = span;
    const style = new CellStyle();
    style.reset(format, nominalSizeOf(format) * scale);
    style.span = span;
    style.margins = scale === 1 ? margins : { ...margins, start: margins.start * scale };
    if (!picture) return style;
    const { width, height, advance } = picture;
    style.picture = { ...picture, width: width * scale, height: height * scale, advance: advance * scale };
    style.kerning = false;
    return style;
  }

  /** The room that it needs above the baseline. */
  get above(): number {
    const above = (this.typeface.ascent + this.typeface.lineGap / 2) * this.size;
    return this.picture ? Math.max(above, this.pictureAscent) : above;
  }

  get below(): number {
    const below = (this.typeface.descent + this.typeface.lineGap / 2) * this.size;
    return this.picture ? Math.max(below, this.picture.height - this.pictureAscent) : below;
  }

  /** From the baseline up to the top of its picture. */
  get pictureAscent(): number {
    const { height, isCentered } = this.picture as InlinePicture;
    return isCentered ? height / 2 + MIDDLE * this.size : height;
  }

  get isDistanceField(): boolean {
    return this.typeface.bitmapFont !== null && this.typeface.bitmapFont.type !== 'standard';
  }

  get effectReach(): number {
    return effectReachOf(this);
  }

  reset(format: TextFormat, size: number): void {
    const typeface = typefaceOf(format, size);
    this.format = format;
    this.typeface = typeface;
    this.size = size;
    this.spacing = format.letterSpacing;
    this.leading = format.leading;
    this.kerning = format.kerning;
    this.outline = format[SETTINGS].outline;
    this.shadow = format[SETTINGS].shadow;
  }

  /** Whether the two give letters the same forms and places, and so differ only in such things as colour. */
  shapesLike(other: CellStyle): boolean {
    if (other === this) return true;
    const sameFont = other.typeface === this.typeface && other.size === this.size;
    return (
      sameFont && other.spacing === this.spacing && other.kerning === this.kerning && !other.picture && !this.picture
    );
  }
}
