import type { DisplayObject } from '../../scene/display/display-object.ts';
import type { ModifierKeys } from '../../scene/input/pointer-events.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import type { InvalidationFlag } from '../core/invalidation.ts';
import { defineSettings } from '../core/settings.ts';
import { mix } from '../themes/drawing.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { Button } from './button.ts';

const SELECTED_SKINS = {
  up: 'selectedUpSkin',
  hover: 'selectedHoverSkin',
  down: 'selectedDownSkin',
  disabled: 'selectedDisabledSkin',
} as const;

/** A button that stays selected. It sends `change` whenever `isSelected` does. */
export class ToggleButton extends Button {
  declare isSelected: boolean;
  /** If false, only the app changes `isSelected`. */
  declare isToggle: boolean;
  declare defaultSelectedIcon: DisplayObject | null;
  declare defaultSelectedSkin: DisplayObject | null;
  declare selectedUpSkin: DisplayObject | null;
  declare selectedHoverSkin: DisplayObject | null;
  declare selectedDownSkin: DisplayObject | null;
  declare selectedDisabledSkin: DisplayObject | null;

  static {
    defineSettings(ToggleButton, 'selected', { isSelected: false, isToggle: true });
    for (const name of ['defaultSelectedIcon', 'defaultSelectedSkin', ...Object.values(SELECTED_SKINS)]) {
      defineSettings(ToggleButton, 'styles', { [name]: null });
    }
  }

  constructor(properties: Partial<ToggleButton> = {}) {
    super(properties);
  }

  override describe(): Semantics | null {
    return { ...super.describe(), aria: { pressed: this.isSelected } };
  }

  /** @internal */
  override settingChanged(flag: InvalidationFlag, name: string): void {
    super.settingChanged(this.defaultSelectedIcon ? 'data' : flag, name);
    if (name === 'isSelected') this.send('change');
  }

  /** @internal */
  protected override get styleClass(): ControlClass {
    return ToggleButton;
  }

  protected override get currentSkin(): DisplayObject | null {
    const selected = this.isSelected ? (this[SELECTED_SKINS[this.currentState]] ?? this.defaultSelectedSkin) : null;
    return selected ?? super.currentSkin;
  }

  protected override get currentIcon(): DisplayObject | null {
    return (this.isSelected ? this.defaultSelectedIcon : null) ?? this.defaultIcon;
  }

  /** @internal */
  protected override get colors(): Button['colors'] {
    const { accent, surface } = this.look.palette;
    return this.isSelected ? { fill: mix(surface, accent, 0.12), border: accent, text: accent } : super.colors;
  }

  protected override trigger(keys: ModifierKeys): void {
    super.trigger(keys);
    if (this.isToggle) this.isSelected = !this.isSelected;
  }
}
