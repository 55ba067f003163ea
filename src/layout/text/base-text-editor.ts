import type { Point } from '../../foundation/geom/point.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import { Sprite } from '../../scene/display/sprite.ts';
import { cssColor } from '../../scene/geometry/color.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import type { Stage } from '../../scene/stage/stage.ts';
import { TEXT_SOURCE } from '../../scene/text/drawing/text-source.ts';
import { checkTextLength } from '../../scene/text/layout/composition.ts';
import { TextField } from '../../scene/text/text-field.ts';
import { TextFormat } from '../../scene/text/text-format.ts';
import type { EnterFrameEvent } from '../../scene/tree/enter-frame-event.ts';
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
  readonly #field = this.#view.addChild(new TextField());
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
    this.#isEditing = this.#followsCaret = true;
    this.addEventListener('enterFrame', this.#tick);
    this.invalidate('focus');
  }

  clearFocus(): void {
    this.#readSelection();
    this.#isEditing = false;
    this.removeEventListener('enterFrame', this.#tick);
    this.horizontalScrollPosition = 0;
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
    applyFormat(field, this[FORMAT]);
    field.text = this.displayAsPassword ? '•'.repeat(content.length) : content;
    field.autoSize = multiline ? 'vertical' : 'bothDirections';
    field.wordWrap = multiline;
    field.alpha = this.isEnabled ? 1 : DISABLED_ALPHA;
    const page = this[STAGE_CONTROLS]?.stage.element?.ownerDocument;
    if (!page || (this.#native && (this.#native.element.localName === 'textarea') === multiline)) return;
    this.#native?.dispose();
    this.#native = new NativeField(page, this, {
      edited: (text) => this.#edited(text),
      scrolled: (x, y) => this.#scrolled(x, y),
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
    const { layout } = field;
    const caret = layout.caretAt(this.#active);
    if (this.#followsCaret && this.#isEditing && !this.#showsNative) {
      position.x = clamp(position.x, caret.x + CARET_WIDTH - room.width, caret.x);
      position.y = clamp(position.y, caret.bottom - room.height, caret.y);
    }
    this.#followsCaret = false;
    if (this.multiline) this[SET_CONTENT_SIZE](0, layout.caretAt(field.length).bottom);
    else this[SET_CONTENT_SIZE](Math.max(layout.textWidth, caret.x) + CARET_WIDTH, 0);
    const top = this.multiline ? position.y : -Math.round((room.height - layout.lineHeight) / 2);
    view.scrollRect = new Rectangle(position.x, top, room.width, room.height);
    this.#drawSelection(caret);
    if (this.#native) this.#dress(this.#native.element, layout.lineHeight);
  }

  get #showsNative(): boolean {
    return this.#isEditing && this[USES_OVERLAY] && this.#native !== null;
  }

  #edited(text: string): void {
    if (text === this.#content) return;
    this.#content = text;
    this.#readSelection();
    this.#caretMoved();
    this.invalidate('data');
    this[DISPATCH_TYPE]('change');
  }

  #scrolled(x: number, y: number): void {
    if (this.#showsNative) this.scrollBy(x - this[SCROLL_OFFSET].x, y - this[SCROLL_OFFSET].y);
  }

  #drawSelection(caret: Rectangle): void {
    const { graphics } = this.#view;
    const fill = this.look.palette.accent;
    graphics.clear();
    if (!this.#isEditing || this.#showsNative) return;
    for (const area of this.#field.layout.selectionRectangles(this.#anchor, this.#active))
      drawBox(graphics, { ...area, fill, alpha: 0.3 });
    if (this.#anchor === this.#active && this.#blinkTime < BLINK_SECONDS)
      drawBox(graphics, { ...caret, width: CARET_WIDTH, fill });
  }

  /** The element covers the whole input, so its padding is the editor's place in that. */
  #dress(element: NativeField['element'], lineHeight: number): void {
    const { x, y } = this;
    const showsNative = this.#showsNative;
    const field = this.#field;
    const { width, height } = this.parent?.getBounds(this.parent) ?? this;
    Object.assign(element, { readOnly: !this.isEditable, disabled: !this.isEnabled, dir: 'auto' });
    Object.assign(element, { inputMode: this.softKeyboardType, enterKeyHint: this.returnKeyLabel });
    const type = this.displayAsPassword ? 'password' : 'text';
    if (!this.multiline && element.type !== type) element.setAttribute('type', type);
    // A text area has no type for passwords.
    element.style.setProperty('-webkit-text-security', this.multiline && this.displayAsPassword ? 'disc' : '');
    element.toggleAttribute('data-stage-proxy', !showsNative);
    Object.assign(element.style, {
      font: field.format.toCssFont(),
      lineHeight: `${lineHeight}px`,
      letterSpacing: `${field.format.letterSpacing}px`,
      color: cssColor(field.format.color),
      caretColor: cssColor(this.look.palette.accent),
      opacity: showsNative ? '1' : '0',
      border: 'solid transparent',
      borderWidth: `${y}px ${width - x - this.actualWidth}px ${height - y - this.actualHeight}px ${x}px`,
    });
    if (this.multiline && Math.abs(element.scrollTop - this[SCROLL_OFFSET].y) >= 1 && !this.isInvalid('data'))
      element.scrollTop = this[SCROLL_OFFSET].y;
  }

  #indexAt(point: Readonly<Point>): number {
    this.validate();
    const { x, y } = this.#view.scrollRect ?? new Rectangle();
    return hasFont(this.#field) ? this.#field.layout.caretIndexAt(point.x + x, point.y + y) : this.#content.length;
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
    const { x, y, height } = this.#field.layout.caretAt(this.#active);
    const lines = { ArrowUp: -0.5, ArrowDown: 1.5 }[key] ?? 0.5;
    const index = this.#field.layout.caretIndexAt({ Home: -1, End: this.actualWidth }[key] ?? x, y + lines * height);
    this.selectRange(event.shiftKey ? this.#anchor : index, index);
    event.preventDefault();
  }

  #typeWithoutPage({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    const content = this.#content;
    let [begin, end] = [this.selectionBeginIndex, this.selectionEndIndex];
    const typed = key === 'Enter' ? '\n' : [...key].length === 1 && !ctrlKey && !metaKey ? key : '';
    if (!this.isEditable || !(typed || key === 'Backspace')) return;
    this.validate();
    if (!typed && begin === end)
      begin = hasFont(this.#field) ? this.#field.layout.previousIndex(end) : Math.max(0, end - 1);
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
