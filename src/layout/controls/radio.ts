import { requireInstance } from '../../foundation/arguments.ts';
import type { KeyboardEvent } from '../../scene/input/keyboard-events.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import type { InvalidationFlag } from '../base/invalidation.ts';
import { SETTING_CHANGED } from '../base/keys.ts';
import { defineSettings } from '../base/settings.ts';
import { isShortcut, unmirroredKey } from '../core/arrow-keys.ts';
import { STAGE_CONTROLS, STYLE_CLASS } from '../core/keys.ts';
import { isShowing } from '../core/reach.ts';
import { drawBox, mix } from '../looks/drawing.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { DRAW_MARK, GROUP_CHANGED, LEAVE_GROUP, SIZED_MARK, STATE_SHADE } from './keys.ts';
import { MarkedToggle } from './marked-toggle.ts';
import { groupOf, ToggleGroup } from './toggle-group.ts';

const SIDE = 20;
const DOT = 8;

/** One of several choices. Tab stops once in a group, at the selected radio, and the arrow keys select the others. */
export class Radio extends MarkedToggle {
  static {
    defineSettings(Radio, 'styles', { paddingTop: 2, paddingBottom: 2, isToggle: false });
  }

  constructor(properties: Partial<Radio> = {}) {
    super();
    this.addEventListener('keyDown', (event) => this.#keyDown(event));
    Object.assign(this, properties);
  }

  /** A `RadioGroup` sets it for its children. */
  get toggleGroup(): ToggleGroup<Radio> | null {
    return groupOf<Radio>(this);
  }

  set toggleGroup(group: ToggleGroup<Radio> | ToggleGroup | null) {
    if (group) requireInstance<unknown>(group, ToggleGroup, 'toggleGroup', 'a ToggleGroup');
    if (group) group.addItem(this);
    else this.toggleGroup?.removeItem(this);
  }

  override get visible(): boolean {
    return super.visible;
  }

  override set visible(value: boolean) {
    super.visible = value;
    this.#restateGroup();
  }

  override describe(): Semantics {
    return { role: 'radio', text: this.label, fallbackName: 'Choice', aria: { checked: this.isSelected } };
  }

  override dispose(): void {
    this.toggleGroup?.[LEAVE_GROUP](this);
    super.dispose();
  }

  /** @internal */
  override [SETTING_CHANGED](flag: InvalidationFlag, name: string): void {
    super[SETTING_CHANGED](flag, name);
    if (name === 'isEnabled' || name === 'isFocusEnabled') this.#restateGroup();
  }

  /** @internal */
  [GROUP_CHANGED](): void {
    this.invalidate('state');
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
    return Radio;
  }

  protected override trigger(): void {
    // A press gives the focus only to a stop of Tab.
    if (this.isFocusEnabled) this.setFocus();
    super.trigger();
    this.isSelected = true;
  }

  protected override stageChanged(): void {
    if (this.isSelected || (!this[STAGE_CONTROLS] && this.tabEnabled)) this.#restateGroup();
  }

  protected override commit(): void {
    super.commit();
    const group = this.toggleGroup;
    const selected = group?.selectedItem;
    const isUsable = (radio: Radio) => radio.isEnabled && radio.isFocusEnabled && radio.visible && radio.parent;
    const stop = selected && isUsable(selected) ? selected : [...(group ?? [])].find(isUsable);
    this.tabEnabled = group ? stop === this : this.isEnabled && this.isFocusEnabled;
  }

  /** @internal */
  protected [DRAW_MARK](): void {
    const { accent, onAccent, surface, secondaryText, text } = this.look.palette;
    const { graphics } = this[SIZED_MARK](SIDE, SIDE);
    const circle = (side: number) => ({ x: (SIDE - side) / 2, y: (SIDE - side) / 2, width: side, height: side });
    const [fill, border] = this.isSelected ? [accent, null] : [surface, mix(secondaryText, surface, 0.25)];
    const shaded = mix(fill, text, this[STATE_SHADE]);
    drawBox(graphics, { ...circle(SIDE), radius: SIDE, fill: shaded, border, borderWidth: 1.5 });
    if (this.isSelected) drawBox(graphics, { ...circle(DOT), radius: DOT, fill: onAccent });
  }

  #restateGroup(): void {
    for (const item of this.toggleGroup ?? []) item.invalidate('state');
  }

  #keyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[unmirroredKey(event.key, this)];
    const usable = [...(this.toggleGroup ?? [])].filter((radio) => radio.isEnabled && isShowing(radio));
    if (!step || usable.length === 0 || isShortcut(event)) return;
    event.preventDefault();
    usable.at((usable.indexOf(this) + step) % usable.length)?.activate();
  }
}
