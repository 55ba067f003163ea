import { DisplayObject } from '../../scene/tree/display-object.ts';
import type { Semantics } from '../accessibility/semantics.ts';
import type { InvalidationFlag } from '../base/invalidation.ts';
import { SETTING_CHANGED } from '../base/keys.ts';
import { defineNullable, defineSettings } from '../base/settings.ts';
import { DISPATCH_TYPE, STYLE_CLASS } from '../core/keys.ts';
import { mix } from '../looks/drawing.ts';
import type { ControlClass } from '../themes/style-provider.ts';
import { Button, type ThemeColors } from './button.ts';
import { THEME_COLORS } from './keys.ts';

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
    defineNullable(ToggleButton, 'styles', DisplayObject, ['defaultSelectedIcon', 'defaultSelectedSkin']);
    defineNullable(ToggleButton, 'styles', DisplayObject, Object.values(SELECTED_SKINS));
  }

  constructor(properties: Partial<ToggleButton> = {}) {
    super(properties);
  }

  override describe(): Semantics | null {
    return { ...super.describe(), aria: { pressed: this.isSelected } };
  }

  /** @internal */
  override [SETTING_CHANGED](flag: InvalidationFlag, name: string): void {
    // With an icon for it, being selected may change the size.
    super[SETTING_CHANGED](this.defaultSelectedIcon ? 'data' : flag, name);
    if (name === 'isSelected') this[DISPATCH_TYPE]('change');
  }

  /** @internal */
  protected override get [STYLE_CLASS](): ControlClass {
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
  protected override get [THEME_COLORS](): ThemeColors {
    const { accent, surface } = this.look.palette;
    return this.isSelected ? { fill: mix(surface, accent, 0.12), border: accent, text: accent } : super[THEME_COLORS];
  }

  protected override trigger(): void {
    super.trigger();
    if (this.isToggle) this.isSelected = !this.isSelected;
  }
}
