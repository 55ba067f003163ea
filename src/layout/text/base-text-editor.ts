import type { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Sprite } from '../../scene/display/sprite.ts';
import { cssColor } from '../../scene/geometry/color.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import { TEXT_SOURCE } from '../../scene/text/drawing/text-source.ts';
import { checkTextLength } from '../../scene/text/layout/composition.ts';
import { TextFormat } from '../../scene/text/text-format.ts';
import type { EnterFrameEvent } from '../../scene/tree/enter-frame-event.ts';
import { RIGHT_TO_LEFT } from '../base/keys.ts';
import { clamp, type Size } from '../base/numbers.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { SCROLL_OFFSET, SET_CONTENT_SIZE, VIEW_SIZE } from '../containers/keys.ts';
import { Scroller } from '../containers/scroller.ts';
import { applyFormat, hasFont } from '../controls/field-format.ts';
import { ADD_PART, DISPATCH_TYPE, STAGE_CONTROLS } from '../core/keys.ts';
import { drawBox } from '../looks/drawing.ts';
import { DISABLED_ALPHA } from '../looks/palettes.ts';
import { FORMAT, INHERITED_FORMAT, KEY_DOWN, USES_OVERLAY } from './keys.ts';
import { NativeField } from './native-field.ts';
import { passwordDotsOf } from './password-dots.ts';
import { ShownText } from './shown-text.ts';
import type { ITextEditor } from './text-editor.ts';
import { admit, withLineEnds } from './text-rules.ts';

const BLINK_SECONDS = 0.53;
const CARET_WIDTH = 1.5;
/** The code of a key that an input method has taken. Safari sends the Enter that ends a composition this way. */
const INPUT_METHOD_KEY = 229;
/** Below this size, Safari on a phone zooms the page in on a field. */
const EDITOR_FONT_SIZE = 16;

/**
 * The two engines behind the four editors. A native element always takes the input. While the editor has the focus,
 * either that element shows, or it stays hidden and the text, the selection and the caret are drawn in the scene.
 */
export abstract class BaseTextEditor extends Scroller implements ITextEditor {
  declare maxChars: number;
  declare restrict: string | null;
  declare displayAsPassword: boolean;
  declare isEditable: boolean;
  declare multiline: boolean;
  /** Replaces the theme's format. */
  declare textFormat: TextFormat | null;
  /** HTML's `inputmode`, which chooses the soft keyboard: "email", "numeric" and so on. */
  declare softKeyboardType: string;
  /** HTML's `enterkeyhint`: "go", "search" and so on. */
  declare returnKeyLabel: string;

  static {
    defineSettings(BaseTextEditor, 'data', { maxChars: 0, displayAsPassword: false, isEditable: true });
    defineSettings(BaseTextEditor, 'styles', {
      multiline: false,
      softKeyboardType: '',
      returnKeyLabel: '',
    });
    defineSettings(BaseTextEditor, 'layout', { horizontalScrollPolicy: 'off' });
    defineNullable(BaseTextEditor, 'data', 'text', ['restrict']);
    defineNullable(BaseTextEditor, 'styles', TextFormat, ['textFormat']);
  }

  /** @internal The input's, used where the editor has no format of its own. */
  [INHERITED_FORMAT]: TextFormat | null = null;
  readonly #view = this[ADD_PART](new Sprite(), 0);
  readonly #shown = new ShownText();
  readonly #field = this.#view.addChild(this.#shown.field);
  #native: NativeField | null = null;
  #content = '';
  #anchor = 0;
  #active = 0;
  #isEditing = false;
  #followsCaret = false;
  #blinkTime = 0;

  constructor() {
    super();
    this.#field[TEXT_SOURCE].onFontsChanged = () => this.invalidate('styles');
    // Ahead of the scroller, since a mouse that drags over text selects it.
    this.addEventListener('mouseDown', (event) => this.#startSelecting(event), false, 1);
    this.addEventListener('doubleClick', () => this.#selectWord());
    this.#view.touchable = false;
  }

  get text(): string {
    return this.#content;
  }

  set text(value: string) {
    const text = withLineEnds(checkTextLength(String(value ?? '')), this.multiline);
    if (text === this.#content) return;
    // A listener that tidies the text as it is typed must not throw the caret to the end.
    this.#readSelection();
    const keepsCaret = this.#isEditing && this.#active < this.#content.length;
    const caret = keepsCaret ? this.#active : text.length;
    this.#content = text;
    this.#native?.show(text);
    this.selectRange(caret, caret);
    this.invalidate('data');
  }

  get selectionBeginIndex(): number {
    this.#readSelection();
    return Math.min(this.#anchor, this.#active);
  }

  get selectionEndIndex(): number {
    this.#readSelection();
    return Math.max(this.#anchor, this.#active);
  }

  get nativeElement(): HTMLElement | null {
    return this.#native?.element ?? null;
  }

  override setFocus(position?: Readonly<Point>): void {
    if (position) {
      const caret = this.#indexAt(position);
      this.selectRange(caret, caret);
    }
    this.#isEditing = true;
    // A press must find the text where it was drawn.
    this.#followsCaret = !this[STAGE_CONTROLS]?.focus.cameByPress;
    this.addEventListener('enterFrame', this.#tick);
    this.invalidate('focus');
  }

  clearFocus(): void {
    this.#readSelection();
    this.#isEditing = false;
    this.removeEventListener('enterFrame', this.#tick);
    this.horizontalScrollPosition = 0;
    this.#native?.forgetScroll();
    this.invalidate('focus');
  }

  selectRange(anchorIndex: number, activeIndex: number): void {
    [this.#anchor, this.#active] = [anchorIndex, activeIndex].map((index) =>
      clamp(index || 0, 0, this.#content.length),
    );
    this.#native?.select(this.#anchor, this.#active);
    this.#caretMoved();
  }

  /** @internal Keys that the native element cannot handle, or all of them where there is none. */
  [KEY_DOWN](event: KeyboardEvent): void {
    const { key } = event;
    if (event.keyCode === INPUT_METHOD_KEY) return;
    if (key === 'Enter' && !this.multiline) this[DISPATCH_TYPE]('enter');
    else if (!this.#native) this.#typeWithoutPage(event);
    else if (this.multiline && !this.#showsNative) this.#moveByLines(event);
  }

  /** @internal Whether the native element shows while the editor has the focus. */
  protected abstract get [USES_OVERLAY](): boolean;

  /** @internal */
  protected get [FORMAT](): TextFormat {
    return (
      this.textFormat ??
      this[INHERITED_FORMAT] ??
      new TextFormat(this.look.font, EDITOR_FONT_SIZE, this.look.palette.text)
    );
  }

  protected override stageChanged(stage: Stage | null): void {
    if (stage) return;
    this.#native?.dispose();
    this.#native = null;
  }

  protected override commit(): void {
    super.commit();
    const { multiline } = this;
    const field = this.#field;
    const content = this.#content;
    const format = this[FORMAT];
    // As in a page with dir="rtl", the caret of an empty field and text in any script start at the right.
    const isMirrored = this[RIGHT_TO_LEFT] && format.direction === 'auto';
    applyFormat(field, isMirrored ? Object.assign(format.clone(), { direction: 'rtl' }) : format);
    const page = this[STAGE_CONTROLS]?.stage.element?.ownerDocument;
    this.#shown.show(content, this.displayAsPassword ? passwordDotsOf(page) : null);
    field.autoSize = multiline ? 'vertical' : 'bothDirections';
    field.wordWrap = multiline;
    field.alpha = this.isEnabled ? 1 : DISABLED_ALPHA;
    if (!page || (this.#native && (this.#native.element.localName === 'textarea') === multiline)) return;
    this.#native?.dispose();
    this.#native = new NativeField(page, this, {
      edited: (text) => this.#edited(text),
      rewritten: () => this.#caretMoved(),
      scrolled: () => this.#showsNative && this.invalidate('scroll'),
    });
    this.#native.show(content);
    this.#native.select(this.#anchor, this.#active);
  }

  protected override measureContent(): Size {
    const lineHeight = hasFont(this.#field) ? Math.ceil(this.#field.layout.lineHeight) : EDITOR_FONT_SIZE;
    return { width: 200, height: lineHeight * (this.multiline ? 4 : 1) };
  }

  protected override draw(): void {
    const field = this.#field;
    const view = this.#view;
    const position = this[SCROLL_OFFSET];
    const room = this[VIEW_SIZE];
    if (this.multiline) field.width = room.width;
    view.visible = hasFont(field) && !this.#showsNative;
    if (!hasFont(field)) return;
    const { lineHeight } = field.layout;
    const native = this.#showsNative ? this.#native : null;
    if (this.#native) this.#dress(this.#native.element, lineHeight);
    native?.readScroll(position);
    // A native element that shows has the last word on its size, since it may shape and wrap a little differently.
    const extent = native?.extentBeyond(room) ?? this.#textExtent;
    if (this.#followsCaret && this.#isEditing) this.#scrollToCaret(extent);
    this.#followsCaret = false;
    this[SET_CONTENT_SIZE](this.multiline ? 0 : extent.width, this.multiline ? extent.height : 0);
    native?.scrollTo(position);
    const startsAtRight = !this.multiline && this.#shown.isRightToLeft(0);
    const left = startsAtRight ? this.#lineStart - room.width - position.x : position.x;
    const top = this.multiline ? position.y : -Math.round((room.height - lineHeight) / 2);
    view.scrollRect = new Rectangle(left, top, room.width, room.height);
    this.#drawSelection();
  }

  /** A single line scrolls away from this edge, which is its right one in Hebrew or Arabic. */
  get #lineStart(): number {
    const [{ x, width, rtl }] = this.#field.layout.lines;
    return rtl ? x + width : x;
  }

  get #textExtent(): Size {
    const end = this.#shown.caretAt(this.#content.length);
    const width = Math.max(this.#field.layout.textWidth, Math.abs(end.x - this.#lineStart)) + CARET_WIDTH;
    return { width, height: end.bottom };
  }

  #scrollToCaret(extent: Size): void {
    const position = this[SCROLL_OFFSET];
    const room = this[VIEW_SIZE];
    const isAtEnd = this.#active === this.#content.length;
    // As in a page, selecting everything leaves the view where it is.
    if (isAtEnd && this.#anchor === 0) return;
    const caret = this.#shown.caretAt(this.#active);
    const along = isAtEnd ? extent.width - CARET_WIDTH : Math.abs(caret.x - this.#lineStart);
    const bottom = isAtEnd ? extent.height : caret.bottom;
    position.x = clamp(position.x, along + CARET_WIDTH - room.width, along);
    position.y = clamp(position.y, bottom - room.height, bottom - caret.height);
  }

  get #showsNative(): boolean {
    return this.#isEditing && this[USES_OVERLAY] && this.#native !== null;
  }

  #edited(text: string): void {
    if (text === this.#content) return;
    this.#content = text;
    this.#readSelection();
    if (!this.#showsNative) this.#caretMoved();
    this.invalidate('data');
    this[DISPATCH_TYPE]('change');
  }

  #drawSelection(): void {
    const { graphics } = this.#view;
    const fill = this.look.palette.accent;
    graphics.clear();
    if (!this.#isEditing || this.#showsNative) return;
    for (const area of this.#shown.rectanglesOf(this.#anchor, this.#active))
      drawBox(graphics, { ...area, fill, alpha: 0.3 });
    if (this.#anchor !== this.#active || this.#blinkTime >= BLINK_SECONDS) return;
    const caret = this.#shown.caretAt(this.#active);
    if (this.#shown.isRightToLeft(this.#active)) caret.x -= CARET_WIDTH;
    drawBox(graphics, { ...caret, width: CARET_WIDTH, fill });
  }

  /** The element covers the whole input, so its padding is the editor's place in that. */
  #dress(element: NativeField['element'], lineHeight: number): void {
    const { x, y } = this;
    const showsNative = this.#showsNative;
    const field = this.#field;
    const { width, height } = this.parent?.getBounds(this.parent) ?? this;
    // Dots have no direction, whatever they stand for.
    const dir = this.displayAsPassword && field.format.direction === 'auto' ? 'ltr' : field.format.direction;
    Object.assign(element, { readOnly: !this.isEditable, disabled: !this.isEnabled, dir });
    Object.assign(element, { inputMode: this.softKeyboardType, enterKeyHint: this.returnKeyLabel });
    const type = this.displayAsPassword ? 'password' : 'text';
    if (!this.multiline && element.type !== type) element.setAttribute('type', type);
    // A text area has no type for passwords.
    element.style.setProperty('-webkit-text-security', this.multiline && this.displayAsPassword ? 'disc' : '');
    element.toggleAttribute('data-stage-proxy', !showsNative);
    Object.assign(element.style, {
      font: field.format.toCssFont(),
      fontKerning: field.format.kerning ? 'normal' : 'none',
      lineHeight: `${lineHeight}px`,
      letterSpacing: `${field.format.letterSpacing}px`,
      color: cssColor(field.format.color),
      caretColor: cssColor(this.look.palette.accent),
      opacity: showsNative ? '1' : '0',
      border: 'solid transparent',
      borderWidth: `${y}px ${width - x - this.actualWidth}px ${height - y - this.actualHeight}px ${x}px`,
    });
  }

  #indexAt(point: Readonly<Point>): number {
    this.validate();
    const { x, y } = this.#view.scrollRect ?? new Rectangle();
    return hasFont(this.#field) ? this.#shown.indexAt(point.x + x, point.y + y) : this.#content.length;
  }

  #startSelecting(down: MouseEvent): void {
    const presses = this[STAGE_CONTROLS]?.presses;
    const indexOf = (event: MouseEvent) => this.#indexAt(event.getLocation(this));
    if (!this.isEnabled || down.pointerType === 'touch') return;
    const anchor = down.shiftKey ? this.#anchor : indexOf(down);
    const move = (event: MouseEvent) => this.selectRange(anchor, indexOf(event));
    if (!presses?.follow(this.#view, { move, end: () => {} })) return;
    presses.claim(this.#view);
    move(down);
  }

  #selectWord(): void {
    const word = new Intl.Segmenter(undefined, { granularity: 'word' })
      .segment(this.#field.text)
      .containing(Math.min(this.#active, this.#content.length - 1));
    if (this.displayAsPassword) this.selectRange(0, this.#content.length);
    else if (word) this.selectRange(word.index, word.index + word.segment.length);
  }

  /** The hidden element may wrap its lines elsewhere than the scene does. */
  #moveByLines(event: KeyboardEvent): void {
    const { key } = event;
    if (!/^(ArrowUp|ArrowDown|Home|End)$/.test(key) || event.ctrlKey || event.metaKey) return;
    this.#readSelection();
    this.validate();
    const { x, y, height } = this.#shown.caretAt(this.#active);
    const lines = { ArrowUp: -0.5, ArrowDown: 1.5 }[key] ?? 0.5;
    const [Home, End] = this.#shown.isRightToLeft(this.#active) ? [this.actualWidth, -1] : [-1, this.actualWidth];
    const index = this.#shown.indexAt({ Home, End }[key] ?? x, y + lines * height);
    this.selectRange(event.shiftKey ? this.#anchor : index, index);
    event.preventDefault();
  }

  #typeWithoutPage({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    const content = this.#content;
    let [begin, end] = [this.selectionBeginIndex, this.selectionEndIndex];
    const typed = key === 'Enter' ? '\n' : [...key].length === 1 && !ctrlKey && !metaKey ? key : '';
    if (!this.isEditable || !(typed || key === 'Backspace')) return;
    this.validate();
    if (!typed && begin === end) begin = hasFont(this.#field) ? this.#shown.previousIndex(end) : Math.max(0, end - 1);
    const lead = content.slice(0, begin) + admit(typed, content.length - end + begin, this);
    this.#anchor = this.#active = lead.length;
    this.#edited(lead + content.slice(end));
  }

  #readSelection(): void {
    if (!this.#native || !this.#isEditing) return;
    const [anchor, active] = this.#native.selection;
    if (anchor === this.#anchor && active === this.#active) return;
    [this.#anchor, this.#active] = [anchor, active];
    if (!this.#showsNative) this.#caretMoved();
  }

  #caretMoved(): void {
    this.#blinkTime = 0;
    this.#followsCaret = true;
    this.invalidate('selected');
  }

  readonly #tick = ({ passedTime }: EnterFrameEvent): void => {
    if (this.#showsNative) return;
    const wasLit = this.#blinkTime < BLINK_SECONDS;
    this.#blinkTime = (this.#blinkTime + passedTime) % (2 * BLINK_SECONDS);
    if (wasLit !== this.#blinkTime < BLINK_SECONDS) this.invalidate('selected');
    this.#readSelection();
  };
}
