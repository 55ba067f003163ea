import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { EnterFrameEvent } from '../../scene/tree/enter-frame-event.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { LABEL_TEXT } from '../base/keys.ts';
import { AUTO, type Size } from '../base/numbers.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { Button } from '../controls/button.ts';
import type { GlyphShape } from '../controls/glyph.ts';
import { GLYPH_SHAPE, RANGE_ARIA } from '../controls/keys.ts';
import { Label } from '../controls/label.ts';
import { RangeControl } from '../controls/range-control.ts';
import { nearestStep, valueAfterKey } from '../controls/steps.ts';
import { isShortcut } from '../core/arrow-keys.ts';
import { ADD_MEMBER, ADD_PART, STYLE_CLASS } from '../core/keys.ts';
import { placeItem } from '../layouts/items.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { TextInput } from './text-input.ts';
import { parseTypedNumber } from './typed-number.ts';

const SIDE = 44;
const GAP = 4;
const TEXT_MARGIN = 10;
const HOLD_SECONDS = 0.45;
const REPEAT_SECONDS = 0.07;

/** Steps once for a click, and again and again while it is held. */
class StepButton extends Button {
  readonly #shape: GlyphShape;
  /** Until the next step. */
  #wait = 0;
  #hasRepeated = false;

  constructor(shape: GlyphShape) {
    super({ isFocusEnabled: false });
    this.#shape = shape;
    this.addEventListener('mouseDown', () => {
      this.#wait = HOLD_SECONDS;
      this.#hasRepeated = false;
      this.addEventListener('enterFrame', this.#repeat);
    });
  }

  protected override get [GLYPH_SHAPE](): GlyphShape {
    return this.#shape;
  }

  protected override get [STYLE_CLASS](): ControlClass {
    return StepButton;
  }

  protected override trigger(): void {
    if (!this.#hasRepeated) super.trigger();
  }

  readonly #repeat = ({ passedTime }: EnterFrameEvent): void => {
    if (this.currentState !== 'down') {
      this.#hasRepeated = false;
      this.removeEventListener('enterFrame', this.#repeat);
      return;
    }
    // One slow frame must not turn a click into a hold.
    this.#wait -= Math.min(passedTime, 2 * REPEAT_SECONDS);
    if (this.#wait > 0) return;
    this.#wait = REPEAT_SECONDS;
    this.#hasRepeated = true;
    super.trigger();
  };
}

class StepperField extends TextInput {
  range: Semantics['aria'] = {};

  override describe(): Semantics {
    const semantics = super.describe();
    return { ...semantics, role: 'spinbutton', fallbackName: 'Number', aria: { ...semantics.aria, ...this.range } };
  }

  protected override get [STYLE_CLASS](): ControlClass {
    return StepperField;
  }
}

/**
 * A number to type or to step through, by default from 0 to 100. Typed text counts at Enter or when the focus leaves,
 * and text that is no number is dropped.
 */
export class NumericStepper extends RangeControl {
  /** The user's values are `minimum` plus a multiple of it. With 0 they are free. */
  declare step: number;
  /** What Page Up adds. NaN is a tenth of the range. */
  declare page: number;
  /** Gives the text for a value, which may have a unit. */
  declare valueFormatFunction: ((value: number) => string) | null;
  /** Gives the value of typed text, or NaN. By default it is the first number in the text. */
  declare valueParseFunction: ((text: string) => number) | null;
  /** What a screen reader calls the two buttons. */
  declare decrementButtonLabel: string;
  declare incrementButtonLabel: string;

  static {
    defineSettings(NumericStepper, 'data', { minimum: 0, maximum: 100, step: 1, page: AUTO });
    defineSettings(NumericStepper, 'state', { decrementButtonLabel: 'Decrease', incrementButtonLabel: 'Increase' });
    defineNullable(NumericStepper, 'data', Function, ['valueFormatFunction', 'valueParseFunction']);
  }

  readonly #less = this[ADD_MEMBER](new StepButton('minus'));
  // A minus sign stands at the left in every script.
  readonly #field = this[ADD_MEMBER](new StepperField({ layoutDirection: 'ltr', paddingRight: 2 }));
  readonly #more = this[ADD_MEMBER](new StepButton('plus'));
  /** Measures text as the field would draw it. */
  readonly #ruler = this[ADD_PART](new Label({ fontSize: 16, visible: false }));
  /** What the field was last given. Anything else in it has been typed. */
  #shownText = '';

  constructor(properties: Partial<NumericStepper> = {}) {
    super();
    const field = this.#field;
    this.#less.addEventListener('triggered', () => this.#stepAs('ArrowDown'));
    this.#more.addEventListener('triggered', () => this.#stepAs('ArrowUp'));
    // A finger on a button must not open the soft keyboard.
    this.addEventListener('mouseDown', ({ pointerType }) => pointerType === 'mouse' && this.setFocus());
    field.addEventListener('keyDown', (event) => this.#keyDown(event));
    field.addEventListener('change', () => this.invalidate('state'));
    for (const type of ['enter', 'focusOut']) field.addEventListener(type, () => this.#acceptText());
    Object.assign(this, properties);
  }

  override get hasFocus(): boolean {
    return this.#field.hasFocus;
  }

  override setFocus(): void {
    if (this.isEnabled) this.#field.setFocus();
  }

  override activate(): void {
    this.setFocus();
  }

  protected override get focusRingRadius(): null {
    return null;
  }

  protected override commit(): void {
    const { value, minimum, maximum, step, isEnabled } = this;
    const field = this.#field;
    const name = this.accessibleName || this[LABEL_TEXT];
    const text = this.#format(value);
    if (text !== this.#shownText) field.text = this.#shownText = text;
    field.range = { ...this[RANGE_ARIA], valuetext: this.valueFormatFunction ? text : undefined };
    Object.assign(field, {
      isEnabled,
      accessibleName: name,
      accessibleDescription: this.accessibleDescription || this.toolTip,
    });
    field.invalidate('state');
    // A phone's number pads have no minus sign.
    const isWhole = Number.isInteger(minimum) && Number.isInteger(step) && step > 0;
    const softKeyboardType = minimum < 0 ? '' : isWhole ? 'numeric' : 'decimal';
    if (field.textEditorProperties.softKeyboardType !== softKeyboardType)
      field.textEditorProperties = { softKeyboardType };
    const named = (action: string) => `${action} ${name}`.trim();
    Object.assign(this.#less, {
      isEnabled: isEnabled && value > minimum,
      accessibleName: named(this.decrementButtonLabel),
    });
    Object.assign(this.#more, {
      isEnabled: isEnabled && value < maximum,
      accessibleName: named(this.incrementButtonLabel),
    });
  }

  protected override measureContent(): Size {
    const { minimum, maximum, step } = this;
    const samples = [minimum, maximum, nearestStep(this, minimum + step), nearestStep(this, maximum - step)];
    const widest = Math.max(...samples.map((value) => this.#widthOf(this.#format(value))));
    const width = Math.max(SIDE, widest + 2 * TEXT_MARGIN);
    const ends = 2 * (SIDE + GAP);
    return this.direction === 'vertical' ? { width, height: SIDE + ends } : { width: width + ends, height: SIDE };
  }

  protected override draw(): void {
    const { actualWidth: width, actualHeight: height } = this;
    const field = this.#field;
    const end = SIDE + GAP;
    if (this.direction === 'vertical') {
      placeItem(this.#more, 0, 0, width, SIDE);
      placeItem(field, 0, end, width, height - 2 * end);
      placeItem(this.#less, 0, height - SIDE, width, SIDE);
    } else {
      placeItem(this.#less, 0, 0, SIDE, height);
      placeItem(field, end, 0, width - 2 * end, height);
      placeItem(this.#more, width - SIDE, 0, SIDE, height);
    }
    field.paddingLeft = Math.max(GAP, Math.round((field.actualWidth - this.#widthOf(field.text)) / 2));
  }

  #format(value: number): string {
    return String(this.valueFormatFunction?.(value) ?? value);
  }

  #widthOf(text: string): number {
    this.#ruler.text = text;
    return this.#ruler.preferredSize().width;
  }

  #acceptText(): void {
    const { text } = this.#field;
    if (text === this.#shownText) return;
    const typed = (this.valueParseFunction ?? parseTypedNumber)(text);
    if (Number.isFinite(typed)) this.value = nearestStep(this, typed);
    this.#showValue();
  }

  #showValue(): void {
    this.#field.text = this.#shownText = this.#format(this.value);
  }

  #stepAs(key: string): void {
    this.#acceptText();
    this.value = valueAfterKey(this, key) ?? this.value;
    this.#showValue();
  }

  /** The left and right arrows, and Home and End with Shift, are for the text. */
  #keyDown(event: KeyboardEvent): void {
    if (!/^(Arrow(Up|Down)|Page(Up|Down)|Home|End)$/.test(event.key) || event.shiftKey || isShortcut(event)) return;
    event.preventDefault();
    this.#stepAs(event.key);
  }
}
