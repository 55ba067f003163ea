import type { ValueOf } from '../../foundation/arguments.ts';
import { DisplayObject } from '../../scene/display/display-object.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { MouseEvent } from '../../scene/input/pointer-events.ts';
import { TextFormat } from '../../scene/text/text-format.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import { HorizontalAlign, RelativePosition, VerticalAlign } from '../core/alignment.ts';
import { orElse, type Size } from '../core/numbers.ts';
import { defineNullable, defineSettings } from '../core/settings.ts';
import { SkinnedControl } from '../core/skinned-control.ts';
import { drawBox, mix } from '../themes/drawing.ts';
import { CORNER_RADIUS, DISABLED_ALPHA } from '../themes/palettes.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { type ContentPart, layOutContent } from './content-layout.ts';
import { Label } from './label.ts';

export const ButtonState = { UP: 'up', HOVER: 'hover', DOWN: 'down', DISABLED: 'disabled' } as const;
export type ButtonState = ValueOf<typeof ButtonState>;

const NOTHING_HANDED_ON: Pick<Button, 'fontStyles' | 'wordWrap'> = { fontStyles: null, wordWrap: false };
const SHADES = { up: 0, hover: 0.06, down: 0.13, disabled: 0 };

/** Sends `triggered` for a click, a tap, Space or Enter. It disposes of its skins and icons. */
export class Button extends SkinnedControl {
  static readonly ALTERNATE_STYLE_NAME_CALL_TO_ACTION_BUTTON = 'call-to-action';
  static readonly ALTERNATE_STYLE_NAME_QUIET_BUTTON = 'quiet';
  static readonly ALTERNATE_STYLE_NAME_DANGER_BUTTON = 'danger';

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

  private labelRenderer: Label | null = null;
  private shownParts: DisplayObject[] = [];
  private handedOn = NOTHING_HANDED_ON;
  private isHovered = false;
  private isPressed = false;

  constructor(properties: Partial<Button> = {}) {
    super();
    this.mouseChildren = false;
    this.addEventListener('rollOver', ({ pointerType }) =>
      this.setPointerState(pointerType !== 'touch', this.isPressed),
    );
    this.addEventListener('rollOut', () => this.setPointerState(false, this.isPressed));
    this.addEventListener('mouseDown', (event) => this.press(event));
    this.addEventListener('keyDown', (event) => this.keyDown(event));
    this.addEventListener('removedFromStage', () => this.setPointerState(false, false));
    Object.assign(this, properties);
  }

  get currentState(): ButtonState {
    if (!this.isEnabled) return 'disabled';
    return this.isPressed ? 'down' : this.isHovered ? 'hover' : 'up';
  }

  override activate(): void {
    if (this.isEnabled) this.trigger();
  }

  override describe(): Semantics | null {
    return { role: 'button', text: this.label, fallbackName: 'Button' };
  }

  override dispose(): void {
    for (const [name, value] of [...this.settingValues.own, ...this.settingValues.themed]) {
      if (name === 'backgroundSkin') continue;
      if (/(Skin|Icon)$/.test(name) && value instanceof DisplayObject && !value.parent) value.dispose();
    }
    super.dispose();
  }

  /** @internal */
  protected override get styleClass(): ControlClass {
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
  protected get currentLabel(): string {
    return this.label;
  }

  /** @internal The label first. */
  protected get contentParts(): ContentPart[] {
    return [
      { object: this.currentLabel ? this.labelRenderer : null, position: 'left', gap: 0 },
      { object: this.currentIcon, position: this.iconPosition, gap: this.gap },
    ];
  }

  /** @internal */
  protected get themeColors(): { fill: number | null; border: number | null; text: number } {
    const { accent, danger, onAccent, surface, border, text } = this.look.palette;
    const has = (name: string) => this.styleNameList.contains(name);
    if (has('quiet')) return { fill: null, border: null, text: accent };
    if (has('danger') || has('call-to-action'))
      return { fill: has('danger') ? danger : accent, border: null, text: onAccent };
    return { fill: surface, border, text };
  }

  /** @internal */
  protected get stateShade(): number {
    return SHADES[this.currentState];
  }

  /** @internal */
  protected get contentAlpha(): number {
    return this.isEnabled ? 1 : DISABLED_ALPHA;
  }

  /** Runs for each click, tap or key while it is enabled. */
  protected trigger(): void {
    this.dispatchType('triggered');
  }

  /** @internal */
  protected createLabel(): Label {
    return new Label({ fontWeight: 500 });
  }

  protected override commit(): void {
    super.commit();
    this.labelRenderer ??= Object.assign(this.createLabel(), { isPart: true });
    const label = this.labelRenderer;
    Object.assign(label, { text: this.currentLabel, isEnabled: this.isEnabled });
    // Only changes are handed on, so that what a factory has set on the label stays.
    const { fontStyles, wordWrap, handedOn } = this;
    if (fontStyles !== handedOn.fontStyles) Object.assign(label, { fontStyles, fontWeight: null });
    if (wordWrap !== handedOn.wordWrap) label.wordWrap = wordWrap;
    this.handedOn = { fontStyles, wordWrap };
    if (label.inheritedColor !== this.themeColors.text) label.invalidate('state');
    label.inheritedColor = this.themeColors.text;
    this.showParts(this.contentParts.flatMap(({ object }) => object ?? []));
  }

  protected override measureContent(width: number): Size {
    const content = layOutContent(this.contentParts, orElse(width, Infinity) - this.paddingWidth, this);
    return {
      width: Math.max(content.width + this.paddingWidth, this.skinSize.width),
      height: Math.max(content.height + this.paddingHeight, this.skinSize.height),
    };
  }

  protected override draw(): void {
    super.draw();
    const [width, height] = [this.actualWidth - this.paddingWidth, this.actualHeight - this.paddingHeight];
    layOutContent(this.contentParts, width, this).place({ x: this.paddingLeft, y: this.paddingTop, width, height });
    this.useHandCursor = this.isEnabled && this.takesPresses;
  }

  protected override drawBackground(): void {
    const { fill, border, text } = this.themeColors;
    const box = { width: this.actualWidth, height: this.actualHeight, radius: CORNER_RADIUS };
    if (fill !== null)
      drawBox(this.graphics, { ...box, fill: mix(fill, text, this.stateShade), border, alpha: this.contentAlpha });
    else if (this.stateShade) drawBox(this.graphics, { ...box, fill: text, alpha: 1.5 * this.stateShade });
  }

  /** @internal */
  protected get takesPresses(): boolean {
    return true;
  }

  /** @internal Removes every part, and disposes of the label. The next `commit` makes another. */
  protected discardParts(): void {
    this.showParts([]);
    this.labelRenderer?.dispose();
    this.labelRenderer = null;
    this.handedOn = NOTHING_HANDED_ON;
  }

  /** Parts that are no longer wanted are removed, and not disposed of. */
  private showParts(parts: DisplayObject[]): void {
    for (const old of this.shownParts) if (!parts.includes(old) && old.parent === this) this.removeChild(old);
    for (const part of parts) if (part.parent !== this) this.addChild(part);
    this.shownParts = parts;
  }

  private setPointerState(isHovered: boolean, isPressed: boolean): void {
    const before = this.currentState;
    this.isHovered = isHovered;
    this.isPressed = isPressed;
    if (this.currentState !== before) this.invalidate('state');
  }

  private press({ target }: MouseEvent): void {
    if (!this.isEnabled || !this.takesPresses) return;
    // A control inside it, such as a row's accessory, keeps the press to itself.
    for (let inner = target as DisplayObject | null; inner && inner !== this; inner = inner.above)
      if (inner.tabEnabled) return;
    const isOver = (event: MouseEvent) => this.getBounds(this).containsPoint(event.getLocation(this));
    const follows = this.stageControls?.presses.follow(this, {
      move: (event) => this.setPointerState(this.isHovered, isOver(event)),
      end: (event) => {
        this.setPointerState(this.isHovered, false);
        if (event && isOver(event)) this.activate();
      },
    });
    if (follows) this.setPointerState(this.isHovered, true);
  }

  private keyDown(event: KeyboardEvent): void {
    if (event.target !== this || (event.key !== ' ' && event.key !== 'Enter')) return;
    event.preventDefault();
    if (!event.repeat) this.activate();
  }
}
