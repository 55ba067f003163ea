import { invalidParameter, requireEnum, requireInstance, show, type ValueOf } from '../../foundation/arguments.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { outOfRange } from '../../foundation/ranges.ts';
import { checkedColor } from '../geometry/color.ts';
import { IndexData } from '../geometry/index-data.ts';
import { VertexData } from '../geometry/vertex-data.ts';
import { MESH_FORMAT } from '../geometry/vertex-data-format.ts';
import { Mesh } from '../meshes/mesh.ts';
import { MeshStyle } from '../meshes/mesh-style.ts';
import { DistanceFieldStyle } from '../styles/distance-field-style.ts';
import { boundsOfRectangle } from '../tree/bounds.ts';
import { DisplayObject } from '../tree/display-object.ts';
import { NODE } from '../tree/node.ts';
import type { BitmapFont } from './bitmap/bitmap-font.ts';
import { TextArtwork } from './drawing/text-artwork.ts';
import { TEXT_SOURCE, type TextSource } from './drawing/text-source.ts';
import { namedBitmapFont } from './fonts/choose-typeface.ts';
import { type FontUser, registerBitmapFont, watchFonts } from './fonts/registry.ts';
import { checkTextLength, compose, shift } from './layout/composition.ts';
import { TextLayout } from './layout/text-layout.ts';
import { MERGE_FROM, ON_CHANGE, TextFormat } from './text-format.ts';

/** Which sides of a field follow its text. */
export const TextFieldAutoSize = {
  NONE: 'none',
  /** The width. Lines do not wrap. */
  HORIZONTAL: 'horizontal',
  VERTICAL: 'vertical',
  BOTH_DIRECTIONS: 'bothDirections',
  /** Flash's three: the height and, without `wordWrap`, the width, while the named part of the box stays in place. */
  LEFT: 'left',
  CENTER: 'center',
  RIGHT: 'right',
} as const;
export type TextFieldAutoSize = ValueOf<typeof TextFieldAutoSize>;

const DEFAULT_SIDE = 100;
const DEFAULTS = {
  text: '',
  width: DEFAULT_SIDE,
  height: DEFAULT_SIDE,
  wordWrap: true,
  autoSize: 'none' as TextFieldAutoSize,
  autoScale: false,
  ellipsis: false,
  background: false,
  backgroundColor: 0xffffff,
  border: false,
  borderColor: 0,
  pixelSnapping: true,
};
type Settings = typeof DEFAULTS;

function checkedSide(length: number, name: string): number {
  if (length >= 0 && length < Infinity) return length;
  throw outOfRange(`A text field's ${name} is a finite number of 0 or more, not ${show(length)}.`, length, 0, Infinity);
}

/** Owns the style that a field's meshes copy, and so hears when that changes. */
class StyleHolder extends Mesh {
  onChange: (() => void) | null = null;
  readonly #given: MeshStyle;

  constructor(given: MeshStyle) {
    super(new VertexData(given.vertexFormat, 0), new IndexData(0), given);
    this.#given = given;
  }

  /** Null once another field or mesh has taken the style. */
  get held(): MeshStyle | null {
    return this.#given.target === this ? this.#given : null;
  }

  override setRequiresRedraw(): void {
    this.onChange?.();
  }
}

/**
 * Plain text in a box, in one format. It is laid out when it is measured or drawn, however often it changes.
 * For several formats, links or a selection, use `RichTextField`.
 */
export class TextField extends DisplayObject {
  /** @internal */
  readonly [TEXT_SOURCE]: TextSource & FontUser = {
    box: () => this.#box(),
    styleFor: (font) => this.#styleFor(font),
    fontsChanged: () => this.#fontsChanged(),
    onFontsChanged: null,
    rich: null,
    relayOut: () => this.#invalidate(),
    redraw: () => this.#glyphs.invalidate(),
  };
  readonly #settings = { ...DEFAULTS };
  readonly #ownFormat = new TextFormat();
  readonly #composed = new TextLayout();
  readonly #glyphs = new TextArtwork(this);
  #laidOut = false;
  #givenStyle: StyleHolder | null = null;
  #fieldStyle: StyleHolder | null = null;

  /**
   * With a size, it has Starling's defaults: wrapped and centred.
   * With no arguments it has Flash's: 100 by 100, not wrapped, at the top left.
   */
  constructor(width?: number, height?: number, text = '', format: TextFormat | null = null) {
    super();
    this.#settings.width = checkedSide(width ?? DEFAULT_SIDE, 'width');
    this.#settings.height = checkedSide(height ?? DEFAULT_SIDE, 'height');
    this.text = text;
    if (format) {
      this.format = format;
    } else if (width === undefined) {
      this.wordWrap = false;
      Object.assign(this.#ownFormat, { horizontalAlign: 'left', verticalAlign: 'top' });
    }
    this.#ownFormat[ON_CHANGE] = () => this.#invalidate();
    watchFonts(this[TEXT_SOURCE]);
  }

  /** Starling's name for the function `registerBitmapFont`. */
  static registerBitmapFont(font: BitmapFont, name?: string): void {
    registerBitmapFont(font, name);
  }

  /** It is never read as markup. */
  get text(): string {
    return this.#settings.text;
  }

  set text(value: string) {
    const text = checkTextLength(String(value ?? ''));
    if (text === this.#settings.text) return;
    this.#settings.text = text;
    this.#invalidate();
  }

  get length(): number {
    return this.#settings.text.length;
  }

  /** The field's own, whose changes it follows. Assigning copies, and keeps any alignment that was never given. */
  get format(): TextFormat {
    return this.#ownFormat;
  }

  set format(value: TextFormat) {
    requireInstance(value, TextFormat, 'format', 'a TextFormat');
    this.#ownFormat[MERGE_FROM](value);
  }

  /** Flash's name for `format`. It applies to the text that is already there too. */
  get defaultTextFormat(): TextFormat {
    return this.format;
  }

  set defaultTextFormat(value: TextFormat) {
    this.format = value;
  }

  get textColor(): number {
    return this.format.color;
  }

  set textColor(value: number) {
    this.format.color = value;
  }

  /** Assigning resizes the box, and leaves the scale alone. */
  override get width(): number {
    return super.width;
  }

  override set width(value: number) {
    this.#change('width', checkedSide(value, 'width') / Math.abs(this.scaleX || 1));
  }

  override get height(): number {
    return super.height;
  }

  override set height(value: number) {
    this.#change('height', checkedSide(value, 'height') / Math.abs(this.scaleY || 1));
  }

  get wordWrap(): boolean {
    return this.#settings.wordWrap;
  }

  set wordWrap(value: boolean) {
    this.#change('wordWrap', value);
  }

  get autoSize(): TextFieldAutoSize {
    return this.#settings.autoSize;
  }

  set autoSize(value: TextFieldAutoSize) {
    requireEnum(value, TextFieldAutoSize, 'autoSize');
    this.#change('autoSize', value);
  }

  /** Lowers the font size, down to 4 points, until the text fits with no word cut in two. */
  get autoScale(): boolean {
    return this.#settings.autoScale;
  }

  set autoScale(value: boolean) {
    this.#change('autoScale', value);
  }

  /** Ends text that does not fit with an ellipsis. */
  get ellipsis(): boolean {
    return this.#settings.ellipsis;
  }

  set ellipsis(value: boolean) {
    this.#change('ellipsis', value);
  }

  get background(): boolean {
    return this.#settings.background;
  }

  set background(value: boolean) {
    this.#change('background', value);
  }

  get backgroundColor(): number {
    return this.#settings.backgroundColor;
  }

  set backgroundColor(value: number) {
    this.#change('backgroundColor', checkedColor(value, 'backgroundColor'));
  }

  /** A line of one point, just inside the box. */
  get border(): boolean {
    return this.#settings.border;
  }

  set border(value: boolean) {
    this.#change('border', value);
  }

  get borderColor(): number {
    return this.#settings.borderColor;
  }

  set borderColor(value: number) {
    this.#change('borderColor', checkedColor(value, 'borderColor'));
  }

  /** Keeps upright text on whole pixels, where it is sharpest. Turn it off for text that moves slowly. */
  get pixelSnapping(): boolean {
    return this.#settings.pixelSnapping;
  }

  set pixelSnapping(value: boolean) {
    this.#change('pixelSnapping', value);
  }

  /** The style of the glyphs, whose changes the field follows. Null is the default; a distance-field font brings its own. */
  get style(): MeshStyle | null {
    return this.#styleFor(namedBitmapFont(this.format));
  }

  set style(value: MeshStyle | null) {
    if (value && value === this.#givenStyle?.held) return;
    if (value) requireInstance(value, MeshStyle, 'style', 'a MeshStyle');
    if (value && !value.vertexFormat.formatString.startsWith(MESH_FORMAT.formatString)) {
      throw invalidParameter(`The vertex format of a style for text must extend "${MESH_FORMAT}".`);
    }
    this.#givenStyle = value ? this.#hold(value) : null;
    this.#glyphs.invalidate();
  }

  /** Lines, carets and selections. The field updates this one object whenever it is read after a change. */
  get layout(): TextLayout {
    if (!this.#laidOut) this.#layOut();
    return this.#composed;
  }

  /** Around the lines that show, in local coordinates. */
  get textBounds(): Rectangle {
    return this.layout.bounds.clone();
  }

  get textWidth(): number {
    return this.layout.textWidth;
  }

  get textHeight(): number {
    return this.layout.textHeight;
  }

  get numLines(): number {
    return this.layout.lines.length;
  }

  appendText(text: string): void {
    this.text += text ?? '';
  }

  /** A copy of `format`. */
  getTextFormat(): TextFormat {
    return this.format.clone();
  }

  /** Formats all of the text. */
  setTextFormat(format: TextFormat): void {
    this.format = format;
  }

  getTextBounds(targetSpace: DisplayObject | null, out?: Rectangle): Rectangle {
    return boundsOfRectangle(this[NODE], this.layout.bounds, targetSpace, out);
  }

  #box(): Rectangle {
    const { autoSize, width, height } = this.#settings;
    return autoSize === 'none' ? new Rectangle(0, 0, width, height) : this.layout.box.clone();
  }

  #styleFor(font: BitmapFont | null): MeshStyle | null {
    if (this.#givenStyle?.held) return this.#givenStyle.held;
    if (!font || font.type === 'standard') return null;
    if (!this.#fieldStyle?.held) this.#fieldStyle = this.#hold(new DistanceFieldStyle());
    return this.#fieldStyle.held;
  }

  #fontsChanged(): void {
    if (typeof this.format.font !== 'string' && !this[TEXT_SOURCE].rich) return;
    this.#invalidate();
    this[TEXT_SOURCE].onFontsChanged?.();
  }

  #hold(style: MeshStyle): StyleHolder {
    return Object.assign(new StyleHolder(style), { onChange: () => this.#glyphs.invalidate() });
  }

  #change<Key extends keyof Settings>(key: Key, value: Settings[Key]): void {
    if (this.#settings[key] === value) return;
    this.#settings[key] = value;
    this.#invalidate();
  }

  #invalidate(): void {
    this.#laidOut = false;
    this.#glyphs.invalidate();
  }

  #layOut(): void {
    const { text, width, height, wordWrap, autoSize, autoScale, ellipsis } = this.#settings;
    const anchored = autoSize === 'left' || autoSize === 'center' || autoSize === 'right';
    const fitsWidth = anchored ? !wordWrap : autoSize === 'horizontal' || autoSize === 'bothDirections';
    const fitsHeight = autoSize !== 'none' && autoSize !== 'horizontal';
    const box = {
      width: fitsWidth ? Infinity : width,
      height: fitsHeight ? Infinity : height,
      wordWrap,
      autoScale,
      ellipsis,
    };
    const composed = this.#composed;
    compose(composed, text, this.format, box, this[TEXT_SOURCE].rich?.spans());
    if (autoSize === 'center' || autoSize === 'right')
      shift(composed, (width - composed.box.width) / (autoSize === 'center' ? 2 : 1));
    this.#laidOut = true;
  }
}
