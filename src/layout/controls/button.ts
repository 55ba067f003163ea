import type { ValueOf } from '../../foundation/arguments.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import { TextFormat } from '../../scene/text/text-format.ts';
import { DisplayObject } from '../../scene/tree/display-object.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { HorizontalAlign, RelativePosition, VerticalAlign } from '../base/alignment.ts';
import { IS_PART, SETTING_VALUES } from '../base/keys.ts';
import { orElse, type Size } from '../base/numbers.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { DISPATCH_TYPE, STAGE_CONTROLS, STYLE_CLASS } from '../core/keys.ts';
import { drawBox, mix } from '../looks/drawing.ts';
import { CORNER_RADIUS, DISABLED_ALPHA } from '../looks/palettes.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { type ContentPart, layOutContent } from './content-layout.ts';
import { Glyph, type GlyphShape } from './glyph.ts';
import {
  CONTENT_ALPHA,
  CONTENT_PARTS,
  CREATE_LABEL,
  CURRENT_LABEL,
  DISCARD_PARTS,
  GLYPH_SHAPE,
  INHERITED_COLOR,
  PADDING_HEIGHT,
  PADDING_WIDTH,
  SKIN_SIZE,
  STATE_SHADE,
  TAKES_PRESSES,
  THEME_COLORS,
} from './keys.ts';
import { Label } from './label.ts';
import { SkinnedControl } from './skinned-control.ts';

export const ButtonState = { UP: 'up', HOVER: 'hover', DOWN: 'down', DISABLED: 'disabled' } as const;
export type ButtonState = ValueOf<typeof ButtonState>;

/** @internal */
export interface ThemeColors {
  readonly fill: number | null;
  readonly border: number | null;
  readonly text: number;
}

const NOTHING_HANDED_ON: Pick<Button, 'fontStyles' | 'wordWrap'> = { fontStyles: null, wordWrap: false };
const SHADES = { up: 0, hover: 0.06, down: 0.13, disabled: 0 };

/** Sends `triggered` for a click, a tap, Space or Enter. It disposes of its skins and icons. */
export class Button extends SkinnedControl {
  static readonly ALTERNATE_STYLE_NAME_CALL_TO_ACTION_BUTTON = 'call-to-action';
  static readonly ALTERNATE_STYLE_NAME_QUIET_BUTTON = 'quiet';
  static readonly ALTERNATE_STYLE_NAME_DANGER_BUTTON = 'danger';
  /** Quiet, with an arrow that points back. */
  static readonly ALTERNATE_STYLE_NAME_BACK_BUTTON = 'back-button';

  declare label: string;
  declare fontStyles: TextFormat | null;
  declare wordWrap: boolean;
  declare defaultIcon: DisplayObject | null;
  declare iconPosition: RelativePosition;
  /** Between the icon and the label. Infinity pushes them to the edges, and at least `minGap` apart. */
  declare gap: number;
  declare minGap: number;
  declare horizontalAlign: HorizontalAlign;
  declare verticalAlign: VerticalAlign;
  /** Serves each state that has no skin of its own. */
  declare defaultSkin: DisplayObject | null;
  declare upSkin: DisplayObject | null;
  declare hoverSkin: DisplayObject | null;
  declare downSkin: DisplayObject | null;
  declare disabledSkin: DisplayObject | null;

  static {
    const choices = { iconPosition: RelativePosition, horizontalAlign: HorizontalAlign, verticalAlign: VerticalAlign };
    defineSettings(Button, 'data', { label: '', isFocusEnabled: true });
    defineSettings(
      Button,
      'styles',
      { iconPosition: 'left', horizontalAlign: 'center', verticalAlign: 'middle' },
      choices,
    );
    defineSettings(Button, 'styles', { wordWrap: false, gap: 8, minGap: 8 }, { gap: 'unbounded' });
    defineSettings(Button, 'styles', { paddingTop: 10, paddingRight: 16, paddingBottom: 10, paddingLeft: 16 });
    defineNullable(Button, 'styles', TextFormat, ['fontStyles']);
    defineNullable(Button, 'styles', DisplayObject, ['defaultIcon', 'defaultSkin']);
    defineNullable(Button, 'styles', DisplayObject, ['upSkin', 'hoverSkin', 'downSkin', 'disabledSkin']);
  }

  #labelRenderer: Label | null = null;
  #glyph: Glyph | null = null;
  #shownParts: DisplayObject[] = [];
  #handedOn = NOTHING_HANDED_ON;
  #isHovered = false;
  #isPressed = false;

  constructor(properties: Partial<Button> = {}) {
    super();
    this.mouseChildren = false;
    this.addEventListener('rollOver', ({ pointerType }) =>
      this.#setPointerState(pointerType !== 'touch', this.#isPressed),
    );
    this.addEventListener('rollOut', () => this.#setPointerState(false, this.#isPressed));
    this.addEventListener('mouseDown', (event) => this.#press(event));
    this.addEventListener('keyDown', (event) => this.#keyDown(event));
    this.addEventListener('removedFromStage', () => this.#setPointerState(false, false));
    Object.assign(this, properties);
  }

  get currentState(): ButtonState {
    if (!this.isEnabled) return 'disabled';
    return this.#isPressed ? 'down' : this.#isHovered ? 'hover' : 'up';
  }

  override activate(): void {
    if (this.isEnabled) this.trigger();
  }

  override describe(): Semantics | null {
    return { role: 'button', text: this.label, fallbackName: 'Button' };
  }

  override dispose(): void {
    for (const [name, value] of [...this[SETTING_VALUES].own, ...this[SETTING_VALUES].themed]) {
      if (name === 'backgroundSkin') continue;
      if (/(Skin|Icon)$/.test(name) && value instanceof DisplayObject && !value.parent) value.dispose();
    }
    super.dispose();
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return Button;
  }

  protected override get focusRingRadius(): number | null {
    return CORNER_RADIUS;
  }

  protected override get currentSkin(): DisplayObject | null {
    return this[`${this.currentState}Skin`] ?? this.defaultSkin ?? this.backgroundSkin;
  }

  protected get currentIcon(): DisplayObject | null {
    return this.defaultIcon;
  }

  /** @internal */
  protected get [CURRENT_LABEL](): string {
    return this.label;
  }

  /** @internal The label first. */
  protected get [CONTENT_PARTS](): ContentPart[] {
    return [
      { object: this[CURRENT_LABEL] ? this.#labelRenderer : null, position: 'left', gap: 0 },
      { object: this.currentIcon ?? this.#glyph, position: this.iconPosition, gap: this.gap },
    ];
  }

  /** @internal What the theme draws where there is no icon. */
  protected get [GLYPH_SHAPE](): GlyphShape | null {
    return this.styleNameList.contains('back-button') ? 'back' : null;
  }

  /** @internal */
  protected get [THEME_COLORS](): ThemeColors {
    const { accent, danger, onAccent, surface, border, text } = this.look.palette;
    const has = (name: string) => this.styleNameList.contains(name);
    if (has('quiet') || has('back-button')) return { fill: null, border: null, text: accent };
    if (has('danger') || has('call-to-action'))
      return { fill: has('danger') ? danger : accent, border: null, text: onAccent };
    return { fill: surface, border, text };
  }

  /** @internal */
  protected get [STATE_SHADE](): number {
    return SHADES[this.currentState];
  }

  /** @internal */
  protected get [CONTENT_ALPHA](): number {
    return this.isEnabled ? 1 : DISABLED_ALPHA;
  }

  /** Runs for each click, tap or key while it is enabled. */
  protected trigger(): void {
    this[DISPATCH_TYPE]('triggered');
  }

  /** @internal */
  protected [CREATE_LABEL](): Label {
    return new Label({ fontWeight: 500 });
  }

  protected override commit(): void {
    super.commit();
    this.#labelRenderer ??= Object.assign(this[CREATE_LABEL](), { [IS_PART]: true });
    const label = this.#labelRenderer;
    Object.assign(label, { text: this[CURRENT_LABEL], isEnabled: this.isEnabled });
    // Only changes are handed on, so that what a factory has set on the label stays.
    const { fontStyles, wordWrap } = this;
    const handedOn = this.#handedOn;
    if (fontStyles !== handedOn.fontStyles) Object.assign(label, { fontStyles, fontWeight: null });
    if (wordWrap !== handedOn.wordWrap) label.wordWrap = wordWrap;
    this.#handedOn = { fontStyles, wordWrap };
    if (label[INHERITED_COLOR] !== this[THEME_COLORS].text) label.invalidate('state');
    label[INHERITED_COLOR] = this[THEME_COLORS].text;
    const shape = this[GLYPH_SHAPE];
    this.#glyph = shape && (this.#glyph ?? new Glyph()).show(shape, this[THEME_COLORS].text, this[CONTENT_ALPHA]);
    this.#showParts(this[CONTENT_PARTS].flatMap(({ object }) => object ?? []));
  }

  protected override measureContent(width: number): Size {
    const content = layOutContent(this[CONTENT_PARTS], orElse(width, Infinity) - this[PADDING_WIDTH], this);
    return {
      width: Math.max(content.width + this[PADDING_WIDTH], this[SKIN_SIZE].width),
      height: Math.max(content.height + this[PADDING_HEIGHT], this[SKIN_SIZE].height),
    };
  }

  protected override draw(): void {
    super.draw();
    const [width, height] = [this.actualWidth - this[PADDING_WIDTH], this.actualHeight - this[PADDING_HEIGHT]];
    layOutContent(this[CONTENT_PARTS], width, this).place({ x: this.paddingLeft, y: this.paddingTop, width, height });
    this.useHandCursor = this.isEnabled && this[TAKES_PRESSES];
  }

  protected override drawBackground(): void {
    const { fill, border, text } = this[THEME_COLORS];
    const box = { width: this.actualWidth, height: this.actualHeight, radius: CORNER_RADIUS };
    if (fill !== null)
      drawBox(this.graphics, { ...box, fill: mix(fill, text, this[STATE_SHADE]), border, alpha: this[CONTENT_ALPHA] });
    else if (this[STATE_SHADE]) drawBox(this.graphics, { ...box, fill: text, alpha: 1.5 * this[STATE_SHADE] });
  }

  /** @internal */
  protected get [TAKES_PRESSES](): boolean {
    return true;
  }

  /** @internal Removes every part, and disposes of the label. The next `commit` makes another. */
  protected [DISCARD_PARTS](): void {
    this.#showParts([]);
    this.#labelRenderer?.dispose();
    this.#labelRenderer = null;
    this.#handedOn = NOTHING_HANDED_ON;
  }

  /** Parts that are no longer wanted are removed, and not disposed of. */
  #showParts(parts: DisplayObject[]): void {
    for (const old of this.#shownParts) if (!parts.includes(old) && old.parent === this) this.removeChild(old);
    for (const part of parts) if (part.parent !== this) this.addChild(part);
    this.#shownParts = parts;
  }

  #setPointerState(isHovered: boolean, isPressed: boolean): void {
    const before = this.currentState;
    this.#isHovered = isHovered;
    this.#isPressed = isPressed;
    if (this.currentState !== before) this.invalidate('state');
  }

  #press({ target }: MouseEvent): void {
    if (!this.isEnabled || !this[TAKES_PRESSES]) return;
    // A control inside it, such as a row's accessory, keeps the press to itself.
    for (let inner = target as DisplayObject | null; inner && inner !== this; inner = inner.parent)
      if (inner.tabEnabled || (inner instanceof Button && inner.isEnabled)) return;
    const isOver = (event: MouseEvent) => this.getBounds(this).containsPoint(event.getLocation(this));
    const follows = this[STAGE_CONTROLS]?.presses.follow(this, {
      move: (event) => this.#setPointerState(this.#isHovered, isOver(event)),
      end: (event) => {
        this.#setPointerState(this.#isHovered, false);
        if (event && isOver(event)) this.activate();
      },
    });
    if (follows) this.#setPointerState(this.#isHovered, true);
  }

  #keyDown(event: KeyboardEvent): void {
    if (event.target !== this || (event.key !== ' ' && event.key !== 'Enter')) return;
    event.preventDefault();
    if (!event.repeat) this.activate();
  }
}
