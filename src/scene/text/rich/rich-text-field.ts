import { invalidParameter, outOfBounds, requireInstance, show, wrongType } from '../../../foundation/arguments.ts';
import { checkedColor } from '../../geometry/color.ts';
import { grown } from '../../geometry/extent.ts';
import { type Decoration, frameOf } from '../drawing/decorations.ts';
import { TEXT_SOURCE } from '../drawing/text-source.ts';
import type { TextSpan } from '../layout/cell-style.ts';
import { TextField } from '../text-field.ts';
import { APPLY, GIVEN, ON_CHANGE, SETTINGS, sizeOf, TextFormat } from '../text-format.ts';
import { followCursor } from './cursor.ts';
import { type ImageResolver, InlineImages } from './inline-images.ts';
import { LinkInput } from './link-input.ts';
import { DEFAULT_SCHEMES, isAllowed, linksOf, type TextLink } from './links.ts';
import { readMarkup } from './markup-reader.ts';
import { writeMarkup } from './markup-writer.ts';
import { Restyler } from './restyler.ts';
import { Selection } from './selection.ts';
import { formatOf, type SpanContext, spansOf } from './spans.ts';
import { StyledText, without } from './styled-text.ts';

const SELECTION_ALPHA = 0.4;
const RING = { thickness: 1.5, gap: 1 };

/**
 * Text in several formats, from Flash's HTML tags or from `setTextFormat`, with links, pictures and a selection.
 * Whatever the markup does not say comes from the field's own `format`. Nothing in markup runs or is fetched, but pass
 * users' words through `escapeHtml`, or they can add formats and links of their own.
 *
 * ```ts
 * const markup = 'You found <font color="#ffcc00"><b>120 gold</b></font>. <a href="event:shop">Spend it</a>';
 * const note = stage.addChild(new RichTextField(300, 100, markup, new TextFormat('Inter', 18, 0xffffff, 'left', 'top')));
 * note.addEventListener('link', (event: TextEvent) => console.log(event.text)); // "shop"
 * ```
 */
export class RichTextField extends TextField {
  #content = new StyledText('');
  /** What the content was read from, until it is changed in another way. */
  #markup: string | null = null;
  /** What was last assigned to `text`, until the content is changed in another way. */
  #assigned: string | null = null;
  #isHtmlText = false;
  #condenseWhite = false;
  #schemes = DEFAULT_SCHEMES;
  #selectionColor = 0x3b82f6;
  #isTabStop = false;
  /** Those of the current layout, once they are asked for. */
  #links: readonly TextLink[] | null = null;
  readonly #restyler = new Restyler();
  readonly #linkFormat = new TextFormat(null, null, null, null, null, true);
  readonly #images = new InlineImages(() => this[TEXT_SOURCE].relayOut());
  readonly #linkInput = new LinkInput(this, () => this.#currentLinks);
  readonly #selection: Selection = new Selection(this, () => this.#selectedText);

  /** As for a `TextField`, but the text is markup. */
  constructor(width?: number, height?: number, htmlText = '', format: TextFormat | null = null) {
    super(width, height, '', format);
    this[TEXT_SOURCE].rich = {
      spans: () => this.#spans(),
      highlights: (firstLine, endLine) => this.#highlights(firstLine, endLine),
      isSelecting: () => this.#selection.isDragging,
    };
    this.#linkFormat[ON_CHANGE] = this[TEXT_SOURCE].relayOut;
    followCursor(this, (event) =>
      this.#linkInput.linkAt(event) ? 'pointer' : this.#selection.isEnabled ? 'text' : null,
    );
    this.#read(htmlText);
  }

  /**
   * The text as markup. It reads as it was assigned until `text`, `appendText` or `setTextFormat` changes it. Markup that
   * is past a limit is an error. Any other is read as a browser would read it.
   */
  get htmlText(): string {
    return this.#markup ?? writeMarkup(this.#content, sizeOf(this.format, null));
  }

  set htmlText(value: string) {
    this.#read(value);
  }

  /** The plain words, with a line feed between paragraphs and U+FFFC for a picture. Assigning drops all formats. */
  override get text(): string {
    return this.#isHtmlText ? this.htmlText : this.#content.text;
  }

  override set text(value: string) {
    // The constructor of TextField assigns it before this class has its fields.
    if (!(#content in this)) return;
    this.#assign(String(value ?? ''), this.#isHtmlText);
  }

  /** Starling's switch. While it is on, `text` is another name for `htmlText`, and `layout.text` has the plain words. */
  get isHtmlText(): boolean {
    return this.#isHtmlText;
  }

  set isHtmlText(value: boolean) {
    if (this.#assigned !== null && Boolean(value) !== this.#isHtmlText) this.#assign(this.#assigned, Boolean(value));
    this.#isHtmlText = Boolean(value);
  }

  /** Makes each run of spaces and line ends in markup one space, as a browser does. Flash keeps them, as is the default. */
  get condenseWhite(): boolean {
    return this.#condenseWhite;
  }

  set condenseWhite(value: boolean) {
    if (this.#markup !== null && Boolean(value) !== this.#condenseWhite)
      this.#show(readMarkup(this.#markup, Boolean(value)), this.#markup, this.#assigned);
    this.#condenseWhite = Boolean(value);
  }

  /** What links add to the format around them: at first, an underline. The field follows its changes. */
  get linkFormat(): TextFormat {
    return this.#linkFormat;
  }

  set linkFormat(value: TextFormat) {
    requireInstance(value, TextFormat, 'linkFormat', 'a TextFormat');
    this.#linkFormat.copyFrom(value);
  }

  /**
   * The schemes that a link may have, besides "event": at first http, https, mailto and tel. A link with another shows as
   * plain text. Those that would run the address itself, such as javascript, are never allowed.
   */
  get linkSchemes(): readonly string[] {
    return this.#schemes;
  }

  set linkSchemes(value: readonly string[]) {
    if (!Array.isArray(value)) throw wrongType(value, 'linkSchemes', 'an array of names such as "https"');
    this.#schemes = Object.freeze(value.map((scheme) => String(scheme).toLowerCase().replace(/:$/, '')));
    this.#changed();
  }

  /** The links that show, with their places. */
  get links(): readonly TextLink[] {
    return this.#currentLinks;
  }

  /** Finds the pictures of `img` tags. Without one, only data: addresses are read. The field disposes of no texture. */
  get imageResolver(): ImageResolver | null {
    return this.#images.resolver;
  }

  set imageResolver(value: ImageResolver | null) {
    if (value !== null && typeof value !== 'function') throw wrongType(value, 'imageResolver', 'a function or null');
    this.#images.resolver = value;
    this.#changed();
  }

  /** Lets the user select text and copy it. Unlike in Flash, it is off at first. */
  get selectable(): boolean {
    return this.#selection.isEnabled;
  }

  set selectable(value: boolean) {
    this.#selection.isEnabled = Boolean(value);
    if (!value) this.#selection.select(0, 0);
    this.#updateTabStop();
  }

  /** It is drawn translucent, behind the glyphs. */
  get selectionColor(): number {
    return this.#selectionColor;
  }

  set selectionColor(value: number) {
    this.#selectionColor = checkedColor(value, 'selectionColor');
    this[TEXT_SOURCE].redraw();
  }

  get selectionBeginIndex(): number {
    return this.#selection.begin;
  }

  get selectionEndIndex(): number {
    return this.#selection.end;
  }

  /** What copying gives: the selected words, with each picture's `alt` in its place. */
  get selectedText(): string {
    return this.#selectedText;
  }

  setSelection(beginIndex: number, endIndex: number): void {
    this.#selection.select(beginIndex, endIndex);
  }

  /** Adds plain words, which look like the last ones but are no part of a link. */
  override appendText(text: string): void {
    this.#content.append(String(text ?? ''));
    this.#show(this.#content, null, null);
  }

  /** The whole format of the character at an index, or with no index a copy of `format`. */
  override getTextFormat(beginIndex = -1, endIndex = -1): TextFormat {
    if (beginIndex === -1 && endIndex === -1) return super.getTextFormat();
    const [begin] = this.#rangeOf(beginIndex, endIndex);
    const format = formatOf(this.#content.lookAt(begin), this.#context());
    return format[APPLY]({ ...format[SETTINGS] });
  }

  /**
   * Applies the settings that `format` was given, and leaves the rest, as in Flash. With one index it formats that
   * character, and with none all of the text and the field's own `format`. A paragraph aligns as its first character says.
   */
  override setTextFormat(format: TextFormat, beginIndex = -1, endIndex = -1): void {
    requireInstance(format, TextFormat, 'format', 'a TextFormat');
    const given = { ...format[GIVEN] };
    const content = this.#content;
    if (beginIndex === -1 && endIndex === -1) {
      const { url, target, ...settings } = given;
      const link = without(given, settings);
      this.format[APPLY](settings);
      content.restyle(0, content.text.length, (look) => ({ ...without(look, given), ...link }));
    } else {
      const [begin, end] = this.#rangeOf(beginIndex, endIndex);
      if (begin === end) return;
      content.restyle(begin, end, this.#restyler.adding(given));
    }
    this.#show(content, null, null);
    // Whether the last link has gone is left to the next layout, which reads the whole text anyway.
    if (given.url && !this.#isTabStop && isAllowed(given.url, this.#schemes)) this.#updateTabStop();
  }

  /** Waits until each picture has arrived or failed, as before printing. On a stage they appear by themselves. */
  async loadImages(): Promise<void> {
    await Promise.all(this.#images.request(this.#content));
  }

  override dispose(): void {
    this.#selection.release();
    super.dispose();
  }

  get #selectedText(): string {
    return this.#content.wordsBetween(this.#selection.begin, this.#selection.end);
  }

  get #currentLinks(): readonly TextLink[] {
    if (this.length === 0) return [];
    const { layout } = this;
    this.#links ??= linksOf(layout);
    return this.#links;
  }

  #read(value: string, assigned: string | null = null): void {
    const markup = String(value ?? '');
    if (markup === this.#markup) this.#assigned = assigned;
    else this.#show(readMarkup(markup, this.#condenseWhite), markup, assigned);
  }

  #assign(text: string, isMarkup: boolean): void {
    if (isMarkup) this.#read(text, text);
    else if (text !== this.#assigned || this.#markup !== null) this.#show(new StyledText(text), null, text);
  }

  #show(content: StyledText, markup: string | null, assigned: string | null): void {
    const before = this.#content;
    // A selection outlasts text that is added, as in a chat.
    if (content !== before && !content.text.startsWith(before.text)) this.#selection.select(0, 0);
    this.#content = content;
    this.#markup = markup;
    this.#assigned = assigned;
    super.text = content.text;
    this[TEXT_SOURCE].relayOut();
    if (content !== before) this.#updateTabStop();
  }

  #changed(): void {
    this[TEXT_SOURCE].relayOut();
    this.#updateTabStop();
  }

  /** It leaves `tabEnabled` alone until the need changes, so that an app may set that too. */
  #updateTabStop(): void {
    const { isLink } = this.#context();
    const isTabStop =
      this.#selection.isEnabled || this.#content.pieces.some(({ look }) => look.url && isLink(look.url));
    if (isTabStop !== this.#isTabStop) this.tabEnabled = isTabStop;
    this.#isTabStop = isTabStop;
  }

  #rangeOf(beginIndex: number, endIndex: number): [number, number] {
    if (!Number.isInteger(beginIndex) || !Number.isInteger(endIndex)) {
      throw invalidParameter(
        `The indices of a range are whole numbers, not ${show(beginIndex)} and ${show(endIndex)}.`,
      );
    }
    const [begin, end] = [beginIndex === -1 ? 0 : beginIndex, endIndex === -1 ? beginIndex + 1 : endIndex];
    if (begin >= 0 && begin <= end && end <= this.length) return [begin, end];
    throw outOfBounds(`The range from ${begin} to ${end} does not lie in a text of ${this.length} characters.`);
  }

  #context(): SpanContext {
    const verdicts = new Map<string, boolean>();
    const isLink = (href: string): boolean => {
      if (!verdicts.has(href)) verdicts.set(href, isAllowed(href, this.#schemes));
      return verdicts.get(href) === true;
    };
    return { base: this.format, linkFormat: this.#linkFormat, isLink };
  }

  /** Called for each new layout. */
  #spans(): TextSpan[] {
    this.#links = null;
    this.#updateTabStop();
    this.#images.request(this.#content);
    return spansOf(this.#content, this.#context(), (image) => this.#images.pictureOf(image));
  }

  #highlights(firstLine: number, endLine: number): Decoration[] {
    if (endLine <= firstLine) return [];
    const { layout } = this;
    const selection = this.#selection;
    const color = this.#selectionColor;
    const begin = Math.max(selection.begin, layout.lines[firstLine].start);
    const end = Math.min(selection.end, layout.lines[endLine - 1].end);
    const selected = selection.isShown && begin < end ? layout.selectionRectangles(begin, end) : [];
    const { showsFocus, focused } = this.#linkInput;
    const ringed = showsFocus ? (focused?.rectangles ?? [layout.bounds]) : [];
    return [
      ...selected.map((area): Decoration => ({ area, color, alpha: SELECTION_ALPHA, touches: 'allRound' })),
      ...ringed.flatMap((area) => frameOf(grown(area, RING.gap + RING.thickness), RING.thickness, color)),
    ];
  }
}
