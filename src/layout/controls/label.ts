import { requireInstance } from '../../foundation/arguments.ts';
import { TEXT_SOURCE } from '../../scene/text/drawing/text-source.ts';
import { TextField } from '../../scene/text/text-field.ts';
import { HorizontalAlign as TextAlign, TextFormat } from '../../scene/text/text-format.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { LABEL_TEXT, RIGHT_TO_LEFT } from '../base/keys.ts';
import { AUTO, isSet, orElse, type Size } from '../base/numbers.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { FeathersControl } from '../core/feathers-control.ts';
import { ADD_PART, STAGE_CONTROLS } from '../core/keys.ts';
import { DISABLED_ALPHA, FONT_SIZE } from '../looks/palettes.ts';
import { applyFormat, hasFont } from './field-format.ts';
import { INHERITED_COLOR } from './keys.ts';

/** In a mirrored label, text in any script starts at the right. Its letters keep their own order. */
const MIRRORED: Partial<Record<TextAlign, TextAlign>> = { start: 'right', left: 'right', end: 'left', right: 'left' };

/** Plain text. What does not fit wraps, or else ends in an ellipsis. */
export class Label extends FeathersControl {
  static readonly ALTERNATE_STYLE_NAME_HEADING = 'heading';
  static readonly ALTERNATE_STYLE_NAME_DETAIL = 'detail';
  /** Small, in the palette's `danger`. A screen reader speaks it as soon as it shows. */
  static readonly ALTERNATE_STYLE_NAME_ERROR = 'error';
  /** A screen reader speaks each change of its text. */
  static readonly ALTERNATE_STYLE_NAME_STATUS = 'status';

  declare text: string;
  declare wordWrap: boolean;
  declare textAlign: TextAlign;
  /** NaN takes the value from `fontStyles` or the theme. */
  declare fontSize: number;
  declare fontWeight: number;
  declare color: number;
  /** Replaces the theme's format, apart from its alignment. Assign another to change it. */
  declare fontStyles: TextFormat | null;

  static {
    defineSettings(Label, 'data', { text: '' });
    defineSettings(Label, 'styles', { wordWrap: false, fontSize: AUTO, fontWeight: AUTO, color: AUTO });
    defineNullable(Label, 'styles', TextFormat, ['fontStyles']);
    defineSettings(Label, 'styles', { textAlign: 'start' }, { textAlign: TextAlign });
  }

  /** @internal The colour that the control around it suggests. */
  [INHERITED_COLOR] = AUTO;
  readonly #field = this[ADD_PART](new TextField());
  #target: FeathersControl | null = null;

  constructor(properties: Partial<Label> = {}) {
    super();
    this.mouseEnabled = this.mouseChildren = false;
    this.#field.ellipsis = true;
    this.#field[TEXT_SOURCE].onFontsChanged = () => this.invalidate('styles');
    this.addEventListener('click', () => this[STAGE_CONTROLS]?.presses.claimant || this.#useTarget());
    Object.assign(this, properties);
  }

  /** As HTML's `for`: the control that a click on the label goes to, and that the label names for a screen reader. */
  get labelFor(): FeathersControl | null {
    return this.#target;
  }

  set labelFor(control: FeathersControl | null) {
    if (control) requireInstance<FeathersControl>(control, FeathersControl, 'labelFor', 'a control');
    this.#nameTarget('');
    this.#target = control ?? null;
    this.#nameTarget(this.text);
    this.mouseEnabled = this.#target !== null;
  }

  override dispose(): void {
    this.#nameTarget('');
    this.#target = null;
    super.dispose();
  }

  override describe(): Semantics | null {
    const { text } = this;
    if (!text) return null;
    if (this.styleNameList.contains('error')) return { role: 'alert', text };
    if (this.styleNameList.contains('status')) return { role: 'status', text };
    return this.styleNameList.contains('heading') ? { role: 'heading', text, aria: { level: 2 } } : { text };
  }

  protected override commit(): void {
    const { styleNameList } = this;
    const field = this.#field;
    const { font, palette } = this.look;
    const [isHeading, isDetail] = [styleNameList.contains('heading'), styleNameList.contains('detail')];
    const isError = styleNameList.contains('error');
    const themed = isError ? palette.danger : isDetail ? palette.secondaryText : palette.text;
    const color = orElse(this[INHERITED_COLOR], themed);
    const format =
      this.fontStyles?.clone() ??
      new TextFormat(font, isHeading ? 24 : isDetail || isError ? 13 : FONT_SIZE, color, isHeading);
    format.size = orElse(this.fontSize, format.size);
    format.weight = orElse(this.fontWeight, format.weight);
    format.color = orElse(this.color, format.color);
    applyFormat(field, format);
    field.format.horizontalAlign = (this[RIGHT_TO_LEFT] && MIRRORED[this.textAlign]) || this.textAlign;
    field.alpha = this.isEnabled ? 1 : DISABLED_ALPHA;
    field.text = this.text;
    field.wordWrap = this.wordWrap;
    this.#nameTarget(this.text);
  }

  protected override measureContent(width: number): Size {
    const field = this.#field;
    const wraps = this.wordWrap && isSet(width);
    field.autoSize = wraps ? 'vertical' : 'bothDirections';
    if (wraps) field.width = width;
    if (!hasFont(field)) return { width: 0, height: FONT_SIZE };
    return {
      width: Math.ceil(field.textWidth),
      height: Math.ceil(Math.max(field.textHeight, field.layout.lineHeight)),
    };
  }

  protected override draw(): void {
    const { actualWidth: width, actualHeight: height } = this;
    const field = this.#field;
    Object.assign(field, { autoSize: 'none', width, height });
    field.visible = hasFont(field);
  }

  #nameTarget(text: string): void {
    const target = this.#target;
    if (!target || target[LABEL_TEXT] === text) return;
    target[LABEL_TEXT] = text;
    target.invalidate('state');
  }

  #useTarget(): void {
    const target = this.#target;
    if (!target?.isEnabled) return;
    if (target.isFocusEnabled) target.setFocus();
    target.activate();
  }
}
