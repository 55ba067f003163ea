import { invalidParameter, requireEnum, requireNonNull, show, type ValueOf } from '../../foundation/arguments.ts';
import { outOfRange } from '../../foundation/ranges.ts';
import { checkedColor } from '../geometry/color.ts';
import type { BitmapFont } from './bitmap/bitmap-font.ts';
import { cssFontOf } from './fonts/families.ts';
import { DEFAULT_FAMILY, fontFiles } from './fonts/registry.ts';
import { TYPEFACE } from './fonts/typeface.ts';
import { SILHOUETTE } from './glyphs/glyph-sprite.ts';
import type { Outline, TextShadow } from './text-effects.ts';

/** "start" and "end" follow each paragraph's direction. */
export const HorizontalAlign = {
  LEFT: 'left',
  CENTER: 'center',
  RIGHT: 'right',
  START: 'start',
  END: 'end',
  JUSTIFY: 'justify',
} as const;
export type HorizontalAlign = ValueOf<typeof HorizontalAlign>;

export const VerticalAlign = { TOP: 'top', CENTER: 'center', BOTTOM: 'bottom' } as const;
export type VerticalAlign = ValueOf<typeof VerticalAlign>;

/** With "auto", the first letter of each paragraph decides. */
export const TextDirection = { AUTO: 'auto', LTR: 'ltr', RTL: 'rtl' } as const;
export type TextDirection = ValueOf<typeof TextDirection>;

export const ON_CHANGE = Symbol('onChange');
export const MERGE_FROM = Symbol('mergeFrom');
export const SETTINGS = Symbol('settings');
export const GIVEN = Symbol('given');
export const APPLY = Symbol('apply');

/** The size that stands for a bitmap font's own. */
export const NATIVE_SIZE = -1;
const DEFAULT_SIZE = 12;
const MAX_SIZE = 10_000;

export interface FormatSettings {
  font: string | BitmapFont;
  size: number;
  color: number;
  weight: number;
  italic: boolean;
  underline: boolean;
  /** Null until it is given. */
  horizontalAlign: HorizontalAlign | null;
  verticalAlign: VerticalAlign | null;
  direction: TextDirection;
  kerning: boolean;
  leading: number;
  letterSpacing: number;
  outline: Outline | null;
  shadow: TextShadow | null;
  url: string;
  target: string;
}

export function within(value: number, least: number, most: number, name: string, owner = 'A text format'): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  const detail = `${owner}'s ${name} is a number from ${least} to ${most}, not ${show(value)}.`;
  throw outOfRange(detail, value, least, most);
}

/** The classes are not named here, so that an app without them does not load their code. */
function checkedEffect<Effect extends Outline | TextShadow>(value: Effect | null, key: keyof Effect, fix: string) {
  if (value === null || value === undefined) return null;
  if (value[SILHOUETTE] && value[key] !== undefined) return value;
  throw invalidParameter(`${fix} or null, not ${show(value)}.`);
}

/** How text looks. A `TextField` takes a copy, and follows changes to its own `format`. Lengths are in points. */
export class TextFormat {
  /** @internal */
  [ON_CHANGE]: (() => void) | null = null;
  #settings: FormatSettings = {
    font: 'sans-serif',
    size: DEFAULT_SIZE,
    color: 0,
    weight: 400,
    italic: false,
    underline: false,
    horizontalAlign: null,
    verticalAlign: null,
    direction: 'auto',
    kerning: true,
    leading: 0,
    letterSpacing: 0,
    outline: null,
    shadow: null,
    url: '',
    target: '',
  };
  /** The settings that were assigned. As in Flash, only those apply to a range of rich text. */
  #given: Partial<FormatSettings> = {};

  /** Starling's arguments. Those left out give 12-point black sans-serif, centred both ways. */
  constructor(
    font?: string | BitmapFont | null,
    size?: number | null,
    color?: number | null,
    horizontalAlign?: HorizontalAlign,
    verticalAlign?: VerticalAlign,
  );
  /** Flash's arguments. */
  constructor(
    font: string | BitmapFont | null,
    size: number | null,
    color: number | null,
    bold: boolean | null,
    italic?: boolean | null,
    underline?: boolean | null,
  );
  constructor(
    font?: string | BitmapFont | null,
    size?: number | null,
    color?: number | null,
    fourth?: HorizontalAlign | boolean | null,
    fifth?: VerticalAlign | boolean | null,
    underline?: boolean | null,
  ) {
    const isGiven = <T>(value: T): value is NonNullable<T> => value !== null && value !== undefined;
    if (isGiven(font)) this.font = font;
    if (isGiven(size)) this.size = size;
    if (isGiven(color)) this.color = color;
    if (typeof fourth === 'string') this.horizontalAlign = fourth;
    else if (isGiven(fourth)) this.bold = Boolean(fourth);
    if (typeof fifth === 'string') this.verticalAlign = fifth;
    else if (isGiven(fifth)) this.italic = Boolean(fifth);
    if (isGiven(underline)) this.underline = Boolean(underline);
  }

  /** A bitmap font, or families in order of preference, as in CSS: `'Inter, "Noto Sans Thai", sans-serif'`. */
  get font(): string | BitmapFont {
    return this.#settings.font;
  }

  set font(value: string | BitmapFont) {
    requireNonNull(value, 'font');
    if (typeof value !== 'string' && !value[TYPEFACE]) {
      throw invalidParameter(`A font is a family name or a BitmapFont, not ${show(value)}.`);
    }
    this.#change('font', value);
  }

  /** `BitmapFont.NATIVE_SIZE` stands for a bitmap font's own size. */
  get size(): number {
    return this.#settings.size;
  }

  set size(value: number) {
    this.#change('size', value === NATIVE_SIZE ? value : within(value, 0.01, MAX_SIZE, 'size'));
  }

  /** It multiplies a bitmap font's own colours, so white leaves those as they are. */
  get color(): number {
    return this.#settings.color;
  }

  set color(value: number) {
    this.#change('color', checkedColor(value, 'color'));
  }

  /** As in CSS: 400 is regular and 700 is bold. */
  get weight(): number {
    return this.#settings.weight;
  }

  set weight(value: number) {
    this.#change('weight', within(value, 1, 1000, 'weight'));
  }

  get bold(): boolean {
    return this.weight >= 600;
  }

  set bold(value: boolean) {
    this.weight = value ? 700 : 400;
  }

  get italic(): boolean {
    return this.#settings.italic;
  }

  set italic(value: boolean) {
    this.#change('italic', value);
  }

  get underline(): boolean {
    return this.#settings.underline;
  }

  set underline(value: boolean) {
    this.#change('underline', value);
  }

  get horizontalAlign(): HorizontalAlign {
    return this.#settings.horizontalAlign ?? 'center';
  }

  set horizontalAlign(value: HorizontalAlign) {
    requireEnum(value, HorizontalAlign, 'horizontalAlign');
    this.#change('horizontalAlign', value);
  }

  /** Flash's name for `horizontalAlign`. */
  get align(): HorizontalAlign {
    return this.horizontalAlign;
  }

  set align(value: HorizontalAlign) {
    this.horizontalAlign = value;
  }

  get verticalAlign(): VerticalAlign {
    return this.#settings.verticalAlign ?? 'center';
  }

  set verticalAlign(value: VerticalAlign) {
    requireEnum(value, VerticalAlign, 'verticalAlign');
    this.#change('verticalAlign', value);
  }

  get direction(): TextDirection {
    return this.#settings.direction;
  }

  set direction(value: TextDirection) {
    requireEnum(value, TextDirection, 'direction');
    this.#change('direction', value);
  }

  get kerning(): boolean {
    return this.#settings.kerning;
  }

  set kerning(value: boolean) {
    this.#change('kerning', value);
  }

  /** Extra room between lines. */
  get leading(): number {
    return this.#settings.leading;
  }

  set leading(value: number) {
    this.#change('leading', within(value, -MAX_SIZE, MAX_SIZE, 'leading'));
  }

  /** Extra room between graphemes. Scripts whose letters connect, such as Arabic, get it only between words. */
  get letterSpacing(): number {
    return this.#settings.letterSpacing;
  }

  set letterSpacing(value: number) {
    this.#change('letterSpacing', within(value, -MAX_SIZE, MAX_SIZE, 'letterSpacing'));
  }

  /** A line around the glyphs. It takes no room in the layout. */
  get outline(): Outline | null {
    return this.#settings.outline;
  }

  set outline(value: Outline | null) {
    this.#change('outline', checkedEffect(value, 'width', "A text format's outline is an Outline"));
  }

  /** A sharp copy of the glyphs and their outline, beneath them. */
  get shadow(): TextShadow | null {
    return this.#settings.shadow;
  }

  set shadow(value: TextShadow | null) {
    this.#change('shadow', checkedEffect(value, 'offsetX', "A text format's shadow is a TextShadow"));
  }

  /** Makes a range of a `RichTextField` a link. It is empty for none. */
  get url(): string {
    return this.#settings.url;
  }

  set url(value: string) {
    this.#change('url', String(value ?? ''));
  }

  /** Where the link opens, as in HTML. The default is a new tab. */
  get target(): string {
    return this.#settings.target;
  }

  set target(value: string) {
    this.#change('target', String(value ?? ''));
  }

  /** @internal The engine reads newer settings here, since an app's subclass may have a field of the same name. */
  get [SETTINGS](): Readonly<FormatSettings> {
    return this.#settings;
  }

  /** @internal */
  get [GIVEN](): Readonly<Partial<FormatSettings>> {
    return this.#given;
  }

  setTo(
    font: string | BitmapFont = 'sans-serif',
    size = DEFAULT_SIZE,
    color = 0,
    horizontalAlign: HorizontalAlign = 'center',
    verticalAlign: VerticalAlign = 'center',
  ): this {
    const checked = new TextFormat(font, size, color, horizontalAlign, verticalAlign);
    return Object.assign(this, { font, size, color: checked.color, horizontalAlign, verticalAlign });
  }

  copyFrom(other: TextFormat): this {
    requireNonNull(other, 'format');
    this.#settings = { ...other.#settings };
    this.#given = { ...other.#given };
    this[ON_CHANGE]?.();
    return this;
  }

  clone(): TextFormat {
    return new TextFormat().copyFrom(this);
  }

  /** A value for CSS's `font`, for a page element that is to look like this text. `scale` is CSS pixels per point. */
  toCssFont(scale = 1): string {
    const { font, weight, italic } = this;
    const size = sizeOf(this, typeof font === 'string' ? null : font.size);
    const defaults = fontFiles.get(DEFAULT_FAMILY)?.map(({ family }) => family);
    return cssFontOf(typeof font === 'string' ? font : font.name, size * scale, weight, italic, defaults);
  }

  /** @internal As `copyFrom`, but an alignment that `other` was never given stays as it is. */
  [MERGE_FROM](other: TextFormat): void {
    const { horizontalAlign, verticalAlign } = this.#settings;
    this.copyFrom(other);
    this.#settings.horizontalAlign ??= horizontalAlign;
    this.#settings.verticalAlign ??= verticalAlign;
  }

  /** @internal Takes settings that have been checked already. */
  [APPLY](settings: Readonly<Partial<FormatSettings>>): this {
    Object.assign(this.#settings, settings);
    Object.assign(this.#given, settings);
    this[ON_CHANGE]?.();
    return this;
  }

  #change<Key extends keyof FormatSettings>(key: Key, value: FormatSettings[Key]): void {
    this.#given[key] = value;
    if (this.#settings[key] === value) return;
    this.#settings[key] = value;
    this[ON_CHANGE]?.();
  }
}

/** The size in points, given the font's own if it has one. */
export function sizeOf({ size }: TextFormat, nativeSize: number | null): number {
  return size === NATIVE_SIZE ? (nativeSize ?? DEFAULT_SIZE) : size;
}
